// Edits that touch several fields at once, so that the scenario stays consistent. Each changes its argument.
import { demandSd, type Demand, type Scenario } from '../../src-main/contract/scenario'
import { mean, sum } from '../../src-main/domain/statistics'
import type { ExactFact } from '../../src-main/presentation/scenario/exact-facts'

const tidy = (value: number): number => Number(value.toPrecision(6))

function resized(values: number[], length: number, filler: number): number[] {
  return Array.from({ length }, (_, t) => values[t] ?? filler)
}

/** New periods repeat the last one. */
export function setHorizon(scenario: Scenario, periods: number): void {
  const { demand } = scenario
  const { value } = demand.error
  demand.forecast = resized(demand.forecast, periods, demand.forecast.at(-1)!)
  if (Array.isArray(value)) demand.error.value = resized(value, periods, value.at(-1)!)
  if (scenario.plan) scenario.plan = scenario.plan.slice(0, periods)
}

/** Keeps the size of the error as nearly as the new kind allows: 15% must not turn into 0.15 units. */
export function setErrorKind(demand: Demand, kind: Demand['error']['kind']): void {
  const sd = demandSd({ ...demand, distribution: 'normal' })
  const peak = Math.max(...demand.forecast)
  const bases = demand.forecast.map((units) => ({ relative: units, relativeToPeak: peak, absolute: 1 })[kind])
  const ratio = (size: number, base: number): number => (base > 0 ? tidy(size / base) : 0)
  const value = Array.isArray(demand.error.value)
    ? sd.map((size, t) => ratio(size, bases[t]))
    : ratio(sum(sd), sum(bases))
  demand.error = { kind, value }
}

export function setErrorByPeriod({ error, forecast }: Demand, byPeriod: boolean): void {
  const usual = tidy(mean([error.value].flat()))
  error.value = byPeriod ? forecast.map(() => usual) : usual
}

export type Column = 'forecast' | 'error' | 'plan'

/** Writes values down a column of the grid from period `from`, lengthening the horizon if they run past it. */
export function fillColumn(scenario: Scenario, column: Column, from: number, values: number[]): void {
  const end = from + values.length
  if (end > scenario.demand.forecast.length) setHorizon(scenario, end)
  if (column === 'plan') scenario.plan = resized(scenario.plan ?? [], Math.max(end, scenario.plan?.length ?? 0), 0)
  const { forecast, error } = scenario.demand
  const target = { forecast, error: error.value as number[], plan: scenario.plan! }[column]
  target.splice(from, values.length, ...values)
}

/** Once the user has changed the uncertainty by hand, it is no longer the one that was learned, or typical. Nor is an edited forecast the history's. */
export function forgetStaleBasis(before: Demand, after: Demand): void {
  const shape = ({ distribution, tails, lasting, autocorrelation }: Demand): string =>
    JSON.stringify([distribution, tails, lasting?.share, lasting?.decay, autocorrelation])
  const [was, now] = [before, after].map(({ error }) => [error.value].flat())
  // A longer horizon repeats the last error, and another kind of error only restates it.
  const otherSize = before.error.kind === after.error.kind && now.some((value, t) => value !== (was[t] ?? was.at(-1)))
  const sameBasis = JSON.stringify(before.basis) === JSON.stringify(after.basis)
  if (sameBasis && (otherSize || shape(before) !== shape(after))) delete after.basis
  else if (sameBasis && String(before.forecast) !== String(after.forecast)) delete after.basis?.forecastFromHistory
}

export function setLasting(demand: Demand, part: Partial<NonNullable<Demand['lasting']>>): void {
  const lasting = { share: 0, ...demand.lasting, ...part }
  demand.lasting = lasting.share ? lasting : undefined
}

/** Has every field in periods worked out again from the exact dates and times, so that none of those gives way. */
function keepDates(scenario: Scenario): void {
  delete scenario.datedFrom
}

export function setPeriod(scenario: Scenario, period: Demand['period']): void {
  scenario.demand.period = period
  keepDates(scenario)
}

/** Sets or, with empty text, removes a date of one of the scenario's lots or orders. */
export function setDate(
  scenario: Scenario,
  entry: { due?: string; sellBy?: string },
  key: 'due' | 'sellBy',
  date: string,
): void {
  entry[key] = date || undefined
  keepDates(scenario)
}

/** The order's due date gives way, but it expires when it did. */
export function setArrival(scenario: Scenario, at: number, arrivesIn: number): void {
  scenario.opening.orders[at].arrivesIn = arrivesIn
  setDate(scenario, scenario.opening.orders[at], 'due', '')
}

export function removeExact(scenario: Scenario, key: ExactFact['key']): void {
  if (key === 'extra') delete scenario.demand.extra
  else delete scenario.days?.[key]
  if (scenario.days && !Object.keys(scenario.days).length) delete scenario.days
}
