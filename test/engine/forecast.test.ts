import { describe, expect, test } from 'vitest'
import { demandFan } from '../../src-main/domain/demand-fan'
import { continued } from '../../src-main/domain/continuation'
import { percentile } from '../../src-main/domain/statistics'
import { uncertaintySentence } from '../../src-main/domain/uncertainty'
import { untunedSettings } from '../../src-main/engine/lookahead/untuned'
import { compileModel } from '../../src-main/engine/model/model'
import { unitStudent } from '../../src-main/engine/model/student'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { stateToday } from '../../src-main/engine/simulation/simulator'
import { noteTexts } from '../../src-main/presentation/notes'
import { learn } from '../../src-main/services/forecast/in-worker'
import { ready, setup } from '../support/engine'
import { drawnHistories } from '../support/histories'

const median = (values) => percentile(Float64Array.from(values).sort(), 0.5)
const inputOf = (actuals, more = {}) => ({ period: 'month', start: null, span: 5, history: { actuals }, ...more })
const learned = (histories) => learn({ inputs: histories.map((actuals) => inputOf(actuals)) })
const flat = (level) => ({ 'demand.forecast': Array(84).fill(level) })

describe('on histories drawn from the model, the estimates recover', () => {
  test.each([
    [0.08, 0.15],
    [0.15, 0.5],
  ])('an error of %d and a lasting share of %d', (error, share) => {
    const set = { ...flat(5000), 'demand.error.value': error, 'demand.lasting.share': share }
    // A portfolio's products share one calibration, whose chance only further portfolios average out.
    const demands = [1, 2, 3, 4]
      .flatMap((seed) => learned(drawnHistories(100, 84, set, seed)))
      .map(({ demand }) => demand)
    expect(median(demands.map((demand) => demand.error.value)) / error).toBeGreaterThan(0.9)
    expect(median(demands.map((demand) => demand.error.value)) / error).toBeLessThan(1.3)
    expect(Math.abs(median(demands.map((demand) => demand.lasting.share)) - share)).toBeLessThan(0.12)
  })

  test('heavy tails from light ones', () => {
    const tailsOf = (tails) =>
      median(
        learned(drawnHistories(200, 84, { ...flat(5000), 'demand.tails': tails, 'demand.error.value': 0.05 })).map(
          ({ demand }) => demand.tails,
        ),
      )
    expect(tailsOf(3)).toBeLessThanOrEqual(4)
    expect(tailsOf(100)).toBeGreaterThanOrEqual(6)
  })

  test('the dispersion of slow movers, in whole units', () => {
    const set = {
      demand: {
        forecast: Array(84).fill(1.5),
        distribution: 'negativeBinomial',
        error: { kind: 'absolute', value: Math.sqrt(4.5) },
      },
    }
    const demands = learned(drawnHistories(150, 84, set)).map(({ demand }) => demand)
    expect(new Set(demands.map(({ distribution }) => distribution))).toEqual(new Set(['negativeBinomial']))
    expect(
      Math.abs(median(demands.map(({ error, forecast }) => error.value[0] ** 2 / forecast[0])) / 3 - 1),
    ).toBeLessThan(0.2)
    expect(Math.abs(median(demands.map(({ forecast }) => forecast[0])) / 1.5 - 1)).toBeLessThan(0.1)
  })

  test('the seasons, which a history of five months borrows from the others', () => {
    const histories = drawnHistories(40, 48)
    const { forecast } = learned([...histories, [...Array(43).fill(null), ...histories[0].slice(43)]]).at(-1).demand
    expect(Math.abs(forecast[3] / forecast[9] / (1.3 / 0.7) - 1)).toBeLessThan(0.1)
  })
})

test('a blank is unknown demand, and not zero', () => {
  const [{ demand }] = learned([Array.from({ length: 36 }, (_, t) => (t % 3 === 2 || t > 33 ? null : 100))])
  for (const units of demand.forecast) expect(units).toBeCloseTo(100, 1)
})

test('a history that gives little gets a note and a fallback, and stops no other', () => {
  const steady = drawnHistories(1, 36)[0]
  const padded = (values) => [...Array(36 - values.length).fill(null), ...values]
  const [sound, short, zeros, stopped, blank] = learned([
    steady,
    padded([90, 110]),
    Array(36).fill(0),
    [...steady.slice(0, 31), 0, 0, 0, 0, 0],
    padded([]),
  ])
  expect(sound).toMatchObject({ notes: [], demand: { basis: { from: 'history', forecastFromHistory: true } } })
  expect(noteTexts(short.notes).join()).toMatch(/Only 2 months/)
  expect(short.demand.basis.from).toBe('typical')
  expect(Math.abs(short.demand.forecast[0] - 100)).toBeLessThan(10)
  expect(noteTexts(zeros.notes).join()).toMatch(/no demand at all/)
  expect(noteTexts(stopped.notes).join()).toMatch(/zero for 5 months/)
  for (const { demand } of [zeros, stopped]) expect(Math.max(...demand.forecast)).toBe(0)
  expect(blank.problem).toMatch(/no known demand/)
  for (const { demand } of [sound, short, zeros, stopped]) expect(setup({ demand }).scenario.demand).toEqual(demand)
})

test("the planners' forecast comes first, and its bias is corrected only on request", () => {
  const actuals = Array.from({ length: 24 }, (_, t) => 95 + 10 * (t % 2))
  const forecasts = actuals.map((_, madeIn) => ({ madeIn, values: Array(6).fill(125) }))
  const inputs = [
    inputOf(actuals, {
      history: { actuals, forecasts },
      own: setup({ 'demand.forecast': [250, 125] }).scenario.demand,
    }),
  ]
  const [{ demand }] = learn({ inputs })
  expect(demand).toMatchObject({
    forecast: [250, 125],
    basis: { from: 'forecasts', record: { bias: 0.25, wape: 0.25, biased: true } },
  })
  expect(uncertaintySentence(demand)).toMatch(/planners' own forecasts.*ran 25% high, which is not corrected/)
  const [{ demand: corrected }] = learn({ inputs, correctBias: true })
  expect(corrected.forecast).toEqual([200, 100])
  expect(corrected.error.value).toBeLessThan(demand.error.value)
})

test('an assumed error is called too sure for a slow mover, and only for one', () => {
  const sentenceAt = (units) => {
    const own = setup({ 'demand.forecast': [units, 0, units] }).scenario.demand
    return uncertaintySentence(learn({ inputs: [{ period: 'month', start: null, span: 2, own }] })[0].demand)
  }
  expect(sentenceAt(4)).toMatch(/vary by 50%, so the 15% used here is too sure/)
  expect(sentenceAt(40)).not.toMatch(/too sure/)
})

test("Student's t agrees with its tables", () => {
  // The 97.5% point for 5 degrees of freedom is 2.571, its variance 5/3, and E|T| = 0.9490.
  const scale = Math.sqrt(5 / 3)
  expect(scale * unitStudent(5).at(1.95996)).toBeCloseTo(2.571, 2)
  expect(2 * scale * unitStudent(5).loss(0)).toBeCloseTo(0.949, 3)
})

test('the fan holds about 90% of simulated demand, and widens as errors last', () => {
  const { scenario } = setup({ 'demand.distribution': 'student', 'demand.lasting': { share: 0.4 } })
  const { p5, p95 } = demandFan(scenario.demand)
  const source = drawEpisodes(compileModel(scenario), 1, 'evaluation')
  const futures = Array.from({ length: 3000 }, (_, i) => [...source(i).demand])
  for (const t of [0, 5, 11])
    expect(
      Math.abs(futures.filter((demand) => demand[t] > p5[t] && demand[t] < p95[t]).length / 3000 - 0.9),
    ).toBeLessThan(0.025)
  expect((p95[11] - p5[11]) / (p95[0] - p5[0])).toBeGreaterThan(1.5)
})

test.each([
  ['a season repeats', [1, 1, 2, 5, 9, 9, 5, 2, 1, 1, 1, 1], [1, 1, 2, 5]],
  ['a peak in the last month is a season', [...Array(11).fill(4), 12], [4, 4, 4, 4]],
  ['a launch stays where it got to', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], [12, 12, 12, 12]],
  ['a step stays', [0, 0, 0, 0, 7, 7, 7, 7, 7, 7, 7, 7], [7, 7, 7, 7]],
  ['a few months keep their recent mean', [3, 9, 3, 6], [6, 6, 6, 6]],
])('after the forecast, %s', (_, forecast, following) => {
  const { demand } = setup({ 'demand.forecast': forecast }).scenario
  expect(continued(demand, forecast.length + 4).forecast.slice(forecast.length)).toEqual(following)
})

test('a fill-rate target does not stock a product that hardly ever sells', async () => {
  const [{ demand }] = learned([Array.from({ length: 51 }, (_, t) => (t === 22 ? 6 : 0))])
  const job = setup({ demand, supply: { leadTime: 1, shelfLife: 24 }, minFillRate: 0.98 })
  const settings = { lookahead: untunedSettings(compileModel(job.scenario)) }
  const { model, decide } = await ready('lookahead', { ...job, options: { ...job.options, settings } })
  expect(decide(stateToday(model))).toBeLessThanOrEqual(6)
})
