import * as tf from '@tensorflow/tfjs-core'
import binary from '../kernels/built/adam'
import { allocate, instantiate } from '../kernels/memory'

const [BETA_1, BETA_2, EPSILON] = [0.9, 0.999, 1e-8]

export interface Optimiser {
  /** Moves the variable against `scale` times the gradient. Call it inside `tf.tidy`. */
  step(gradient: tf.Tensor, scale: number, rate: number): void
  dispose(): void
}

export type StartOptimiser = (variable: tf.Variable) => Optimiser

class AdjustableAdam extends tf.AdamOptimizer {
  set rate(rate: number) {
    this.learningRate = rate
  }
}

/** TensorFlow's own: for the native back end. */
export const composedAdam: StartOptimiser = (variable) => {
  const adam = new AdjustableAdam(0, BETA_1, BETA_2, EPSILON)
  return {
    step(gradient, scale, rate) {
      adam.rate = rate
      adam.applyGradients({ [variable.name]: tf.mul(gradient, scale) })
    },
    dispose: () => adam.dispose(),
  }
}

/** The same steps as one SIMD kernel. On the WebAssembly back end, TensorFlow's twenty operations take a tenth of training. */
export const fusedAdam: StartOptimiser = (variable) => {
  const { size } = variable
  const { memory, arrays, at } = allocate({ weights: size, gradient: size, mean: size, square: size })
  const kernels = instantiate<{ step(...addressesAndNumbers: number[]): void }>(binary, memory)
  const addresses = [at.weights, at.gradient, at.mean, at.square]
  const unfilled = Float32Array.of(1, 1)
  arrays.weights.set(variable.dataSync())
  return {
    step(gradient, scale, rate) {
      unfilled[0] *= Math.fround(BETA_1)
      unfilled[1] *= Math.fround(BETA_2)
      arrays.gradient.set(gradient.dataSync())
      kernels.step(...addresses, size, scale, rate, BETA_1, BETA_2, EPSILON, 1 - unfilled[0], 1 - unfilled[1])
      variable.assign(tf.tensor1d(arrays.weights))
    },
    dispose: () => undefined,
  }
}
