// The model written the slow and obvious way, sharing no code with the engine.
import * as fc from 'fast-check'
import { setup } from '../support/engine'

/** Stock and open orders as lists of lots with their dates. `orderAt(t, position)` gives batches. */
export function simulateByAge(scenario, { demand, yields, late = undefined }, orderAt) {
  const { supply, costs, opening, warmup } = scenario
  const { leadTime, orderEvery = 1, nextOrderIn = 0, minBatches = 1, minRemainingLife = 0 } = supply
  const life = (supply.shelfLife ?? Infinity) - minRemainingLife
  const horizon = scenario.demand.afterwards === 'continues' ? Infinity : scenario.demand.forecast.length
  const whole = scenario.demand.wholeUnits
  const sum = (list) => list.reduce((total, lot) => total + lot.units, 0)
  let lots = opening.stock.map((lot) => ({ units: lot.quantity, last: (lot.periodsLeft ?? life) - 1 }))
  let open = []
  const expect = (units, due, own = null) => {
    const same = open.find((order) => order.due === due && order.own === own)
    if (same) same.units += units
    else open.push({ units, due, own })
  }
  for (const { quantity, arrivesIn, periodsLeft } of opening.orders)
    if (arrivesIn < horizon) expect(quantity, arrivesIn, periodsLeft ?? null)

  return Array.from(demand, (wanted, t) => {
    let arrived = 0
    const arrive = () => {
      const comes = ({ due }) => due <= t && due + (late?.[due] ?? 0) === t
      for (const { units: face, due, own } of open.filter(comes)) {
        const units = whole ? Math.floor(face * yields[t] + 0.5) : face * yields[t]
        arrived += units
        lots.push({ units, last: own ? due + own - 1 : t + life - 1 })
      }
      open = open.filter((order) => !comes(order))
    }
    const saleable = () => lots.filter(({ last }) => last >= t)
    arrive()
    const position = sum(saleable()) + sum(open.filter(({ due }) => due < t + leadTime + orderEvery))
    const mayOrder = t + leadTime < horizon && t >= nextOrderIn && (t - nextOrderIn) % orderEvery === 0
    const asked = mayOrder ? orderAt(t, position) : 0
    const batches = asked && Math.min(supply.maxBatches ?? Infinity, Math.max(minBatches, asked))
    const ordered = batches * supply.batchSize
    if (ordered) expect(ordered, t + leadTime)
    arrive()

    const stocked = sum(saleable())
    let lost = wanted
    for (const lot of saleable().sort((a, b) => (a.last === b.last ? 0 : a.last - b.last))) {
      const taken = Math.min(lot.units, lost)
      lot.units -= taken
      lost -= taken
    }
    const held = sum(lots)
    const expired = sum(lots.filter(({ last }) => last <= t))
    lots = lots.filter(({ last }) => last > t)
    const stockCost = t < warmup ? 0 : costs.holding * held + costs.lostSale * lost + costs.expiry * expired
    const cost = costs.byBatches[Math.min(batches, costs.byBatches.length - 1)] + costs.unit * ordered + stockCost
    const flows = { arrived, ordered, sold: wanted - lost, lost, expired, closing: sum(lots) }
    return { ...flows, position: mayOrder ? position : undefined, stocked, onOrder: sum(open), cost }
  })
}

/** What the opening position costs, less what the closing one earns back. */
export function settlement({ demand, opening, costs }, rows) {
  const continues = demand.afterwards === 'continues'
  const orders = opening.orders.filter(({ arrivesIn }) => continues || arrivesIn < demand.forecast.length)
  const bought = [...opening.stock, ...orders].reduce((total, { quantity }) => total + quantity, 0)
  return costs.unit * (bought - rows.at(-1).closing - (continues ? rows.at(-1).onOrder : 0))
}

const tenths = (max) => fc.integer({ min: 0, max: 10 * max }).map((value) => value / 10)
const small = (min, max) => fc.integer({ min, max })

/** Own expiries, late and overtaking deliveries, order rules, lasting errors and a product that goes on. */
export const REAL_SUPPLY = {
  'demand.afterwards': fc.constantFrom('ends', 'continues'),
  'demand.lasting': fc.constantFrom(null, { share: 0.4, decay: 0.9 }),
  'supply.lateBy': fc.constantFrom([1], [0.7, 0.3], [0.4, 0.1, 0, 0.5]),
  'supply.minBatches': small(1, 4),
  'supply.maxBatches': fc.option(small(4, 9)),
  'supply.orderEvery': small(1, 3),
  'supply.nextOrderIn': small(0, 2),
  'opening.stock': fc.array(fc.record({ quantity: small(0, 90), periodsLeft: fc.option(small(1, 14)) }), {
    maxLength: 3,
  }),
  'opening.orders': fc.array(
    fc.record({ quantity: small(0, 60), arrivesIn: small(0, 4), periodsLeft: fc.option(small(1, 12)) }),
    { maxLength: 4 },
  ),
}

/** Random scenarios with orders to place: of the paper's model, unless `more` draws further fields. `fixed` sets some. */
export function randomCases(fixed = {}, more = {}) {
  const withinLife = (set) => ({
    ...set,
    'opening.stock': set['opening.stock'].map(({ quantity, periodsLeft }) => ({
      quantity,
      periodsLeft:
        periodsLeft && Math.min(periodsLeft, more['opening.stock'] ? Infinity : (set['supply.shelfLife'] ?? Infinity)),
    })),
  })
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
    ...more,
  })
  return fc.record({
    scenario: fields.map((set) => setup(JSON.parse(JSON.stringify(withinLife({ ...set, ...fixed })))).scenario),
    orders: fc.array(small(0, 12), { minLength: 24, maxLength: 24 }),
    seed: small(0, 1000),
  })
}

export function holds(cases, numRuns, check) {
  return fc.assert(fc.asyncProperty(cases, check), { seed: 2027, numRuns })
}
