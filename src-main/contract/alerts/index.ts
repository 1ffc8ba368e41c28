// A product's problems. Each has a cause, as data, which presentation/review/alerts puts into words.
import { z } from 'zod'
import type { CycleCauses } from './cycle'
import type { DataCauses } from './data'
import type { EventCauses } from './events'
import type { HistoryCauses } from './history'
import type { PortfolioCauses } from './portfolio'
import type { SupplyCauses } from './supply'
import type { TermsCauses } from './terms'

/** From the most urgent to the least. A `question` is a doubt that only the analyst can settle. */
export const ALERT_KINDS = [
  'stockOut',
  'question',
  'target',
  'notPlaced',
  'overdue',
  'expiry',
  'withheld',
  'excess',
  'terms',
  'forecastBias',
  'staleData',
  'missingData',
] as const
export type AlertKind = (typeof ALERT_KINDS)[number]

/** The values of each cause. Each feature declares its causes in a file beside this one. */
export type CauseValues = CycleCauses &
  DataCauses &
  EventCauses &
  HistoryCauses &
  PortfolioCauses &
  SupplyCauses &
  TermsCauses
export type CauseKind = keyof CauseValues
export type Cause = { [Kind in CauseKind]: { kind: Kind; values: CauseValues[Kind] } }[CauseKind]

const causeSchema = z.object({
  kind: z.string(),
  values: z.record(z.string(), z.unknown()),
}) as unknown as z.ZodType<Cause, Cause>

export const alertSchema = z.object({
  kind: z.enum(ALERT_KINDS),
  /** Programs read this, and people the sentences. The alerts that release 2 stored have none. */
  cause: causeSchema.optional(),
  message: z.string(),
  /** What can be done about it. */
  action: z.string(),
  /** Money, where the product has a unit cost. */
  atStake: z.number().optional(),
  /** The day on which it strikes. */
  date: z.string().optional(),
})
export type Alert = z.infer<typeof alertSchema>
