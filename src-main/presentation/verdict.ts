import type { Comparison, PolicyResult, Saving } from '../contract/comparison'
import type { Portfolio, Result, StressTest, Sweep } from '../contract/experiments'
import { BASELINES, type PolicyLook } from '../contract/policy'
import type { Scenario } from '../contract/scenario'
import {
  countOf,
  formatExact,
  formatMoney,
  formatNumber,
  formatPercent,
  formatPeriod,
  formatShare,
  unitsOf,
} from './format'
import { policiesOf } from './sweep'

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

export function labelOf(policies: PolicyLook[], id: string): string {
  return policies.find(({ policy }) => policy === id)?.label ?? id
}

export function rankedPolicies({ policies, ranking }: Comparison): PolicyResult[] {
  return policies.toSorted((a, b) => ranking.indexOf(a.policy) - ranking.indexOf(b.policy))
}

export function recommendedPolicy({ policies, verdict }: Comparison): PolicyResult {
  return policies.find(({ policy }) => policy === verdict.policy) ?? policies[0]
}

/** Over today's practice, or over the runner-up where that did not run. */
function statedSavings({ verdict: { savings } }: Comparison): Saving[] {
  const stated = Object.keys(BASELINES).flatMap((id) => savings.filter(({ over }) => over === id))
  return stated.length ? stated : savings.slice(0, 1)
}

function listed(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}

export function comparisonFinding(result: Comparison, locale: string): Finding {
  const { scenario, policies, verdict } = result
  const best = recommendedPolicy(result)
  const stated = statedSavings(result)
  const clause = ({ over, mean, share, tooCloseToCall }: Saving): string => {
    const other = labelOf(policies, over)
    if (tooCloseToCall) return `is too close to call against ${other}`
    const amount = `${formatMoney(Math.abs(mean), locale, scenario.currency)} (${formatPercent(Math.abs(share), locale)})`
    return mean < 0 ? `costs ${amount} more than ${other}` : `saves ${amount} over ${other}`
  }
  const sentence = stated.length
    ? `Use ${best.label}: it ${listed(stated.map(clause)).replace(/^(saves .*) and saves /, '$1 and ')}.`
    : `${best.label} is the only policy that ran; it costs ${formatMoney(best.cost.mean, locale, scenario.currency)}.`

  const details: string[] = []
  const close = verdict.savings.filter((saving) => saving.tooCloseToCall && !stated.includes(saving))
  if (close.length)
    details.push(`Against ${listed(close.map(({ over }) => labelOf(policies, over)))} it is too close to call.`)
  const missing = policies.filter(({ meetsFloor }) => meetsFloor === false).map(({ label }) => label)
  if (scenario.minFillRate != null) {
    const floor = `the fill-rate floor of ${formatShare(scenario.minFillRate, locale)}`
    if (best.meetsFloor === false) details.push(`No policy reaches ${floor}; ${best.label} comes closest.`)
    else if (missing.length) details.push(`${listed(missing)} ${missing.length > 1 ? 'miss' : 'misses'} ${floor}.`)
    else details.push(`Every policy reaches ${floor}.`)
  }
  if (best.gapToOptimal !== undefined && best.expectedCost === undefined) {
    const side = best.gapToOptimal < 0 ? 'below' : 'above'
    const gap = formatPercent(Math.abs(best.gapToOptimal), locale)
    details.push(`On these episodes ${best.label} costs ${gap} ${side} the exact optimum.`)
  }
  return { sentence, details }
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
    ...statedSavings(result).map(({ over, mean, ci95, tooCloseToCall }) => ({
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

export function sweepFinding(sweep: Sweep, locale: string): Finding {
  const ran = sweep.cells.filter(({ verdict }) => verdict)
  const wins = policiesOf(sweep)
    .map(({ policy, label }) => ({ label, count: ran.filter(({ verdict }) => verdict?.policy === policy).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
  if (!wins.length) return { sentence: 'No combination could run; the table gives the reasons.', details: [] }
  const close = ran.filter(({ verdict }) => verdict?.savings[0]?.tooCloseToCall).length
  const failed = sweep.cells.length - ran.length
  const details = wins.slice(1).map(({ label, count }) => `${label} is best in ${count}.`)
  if (close) details.push(`In ${close}, the best two are too close to call.`)
  if (failed) details.push(`${countOf(failed, 'other combination', locale)} could not run.`)
  const sentence = `${wins[0].label} is best in ${wins[0].count} of ${countOf(ran.length, 'combination', locale)}.`
  return { sentence, details }
}

export function stressFinding({ policies, leastRegret, scenario }: StressTest, locale: string): Finding {
  const { label, worstRegret } = policies.find(({ policy }) => policy === leastRegret) ?? policies[0]
  const regret = formatMoney(worstRegret, locale, scenario.currency)
  const reason = worstRegret
    ? `at worst it costs ${regret} more than the cheapest policy`
    : 'no policy is cheaper in any case'
  return {
    sentence: `${label} has the least regret: ${reason}.`,
    details: ['Every policy stays as tuned for the forecast, and cannot see a stress coming.'],
  }
}

export function portfolioFinding(
  { totals, policies, baseline, scenario, products }: Portfolio,
  locale: string,
): Finding {
  const ran = products.filter(({ best }) => best).length
  if (!ran) return { sentence: 'No product could run; the table gives the reasons.', details: [] }
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const share = totals.savingShare === null ? '' : ` (${formatPercent(totals.savingShare, locale)})`
  const outcome =
    baseline === null || totals.saving === null
      ? `costs ${money(totals.cost)}`
      : `saves ${money(totals.saving)}${share} over ${labelOf(policies, baseline)}`
  const finding =
    baseline !== null && totals.saving === 0
      ? `no policy does better than ${labelOf(policies, baseline)}`
      : `using the best policy for each ${outcome}`
  return {
    sentence: `Across ${countOf(ran, 'product', locale)}, ${finding}.`,
    details: totals.failed ? [`${countOf(totals.failed, 'other product', locale)} could not run.`] : [],
  }
}

export function portfolioFigures(
  { products, totals, scenario, baseline, policies }: Portfolio,
  locale: string,
): KeyFigure[] {
  if (!products.some(({ best }) => best)) return []
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const weighted = 'Weighted by forecast volume'
  return [
    baseline === null || totals.saving === null
      ? { label: 'Mean cost', value: money(totals.cost), detail: 'With the best policy for each' }
      : {
          label: `Saving over ${labelOf(policies, baseline)}`,
          value: money(totals.saving),
          detail: `Leaves a cost of ${money(totals.cost)}`,
        },
    { label: 'Fill rate', value: formatPercent(totals.fillRate, locale, 2), detail: weighted },
    { label: 'Expiry risk', value: formatPercent(totals.expiredShare, locale), detail: weighted },
    {
      label: 'Order now',
      value: `${formatNumber(totals.orderNow, locale)} ${unitsOf(scenario)}`,
      detail: 'All products together',
    },
  ]
}

export function findingOf(result: Result, locale: string): Finding {
  switch (result.kind) {
    case 'comparison':
      return comparisonFinding(result, locale)
    case 'sweep':
      return sweepFinding(result, locale)
    case 'stress':
      return stressFinding(result, locale)
    case 'portfolio':
      return portfolioFinding(result, locale)
  }
}
