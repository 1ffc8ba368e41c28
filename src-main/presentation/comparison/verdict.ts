import type { Comparison, PolicyResult, PolicySummary, Saving } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import {
  countOf,
  formatExact,
  formatMoney,
  formatNumber,
  formatPercent,
  formatPeriod,
  formatShare,
  joinWithAnd,
  unitsOf,
} from '../../domain/format'
import { firstArrival } from '../../domain/opening'
import { ratio } from '../../domain/statistics'
import {
  isSwamped,
  labelOf,
  missesTarget,
  recommendedPolicy,
  statedSavings,
  type Judgement,
} from '../../domain/verdict'

/** A result in words: one sentence, and what a careful reader adds to it. */
export interface Finding {
  sentence: string
  details: string[]
}

/** A headline figure. */
export interface KeyFigure {
  label: string
  value: string
  detail: string
}

type Judged = { scenario: Scenario; policies: PolicySummary[]; verdict: Judgement }

function withoutGrounds({ scenario, policies, verdict }: Judged, locale: string): Finding {
  const { demand, supply } = scenario
  const span = (count: number): string => countOf(count, demand.period, locale)
  const { fillRate, label } = recommendedPolicy({ policies, verdict })
  const reason =
    supply.maxBatches === 0
      ? 'the largest order is 0, so nothing can be ordered'
      : `the first order takes ${span(firstArrival(supply))}, so none can arrive within the forecast's ${span(demand.forecast.length)}`
  const details = [`Stock and open orders alone serve ${formatPercent(fillRate, locale)} of the demand.`]
  if (supply.maxBatches !== 0 && demand.afterwards === 'continues')
    details.push(`The order shown is that of ${label}, for the demand that is taken to follow the forecast.`)
  return { sentence: `No verdict: ${reason}.`, details }
}

/** What the best policy saves, and whether a simple rule does as well. */
function outcomeOf({ scenario, policies, verdict }: Judged, locale: string): string {
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const stated = statedSavings(verdict)
  if (!stated.length) return `costs ${money(recommendedPolicy({ policies, verdict }).cost.mean)}`
  const clauses = stated.map(({ over, mean, share, tooCloseToCall }: Saving, i): string => {
    const other = labelOf(policies, over)
    if (tooCloseToCall) return `is too close to call against ${other}`
    const amount = `${money(Math.abs(mean))} (${formatPercent(Math.abs(share), locale)})`
    const goesOn = i > 0 && stated[i - 1].mean >= 0 && !stated[i - 1].tooCloseToCall
    return mean < 0 ? `costs ${amount} more than ${other}` : `${goesOn ? '' : 'saves '}${amount} over ${other}`
  })
  return `${joinWithAnd(clauses)}${ruleWillDo({ policies, verdict }) ? ', so that simple rule will do' : ''}`
}

function ruleWillDo({ policies, verdict }: Pick<Judged, 'policies' | 'verdict'>): boolean {
  const rule = policies.find(({ policy }) => policy === verdict.bestRule)
  if (!rule || missesTarget(rule)) return false
  return statedSavings(verdict).some(({ over, tooCloseToCall }) => over === rule.policy && tooCloseToCall)
}

function sentenceOf(result: Judged, target: string, locale: string): string {
  const { scenario, policies } = result
  const best = recommendedPolicy(result)
  const outcome = outcomeOf(result, locale)
  const closest = (fillRate: number): string =>
    `${best.label} comes closest, at ${formatPercent(fillRate, locale, 2)}, and ${outcome}`
  const missed = best.meetsFloor === false && !best.borderline
  if (best.split && isSwamped(best)) {
    const { before, after } = best.split
    const share = formatPercent(ratio(before.lost, before.demand + after.demand), locale)
    const loss = `${formatNumber(before.lost, locale)} ${unitsOf(scenario)} (${share} of demand) are lost before the first order can arrive, in ${formatPeriod(scenario, best.split.firstArrival, locale)}`
    const served = 1 - ratio(after.lost, after.demand)
    const later = missesTarget(best)
      ? closest(served)
      : `${best.label} does best: it serves ${formatPercent(served, locale, 2)}, and ${outcome}`
    return `${missed ? `No policy reaches ${target}:` : 'Whatever is ordered,'} about ${loss}. From then on, ${later}.`
  }
  if (missed) return `No policy reaches ${target}; ${closest(best.fillRate)}.`
  if (ruleWillDo(result)) return `${best.label} ${outcome}.`
  return policies.length > 1
    ? `Use ${best.label}: it ${outcome}.`
    : `${best.label} is the only policy that ran; it ${outcome}.`
}

/** The one wording of a verdict: for the window, the command line, reports and the JSON. */
export function comparisonFinding(result: Judged, locale: string): Finding {
  const { scenario, policies, verdict } = result
  if (verdict.noGrounds) return withoutGrounds(result, locale)
  const best = recommendedPolicy(result)
  const stated = statedSavings(verdict)
  const target = `the fill-rate target of ${formatShare(scenario.minFillRate ?? 0, locale)}`
  const details: string[] = []
  if (best.split && isSwamped(best)) {
    const [before, after] = [best.split.before, best.split.after].map(({ cost }) =>
      formatMoney(cost, locale, scenario.currency),
    )
    details.push(`Of its cost, ${before} comes before any order can arrive, and ${after} is what orders can affect.`)
  }
  if (verdict.bestRule === best.policy && policies.some(({ policy }) => policy === 'lookahead'))
    details.push(`${best.label} is a simple rule, and it will do.`)
  else if (verdict.bestRule && verdict.bestRule !== best.policy)
    details.push(`${labelOf(policies, verdict.bestRule)} is the best of the tuned simple rules.`)
  const close = verdict.savings.filter((saving) => saving.tooCloseToCall && !stated.includes(saving))
  if (close.length)
    details.push(`Against ${joinWithAnd(close.map(({ over }) => labelOf(policies, over)))} it is too close to call.`)
  if (scenario.minFillRate != null && !missesTarget(best)) {
    const missing = policies.filter(missesTarget).map(({ label }) => label)
    const borderline = policies.filter((policy) => policy.borderline)
    const mayBeLate = scenario.supply.lateBy?.slice(1).some(Boolean)
    const since = !best.split?.meetsFloorAfter ? '' : mayBeLate ? ' once the first order has come' : ' from then on'
    if (missing.length)
      details.push(`${joinWithAnd(missing)} ${missing.length > 1 ? 'miss' : 'misses'} ${target}${since}.`)
    else if (!borderline.length) details.push(`Every policy reaches ${target}${since}.`)
    for (const { label, fillRate } of borderline)
      details.push(
        `${label} is borderline: its ${formatPercent(fillRate, locale, 3)} misses ${target} by less than the simulation's own error.`,
      )
  }
  if (best.gapToOptimal !== undefined && best.expectedCost === undefined) {
    const side = best.gapToOptimal < 0 ? 'below' : 'above'
    const gap = formatPercent(Math.abs(best.gapToOptimal), locale)
    details.push(`In these simulated futures ${best.label} costs ${gap} ${side} the exact optimum.`)
  }
  return { sentence: sentenceOf(result, target, locale), details }
}

/** The first period in which the policy orders in at least half of the episodes. */
function firstLikelyOrder(scenario: Scenario, { timeline }: PolicyResult, locale: string): string | undefined {
  const index = timeline.ordered.p50.findIndex((quantity) => quantity > 0)
  return index < 0 ? undefined : formatPeriod(scenario, index, locale)
}

export function orderFinding({ scenario }: Comparison, policy: PolicyResult, locale: string): Finding {
  const { quantity, batches } = policy.orderNow
  const now = formatPeriod(scenario, 0, locale)
  if (quantity === 0) {
    const first = firstLikelyOrder(scenario, policy, locale)
    return {
      sentence: `Order nothing in ${now}, says ${policy.label}.`,
      details: first ? [`Its first order is likely in ${first}.`] : [],
    }
  }
  const { batchSize, leadTime } = scenario.supply
  const size = batchSize === 1 ? '' : ` (${countOf(batches, 'batch', locale)} of ${formatExact(batchSize, locale)})`
  return {
    sentence: `Order ${formatExact(quantity, locale)} ${unitsOf(scenario, quantity)}${size} in ${now}, says ${policy.label}.`,
    details: [leadTime ? `The order arrives in ${formatPeriod(scenario, leadTime, locale)}.` : 'It arrives at once.'],
  }
}

/** The savings with their intervals, the service risk and the order to place. */
export function keyFigures(result: Comparison, locale: string): KeyFigure[] {
  const { scenario, policies } = result
  const best = recommendedPolicy(result)
  const { fillRate, risk, orderNow } = best
  const later = orderNow.quantity === 0 && firstLikelyOrder(scenario, best, locale)
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  return [
    ...statedSavings(result.verdict).map(({ over, mean, ci95, tooCloseToCall }) => ({
      label: `Saving over ${labelOf(policies, over)}`,
      value: tooCloseToCall ? 'Too close to call' : money(mean),
      detail: `95% interval ${money(ci95[0])} to ${money(ci95[1])}`,
    })),
    {
      label: 'Fill rate',
      value: formatPercent(fillRate, locale, 2),
      detail: `Stock-out in ${formatPercent(risk.stockOutPeriodShare, locale)} of ${scenario.demand.period}s`,
    },
    {
      label: 'Order now',
      value: `${formatExact(orderNow.quantity, locale)} ${unitsOf(scenario, orderNow.quantity)}`,
      detail: later ? `First order likely in ${later}` : `In ${formatPeriod(scenario, 0, locale)}`,
    },
  ]
}
