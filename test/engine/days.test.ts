import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseScenario } from '../../src-main/domain/formats'
import { fatesByDay } from '../../src-main/engine/days/fates'
import { Spread } from '../../src-main/engine/days/spread'
import { withinStockLimits } from '../../src-main/engine/days/stock-limits'
import { untunedSettings } from '../../src-main/engine/lookahead/untuned'
import { compileModel, inCycles } from '../../src-main/engine/model/model'
import { lookahead } from '../../src-main/engine/policies/lookahead'
import { generalProjection } from '../../src-main/engine/projection/dated-projection'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { Simulator, stateToday } from '../../src-main/engine/simulation/simulator'
import { addDays, addTime, daysBetween, noFlows, PlainWarehouse } from './plain-days'

const START = '2027-02-01'
const LENGTH = { week: 7, month: 28, quarter: 89 }
const COSTS = { holding: 0.17, lostSale: 15, expiry: 0, unit: 10 }
const whole = (min, max) => fc.integer({ min, max })
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 })
const inDays = (value) => ({ value, unit: 'day' })

const anyScenario = fc
  .record({
    period: fc.constantFrom('week', 'month', 'month', 'quarter'),
    forecast: fc.array(whole(20, 300), { minLength: 8, maxLength: 10 }),
    counts: fc.boolean(),
    day: whole(0, 88),
    next: maybe(whole(1, 50)),
    leadTime: fc.oneof(
      whole(0, 100).map(inDays),
      whole(1, 3).map((value) => ({ value, unit: 'month' })),
    ),
    shelfLife: fc.oneof(
      whole(20, 200).map(inDays),
      whole(1, 6).map((value) => ({ value, unit: 'month' })),
    ),
    needed: whole(0, 15),
    // Up to 45 days late, so that deliveries overtake each other.
    late: maybe(fc.array(whole(0, 45), { minLength: 1, maxLength: 5 })),
    closed: maybe(fc.tuple(whole(0, 120), whole(0, 40))),
    owed: maybe(whole(1, 200)),
    stock: fc.array(fc.tuple(whole(1, 400), whole(0, 300)), { maxLength: 3 }),
    orders: fc.array(fc.tuple(whole(1, 400), whole(-10, 150), maybe(whole(0, 100))), { maxLength: 3 }),
    batchSize: fc.constantFrom(1, 25),
    minBatches: maybe(whole(2, 6)),
    wanted: fc.array(whole(0, 12), { minLength: 20, maxLength: 20 }),
  })
  .map(({ period, day, next, closed, wanted, ...given }) => {
    const today = addDays(START, day % LENGTH[period])
    const after = (days) => (days === undefined ? undefined : addDays(today, days))
    const fields = {
      demand: {
        forecast: given.forecast,
        period,
        start: START,
        afterwards: 'continues',
        ...(given.counts ? { distribution: 'poisson' } : { distribution: 'gamma', error: { value: 0.3 } }),
        lasting: { share: 0.3 },
      },
      supply: { leadTime: 0, shelfLife: 1, batchSize: given.batchSize, minBatches: given.minBatches, maxBatches: 250 },
      costs: COSTS,
      opening: {
        stock: given.stock.map(([quantity, life]) => ({ quantity, sellBy: after(life) })),
        orders: given.orders.map(([quantity, due, life]) => ({
          quantity,
          arrivesIn: 0,
          due: after(due),
          sellBy: life === undefined ? life : after(Math.max(0, due) + life),
        })),
      },
      days: {
        today,
        nextReview: after(next),
        leadTime: given.leadTime,
        shelfLife: given.shelfLife,
        minRemainingLife: inDays(given.needed),
        late: given.late,
        closed: closed && [{ from: after(closed[0]), to: after(closed[0] + closed[1]) }],
        owed: given.owed,
      },
    }
    const batches = wanted.map((count) => (given.batchSize === 1 ? 25 * count : count))
    return { scenario: parseScenario(JSON.parse(JSON.stringify(fields)), 'random'), batches }
  })

/** Plays one future of the engine's, a day at a time. `onDay` gets each day's loss, and the orders still to come. */
function playPlainly(model, episode, wanted, periods, onDay = () => undefined) {
  const { demand, supply, opening, days } = model.scenario
  const later = (date, count) => addTime(date, { value: count, unit: demand.period })
  const open = (date) => {
    const closure = days.closed?.find(({ from, to }) => from <= date && date <= to)
    return closure ? addDays(closure.to, 1) : date
  }
  const warehouse = new PlainWarehouse((date) =>
    addDays(addTime(date, days.shelfLife), -1 - days.minRemainingLife.value),
  )
  const expect = (id, quantity, date, sellBy) => {
    const due = open(date)
    warehouse.coming.push({ id, quantity, sellBy, due, comes: open(addDays(due, episode.daysLate?.[id] ?? 0)) })
  }
  warehouse.owed = days.owed ?? 0
  warehouse.held = opening.stock.map((lot, id) => ({ ...lot, id }))
  opening.orders.forEach(({ quantity, due, sellBy }, i) =>
    expect(opening.stock.length + i, quantity, due < days.today ? days.today : due, sellBy),
  )
  const reviewDay = (k) => (k > 0 && days.nextReview ? later(days.nextReview, k - 1) : later(days.today, k))
  let review = 0
  const flows = Array.from({ length: periods }, (_, t) => {
    const [from, to] = [later(START, t), later(START, t + 1)]
    const before = (date) =>
      model.days.demand.spreads[t].until(
        episode.demand[t],
        daysBetween(from, date) / daysBetween(from, to),
        episode.patterns[t],
      )
    const period = { ...noFlows(), ordered: 0 }
    for (let date = t ? from : days.today; date < to; date = addDays(date, 1)) {
      warehouse.receive(date, period)
      if (date === reviewDay(review)) {
        const batches = wanted[review]
          ? Math.min(supply.maxBatches, Math.max(supply.minBatches ?? 1, wanted[review]))
          : 0
        const id = opening.stock.length + opening.orders.length + review++
        period.ordered += batches * supply.batchSize
        if (batches) expect(id, batches * supply.batchSize, addTime(date, days.leadTime))
        warehouse.receive(date, period)
      }
      const { coming } = warehouse
      onDay(warehouse.serve(date, before(addDays(date, 1)) - before(date), period), coming, date)
    }
    return { ...period, closing: warehouse.onHand }
  })
  return { flows, warehouse }
}

describe('the simulation by the day', () => {
  it('agrees with a warehouse that steps through every day', async () => {
    await fc.assert(
      fc.property(anyScenario, ({ scenario, batches }) => {
        const model = compileModel(scenario)
        const episode = drawEpisodes(model, 1, 'evaluation')(0)
        const simulator = new Simulator(model)
        simulator.run(({ period }) => batches[period], episode)
        playPlainly(model, episode, batches, model.periods).flows.forEach((flows, t) => {
          for (const [name, units] of Object.entries(flows))
            expect(simulator[name][t], `${name} ${t}`).toBeCloseTo(units, 4)
        })
      }),
      { seed: 20, numRuns: 150 },
    )
  })

  it("finds what expires of each lot, open order and today's order, however late", async () => {
    await fc.assert(
      fc.property(anyScenario, ({ scenario, batches: [today] }) => {
        const model = compileModel(scenario)
        const source = drawEpisodes(model, 1, 'evaluation', model.horizon)
        const { warehouse } = playPlainly(model, source(0), [today], model.horizon)
        expect(warehouse.onHand + warehouse.onOrder).toBe(0)
        fatesByDay(model.days, source, 1, today).forEach(({ expectedExpired }, id) =>
          expect(expectedExpired).toBeCloseTo(warehouse.expiredOf[id] ?? 0, 4),
        )
      }),
      { seed: 21, numRuns: 40 },
    )
  })

  it('gives a tenth of a period a tenth of its variance', () => {
    const spread = new Spread(100, 25, false)
    const parts = Array.from({ length: 1024 }, (_, pattern) => spread.until(100, 0.1, pattern))
    const mean = parts.reduce((a, b) => a + b) / parts.length
    const variance = parts.reduce((total, part) => total + (part - mean) ** 2, 0) / parts.length
    // Of the 62.5 in all, a hundredth of the period's 625 comes from not knowing the period's own demand.
    expect(Math.abs(mean - 10)).toBeLessThan(0.6)
    expect(Math.abs(variance / (62.5 - 6.25) - 1)).toBeLessThan(0.2)
  })
})

describe('the kernel', () => {
  it('expects the loss that the plain warehouse meets while an order is the last to have come', async () => {
    const FUTURES = 250
    await fc.assert(
      fc.property(anyScenario, ({ scenario, batches }) => {
        const model = compileModel({ ...scenario, days: { ...scenario.days, owed: undefined } })
        const { timeline } = model.days
        const today = model.orders.nearest(batches[0])
        const projection = generalProjection(inCycles(model), 256, 1, 1)
        projection.project(stateToday(model))
        const periods = timeline.periodOf(timeline.arrivalOf(1) + 90) + 1
        const source = drawEpisodes(model, 2, 'evaluation', periods)
        // An open order that is due today is taken to have come, as it has in the state that is projected.
        const dueToday = timeline.orders.filter(({ due }) => due === timeline.today)
        const losses = Array.from({ length: FUTURES }, (_, i) => {
          const episode = source(i)
          for (const { id } of episode.daysLate ? dueToday : []) episode.daysLate[id] = 0
          const comes = (k) =>
            timeline.whenOpen(timeline.arrivals[k] + (episode.daysLate?.[timeline.firstOrderId + k] ?? 0))
          const [from, to] = [comes(0), Math.min(...timeline.arrivals.slice(1).map((_, k) => comes(k + 1)))]
          let lost = 0
          playPlainly(model, episode, [today], timeline.periodOf(to) + 1, (units, _, date) => {
            if (Date.parse(date) / 864e5 >= from && Date.parse(date) / 864e5 < to) lost += units
          })
          return lost
        })
        const mean = losses.reduce((a, b) => a + b) / FUTURES
        const error = Math.sqrt(losses.reduce((total, lost) => total + (lost - mean) ** 2, 0)) / FUTURES
        expect(Math.abs(projection.shortage(today * model.batchSize) - mean)).toBeLessThan(
          4 * error + 0.03 * mean + 0.3,
        )
      }),
      { seed: 22, numRuns: 25, endOnFailure: true },
    )
  })
})

function steady({ today = '2027-01-17', lead = 70, sellBy = '2027-03-20', due = '2027-03-05', next, ...more } = {}) {
  return parseScenario(
    {
      demand: {
        forecast: Array(14).fill(3000),
        start: `${today.slice(0, 7)}-01`,
        afterwards: 'continues',
        distribution: 'student',
        lasting: { share: 0.3 },
      },
      supply: { leadTime: 0, shelfLife: 24 },
      costs: COSTS,
      minFillRate: 0.98,
      opening: { stock: [{ quantity: 6500, sellBy }], orders: [{ quantity: 3000, arrivesIn: 0, due }] },
      days: { today, leadTime: inDays(lead), ...(next && { nextReview: next }), ...more },
    },
    'steady',
  )
}

function orderOf(scenario) {
  const model = compileModel(scenario)
  const { decide } = lookahead.prepare({ model: inCycles(model), seed: 1, settings: untunedSettings(model) })
  return withinStockLimits(model, decide)(stateToday(model))
}

describe("today's order", () => {
  const DAY = 3000 / 28
  it.each([
    ['the review', (days) => ({ today: addDays('2027-01-10', days) })],
    ['the lead time', (days) => ({ lead: 55 + days })],
    ['an expiry', (days) => ({ sellBy: addDays('2027-02-15', days) })],
    ['a due date', (days) => ({ due: addDays('2027-03-18', days) })],
    ['the next review', (days) => ({ next: addDays('2027-02-01', days) })],
  ])("moves by about a day's demand when %s moves by a day", (_, moved) => {
    const orders = Array.from({ length: 32 }, (_, days) => orderOf(steady(moved(days))))
    const steps = orders.slice(1).map((order, i) => Math.abs(order - orders[i]))
    expect(Math.min(...orders)).toBeGreaterThan(0)
    expect(Math.max(...steps), steps.join()).toBeLessThan(2 * DAY)
  })

  it('is that of the model in whole periods, where every date falls on the edge of one', () => {
    const scenario = steady({ today: '2027-01-01', sellBy: '2028-12-31', due: '2027-03-01' })
    const inPeriods = { ...scenario, days: undefined, supply: { ...scenario.supply, leadTime: 3 } }
    const byDay = orderOf({ ...inPeriods, days: { today: '2027-01-01' } })
    expect(compileModel(inPeriods).days).toBeUndefined()
    expect(Math.abs(byDay - orderOf(inPeriods))).toBeLessThan(DAY)
  })

  it('keeps the least stock until the next arrival, and stays under the most', () => {
    const given = { today: '2027-01-01', lead: 31, sellBy: '2028-12-31', due: '2027-01-15' }
    // 9,500 are there or coming. The order arrives on 1 February with 6,500 in store, and the next on 4 March.
    const closing = 9500 - 3000 - 3000 - (3 * 3000) / 31
    expect(orderOf(steady({ ...given, leastStock: { units: 5000 } }))).toBe(Math.ceil(5000 - closing))
    expect(orderOf(steady({ ...given, leastStock: { units: 5000 }, mostStock: { units: 7000 } }))).toBe(500)
  })

  it('makes up for backorders', () => {
    const given = { sellBy: '2028-12-31', lead: 60 }
    expect(Math.abs(orderOf(steady({ ...given, owed: 400 })) - orderOf(steady(given)) - 400)).toBeLessThan(DAY)
  })
})
