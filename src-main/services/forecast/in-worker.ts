import type { Note } from '../../contract/notes'
import type { Basis, Demand, History, Period } from '../../contract/scenario'
import { periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { percentile } from '../../domain/statistics'
import { withTypicalErrors } from '../../domain/typical-errors'
import { uncertaintyFor } from '../../engine/forecast/demand'
import { Learner, type LearningOptions, type ProductForecast, type Past } from '../../engine/forecast/learner'
import { historyNotes, stretchOf, type PastDemand } from './history-notes'

export interface DemandInput {
  period: Period
  /** The first period to plan. */
  start: string | null
  history?: History
  /** The planners' forecast, where there is one. */
  own?: Demand
  /** Lead time plus order interval, in periods. */
  span: number
  /** Periods to forecast where there is no `own`. Left out, a year and a half, or the span and a year. */
  horizon?: number
  /** Where events have taken periods out of `history`: how many at its end no file has reported. */
  unreported?: number
}

export interface LearnedDemand {
  demand?: Demand
  /** Where the last periods are in doubt: the demand if they are read the other way. */
  otherwise?: Demand
  notes: Note[]
  problem?: string
}

/** The uncertainty counts as the planners' own from this many of their errors. */
const FEWEST_ERRORS = 6
/** Older demand is not read. */
const MOST_YEARS = 12

/** The period of `history` in which planning starts. */
export function originIn({ start, actuals }: History, period: Period, planStart: string | null | undefined): number {
  return start && planStart ? periodIndex(start, period, planStart) : actuals.length
}

/** Histories on one calendar, in which each one's `origin` is period `first`, with `after` periods to follow. */
export function aligned(
  histories: { history: History; origin: number }[],
  period: Period,
  after: number,
): { products: Past[]; first: number } {
  const first = Math.min(
    MOST_YEARS * YEAR[period],
    histories.reduce((most, { origin }) => Math.max(most, origin), 0),
  )
  const products = histories.map(({ history: { actuals, forecasts = [], excluded = [], kept = [] }, origin }) => ({
    series: Float64Array.from({ length: first + after }, (_, t) => actuals[t - first + origin] ?? NaN),
    forecasts: forecasts
      .map(({ madeIn, values }) => ({ madeIn: madeIn + first - origin, values }))
      .sort((a, b) => a.madeIn - b.madeIn),
    marks: { excluded: excluded.map((t) => t + first - origin), kept: kept.map((t) => t + first - origin) },
  }))
  return { products, first }
}

/** The span at which a portfolio's errors are measured. */
export function usualSpan(spans: number[]): number {
  return Math.round(percentile(Float64Array.from(spans).sort(), 0.5))
}

/** How the history was read. A doubt about the last periods matters only to a forecast that is made from them. */
function readingOf({ corrections, doubt }: ProductForecast, demand: PastDemand, forecasts: boolean): Partial<Basis> {
  const origin = demand.past.length
  const { periods, units } = stretchOf({ from: doubt?.from ?? origin, to: origin }, demand)
  return {
    corrections: corrections.length
      ? corrections.map(({ kind, from, to }) => ({ kind, ago: origin - from, periods: to - from }))
      : undefined,
    doubt: doubt && forecasts ? { periods, units, usual: doubt.usual, takenAs: doubt.takenAs } : undefined,
  }
}

function demandOf(input: DemandInput, outlook: ProductForecast, past: Float64Array, pooled: number): LearnedDemand {
  const { period, start, own, history, span, unreported } = input
  const { known, isLearned, record, errors, whole, correction } = outlook
  const notes = historyNotes(outlook, { past, period, start, unreported }, !own)
  const reading = readingOf(outlook, { past, period, start }, !own)
  if (!own && !past.some((units) => units >= 0))
    return {
      notes: [],
      problem: `The history has no known demand before ${start ?? 'the first period'}. Give the product a forecast, or a history.`,
    }
  if (own && !isLearned) {
    const typical = withTypicalErrors(own)
    return {
      notes,
      demand: {
        ...typical,
        history,
        basis: { from: 'typical', periods: known, record: record && { ...record, corrected: false }, ...reading },
      },
    }
  }
  const horizon = input.horizon ?? Math.max(Math.ceil(1.5 * YEAR[period]), span + YEAR[period])
  const forecast = own
    ? own.forecast.map((units) => (correction === 1 ? units : Number((correction * units).toPrecision(4))))
    : Array.from({ length: horizon }, (_, ahead) => Number(outlook.forecast(ahead).toPrecision(4)))
  const from = !isLearned ? 'typical' : own && (record?.periods ?? 0) >= FEWEST_ERRORS ? 'forecasts' : 'history'
  const base = own ? { ...own, tails: undefined } : { period, start, afterwards: 'continues' as const }
  const basis = {
    from,
    periods: known,
    products: pooled,
    forecastFromHistory: own ? undefined : true,
    record,
    ...reading,
  } as const
  return { notes, demand: { ...base, forecast, ...uncertaintyFor(forecast, errors, whole), history, basis } }
}

/** Products with the same period and start learn from each other. */
export function learn({ inputs, ...options }: { inputs: DemandInput[] } & LearningOptions): LearnedDemand[] {
  const learned = inputs.map(({ own }): LearnedDemand =>
    own
      ? { demand: withTypicalErrors(own), notes: [] }
      : { notes: [], problem: 'The product has neither a forecast nor a history.' },
  )
  const groups = new Map<string, number[]>()
  inputs.forEach(({ history, period, start }, i) => {
    const key = `${period} ${start}`
    if (history && !groups.has(key)) groups.set(key, [])
    if (history) groups.get(key)!.push(i)
  })
  for (const members of groups.values()) {
    const { period, start } = inputs[members[0]]
    const histories = members.map((i) => {
      const { history, own } = inputs[i] as Required<DemandInput>
      // Where our forecast will be used, the errors to learn are ours.
      return { history: own ? history : { ...history, forecasts: [] }, origin: originIn(history, period, start) }
    })
    const { products, first } = aligned(histories, period, 0)
    const learner = new Learner(products, period, usualSpan(members.map((i) => inputs[i].span)), first, options)
    const outlooks = learner.at(first)
    let others: ProductForecast[] | undefined
    members.forEach((i, k) => {
      const from = (outlook: ProductForecast): LearnedDemand =>
        demandOf(inputs[i], outlook, products[k].series, members.length)
      const taken = from(outlooks[k])
      const otherwise = taken.demand?.basis?.doubt && from((others ??= learner.otherwise())[k]).demand
      // JSON leaves out what is undefined, as a stored scenario does.
      learned[i] = JSON.parse(JSON.stringify({ ...taken, otherwise }))
    })
  }
  return learned
}
