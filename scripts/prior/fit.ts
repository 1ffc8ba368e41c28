// Fits the prior's weights so that the quantiles of lead-time demand cost least (pinball loss), by Adam's method
// (Kingma and Ba 2015). Every set counts alike, however many products it has and however erratic they are.
import { mean } from '../../src-main/domain/statistics'
import { SKEWED_FROM } from '../../src-main/engine/forecast/errors'
import {
  BOUNDS,
  OUTPUT,
  PriorNetwork,
  UNFITTED_PRIOR,
  type PriorEstimate,
  type PriorWeights,
} from '../../src-main/engine/forecast/prior'
import { CHANCES, SpanDemand } from '../../src-main/engine/forecast/span-demand'
import { LEVELS, TRAITS } from '../../src-main/engine/forecast/traits'
import { Random } from '../../src-main/engine/model/random'
import { SPANS, type Example } from './examples'

const HIDDEN_UNITS = 12
const TRAINING = { steps: 1500, batch: 192, rate: 0.01, decay: 2e-3 }
/** The step of the finite differences that give the loss's slope in the level, the error and the share. */
const NUDGE = 0.02
/** No example pulls harder than this many times the usual loss. */
const MOST_SLOPE = 8
const MODELS = {
  skewed: SPANS.map((span) => SpanDemand.of('gamma', span)),
  symmetric: SPANS.map((span) => SpanDemand.of(4, span)),
}
const CHANCE_WEIGHTS = CHANCES.map((chance) => 1 / Math.sqrt(1 - chance))

function lossOf(example: Example, skewed: boolean, { level, deviation, share }: PriorEstimate): number {
  const { traits, forecasts, demands, sparse, whole } = example
  // Counts are drawn with no less than a Poisson's variance.
  const error = Math.max(deviation / level, sparse && whole ? level ** -0.5 : 0)
  let loss = 0
  for (let s = 0; s < SPANS.length; s++) {
    const { quantiles } = (skewed ? MODELS.skewed : MODELS.symmetric)[s].set(error, share)
    const forecast = (forecasts[s] * level) / traits.levels[0]
    for (let c = 0; c < CHANCES.length; c++) {
      const excess = demands[s] - forecast * quantiles[c]
      loss += (CHANCE_WEIGHTS[c] * excess * (excess > 0 ? CHANCES[c] : CHANCES[c] - 1)) / Math.sqrt(SPANS[s])
    }
  }
  return loss / example.mean
}

const isSkewed = ({ sparse }: Example, { deviation, level }: PriorEstimate): boolean =>
  sparse || deviation > SKEWED_FROM * level

function meanLoss(weights: PriorWeights, examples: Example[]): number {
  const network = new PriorNetwork(weights)
  const losses = examples.map((example) => {
    const estimate = network.estimate(example.traits)
    return lossOf(example, isSkewed(example, estimate), estimate)
  })
  return mean(losses)
}

/** The slope of one example's loss in each of the network's outputs. */
function outputSlopes(network: PriorNetwork, example: Example, weight: number): number[] {
  const estimate = network.estimate(example.traits)
  const skewed = isSkewed(example, estimate)
  const loss = lossOf(example, skewed, estimate)
  const [inLevel, inError, inShare] = (['level', 'deviation', 'share'] as const).map((key) => {
    const nudge = key === 'level' ? NUDGE * Math.min(1, estimate.deviation / estimate.level) : NUDGE
    return (weight * (lossOf(example, skewed, { ...estimate, [key]: estimate[key] * (1 + nudge) }) - loss)) / nudge
  })
  const slopes = [
    ...example.traits.levels.map((level, k) => inLevel * network.levelWeights[k] * (level / estimate.level - 1)),
    inError * Math.log(BOUNDS.error) * (1 - Math.tanh(network.outputs[OUTPUT.error]) ** 2),
    inShare * (1 - estimate.share / BOUNDS.share),
  ]
  const size = Math.hypot(...slopes)
  return size > MOST_SLOPE ? slopes.map((slope) => (slope * MOST_SLOPE) / size) : slopes
}

function addTo(row: number[], inputs: ArrayLike<number>, slope: number): void {
  for (let i = 0; i < inputs.length; i++) row[i] += slope * inputs[i]
  row[inputs.length] += slope
}

export function fitPrior(sets: Example[][]): PriorWeights {
  const random = new Random(1, 'training')
  const layer = (units: number, inputs: number, size: number): number[][] =>
    Array.from({ length: units }, () => Array.from({ length: inputs + 1 }, () => size * random.normal()))
  const layers = (size: number): PriorWeights => ({
    hidden: layer(HIDDEN_UNITS, TRAITS.length, size),
    output: layer(OUTPUT.count, HIDDEN_UNITS, size / 10),
  })
  const rowsOf = ({ hidden, output }: PriorWeights): number[][] => [...hidden, ...output]
  const [weights, slopes] = [layers(0.15), layers(0)]
  weights.output[LEVELS.indexOf('smoothed')][HIDDEN_UNITS] = 2
  weights.output[OUTPUT.share][HIDDEN_UNITS] = -1
  const [slopeRows, means, squares] = [slopes, layers(0), layers(0)].map(rowsOf)
  const network = new PriorNetwork(weights)
  const setWeights = sets.map((examples) => 1 / meanLoss(UNFITTED_PRIOR, examples))
  for (let step = 1; step <= TRAINING.steps; step++) {
    for (let i = 0; i < TRAINING.batch; i++) {
      const set = (step + i) % sets.length
      const example = sets[set][Math.floor(random.uniform() * sets[set].length)]
      const outputs = outputSlopes(network, example, setWeights[set])
      outputs.forEach((slope, unit) => addTo(slopes.output[unit], network.hidden, slope))
      network.hidden.forEach((value, unit) => {
        const slope = outputs.reduce((total, each, k) => total + each * weights.output[k][unit], 0)
        addTo(slopes.hidden[unit], example.traits.values, slope * (1 - value * value))
      })
    }
    const rate = TRAINING.rate * (1 - step / TRAINING.steps)
    rowsOf(weights).forEach((row, r) => {
      row.forEach((weight, i) => {
        const slope = slopeRows[r][i] / TRAINING.batch + (i < row.length - 1 ? TRAINING.decay * weight : 0)
        means[r][i] += 0.1 * (slope - means[r][i])
        squares[r][i] += Math.max(0.01, 1 / step) * (slope * slope - squares[r][i])
        row[i] -= (rate * means[r][i]) / (Math.sqrt(squares[r][i]) + 1e-8)
      })
      slopeRows[r].fill(0)
    })
  }
  const rounded = (rows: number[][]): number[][] => rows.map((row) => row.map((weight) => Number(weight.toFixed(3))))
  return { hidden: rounded(weights.hidden), output: rounded(weights.output) }
}
