import type { Period } from '../../contract/scenario'
import type { Position } from '../values/numbers'

/** A period's label where it stands. Labels without a year are put in order within their `sequence`. */
export interface Mention extends Position {
  text: string
  sequence: string
}

export interface Axis {
  period: Period
  start: string | null
  /** For each mention, its period counted from `start`; -1 where it is left out. */
  slots: number[]
  /** Where the periods are not the calendar's: the first day of each, and the day after the last. */
  edges?: string[]
}
