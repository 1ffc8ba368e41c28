import { describe, expect, test } from 'vitest'
import { excessesOf } from '../../src-main/domain/order-guard'
import { cleanHistory } from '../../src-main/engine/forecast/cleaning'
import { Learner } from '../../src-main/engine/forecast/learner'
import { SpanDemand } from '../../src-main/engine/forecast/span-demand'
import { Random } from '../../src-main/engine/model/random'
import { drawnHistories } from '../support/histories'

const random = new Random(3, 'training')
const steady = (months, level = 1000) =>
  Array.from({ length: months }, () => Math.round(level * (1 + 0.08 * random.normal())))
const zeros = (months) => Array(months).fill(0)
const cleaned = (values, marks?) => cleanHistory(Float64Array.from(values), values.length, 12, marks)
const read = (values, marks?) => cleaned(values, marks).corrections.map(({ kind, from, to }) => `${kind} ${from}-${to}`)
const learnerOf = (histories, first, marks?) =>
  new Learner(
    histories.map((values) => ({ series: Float64Array.from(values), forecasts: [], marks })),
    'month',
    3,
    first,
  )
const outlookOf = (histories, marks?) => learnerOf(histories, histories[0].length, marks).at(histories[0].length)[0]
const FLU = [190, 400, 2800, 5000, 2900, 480, 220, 95, 100, 100, 95, 95]

describe('a history is read as a planner would', () => {
  test.each([
    ['steady demand', steady(36), []],
    ['zeros before a launch', [...zeros(20), ...steady(3)], ['beforeLaunch 0-20']],
    ['a one-off', [...steady(20), 20_000, ...steady(5)], ['oneOff 20-21']],
    ['a one-off in the first months', [...zeros(3), 9000, ...steady(4)], ['beforeLaunch 0-3', 'oneOff 3-4']],
    ['a one-off among lumps', [20, 0, 0, 35, 0, 10, 0, 0, 25, 0, 15, 0, 0, 30, 0, 3000, 0, 20], ['oneOff 15-16']],
    ['a gap with part months', [...steady(20), 400, 0, 0, 300, ...steady(3)], ['gap 20-24']],
    ['a gap, and catching up', [...steady(20), 0, 0, 3500, ...steady(3)], ['gap 20-22', 'oneOff 22-23']],
    ['a lasting step', [...steady(20), ...steady(5, 3000)], ['step 20-25']],
    ['a season', [...FLU, ...FLU, ...FLU.slice(0, 4)], []],
    ['a yearly tender', steady(36).map((units, t) => (t % 12 === 8 ? 9000 : units)), []],
    ['regular spikes', steady(36).map((units, t) => ([8, 15, 24, 32].includes(t) ? 9000 : units)), []],
    ["a slow mover's zeros", [...zeros(9), 1, 0, 0, 2, 0, 0, 0, 1, 1, 0], []],
  ])('%s', (_, values, corrections) => {
    expect(read(values)).toEqual(corrections)
    expect(cleaned(values).doubt).toBeUndefined()
  })

  test.each([
    [[9000], 'passing'],
    [[300], 'passing'],
    [[0, 0], 'passing'],
    [[3000, 3100], 'lasting'],
    [[0, 0, 0, 0], 'lasting'],
  ])('last months of %j are in doubt, and taken as %s', (last, takenAs) => {
    const values = [...steady(24), ...last]
    expect(cleaned(values).doubt).toMatchObject({ from: 24, takenAs })
    const learner = learnerOf([values], values.length)
    const [taken, other] = [learner.at(values.length), learner.otherwise()].map(([each]) => each.forecast(0))
    const [passing, lasting] = takenAs === 'passing' ? [taken, other] : [other, taken]
    expect(Math.abs(passing - 1000)).toBeLessThan(150)
    expect(Math.abs(lasting - last[0])).toBeLessThanOrEqual(0.15 * last[0])
  })

  test("the planner's marks come first, and settle a doubt", () => {
    const values = [...steady(20), 20_000, ...steady(5), 9000]
    expect(read(values, { kept: [20], excluded: [3, 26] })).toEqual(['excluded 3-4', 'excluded 26-27'])
    expect(cleaned(values, { excluded: [26] }).doubt).toBeUndefined()
    expect(cleaned(values, { kept: [26] }).doubt).toBeUndefined()
  })

  test('an excluded period teaches as little as a blank one', () => {
    const values = steady(36)
    const [excluded, blank] = [
      outlookOf([values.with(30, 1500)], { excluded: [30] }),
      outlookOf([values.with(30, NaN)]),
    ]
    expect([excluded.forecast(0), excluded.errors]).toEqual([blank.forecast(0), blank.errors])
  })
})

test.each([
  ['a launch', [...zeros(12), 50, 150, 300, 500], [550, 800]],
  ['a year of growth', Array.from({ length: 12 }, (_, t) => 100 + 100 * t), [1200, 1400]],
  ['a decline', [...steady(24, 5000), ...Array.from({ length: 10 }, (_, t) => 4000 * 0.85 ** t)], [700, 900]],
  ['a fall that has levelled off', [...steady(24), 700, 400, 250, 170, 130, ...steady(9, 100)], [85, 115]],
])('%s is followed, and never through zero', (_, values, [least, most]) => {
  const { forecast } = outlookOf([values])
  expect(forecast(0)).toBeGreaterThan(least)
  expect(forecast(0)).toBeLessThan(most)
  expect(forecast(36)).toBeGreaterThan(forecast(0) / 3)
  expect(forecast(36)).toBeLessThan(forecast(0) * 3)
})

test('regular spikes keep their cover, and one alone widens it a little', () => {
  const values = steady(36)
  const withSpikes = (...months) => outlookOf([values.map((units, t) => (months.includes(t) ? 8000 : units))]).errors
  expect(withSpikes(8, 15, 24, 32).size).toBeGreaterThan(0.7)
  expect(withSpikes(30).size).toBeLessThan(0.25)
  expect(withSpikes(30).size * withSpikes(30).share).toBeGreaterThan(withSpikes().size * withSpikes().share)
})

test("erratic neighbours leave a steady product's errors alone", () => {
  const values = steady(36)
  const erratic = () => Array.from({ length: 36 }, () => Math.round(300 * Math.exp(1.5 * random.normal())))
  const spiked = (month) => steady(36).with(month, 20_000)
  const beside = outlookOf([values, spiked(25), spiked(30), ...Array.from({ length: 5 }, erratic)])
  expect(beside.errors.size / outlookOf([values]).errors.size).toBeLessThan(1.15)
})

test('neither cleaning nor calibration sees the future', () => {
  const rough = drawnHistories(30, 48).map((values, i) =>
    values.map((units, t) => (t === 20 + (i % 17) ? [0, 9 * units, units][i % 3] : i % 5 === 0 && t < 14 ? 0 : units)),
  )
  // A year on, each spike comes again, which would make it a season in hindsight.
  const later = rough.map((values) => values.map((units, t) => (t < 37 ? units : values[t - 12] + 0.5)))
  const [before, after, cut] = [rough, later, rough.map((values) => values.slice(0, 37))].map((histories) =>
    learnerOf(histories, 37)
      .at(37)
      .map(({ forecast, errors, corrections, doubt }) => ({
        ahead: [0, 5, 13].map(forecast),
        errors,
        corrections,
        doubt,
      })),
  )
  expect(before.filter(({ corrections }) => corrections.length).length).toBeGreaterThan(15)
  expect(new Set(before.map(({ errors }) => errors.tails))).not.toEqual(new Set([4]))
  expect(after).toEqual(before)
  expect(cut).toEqual(before)
})

test('the sum of independent gammas has the quantiles of a gamma', () => {
  // Four exponentials are half a χ² with 8 degrees of freedom, whose 90% and 95% points are 13.362 and 15.507.
  const { quantiles } = SpanDemand.of('gamma', 4).set(1, 0)
  expect(quantiles[5] / (13.362 / 8)).toBeCloseTo(1, 1)
  expect(quantiles[6] / (15.507 / 8)).toBeCloseTo(1, 1)
})

describe('the guard', () => {
  const actuals = Array(24).fill(1000)
  const usual = { actuals, year: 12, forecast: [1000, 1000, 1000], quantity: 1200, leadTime: 2, interval: 1 }
  test.each([
    ['an ordinary order', {}, []],
    ['a year of demand', { quantity: 12_000 }, ['orderFarAbove']],
    ['the same after one large month', { quantity: 12_000, actuals: actuals.with(18, 20_000) }, ['orderFarAbove']],
    ['the same as a minimum order', { quantity: 12_000, byRules: 12_000 }, []],
    ['the same when ordered once a year', { quantity: 12_000, interval: 12 }, []],
    ['the next lump', { actuals: [...zeros(10), 900, ...zeros(8)], forecast: [50, 50, 50], quantity: 900 }, []],
    ['a forecast in other units', { forecast: [30_000, 30_000, 30_000], quantity: 40_000 }, ['forecastFarAbove']],
    ['a forecast of a tenth', { forecast: [100, 100, 100], quantity: 0 }, ['forecastFarBelow']],
    ['a low season', { actuals: [...FLU, ...FLU], forecast: [95, 95, 95], quantity: 0 }, []],
    ['a launch without a history', { actuals: zeros(12) }, []],
  ])('%s', (_, changes, kinds) => {
    expect(excessesOf({ ...usual, byRules: 0, usable: 1, ...changes }).map(({ kind }) => kind)).toEqual(kinds)
  })
})
