import * as tf from '@tensorflow/tfjs'
import { describe, expect, test } from 'vitest'
import { trainedPolicySchema } from '../../src-main/contract/policy'
import { DenseRow, networkSize, OUTPUTS } from '../../src-main/engine/kernels/dense'
import { compileModel } from '../../src-main/engine/model/model'
import { Random } from '../../src-main/engine/model/random'
import { ActionChances } from '../../src-main/engine/ppo/action'
import { composedAdam, fusedAdam } from '../../src-main/engine/ppo/adam'
import { startBackend } from '../../src-main/engine/ppo/backend'
import { composedNetworks, fusedNetworks } from '../../src-main/engine/ppo/networks'
import { advantagesOf, clippedObjective } from '../../src-main/engine/ppo/objective'
import { Experience } from '../../src-main/engine/ppo/rollout'
import { summarisePolicy } from '../../src-main/services/comparison/in-worker'
import { quietly, resultOf, setup } from '../support/engine'
import { TWENTY_YEAR_BASE } from '../validation/references'

const random = new Random(7, 'training')
const draws = (count, sd = 1) => Float32Array.from({ length: count }, () => sd * random.normal())
const largestGap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i]) / (1 + Math.abs(value))))

describe('the arithmetic', () => {
  test.each([
    [4, 4],
    [76, 12],
    [100, 20],
    [512, 32],
  ])('the SIMD networks and their gradients equal the automatic ones, for %d × %d', async (rows, inputs) => {
    const [features, weights, upstream] = [
      draws(rows * inputs),
      draws(2 * networkSize(inputs), 0.15),
      draws(2 * rows * OUTPUTS, 0.1),
    ]
    const runOn = (networks) => {
      const input = tf.tensor2d(features, [rows, inputs])
      // With two passes on the tape, the first one's activations are gone by the time of its gradient.
      const twice = (w) => tf.add(networks(input, w), networks(tf.neg(input), w))
      const { value, grad } = tf.valueAndGrad(twice)(tf.tensor1d(weights), tf.tensor3d(upstream, [2, rows, OUTPUTS]))
      return [networks(input, tf.tensor1d(weights)), value, grad].map((tensor) => tensor.dataSync())
    }
    await startBackend()
    const fused = runOn(fusedNetworks)
    await tf.setBackend('cpu')
    runOn(composedNetworks).forEach((expected, i) => expect(largestGap(expected, fused[i])).toBeLessThan(1e-4))
    const row = new DenseRow(inputs)
    row.weights.set(weights.subarray(0, networkSize(inputs)))
    row.features.set(features.subarray(0, inputs))
    expect(largestGap(row.run(), fused[0])).toBeLessThan(1e-5)
  })

  test("the SIMD Adam takes the same steps as TensorFlow's", async () => {
    await startBackend()
    const start = draws(40)
    const gradients = Array.from({ length: 30 }, (_, i) => draws(40, 10 ** -(i % 6)))
    const [expected, fused] = [composedAdam, fusedAdam].map((startOptimiser) => {
      const variable = tf.variable(tf.tensor1d(start))
      const adam = startOptimiser(variable)
      gradients.forEach((gradient, i) => tf.tidy(() => adam.step(tf.tensor1d(gradient), 1 / (1 + i), 0.1 - i / 400)))
      return variable.dataSync()
    })
    expect(largestGap(expected, start)).toBeGreaterThan(0.1)
    expect(largestGap(expected, fused)).toBeLessThan(1e-6)
  })

  test('advantages, worked by hand for two episodes', () => {
    // δ = 1 + 0.5·4 − 2 = 1 and 3 − 4 = −1, so the first advantage is 1 + 0.5·0.5·(−1).
    expect([...advantagesOf(Float64Array.of(1, 3, 0, 8), Float64Array.of(2, 4, 0, 0), 2, 0.5, 0.5)]).toEqual([
      0.75, -1, 2, 8,
    ])
  })

  test('action chances add up to 1, and sampling follows them', () => {
    for (let i = 0; i < 30; i++) {
      const [outputs, grid] = [
        draws(3, 0.6),
        { need: 12 * random.normal(), scale: 0.5 + 4 * random.uniform(), actions: 1 + 2 * i },
      ]
      const chances = () => new ActionChances().set(outputs, 0, grid)
      const expected = Array.from({ length: grid.actions + 1 }, (_, action) => Math.exp(chances().logChance(action)))
      expect(expected.reduce((a, b) => a + b)).toBeCloseTo(1, 6)
      const counts = expected.map(() => 0)
      for (let k = 0; k < 500; k++) counts[chances().sample((k + 0.5) / 500)] += 1 / 500
      expect(largestGap(expected, counts)).toBeLessThan(0.003)
    }
  })

  test("the objective's gradient equals finite differences, clipped rows included", () => {
    const rows = 24
    const experience = new Experience(rows, 4)
    const outputs = Float64Array.from(draws(2 * rows * OUTPUTS, 0.3))
    const picked = Int32Array.from({ length: rows }, (_, i) => i)
    for (const i of picked) {
      const grid = { need: 3 * random.normal(), scale: 2, actions: 9 }
      experience.keepGrid(i, grid)
      const chances = new ActionChances().set(outputs, i * OUTPUTS, grid)
      experience.actions[i] = chances.sample(random.uniform())
      experience.logChances[i] = chances.logChance(experience.actions[i]) + 0.3 * random.normal()
    }
    const targets = { advantages: Float64Array.from(draws(rows)), returns: Float64Array.from(draws(rows)) }
    const at = (values) => clippedObjective(values, picked, experience, targets, 0.2)
    const slopes = outputs.map(
      (value, i) => (at(outputs.with(i, value + 1e-6)).loss - at(outputs.with(i, value - 1e-6)).loss) / 2e-6,
    )
    expect(at(outputs).clipFraction).toBeGreaterThan(0.2)
    expect(largestGap(slopes, at(outputs).gradient)).toBeLessThan(1e-5)
  })
})

describe('training', () => {
  const SMALL = { episodes: 200, settings: { ppo: { steps: 12_000 } } }
  const run = (job, context = quietly) =>
    summarisePolicy(compileModel(job.scenario), { ...job, policy: 'ppo' }, context)

  test('learns the twenty-year scenario to 30% below tuned out, and leaks no tensors', async () => {
    const tensors = tf.memory().numTensors
    const { cost, training } = await resultOf('ppo', setup({ 'ppo.steps': 250_000 }, { episodes: 500 }, 'twenty-year'))
    expect(cost.mean).toBeLessThan(0.7 * TWENTY_YEAR_BASE.out)
    expect(training.curve[0].cost).toBeGreaterThan(1.5 * training.curve.at(-1).cost)
    expect(training.curve.at(-1).explainedVariance).toBeGreaterThan(0.5)
    expect(tf.memory().numTensors).toBe(tensors)
  })

  test('learns alike at any scale of units and costs, and says when its grid is coarse', async () => {
    const atScale = (units, money) =>
      run(
        setup({
          'demand.forecast': Array(12).fill(100 * units),
          'supply.batchSize': units,
          costs: { holding: money, lostSale: 20 * money, expiry: 2 * money },
          warmup: 2,
          'ppo.steps': 60_000,
        }),
      )
    const [tiny, huge] = [await atScale(1e-3, 1e-2), await atScale(1e6, 1e3)]
    expect(huge.result.cost.mean / 1e9 / (tiny.result.cost.mean / 1e-5)).toBeCloseTo(1, 1)
    expect(huge.warnings.join()).toMatch(/coarser grid/)
  })

  test('builds stock ahead of a cap, to within 5% of the optimum', async () => {
    const job = setup({
      demand: { forecast: Array.from({ length: 30 }, (_, t) => 2 + t / 3), distribution: 'poisson' },
      supply: { leadTime: 0, shelfLife: null, maxBatches: 8 },
      costs: { holding: 1, lostSale: 200, expiry: 0, byBatches: [0, 10] },
    })
    const [learned, best] = [await resultOf('ppo', job), await resultOf('optimal', job)]
    expect(learned.cost.mean).toBeLessThan(1.05 * best.cost.mean)
  })

  test('stops when asked, and keeps a checkpoint', async () => {
    const points = []
    const context = {
      emit: (event) => event.type === 'learning' && points.push(event.point),
      shouldFinish: () => points.length >= 2,
    }
    const { result, warnings } = await run(setup(), context)
    expect(result.training).toMatchObject({ stoppedEarly: true, curve: points })
    expect(points).toHaveLength(3)
    expect(points[2].validationCost).toBeGreaterThan(0)
    expect(warnings.join()).toMatch(/stopped after/)
  })

  test('a saved policy gives the same figures, and is refused for other settings', async () => {
    const first = await run(setup({}, SMALL))
    const trained = trainedPolicySchema.parse(JSON.parse(JSON.stringify(first.trained)))
    const again = await run({ ...setup({ name: 'Renamed' }, SMALL), trained })
    expect(again.result).toMatchObject({ cost: first.result.cost, training: { reused: true } })
    await expect(run({ ...setup({ 'costs.lostSale': 21 }, SMALL), trained })).rejects.toThrow(
      /trained for other settings/,
    )
  })
})

describe('the native back end', () => {
  test('one that cannot load leaves training on WebAssembly, with the reason', async () => {
    const backend = await startBackend(() => Promise.reject(new Error('no library')))
    expect([backend.name, tf.getBackend()]).toEqual(['wasm', 'wasm'])
    expect(backend.warnings.join()).toMatch(/no library.*WebAssembly/)
  })

  test('a stand-in is used if its gradients are right, and dropped if they are not', async () => {
    expect((await startBackend(async () => 'cpu')).name).toBe('native')
    const step = tf.getKernel('Step', 'cpu')
    tf.unregisterKernel('Step', 'cpu')
    tf.registerKernel({ ...step, kernelFunc: (call) => step.kernelFunc({ ...call, attrs: { alpha: 1 } }) })
    expect((await startBackend(async () => 'cpu')).warnings.join()).toMatch(/gradient self-check/)
    tf.unregisterKernel('Step', 'cpu')
    tf.registerKernel(step)
  })
})
