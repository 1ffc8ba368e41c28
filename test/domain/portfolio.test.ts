// The searches across products, against trying every choice.
import { describe, expect, it } from 'vitest'
import { budgetFitter } from '../../src-main/domain/portfolio/budget'
import { bestFlows } from '../../src-main/domain/portfolio/flows'
import { meetMinimums } from '../../src-main/domain/portfolio/minimums'
import { sum } from '../../src-main/domain/statistics'
import { Random } from '../../src-main/engine/model/random'

const range = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i)
const combinations = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((each) => [...some, each])), [[]])
const valueOf = (orders, batches) => sum(orders.map(({ curve }, i) => batches[i] * curve.batchSize * curve.unitCost))
const pointOf = ({ curve }, batches) => curve.points.find((point) => point.batches === batches)

function drawer(seed) {
  const random = new Random(seed, 'evaluation', 0)
  return (from, to) => from + Math.floor(random.uniform() * (to - from + 1))
}

/** A product with five equally likely demands, and a minimum order. */
function orderOf(draw, i, room = 0) {
  const [batchSize, least, unitCost] = [draw(1, 20), draw(1, 3), draw(50, 900) / 100]
  const own = draw(0, 5) ? least + draw(0, 4) : 0
  const demands = range(1, 5).map(() => (own * batchSize * draw(30, 120)) / 100)
  const holding = (unitCost * draw(1, 9)) / 100
  const points = [0, ...range(least, own + room)].map((batches) => ({
    batches,
    short: sum(demands.map((demand) => Math.max(0, demand - batches * batchSize))) / 5,
    expired: 0,
    held: holding * batchSize * Math.max(0, batches - own) ** 1.5,
  }))
  const lostSaleCost = unitCost * [2, 5, 20][draw(0, 2)]
  const terms = { batchSize, least, own, unitCost, points, lostSaleCost, shortageCost: lostSaleCost - unitCost }
  const rest = { critical: false, demand: sum(demands) / 5, tolerated: 0.02, expiryCost: unitCost, heldByOwn: 0 }
  return {
    curve: { id: `P${i}`, name: `P${i}`, supplier: 'AB'[i % 2], ...terms, ...rest },
    batches: own,
    decided: false,
  }
}

const batchesAfter = (orders, { cuts }) =>
  orders.map(
    ({ curve, batches }) => (cuts.find(({ id }) => id === curve.id)?.to ?? batches * curve.batchSize) / curve.batchSize,
  )

describe('a budget', () => {
  it('leaves within 1% of the least shortage of any choice, with minimum orders and a supplier minimum', () => {
    for (const seed of range(1, 150)) {
      const draw = drawer(seed)
      const orders = range(0, 4).map((i) => ({ ...orderOf(draw, i), decided: i === 3 && seed % 3 === 0 }))
      const ofA = (batches) =>
        valueOf(
          orders,
          batches.map((each, i) => (i % 2 ? 0 : each)),
        )
      const full = orders.map(({ batches }) => batches)
      const minimum = seed % 2 ? 0 : (ofA(full) * draw(30, 100)) / 100
      const fixed = valueOf(
        orders,
        full.map((each, i) => (orders[i].decided ? each : 0)),
      )
      const budget = fixed + ((valueOf(orders, full) - fixed) * draw(10, 99)) / 100
      const isAllowed = (batches) =>
        valueOf(orders, batches) <= budget + 1e-9 && (!ofA(batches) || ofA(batches) >= minimum - 1e-9)
      const harm = (batches) =>
        sum(orders.map((order, i) => order.curve.lostSaleCost * pointOf(order, batches[i]).short))
      const every = combinations(
        orders.map(({ curve, decided }) => (decided ? [curve.own] : curve.points.map(({ batches }) => batches))),
      )
      const found = batchesAfter(orders, budgetFitter(orders, [{ supplier: 'a', minimum }])(budget))
      expect(isAllowed(found), `seed ${seed}`).toBe(true)
      expect(every).toContainEqual(found)
      expect(harm(found), `seed ${seed}`).toBeLessThanOrEqual(
        1.01 * Math.min(...every.filter(isAllowed).map(harm)) + 1e-9,
      )
    }
  })

  it('counts the price break that a smaller order loses', () => {
    const points = range(0, 10).map((batches) => ({ batches, short: 100 - 10 * batches, expired: 0, held: 0 }))
    const terms = { id: 'P', unitCost: 10, priceBreaks: [{ from: 100, unitCost: 6 }], batchSize: 10, least: 1, own: 10 }
    const curve = { ...terms, points, critical: false, lostSaleCost: 15, expiryCost: 10, demand: 100 }
    const fit = budgetFitter([{ curve, batches: 10, decided: false }], [])(590)
    expect(fit).toMatchObject({ needed: 600, spent: 500, cuts: [{ from: 100, to: 50 }] })
  })

  it('cuts critical products last, keeps decided orders, and cuts nothing when it is ample', () => {
    const draw = drawer(7)
    const orders = range(0, 39).map((i) => orderOf(draw, i))
    orders.forEach((order, i) => Object.assign(order, { decided: i < 5, curve: { ...order.curve, critical: i >= 30 } }))
    const worth = (test) =>
      valueOf(
        orders,
        orders.map((order) => (test(order) ? order.batches : 0)),
      )
    const fit = budgetFitter(orders, [])
    const kept = worth(({ decided, curve }) => decided || curve.critical)
    expect(fit(worth(() => true)).cuts).toEqual([])
    expect(fit(kept + 0.001).cuts.filter(({ critical }) => critical)).toEqual([])
    expect(fit(kept + 0.001).spent).toBeCloseTo(kept)
    expect(fit(0.9 * kept).cuts.some(({ critical }) => critical)).toBe(true)
    expect(batchesAfter(orders, fit(0))).toEqual(orders.map(({ decided, batches }) => (decided ? batches : 0)))
    expect(fit(0).spent).toBeCloseTo(worth(({ decided }) => decided))
  })
})

describe('a supplier minimum', () => {
  it('is topped up within 1% of the least cost of any choice', () => {
    const choices = new Set()
    for (const seed of range(1, 100)) {
      const draw = drawer(seed)
      const orders = [0, 2, 4, 6].map((i) => orderOf(draw, i, draw(0, 6)))
      const minimum =
        (valueOf(
          orders,
          orders.map(({ batches }) => batches),
        ) *
          draw(102, 200)) /
        100
      const cost = (batches) => sum(orders.map((order, i) => pointOf(order, batches[i]).held))
      const every = combinations(
        orders.map(({ curve }) => curve.points.map(({ batches }) => batches).filter((each) => each >= curve.own)),
      )
      const enough = every.filter((batches) => valueOf(orders, batches) >= minimum - 1e-9)
      const met = meetMinimums(orders, [{ supplier: 'A', minimum }])
      const [found, [{ choice, topUpCost }]] = [met.orders.map(({ batches }) => batches), met.outcomes]
      choices.add(choice)
      expect(choice, `seed ${seed}`).toBe(enough.length ? 'topUp' : 'short')
      if (!enough.length) continue
      expect(enough).toContainEqual(found)
      expect(topUpCost).toBeCloseTo(cost(found))
      expect(topUpCost, `seed ${seed}`).toBeLessThanOrEqual(1.01 * Math.min(...enough.map(cost)))
    }
    expect([...choices].sort()).toEqual(['short', 'topUp'])
  })

  it('waits only where that is both cheaper and safe', () => {
    const choiceWith = (short, shortageCost) => {
      const points = [0, 1, 2].map((batches) => ({
        batches,
        short: batches ? 0 : short,
        expired: 0,
        held: batches > 1 ? 5 : 0,
      }))
      const terms = { supplier: 'A', unitCost: 1, batchSize: 100, least: 1, own: 1, demand: 100, tolerated: 0.02 }
      const curve = { ...terms, points, shortageCost, expiryCost: 1, heldByOwn: 1 }
      const { outcomes, orders } = meetMinimums(
        [{ curve, batches: 1, decided: false }],
        [{ supplier: 'A', minimum: 200 }],
      )
      return [outcomes[0].choice, orders[0].batches, outcomes[0].topUpCost, outcomes[0].waitCost]
    }
    expect(choiceWith(1, 2)).toEqual(['wait', 0, 5, 1])
    expect(choiceWith(1, 20)).toEqual(['topUp', 2, 5, 19])
    expect(choiceWith(3, 1)).toEqual(['topUp', 2, 5, 2])
  })
})

describe('transfers', () => {
  it('cost within 1% of the best of every way to move the lots of three sites', () => {
    for (const seed of range(1, 60)) {
      const draw = drawer(seed)
      // Each site's lot lasts either one period or two, and is sold first to expire first.
      const sites = range(0, 2).map(() => ({
        units: draw(0, 5),
        isShortDated: draw(0, 1) === 1,
        price: draw(1, 9),
        futures: range(1, 3).map(() => [draw(0, 4), draw(0, 3)]),
      }))
      const routes = combinations([range(0, 2), range(0, 2)])
        .filter(([giver, taker]) => giver !== taker)
        .map(([giver, taker]) => ({
          lot: giver,
          giver,
          taker,
          available: sites[giver].units,
          costPerUnit: draw(1, 30) / 10,
        }))
      const heldAt = (site, lot, flows) =>
        (site === lot ? sites[lot].units : 0) +
        sum(
          routes.map(({ giver, taker }, r) =>
            giver !== lot ? 0 : site === giver ? -flows[r] : site === taker ? flows[r] : 0,
          ),
        )
      function costOf(site, flows) {
        const [old, fresh] = [true, false].map((kind) =>
          sum(sites.map(({ isShortDated }, lot) => (isShortDated === kind ? heldAt(site, lot, flows) : 0))),
        )
        const costs = sites[site].futures.map(([first, second]) => {
          const left = Math.max(0, fresh - Math.max(0, first - old))
          return (
            sites[site].price * Math.max(0, first - old - fresh) +
            3 * (Math.max(0, old - first) + Math.max(0, left - second))
          )
        })
        return sum(costs) / 3
      }
      const total = (flows) =>
        sum(sites.map((_, site) => costOf(site, flows))) + sum(routes.map((route, r) => route.costPerUnit * flows[r]))
      const splits = sites.map(({ units }) =>
        combinations([range(0, units), range(0, units)]).filter((two) => sum(two) <= units),
      )
      const least = Math.min(...combinations(splits).map((each) => total(each.flat())))
      const found = bestFlows(routes, costOf)
      expect(sites.every((_, site) => heldAt(site, site, found) >= 0)).toBe(true)
      expect(total(found), `seed ${seed}`).toBeLessThanOrEqual(1.01 * least + 1e-9)
    }
  })
})
