import { expect, test } from 'vitest'
import { compileModel } from '../../src-main/engine/model/model'
import { searchBounds } from '../../src-main/engine/tuning/bounds'
import { LineSearch } from '../../src-main/engine/tuning/search'
import { setup } from '../support/engine'
import { LOST_SALE_COSTS } from '../validation/references'

// The appendix of arXiv 2501.10895, for σ = 1.5: shelf life, expiry cost, the lower bounds, and the upper ones of pil.
const APPENDIX = [
  [2, 2, [2, 4, 5, 7], [3, 5, 6, 8]],
  [2, 4, [1, 4, 4, 7], [2, 5, 5, 8]],
  [3, 2, [2, 4, 5, 7], [3, 5, 6, 8]],
  [3, 4, [1, 4, 5, 7], [3, 5, 6, 8]],
  [4, 2, [2, 4, 5, 7], [3, 5, 6, 8]],
  [4, 4, [2, 4, 5, 7], [3, 5, 6, 8]],
]
const OUT_UPPER = [4, 6, 7, 9]

const boundsFor = (set, base) => searchBounds(compileModel(setup(set, {}, base).scenario))

test.each(APPENDIX)("the paper's bounds for shelf life %d and expiry cost %d", (shelfLife, expiry, lower, pilUpper) => {
  LOST_SALE_COSTS.forEach((lostSale, i) => {
    expect(
      boundsFor({ 'supply.shelfLife': shelfLife, 'costs.expiry': expiry, 'costs.lostSale': lostSale }, 'five-year'),
    ).toEqual({
      out: { lower: lower[i], upper: OUT_UPPER[i] },
      pil: { lower: lower[i], upper: pilUpper[i] },
    })
  })
})

test.each([
  { 'costs.holding': 0 },
  { 'demand.error.value': 0 },
  { 'supply.shelfLife': null },
  { costs: { holding: 0, lostSale: 0, expiry: 0 } },
])('bounds are finite and in order with %j', (set) => {
  for (const { lower, upper } of Object.values(boundsFor(set))) {
    expect(Number.isFinite(lower + upper)).toBe(true)
    expect(lower).toBeLessThanOrEqual(upper)
  }
})

function searchAround(best) {
  const fillRate = (at) => 0.99 / (1 + Math.exp(-at / 10))
  return new LineSearch({ lower: 5, upper: 9, unit: 4, resolution: 0.25 }, (at) => ({
    cost: 1 + (at - best) ** 2,
    fillRate: fillRate(at),
    safeFillRate: fillRate(at),
  }))
}

test.each([-300, -5, 7.3, 185, 40_000])('the search widens past its bounds to find %d', (best) => {
  expect(Math.abs(searchAround(best).find().at - best)).toBeLessThan(0.25)
})

test('a floor gives the cheapest value that reaches it, and one out of reach does not run away', () => {
  expect(searchAround(7).find(0.9).at).toBeCloseTo(10 * Math.log(10), 0)
  const closest = searchAround(7).find(0.995)
  expect(closest.fillRate).toBeGreaterThan(0.989)
  expect(closest.at).toBeLessThan(100)
})
