// The model written the slow and obvious way, sharing no code with the engine.
import * as fc from 'fast-check'
import { setup } from '../support/engine'

/** Stock as a list of lots with their remaining lives. `orderAt(t)` gives batches. */
export function simulateByAge(scenario, { demand, yields }, orderAt) {
  const { supply, costs, opening, warmup } = scenario
  const life = supply.shelfLife ?? Infinity
  const horizon = scenario.demand.forecast.length
  const whole = scenario.demand.wholeUnits
  let lots = opening.stock.map((lot) => ({ units: lot.quantity, life: Math.min(lot.periodsLeft ?? life, life) }))
  const due = Array(horizon + 20).fill(0)
  for (const order of opening.orders) due[order.arrivesIn] += order.quantity
  const sum = (list) => list.reduce((total, lot) => total + lot.units, 0)

  return Array.from(demand, (wanted, t) => {
    let arrived = 0
    const arrive = (quantity) => {
      const units = whole ? Math.floor(quantity * yields[t] + 0.5) : quantity * yields[t]
      arrived += units
      lots.push({ units, life })
    }
    arrive(due[t])
    const position = sum(lots) + due.slice(t + 1, Math.min(horizon, t + supply.leadTime + 1)).reduce((a, b) => a + b, 0)
    const batches = t + supply.leadTime < horizon ? orderAt(t) : 0
    const ordered = batches * supply.batchSize
    if (supply.leadTime === 0) arrive(ordered)
    else due[t + supply.leadTime] += ordered

    const stocked = sum(lots)
    let lost = wanted
    for (const lot of lots.sort((a, b) => (a.life === b.life ? 0 : a.life - b.life))) {
      const taken = Math.min(lot.units, lost)
      lot.units -= taken
      lost -= taken
    }
    const held = sum(lots)
    const expired = sum(lots.filter((lot) => lot.life === 1))
    lots = lots.filter((lot) => lot.life > 1).map((lot) => ({ ...lot, life: lot.life - 1 }))
    const stockCost = t < warmup ? 0 : costs.holding * held + costs.lostSale * lost + costs.expiry * expired
    const cost = costs.byBatches[Math.min(batches, costs.byBatches.length - 1)] + costs.unit * ordered + stockCost
    return { position, stocked, arrived, ordered, sold: wanted - lost, lost, expired, closing: sum(lots), cost }
  })
}

const tenths = (max) => fc.integer({ min: 0, max: 10 * max }).map((value) => value / 10)
const small = (min, max) => fc.integer({ min, max })

/** Random scenarios with orders to place. `fixed` overrides fields by path. */
export function randomCases(fixed = {}) {
  const fields = fc.record({
    'demand.forecast': fc.array(tenths(30), { minLength: 4, maxLength: 24 }),
    'demand.wholeUnits': fc.boolean(),
    'demand.distribution': fc.constantFrom('normal', 'gamma'),
    'demand.error.value': tenths(1),
    'demand.autocorrelation': fc.constantFrom(0, 0.6),
    'supply.leadTime': small(0, 5),
    'supply.shelfLife': fc.option(small(1, 7)),
    'supply.batchSize': fc.constantFrom(1, 2.5, 7),
    'supply.maxYieldLoss': fc.constantFrom(0, 0.3),
    costs: fc.record({
      holding: tenths(3),
      lostSale: tenths(50),
      expiry: tenths(5),
      unit: tenths(4),
      byBatches: fc.array(tenths(9), { minLength: 1, maxLength: 4 }),
    }),
    'opening.stock': fc.array(fc.record({ quantity: small(0, 60), periodsLeft: fc.option(small(1, 9)) }), {
      maxLength: 3,
    }),
    'opening.orders': fc.array(fc.record({ quantity: small(0, 60), arrivesIn: small(0, 9) }), { maxLength: 3 }),
    warmup: small(0, 3),
  })
  return fc.record({
    scenario: fields.map((set) => setup(JSON.parse(JSON.stringify({ ...set, ...fixed }))).scenario),
    orders: fc.array(small(0, 12), { minLength: 24, maxLength: 24 }),
    seed: small(0, 1000),
  })
}

export function holds(cases, numRuns, check) {
  return fc.assert(fc.asyncProperty(cases, check), { seed: 2027, numRuns })
}
