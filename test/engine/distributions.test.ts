import gammaQuantile from '@stdlib/stats-base-dists-gamma-quantile'
import { expect, test } from 'vitest'
import { compileModel } from '../../src-main/engine/model/model'
import { normalCdf } from '../../src-main/engine/model/normal'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { estimate } from '../../src-main/domain/statistics'
import { setup } from '../support/engine'

function modelOf(distribution, mean, sd, more = {}) {
  return compileModel(
    setup({
      demand: { forecast: Array(2000).fill(mean), distribution, error: { kind: 'absolute', value: sd }, ...more },
    }).scenario,
  )
}

function draws(model, pick = (episode) => episode.demand, stream = 'evaluation') {
  const source = drawEpisodes(model, 1, stream)
  return Float64Array.from(Array.from({ length: 25 }, (_, i) => [...pick(source(i))]).flat())
}

test.each([
  ['normal', 100, 15],
  ['gamma', 100, 15],
  ['gamma', 0.4, 0.6],
  ['gamma', 3.6e7, 1e4],
  ['poisson', 5, Math.sqrt(5)],
  ['poisson', 3.6e7, 6000],
  ['negativeBinomial', 5, Math.sqrt(30)],
  ['negativeBinomial', 1e6, 2e5],
])('%s demand with mean %d has its mean, σ and loss function', (distribution, mean, sd) => {
  const model = modelOf(distribution, mean, sd)
  const values = draws(model)
  expect(Math.abs(estimate(values).mean - mean)).toBeLessThan((4 * sd) / Math.sqrt(values.length))
  expect(estimate(values).sd / sd).toBeCloseTo(1, 1)
  expect(values.every(Number.isInteger)).toBe(model.wholeUnits)
  const excess = estimate(values.map((value) => Math.max(0, value - mean - sd / 2)))
  expect(Math.abs(model.demand[0].loss(mean + sd / 2) - excess.mean)).toBeLessThan(
    (4 * excess.sd) / Math.sqrt(values.length),
  )
})

test('a negative binomial with mean 5 and variance 30 is the geometric', () => {
  const { first, chances } = modelOf('negativeBinomial', 5, Math.sqrt(30)).demand[0].masses
  expect(first).toBe(0)
  for (const k of [0, 1, 10, 40]) expect(chances[k]).toBeCloseTo((1 / 6) * (5 / 6) ** k, 9)
})

test.each([0.05, 0.15, 0.5, 1, 3])(
  'tabulated gamma quantiles are within 0.005 σ at a relative error of %d',
  (error) => {
    const demand = modelOf('gamma', 1, error).demand[0]
    for (let z = -4; z <= 4; z += 0.37)
      expect(Math.abs(demand.at(z) - gammaQuantile(normalCdf(z), error ** -2, error ** -2))).toBeLessThan(0.005 * error)
  },
)

test('whole units round half up, and the cut at zero raises the mean', () => {
  expect(modelOf('normal', 2.5, 0, { wholeUnits: true }).demand[0].at(1)).toBe(3)
  expect(modelOf('normal', 0, 2).demand[0].mean).toBeCloseTo(2 / Math.sqrt(2 * Math.PI), 9)
})

test.each(['normal', 'gamma', 'poisson'])('autocorrelation carries to %s demand and leaves σ alone', (distribution) => {
  const errors = draws(modelOf(distribution, 100, 10, { autocorrelation: 0.7 })).map((value) => (value - 100) / 10)
  expect(estimate(errors).sd).toBeCloseTo(1, 1)
  expect(estimate(errors.subarray(1).map((error, i) => error * errors[i])).mean).toBeCloseTo(0.7, 1)
})

test('yield is uniform, and has a stream of its own; tuning meets other episodes', () => {
  const [lossless, lossy] = [0, 0.2].map((loss) =>
    compileModel(setup({ 'demand.forecast': Array(400).fill(9), 'supply.maxYieldLoss': loss }).scenario),
  )
  const yields = estimate(draws(lossy, (episode) => episode.yields))
  expect(yields.mean).toBeCloseTo(0.9, 2)
  expect(yields.sd).toBeCloseTo(0.2 / Math.sqrt(12), 2)
  expect(draws(lossy)).toEqual(draws(lossless))
  const reported = new Set(draws(lossy))
  for (const stream of ['tuning', 'training'])
    expect(draws(lossy, undefined, stream).some((value) => reported.has(value))).toBe(false)
})
