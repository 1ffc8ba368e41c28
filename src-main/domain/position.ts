// The one place where a product's dated lots, orders and past deliveries are put into a scenario.
import type { Delivery, Lot, OpenOrder } from '../contract/import'
import { note, type Note } from '../contract/notes'
import type { Tally } from '../contract/notes/planning'
import { inputError } from '../contract/problem'
import type { Scenario } from '../contract/scenario'
import type { Duration } from '../contract/settings'
import { addPeriods, periodIndex } from './calendar'
import { countOf } from './format'
import { parseScenario } from './formats'
import { LEAST_DELIVERIES, measuredLateness } from './lateness'
import { inPeriods, wholePeriods } from './settings'
import { sum } from './statistics'

/** What is left out stays as the scenario has it. */
export interface Position {
  lots?: Lot[]
  orders?: OpenOrder[]
  /** Lateness is measured from these. */
  deliveries?: Delivery[]
  /** The day of the count. Left out, the first of the forecast. */
  today?: string | null
  /** The life that a unit must still have when it is sold. Left out, the scenario's own. */
  lifeNeeded?: Duration
}

export interface Placed {
  scenario: Scenario
  /** The given lots and orders that count, in the order of `scenario.opening`. */
  lots: Lot[]
  orders: OpenOrder[]
  notes: Note[]
}

/** An order this long overdue has most likely come, or never will, and was not closed. */
const STALE_DAYS = 180

function noteOn(entries: { quantity: number }[], make: (tally: Tally) => Note): Note[] {
  return entries.length ? [make({ count: entries.length, units: sum(entries.map(({ quantity }) => quantity)) })] : []
}

function startOf({ demand }: Scenario, what: string): string {
  if (demand.start) return demand.start
  throw inputError(`The scenario has no start date, so ${what} cannot be placed. Set demand.start.`, 'demand.start')
}

function firstUnsaleable(expires: string, lifeNeeded?: Duration): string {
  const after = addPeriods(expires, 'day', 1)
  if (!lifeNeeded) return after
  const { value, unit } = lifeNeeded
  if (unit !== 'year' && unit !== 'period' && Number.isInteger(value)) return addPeriods(after, unit, -value)
  return addPeriods(after, 'day', -Math.round(inPeriods(lifeNeeded, 'day')))
}

/** A lot counts for the periods that it lasts through, and at least for the first. */
function placeLots(placed: Placed, lots: Lot[], { today, lifeNeeded }: Position): void {
  const { demand, supply, opening } = placed.scenario
  const [tooOld, brief, undated]: Lot[][] = [[], [], []]
  opening.stock = []
  for (const lot of lots.filter(({ quantity }) => quantity > 0)) {
    let periodsLeft: number | null = null
    if (lot.expires) {
      const start = startOf(placed.scenario, 'expiry dates')
      const end = firstUnsaleable(lot.expires, lifeNeeded)
      if (end <= (today ?? start)) {
        tooOld.push(lot)
        continue
      }
      const whole = periodIndex(start, demand.period, end)
      if (whole === 0) brief.push(lot)
      periodsLeft = Math.max(1, whole)
    } else undated.push(lot)
    placed.lots.push(lot)
    opening.stock.push({ quantity: lot.quantity, periodsLeft, ...(lot.lot ? { lot: lot.lot.slice(0, 500) } : {}) })
  }
  placed.notes.push(
    ...noteOn(tooOld, (tally) => note('lotsTooOld', { ...tally, day: today ?? demand.start!, lifeNeeded })),
    ...noteOn(brief, (tally) => note('lotsEndingEarly', { ...tally, period: demand.period })),
    ...noteOn(undated, (tally) => note('lotsUndated', { ...tally, neverExpire: supply.shelfLife === null })),
  )
}

/** An order arrives in the period that holds its due date, and keeps its own expiry. */
function placeOrders(placed: Placed, orders: OpenOrder[], { lifeNeeded }: Position): void {
  const { demand, opening } = placed.scenario
  const ends = demand.afterwards === 'continues' ? Infinity : demand.forecast.length
  const [overdue, stale, afterForecast, tooOld]: OpenOrder[][] = [[], [], [], []]
  opening.orders = []
  for (const order of orders) {
    const start = startOf(placed.scenario, 'due dates')
    const due = periodIndex(start, demand.period, order.due)
    const arrivesIn = Math.max(0, due)
    const end = order.expires && firstUnsaleable(order.expires, lifeNeeded)
    if (order.due < addPeriods(start, 'day', -STALE_DAYS)) stale.push(order)
    else if (due >= ends) afterForecast.push(order)
    else if (end && (end <= order.due || end <= start)) tooOld.push(order)
    else {
      if (due < 0) overdue.push(order)
      const life = end ? { periodsLeft: Math.max(1, periodIndex(start, demand.period, end) - arrivesIn) } : {}
      placed.orders.push(order)
      opening.orders.push({ quantity: order.quantity, arrivesIn, ...life })
    }
  }
  placed.notes.push(
    ...noteOn(overdue, (tally) => note('ordersOverdue', { ...tally, day: demand.start! })),
    ...noteOn(stale, (tally) => note('ordersStale', { ...tally, days: STALE_DAYS })),
    ...noteOn(afterForecast, (tally) => note('ordersAfterForecast', tally)),
    ...noteOn(tooOld, (tally) => note('ordersTooOld', tally)),
  )
}

function measureLateness({ scenario, notes }: Placed, deliveries: Delivery[], { today }: Position): void {
  const { period, start } = scenario.demand
  if (!deliveries.length || !start) return
  const lateBy = measuredLateness(deliveries, period, today ?? start)
  if (!lateBy)
    return void notes.push(note('tooFewDeliveries', { deliveries: deliveries.length, needed: LEAST_DELIVERIES }))
  scenario.supply.lateBy = lateBy
  notes.push(note('latenessMeasured', { deliveries: deliveries.length, period, lateBy }))
}

export function placePosition(base: Scenario, given: Position): Placed {
  const { demand, supply } = base
  const life = given.lifeNeeded ?? { value: supply.minRemainingLife ?? 0, unit: 'period' }
  const lifeNeeded = life.value ? { ...life, unit: life.unit === 'period' ? demand.period : life.unit } : undefined
  const position = { ...given, lifeNeeded }
  const scenario = { ...base, supply: { ...supply }, opening: { ...base.opening } }
  const placed: Placed = { scenario, lots: [], orders: [], notes: [] }
  measureLateness(placed, given.deliveries ?? [], position)
  if (given.lots) placeLots(placed, given.lots, position)
  if (given.orders) placeOrders(placed, given.orders, position)
  return { ...placed, scenario: parseScenario(scenario, base.name) }
}

/** The life needed at sale holds for new deliveries too. */
export function withLifeNeeded(base: Scenario, days?: number): Pick<Placed, 'scenario' | 'notes'> {
  const { supply, demand } = base
  const periods = days === undefined ? undefined : wholePeriods({ value: days, unit: 'day' }, demand.period, 'up')
  if (periods === undefined || periods === (supply.minRemainingLife ?? 0)) return { scenario: base, notes: [] }
  if (supply.shelfLife !== null && periods >= supply.shelfLife)
    throw inputError(
      `The life needed at sale is not shorter than the shelf life of ${countOf(supply.shelfLife, demand.period)}, so nothing could be sold. Lower --min-remaining-days.`,
    )
  return {
    scenario: { ...base, supply: { ...supply, minRemainingLife: periods } },
    notes: supply.shelfLife === null ? [] : [note('lifeNeededOfDeliveries', { periods, period: demand.period })],
  }
}
