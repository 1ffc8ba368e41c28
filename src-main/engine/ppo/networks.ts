import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm'
import * as tf from '@tensorflow/tfjs-core'
import { DenseBatch, HIDDEN, layersOf, networkSize, OUTPUTS } from '../kernels/dense'
import type { Random } from '../model/random'

/** Actor and critic on features [rows, inputs], giving [2, rows, OUTPUTS]. It has a gradient for `weights`. */
export type Networks = (features: tf.Tensor2D, weights: tf.Tensor1D) => tf.Tensor3D

/** He's initialisation; the last layers start near zero, so that the first policy has no bias of its own. */
export function initialWeights(inputs: number, random: Random): Float32Array {
  const weights = new Float32Array(2 * networkSize(inputs))
  for (const layer of [...layersOf(inputs, 0), ...layersOf(inputs, 1)]) {
    const sd = Math.sqrt(2 / layer.inputs) * (layer.outputs === OUTPUTS ? 0.01 : 1)
    for (let i = 0; i < layer.inputs * layer.outputs; i++) weights[layer.at + i] = sd * random.normal()
  }
  return weights
}

/** From TensorFlow's own operations, with its automatic gradients: for the native back end. */
export const composedNetworks: Networks = (features, weights) => {
  const run = (network: number): tf.Tensor =>
    layersOf(features.shape[1], network).reduce<tf.Tensor>((x, { at, inputs, outputs }, layer) => {
      const matrix = tf.reshape(tf.slice(weights, at, inputs * outputs), [inputs, outputs])
      const sum = tf.add(tf.matMul(x, matrix), tf.slice(weights, at + inputs * outputs, outputs))
      return layer < 2 ? tf.relu(sum) : sum
    }, features)
  return tf.stack([run(0), run(1)]) as tf.Tensor3D
}

const FORWARD = 'ShelfwiseNetworks'
const BACKWARD = 'ShelfwiseNetworksGradient'
type Arrays = DenseBatch['arrays']

let workspace: DenseBatch | undefined

/** A TensorFlow.js kernel that copies its inputs into the SIMD kernel's memory by name, and its results back. */
function registerKernel(
  kernelName: string,
  step: 'forward' | 'backward',
  results: (batch: DenseBatch) => [keyof Arrays, number[]][],
): void {
  tf.registerKernel({
    kernelName,
    backendName: 'wasm',
    kernelFunc({ inputs: tensors, backend: anyBackend }) {
      const backend = anyBackend as BackendWasm
      const [rows, inputs] = tensors.features!.shape
      if (workspace?.rows !== rows || workspace.inputs !== inputs) workspace = new DenseBatch(inputs, rows)
      const { arrays } = workspace
      for (const [name, tensor] of Object.entries(tensors))
        arrays[name as keyof Arrays].set(backend.typedArrayFromHeap(tensor!))
      workspace[step]()
      return results(workspace).map(([name, shape]) => {
        const out = backend.makeOutput(shape, 'float32')
        backend.typedArrayFromHeap(out).set(arrays[name])
        return out
      })
    },
  })
}

registerKernel(FORWARD, 'forward', ({ rows }) => [
  ['outputs', [2, rows, OUTPUTS]],
  ['hidden', [4, rows, HIDDEN]],
])
registerKernel(BACKWARD, 'backward', ({ arrays }) => [['gradient', [arrays.gradient.length]]])

/** As one SIMD kernel with its own gradient: several times as fast on the WebAssembly back end. */
export const fusedNetworks: Networks = (features, weights) =>
  tf.customGrad((_, save) => {
    const [value, hidden] = tf.engine().runKernel<tf.Tensor[]>(FORWARD, { features, weights })
    ;(save as tf.GradSaveFunc)([features, weights, hidden])
    return {
      value: value as tf.Tensor3D,
      gradFunc: (outputGradient, [features, weights, hidden]) =>
        tf.engine().runKernel<tf.Tensor[]>(BACKWARD, { features, weights, hidden, outputGradient }),
    }
  })(weights) as tf.Tensor3D
