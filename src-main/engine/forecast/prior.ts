// What other portfolios teach about a product with these traits: which level to believe, and how far off it will be.
// It is a small neural network, fitted once by scripts/fit-prior.ts. Its level is a weighted mean of the product's own
// means (as in FFORMA, Montero-Manso and others 2020), and its error a bounded multiple of the product's own noise, so
// no history, however strange, can take either far.
import fitted from './prior-weights.json'
import { LEVELS, TRAITS, type Traits } from './traits'

/** A row for each unit of a layer: a weight for each of its inputs, and then its bias. */
export interface PriorWeights {
  hidden: number[][]
  output: number[][]
}

export const FITTED_PRIOR: PriorWeights = fitted

/** The outputs: a score for each level, then the error, then the lasting share. */
export const OUTPUT = { error: LEVELS.length, share: LEVELS.length + 1, count: LEVELS.length + 2 }
/** The error lies within this factor of the noise, either way, and the lasting share below this. */
export const BOUNDS = { error: 6, share: 0.9 }

export interface PriorEstimate {
  level: number
  /** σ of one period, in units. */
  deviation: number
  share: number
}

/** The values of both layers, and the weight of each level. The fit reads them to work out its gradients. */
export class PriorNetwork {
  readonly hidden: Float64Array
  readonly outputs = new Float64Array(OUTPUT.count)
  readonly levelWeights = new Float64Array(LEVELS.length)

  constructor(private readonly weights: PriorWeights) {
    this.hidden = new Float64Array(weights.hidden.length)
  }

  estimate({ levels, noise, values }: Traits): PriorEstimate {
    const { hidden, outputs, levelWeights, weights } = this
    for (let unit = 0; unit < hidden.length; unit++)
      hidden[unit] = Math.tanh(weightedSum(weights.hidden[unit], values, TRAITS.length))
    for (let unit = 0; unit < outputs.length; unit++)
      outputs[unit] = weightedSum(weights.output[unit], hidden, hidden.length)
    let total = 0
    let level = 0
    for (let k = 0; k < levels.length; k++) total += levelWeights[k] = Math.exp(outputs[k])
    for (let k = 0; k < levels.length; k++) level += levels[k] * (levelWeights[k] /= total)
    return {
      level,
      deviation: noise * BOUNDS.error ** Math.tanh(outputs[OUTPUT.error]),
      share: BOUNDS.share / (1 + Math.exp(-outputs[OUTPUT.share])),
    }
  }
}

function weightedSum(row: number[], inputs: ArrayLike<number>, count: number): number {
  let total = row[count]
  for (let i = 0; i < count; i++) total += row[i] * inputs[i]
  return total
}

/** Believes the smoothed level, with an error of 1.4 times the noise, of which a quarter lasts. The fit starts here. */
export const UNFITTED_PRIOR: PriorWeights = {
  hidden: [],
  output: [[20], ...LEVELS.slice(1).map(() => [0]), [0.2], [-1]],
}
