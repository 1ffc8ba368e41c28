import type { Comparison, PolicyResult, PolicySummary, Saving } from '../contract/comparison'
import type { Scenario } from '../contract/scenario'
import { countOf, formatExact, formatMoney, formatPercent, formatPeriod, formatShare, unitsOf } from '../domain/format'
import { labelOf, recommendedPolicy, statedSavings, type Judgement } from '../domain/verdict'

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

function listed(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}

/** The one wording of a verdict: for the window, the command line, reports and the JSON. */
export function comparisonFinding(
  result: { scenario: Scenario; policies: PolicySummary[]; verdict: Judgement },
  locale: string,
): Finding {
  const { scenario, policies, verdict } = result
  const best = recommendedPolicy(result)
  const stated = statedSavings(verdict)
  const clause = ({ over, mean, share, tooCloseToCall }: Saving): string => {
    const other = labelOf(policies, over)
    if (tooCloseToCall) return `is too close to call against ${other}`
    const amount = `${formatMoney(Math.abs(mean), locale, scenario.currency)} (${formatPercent(Math.abs(share), locale)})`
    return mean < 0 ? `costs ${amount} more than ${other}` : `saves ${amount} over ${other}`
  }
  const floor = `the fill-rate target of ${formatShare(scenario.minFillRate ?? 0, locale)}`
  const outcome = stated.length
    ? listed(stated.map(clause)).replace(/^(saves .*) and saves /, '$1 and ')
    : `costs ${formatMoney(best.cost.mean, locale, scenario.currency)}`
  const sentence =
    best.meetsFloor === false
      ? `No policy reaches ${floor}; ${best.label} comes closest, at ${formatPercent(best.fillRate, locale, 2)}, and ${outcome}.`
      : stated.length
        ? `Use ${best.label}: it ${outcome}.`
        : `${best.label} is the only policy that ran; it ${outcome}.`

  const details: string[] = []
  const close = verdict.savings.filter((saving) => saving.tooCloseToCall && !stated.includes(saving))
  if (close.length)
    details.push(`Against ${listed(close.map(({ over }) => labelOf(policies, over)))} it is too close to call.`)
  const missing = policies.filter(({ meetsFloor }) => meetsFloor === false).map(({ label }) => label)
  if (scenario.minFillRate != null && best.meetsFloor !== false) {
    if (missing.length) details.push(`${listed(missing)} ${missing.length > 1 ? 'miss' : 'misses'} ${floor}.`)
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
