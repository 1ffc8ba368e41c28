// What a reader should know about how one product's history was read.
import { note, type Note } from '../../contract/notes'
import type { Stretch } from '../../contract/notes/history'
import type { Period } from '../../contract/scenario'
import { addPeriods } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { ratio, sum } from '../../domain/statistics'
import type { Correction } from '../../engine/forecast/cleaning'
import type { ProductForecast } from '../../engine/forecast/learner'

const NOTE_KINDS = {
  beforeLaunch: 'readAsBeforeLaunch',
  oneOff: 'readAsOneOff',
  gap: 'readAsGap',
  step: 'readAsStep',
  excluded: 'readAsExcluded',
} as const
/** A launch or decline is mentioned once the forecast follows it this far, and at a change that rounds to 1%. */
const LIFE_CYCLE = { weight: 0.5, rate: 0.005 }

/** The demand before the first planned period, which starts on `start`. */
export interface PastDemand {
  past: Float64Array
  period: Period
  start: string | null
  /** Where events have taken periods out of `past`: how many at its end no file has reported. */
  unreported?: number
}

/** How many periods at the end are null or NaN. */
export const unknownAtEnd = (demand: ArrayLike<number | null>): number =>
  demand.length - 1 - Array.from(demand).findLastIndex((units) => units !== null && units >= 0)

export function stretchOf({ from, to, usual }: Omit<Correction, 'kind'>, { past, period, start }: PastDemand): Stretch {
  const known = past.subarray(from, to).filter((units) => units >= 0)
  const ago = past.length - from
  const units = ratio(sum(known), known.length)
  return { start: start && addPeriods(start, period, -ago), ago, periods: to - from, units, usual }
}

/** `forecasts` says that the forecast is made from the history, and not by the planners. */
export function historyNotes(outlook: ProductForecast, demand: PastDemand, forecasts: boolean): Note[] {
  const { known, isLearned, stoppedFor, corrections, doubt, lifeCycle } = outlook
  const { past, period } = demand
  if (!past.some((units) => units >= 0)) return [note('demandUnknown', { period, forecasts })]
  const notes: Note[] = []
  if (!known) notes.push(note('neverSold', { period, forecasts }))
  if (stoppedFor) notes.push(note('demandStopped', { period, forecasts, zeros: stoppedFor }))
  if (known && !isLearned) notes.push(note('historyShort', { period, forecasts, known }))
  const unknown = Math.min(unknownAtEnd(past), demand.unreported ?? Infinity)
  if (unknown > Math.max(1, YEAR[period] / 6))
    notes.push(note('latestUnknown', { period, forecasts, periods: unknown }))
  if (!forecasts) return notes
  for (const [kind, noteKind] of Object.entries(NOTE_KINDS)) {
    const stretches = corrections.filter((each) => each.kind === kind).map((each) => stretchOf(each, demand))
    if (stretches.length) notes.push(note(noteKind, { period, stretches }))
  }
  if (doubt && !stoppedFor)
    notes.push(note('latestInDoubt', { period, periods: past.length - doubt.from, takenAs: doubt.takenAs }))
  if (lifeCycle && lifeCycle.weight >= LIFE_CYCLE.weight && Math.abs(lifeCycle.rate) >= LIFE_CYCLE.rate)
    notes.push(note('lifeCycle', { period, change: Math.expm1(lifeCycle.rate) }))
  return notes
}
