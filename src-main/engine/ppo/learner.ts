import * as tf from '@tensorflow/tfjs-core'
import { DenseRow } from '../kernels/dense'
import type { Optimiser } from './adam'
import type { Backend } from './backend'
import { clippedObjective, type Objective, type Targets } from './objective'
import type { Experience } from './rollout'

const LARGEST_GRADIENT = 0.5

/** `width` is a multiple of 4. */
function gatherRows(matrix: Float32Array, picked: Int32Array, width: number, into: Float32Array): void {
  for (let row = 0, at = 0; row < picked.length; row++) {
    for (let from = picked[row] * width, end = from + width; from < end; from += 4, at += 4) {
      into[at] = matrix[from]
      into[at + 1] = matrix[from + 1]
      into[at + 2] = matrix[from + 2]
      into[at + 3] = matrix[from + 3]
    }
  }
}

/** The weights of actor and critic, as one variable, and the steps that change them. */
export class Learner {
  private readonly variable: tf.Variable<tf.Rank.R1>
  private readonly adam: Optimiser
  private readonly batch: Float32Array
  private readonly critic: DenseRow

  constructor(
    private readonly backend: Backend,
    weights: Float32Array,
    private readonly inputs: number,
    readonly rows: number,
  ) {
    this.variable = tf.tidy(() => tf.variable(tf.tensor1d(weights)))
    this.adam = backend.startOptimiser(this.variable)
    this.batch = new Float32Array(rows * inputs)
    this.critic = new DenseRow(inputs)
  }

  get weights(): Float32Array {
    return this.variable.dataSync<'float32'>()
  }

  /** The critic's value of every step. */
  values({ features, steps }: Experience): Float64Array {
    const { critic, inputs } = this
    critic.weights.set(this.weights.subarray(critic.weights.length))
    const values = new Float64Array(steps)
    for (let step = 0, at = 0; step < steps; step++) {
      for (let i = 0; i < inputs; i++) critic.features[i] = features[at++]
      values[step] = critic.run()[0]
    }
    return values
  }

  /** One step of Adam on the `rows` steps picked. */
  improve(picked: Int32Array, experience: Experience, targets: Targets, rate: number, clip: number): Objective {
    const { rows, inputs, batch, variable } = this
    gatherRows(experience.features, picked, inputs, batch)
    let objective!: Objective
    const loss = tf.customGrad((tensor) => {
      const outputs = tensor as tf.Tensor
      objective = clippedObjective(outputs.dataSync<'float32'>(), picked, experience, targets, clip)
      // The loss is the root of the tape, so the gradient that comes in is 1.
      return { value: tf.scalar(objective.loss), gradFunc: () => tf.tensor(objective.gradient, outputs.shape) }
    })
    tf.tidy(() => {
      const input = tf.tensor2d(batch, [rows, inputs])
      const gradient = tf.variableGrads(() => loss(this.backend.networks(input, variable)) as tf.Scalar, [variable])
        .grads[variable.name]
      const norm = Math.sqrt(tf.sum(tf.square(gradient)).dataSync()[0])
      if (!Number.isFinite(norm)) return
      this.adam.step(gradient, LARGEST_GRADIENT / Math.max(norm, LARGEST_GRADIENT), rate)
    })
    return objective
  }

  dispose(): void {
    this.variable.dispose()
    this.adam.dispose()
  }
}
