// The one account of what an import would take from a scenario. It compares the two, so no kind of file escapes it.
import type { Scenario } from '../../contract/scenario'
import { countOf, formatNumber, unitsOf } from '../../domain/format'
import { sum } from '../../domain/statistics'
import { assumptions } from '../scenario/assumptions'
import { exactFacts } from '../scenario/exact-facts'
import { fieldLabel, SCENARIO_FIELDS } from '../scenario/fields'

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b)

/** A lot or order by its dates where it has them, since its periods move with the start. */
const identityOf = (entry: {
  quantity: number
  periodsLeft?: number | null
  arrivesIn?: number
  sellBy?: string
  due?: string
}): unknown[] => [entry.quantity, entry.sellBy ?? entry.periodsLeft, entry.due ?? entry.arrivesIn]

function positionReplaced(before: Scenario, after: Scenario, locale: string): string[] {
  return (['stock', 'orders'] as const).flatMap((list) => {
    const [was, now] = [before.opening[list], after.opening[list]]
    if (!was.length || !differs(was.map(identityOf), now.map(identityOf))) return []
    const tally = (entries: { quantity: number }[]): string =>
      `${countOf(entries.length, list === 'stock' ? 'lot' : 'order', locale)} of ${formatNumber(sum(entries.map(({ quantity }) => quantity)), locale)} ${unitsOf(before)}`
    const fate = now.length ? `replaced by ${tally(now)}` : 'removed'
    return `${list === 'stock' ? 'The stock on hand' : 'The open orders'} (${tally(was)}) will be ${fate}.`
  })
}

function settingsReplaced(before: Scenario, after: Scenario, locale: string): string[] {
  const labels = SCENARIO_FIELDS.filter(({ path }) => /^(supply|costs|minFillRate|warmup)/.test(path)).map(({ path }) =>
    fieldLabel(path),
  )
  const [was, now] = [before, after].map(
    (scenario) =>
      new Map([
        ...assumptions(scenario, locale).filter(([label]) => labels.includes(label)),
        ...exactFacts(scenario, locale).map(({ label, text }): [string, string] => [label, text]),
      ]),
  )
  return [...was]
    .filter(([label, text]) => now.get(label) !== text)
    .map(([label, text]) => `${label} (${text}) will ${now.has(label) ? `become: ${now.get(label)}` : 'be removed'}.`)
}

/** A sentence for each loss. A newer forecast of the same product is none, as that is what was asked for. */
export function replacedBy(before: Scenario, after: Scenario, locale: string): string[] {
  const [was, now] = [before.source?.series, after.source?.series]
  const { forecast, history } = before.demand
  const lines: string[] = []
  if (was !== undefined && now !== undefined && was !== now)
    lines.push(`This scenario is of “${was}”, and will become one of “${now}”.`)
  else if (!before.source && differs(forecast, after.demand.forecast))
    lines.push('The forecast that the scenario has now will be replaced.')
  if (history && differs(history.actuals, after.demand.history?.actuals))
    lines.push(`The history of demand will be ${after.demand.history ? 'replaced' : 'removed'}.`)
  if (before.plan && differs(before.plan, after.plan))
    lines.push(`Your order plan will be ${after.plan ? 'replaced' : 'removed'}.`)
  return [...lines, ...positionReplaced(before, after, locale), ...settingsReplaced(before, after, locale)]
}
