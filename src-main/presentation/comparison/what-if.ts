import type { PolicyResult, WhatIf } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { formatExact, formatMoney, formatPercent, formatPeriod, unitsOf } from '../../domain/format'
import type { Finding, KeyFigure } from './verdict'

/** What a `typed` first order changes, against the policy's own. */
export function whatIfFinding(
  scenario: Scenario,
  policy: PolicyResult,
  typed: number,
  outcome: WhatIf,
  locale: string,
): Finding {
  const { mean, ci95 } = outcome.extraCost
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const [yours, own] = [outcome.quantity, policy.orderNow.quantity].map((quantity) => formatExact(quantity, locale))
  const units = unitsOf(scenario, outcome.quantity)
  const details: string[] = []
  if (Math.abs(outcome.quantity - typed) > 1e-9 * typed) {
    const rule =
      'Orders come in whole batches, between the minimum and the largest order, and only when one can be placed and arrive in time'
    details.push(`${rule}, so ${formatExact(typed, locale)} becomes ${yours}.`)
  }
  if (outcome.batches === policy.orderNow.batches)
    return { sentence: `${yours} ${units} is what ${policy.label} orders.`, details }
  const effect =
    ci95[0] <= 0 && ci95[1] >= 0
      ? 'makes no clear difference to cost'
      : mean > 0
        ? `costs ${money(mean)} more`
        : `saves ${money(-mean)}`
  details.push(`After this one order, ${policy.label} takes over again.`)
  return { sentence: `Ordering ${yours} ${units} instead of ${own} ${effect}.`, details }
}

export function whatIfFigures(scenario: Scenario, policy: PolicyResult, outcome: WhatIf, locale: string): KeyFigure[] {
  const { mean, ci95 } = outcome.extraCost
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const change = (label: string, yours: number, own: number): KeyFigure => ({
    label,
    value: formatPercent(yours, locale, 2),
    detail: `Instead of ${formatPercent(own, locale, 2)}`,
  })
  const arrival = Math.min(scenario.supply.leadTime, scenario.demand.forecast.length - 1)
  return [
    { label: 'Extra cost', value: money(mean), detail: `95% interval ${money(ci95[0])} to ${money(ci95[1])}` },
    change(
      `Stock-out chance in ${formatPeriod(scenario, arrival, locale)}`,
      outcome.stockOutChance[arrival],
      policy.timeline.stockOutChance[arrival],
    ),
    change('Fill rate', outcome.fillRate, policy.fillRate),
    change('Units expired', outcome.expiredShare, policy.risk.expiredShare),
  ]
}
