// A product whose settings name a successor hands its demand over, as if the planner had entered a "replaced" event.
import type { PlannerEvent } from '../../../contract/events'
import type { ProductDoubt } from '../../../contract/import'
import type { Mapping, ReviewSettings } from '../../../contract/review'
import type { ProductRecord } from '../../../contract/review-record'
import type { ItemSettings } from '../../../contract/settings'
import { addPeriods, dateOf, dayNumber, MEAN_DAYS } from '../../../domain/calendar'
import { assignEvents } from '../../../domain/events'
import { quoted } from '../../../domain/quoting'
import { doubtOf, saidYes } from '../../../importer/context'
import { termsOf } from '../case'
import { handsOver } from './new-products'
import { sizeOf } from './review-events'

/** Stock that would last longer is taken to be gone by then. */
const LONGEST_SELL_OFF = 1095

/** The day by which the product's stock and open orders are sold at its usual rate, or have expired. */
function soldOutOn(record: ProductRecord, asOf: string): number {
  const rate = sizeOf(record) / MEAN_DAYS[record.period]
  const today = dayNumber(asOf)
  const supplies = [...record.lots, ...record.orders].map(({ quantity, expires }) => ({
    quantity,
    last: expires ? dayNumber(expires) : today + LONGEST_SELL_OFF,
  }))
  let day = today
  for (const { quantity, last } of supplies.sort((a, b) => a.last - b.last))
    if (quantity > 0) day = Math.max(day, Math.min(last, day + quantity / rate))
  return Math.min(Math.ceil(day), today + LONGEST_SELL_OFF)
}

/** The first day on which the successor serves the demand. */
function handoverOf(
  old: ProductRecord,
  successor: ProductRecord,
  { endOfLife = '' }: ItemSettings,
  asOf: string,
): string {
  const today = dayNumber(asOf)
  const day = Math.max(soldOutOn(old, asOf), endOfLife > asOf ? dayNumber(endOfLife) : today)
  // A succession that is over moves the history, which would leave a planners' forecast as it is.
  if (day > today || old.own || successor.own) return dateOf(Math.max(day, today + 1))
  return addPeriods(old.start, old.period, old.actuals.findLastIndex(Boolean) + 1 - old.actuals.length)
}

export interface Successions {
  events: PlannerEvent[]
  /** By the successor's id. */
  doubts: Map<string, ProductDoubt[]>
}

/**
 * The planners' own "replaced" or "stop" event wins. A successor with a planners' forecast may hold the demand already,
 * which is asked. It most likely does where they no longer forecast the old product.
 */
export function successionsOf(
  records: ProductRecord[],
  settings: ReviewSettings,
  mappings: Mapping[],
  asOf: string,
): Successions {
  const found: Successions = { events: [], doubts: new Map() }
  const terms = records.map((record) => termsOf(record, settings))
  const replaced = [...records.keys()].filter((i) => handsOver(terms[i], asOf))
  if (!replaced.length) return found
  const products = records.map((record) => ({ ...record, size: 0 }))
  const planners = settings.events ?? []
  const named = replaced.map((i): PlannerEvent => ({
    kind: 'replaced',
    product: records[i].name,
    from: asOf,
    other: terms[i].replacedBy,
  }))
  const { byProduct } = assignEvents([...planners, ...named], products)
  const items = mappings.find(({ kind }) => kind === 'items')
  for (const i of replaced) {
    const old = records[i]
    const ends = byProduct[i].filter(({ kind }) => kind === 'replaced' || kind === 'stop')
    if (!ends.length || ends.some(({ index }) => index < planners.length)) continue
    const successor = records.find(({ name }) => name === ends[0].other)!
    let moves = !successor.own || Boolean(old.own)
    if (successor.own && !sizeOf(old)) continue
    if (successor.own && items) {
      const check = {
        key: `Demand of ${old.name} is added to ${successor.name}`,
        text: `${quoted(old.name)} is replaced by ${quoted(successor.name)}. Does its demand come on top of that product's forecast?`,
        yes: 'add it once the old stock is sold',
        no: 'take the forecast to hold it already',
      }
      const answer = saidYes(items, check.key)
      const [question, assumed] = doubtOf(check, moves)
      const earlier = found.doubts.get(successor.id) ?? []
      if (answer === undefined)
        found.doubts.set(successor.id, [...earlier, { ...question, assumed, file: items.file, kind: 'items' }])
      moves = answer ?? moves
    }
    if (moves)
      found.events.push({
        kind: 'replaced',
        product: old.name,
        from: handoverOf(old, successor, terms[i], asOf),
        other: successor.name,
      })
  }
  return found
}
