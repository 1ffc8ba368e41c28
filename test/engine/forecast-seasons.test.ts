import { expect, test } from 'vitest'
import { seasonalIndices } from '../../src-main/engine/forecast/seasons'
import { Random } from '../../src-main/engine/model/random'

const indicesOf = (demand) => seasonalIndices([Float64Array.from(demand)], demand.length, { year: 12, cycle: 12 })[0]

test.each([12, 15, 18])('%d months of lumps that came by chance are seldom taken for a season', (months) => {
  const withSeason = Array.from({ length: 200 }, (_, seed) => {
    const random = new Random(seed, 'evaluation')
    const lumps = Array.from({ length: months }, () => (random.uniform() < 0.4 ? 0 : -100 * Math.log(random.uniform())))
    return Math.max(...indicesOf(lumps)) > 1.5
  }).filter(Boolean)
  expect(withSeason.length).toBeLessThanOrEqual(20)
})

test('a short, sharp season that came twice alike is believed', () => {
  const autumn = [0, 0, 0, 0, 0, 0, 0, 0, 200, 900, 400, 0]
  const indices = indicesOf([...autumn, ...autumn.map((units) => 1.1 * units)])
  // October sells 900 of a mean month of 125.
  expect(indices[9]).toBeGreaterThan(0.9 * 7.2)
  expect(indices[3]).toBeLessThan(0.1)
})

test('a smooth season is believed from one year', () => {
  const indices = indicesOf([180, 160, 120, 80, 50, 30, 30, 50, 80, 120, 160, 140])
  expect(indices[0]).toBeGreaterThan(1.5)
  expect(indices[5]).toBeLessThan(0.5)
})
