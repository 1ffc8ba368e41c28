import { expect, test } from 'vitest'
import * as methods from '../../src-main/engine/forecast/methods'

// A level of 100 that is 3 months old, in a season of 1.2. The same month last year sold 150.
const fit = {
  level: 100,
  levels: [0, 110, 0, 0, 105, 0, 0, 90],
  indices: Float64Array.from({ length: 12 }, (_, month) => (month === 0 ? 1.2 : 1)),
  age: 3,
  slope: 2,
  growth: 1.1,
  common: 0.05,
  priorLevel: 95,
}
const series = Float64Array.from({ length: 24 }, (_, t) => (t === 12 ? 150 : 100))
const targetAt = (ahead, past = series) => methods.targetOf(fit, past, 24, ahead, { year: 12, cycle: 12 })

test.each([
  ['seasonalLevel', 120],
  ['thetaTrend', 7.2],
  ['portfolioDrift', 60],
  ['fastSmoother', 12],
  ['middleSmoother', 6],
  ['slowSmoother', -12],
  ['withoutSeasons', -20],
  ['lastYearWithGrowth', 45],
  ['lastYear', 30],
  ['commonError', 6],
  ['fittedPrior', -6],
])('%s adds %d to next month', (name, units) => {
  expect(methods[name].term(fit, targetAt(0))).toBeCloseTo(units)
})

test('the trend never runs for more than a year', () => {
  expect(methods.thetaTrend.term(fit, targetAt(1201))).toBeCloseTo(2 * (3 + 12))
})

test('a falling trend never runs through zero', () => {
  expect(methods.thetaTrend.term({ ...fit, slope: -50 }, targetAt(0))).toBeCloseTo(120 * (Math.exp(-1.5) - 1))
})

test('an unknown month last year adds nothing', () => {
  const target = targetAt(0, series.with(12, NaN))
  expect([methods.lastYear.term(fit, target), methods.lastYearWithGrowth.term(fit, target)]).toEqual([0, 0])
})
