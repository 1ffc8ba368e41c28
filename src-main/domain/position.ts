// The one place where a product's dated lots, orders and past deliveries are put into a scenario. They keep their days.
import type { Delivery, Lot, OpenOrder } from '../contract/import'
import { LIMITS } from '../contract/limits'
import { note, type Note } from '../contract/notes'
import type { Tally } from '../contract/notes/planning'
import { inputError } from '../contract/problem'
import type { Period, Scenario } from '../contract/scenario'
import type { Duration } from '../contract/settings'
import { dateOf, dayNumber, MEAN_DAYS, periodIndex } from './calendar'
import { dayAfterTime, inPeriods } from './durations'
import { todayOf, withDatesInStep, withExactTimes } from './exact-dates'
import { countOf } from './format'
import { parseScenario } from './formats'
import { sum } from './statistics'

/** What is left out stays as the scenario has it. */
export interface Position {
  lots?: Lot[]
  orders?: OpenOrder[]
  /** Lateness is measured from these. */
  deliveries?: Delivery[]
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
/** Fewer deliveries than this say too little about how often they are late. */
const LEAST_DELIVERIES = 5

function noteOn(entries: { quantity: number }[], make: (tally: Tally) => Note): Note[] {
  return entries.length ? [make({ count: entries.length, units: sum(entries.map(({ quantity }) => quantity)) })] : []
}

function dayOfCount(scenario: Scenario, what: string): string {
  if (scenario.demand.start) return todayOf(scenario)
  throw inputError(`The scenario has no start date, so ${what} cannot be placed. Set demand.start.`, 'demand.start')
}

/** The last day on which a lot that expires on `expires` still has the life that is needed. */
export function lastSaleableDay(expires: string, period: Period, lifeNeeded?: Duration): string {
  return lifeNeeded ? dateOf(dayAfterTime(dayNumber(expires) + 1, lifeNeeded, period, -1) - 1) : expires
}

function placeLots(placed: Placed, lots: Lot[], lifeNeeded?: Duration): void {
  const { scenario } = placed
  const { demand, supply, opening } = scenario
  const [tooOld, undated]: Lot[][] = [[], []]
  opening.stock = []
  for (const lot of lots.filter(({ quantity }) => quantity > 0)) {
    const sellBy = lot.expires && lastSaleableDay(lot.expires, demand.period, lifeNeeded)
    if (sellBy && sellBy < dayOfCount(scenario, 'expiry dates')) {
      tooOld.push(lot)
      continue
    }
    if (!sellBy) undated.push(lot)
    placed.lots.push(lot)
    opening.stock.push({
      quantity: lot.quantity,
      periodsLeft: null,
      ...(lot.lot ? { lot: lot.lot.slice(0, 500) } : {}),
      ...(sellBy ? { sellBy } : {}),
    })
  }
  placed.notes.push(
    ...noteOn(tooOld, (tally) => note('lotsTooOld', { ...tally, day: todayOf(scenario), lifeNeeded })),
    ...noteOn(undated, (tally) => note('lotsUndated', { ...tally, neverExpire: supply.shelfLife === null })),
  )
}

function placeOrders(placed: Placed, orders: OpenOrder[], lifeNeeded?: Duration): void {
  const { scenario } = placed
  const { demand, opening } = scenario
  const [overdue, stale, afterForecast, tooOld]: OpenOrder[][] = [[], [], [], []]
  opening.orders = []
  for (const order of orders) {
    const { quantity, due, expires } = order
    const today = dayOfCount(scenario, 'due dates')
    const sellBy = expires && lastSaleableDay(expires, demand.period, lifeNeeded)
    const ends = demand.afterwards !== 'continues'
    if (dayNumber(due) < dayNumber(today) - STALE_DAYS) stale.push(order)
    else if (ends && periodIndex(demand.start!, demand.period, due) >= demand.forecast.length) afterForecast.push(order)
    else if (sellBy && (sellBy < due || sellBy < today)) tooOld.push(order)
    else {
      if (due < today) overdue.push(order)
      placed.orders.push(order)
      opening.orders.push({
        quantity,
        arrivesIn: 0,
        due,
        ...(sellBy ? { sellBy } : {}),
        ...((order.isTransfer || order.heldLot !== undefined) && { isTransfer: true }),
      })
    }
  }
  placed.notes.push(
    ...noteOn(overdue, (tally) => note('ordersOverdue', { ...tally, day: todayOf(scenario) })),
    ...noteOn(stale, (tally) => note('ordersStale', { ...tally, days: STALE_DAYS })),
    ...noteOn(afterForecast, (tally) => note('ordersAfterForecast', tally)),
    ...noteOn(tooOld, (tally) => note('ordersTooOld', tally)),
  )
}

/** A delivery that came early counts as on time. */
function measureLateness({ scenario, notes }: Placed, deliveries: Delivery[]): void {
  const { start, period } = scenario.demand
  if (!deliveries.length || !start) return
  if (deliveries.length < LEAST_DELIVERIES)
    return void notes.push(note('tooFewDeliveries', { deliveries: deliveries.length, needed: LEAST_DELIVERIES }))
  const longest = Math.min(LIMITS.daysLate, Math.floor(LIMITS.lateness * MEAN_DAYS[period]))
  const late = deliveries
    .slice(-LIMITS.horizon)
    .map(({ due, received }) => Math.min(longest, Math.max(0, dayNumber(received) - dayNumber(due))))
    .sort((a, b) => a - b)
  const delays = late.filter(Boolean)
  scenario.supply.lateBy = [1]
  if (scenario.days || delays.length) scenario.days = { ...scenario.days, late: delays.length ? late : undefined }
  const spread = { late: delays.length, least: delays[0] ?? 0, most: delays.at(-1) ?? 0 }
  notes.push(note('latenessMeasured', { deliveries: late.length, ...spread }))
}

export function placePosition(
  given: Scenario,
  { lots, orders, deliveries = [], lifeNeeded: stated }: Position,
): Placed {
  const base = withDatesInStep(given)
  const { demand, supply, days } = base
  const life = stated ?? days?.minRemainingLife ?? { value: supply.minRemainingLife ?? 0, unit: 'period' }
  const lifeNeeded = life.value ? { ...life, unit: life.unit === 'period' ? demand.period : life.unit } : undefined
  const scenario = { ...base, supply: { ...supply }, opening: { ...base.opening } }
  // The periods of what is placed here are still to be worked out from its dates.
  delete scenario.datedFrom
  const placed: Placed = { scenario, lots: [], orders: [], notes: [] }
  measureLateness(placed, deliveries)
  if (lots) placeLots(placed, lots, lifeNeeded)
  if (orders) placeOrders(placed, orders, lifeNeeded)
  return { ...placed, scenario: parseScenario(scenario, base.name) }
}

/** The life needed at sale holds for new deliveries too. */
export function withLifeNeeded(base: Scenario, days?: number): Pick<Placed, 'scenario' | 'notes'> {
  if (days === undefined) return { scenario: base, notes: [] }
  const { supply, demand } = base
  const minRemainingLife: Duration = { value: days, unit: 'day' }
  const shelfLife = base.days?.shelfLife ?? { value: supply.shelfLife ?? Infinity, unit: 'period' }
  if (inPeriods(minRemainingLife, demand.period) >= inPeriods(shelfLife, demand.period))
    throw inputError(
      `The life needed at sale is not shorter than the shelf life of ${countOf(supply.shelfLife!, demand.period)}, so nothing could be sold. Lower --min-remaining-days.`,
    )
  return {
    scenario: withExactTimes(base, { minRemainingLife }),
    notes: supply.shelfLife === null || !days ? [] : [note('lifeNeededOfDeliveries', { days })],
  }
}
