import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm'
import * as tf from '@tensorflow/tfjs-core'
import { DenseBatch, layersOf, networkSize, OUTPUTS } from '../kernels/dense'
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

let workspace: DenseBatch | undefined
/** Counts forward passes. The latest one's activations stay in the workspace, as copying them out is slow. */
let passes = 0

function runForward(backend: BackendWasm, { features, weights }: tf.NamedTensorInfoMap): DenseBatch {
  const [rows, inputs] = features!.shape
  if (!workspace?.scope.open || workspace.rows !== rows || workspace.inputs !== inputs)
    workspace = new DenseBatch(inputs, rows)
  workspace.arrays.features.set(backend.typedArrayFromHeap(features!))
  workspace.arrays.weights.set(backend.typedArrayFromHeap(weights!))
  workspace.forward()
  passes++
  return workspace
}

function tensorOf(backend: BackendWasm, values: Float32Array, shape: number[]): tf.TensorInfo {
  const out = backend.makeOutput(shape, 'float32')
  backend.typedArrayFromHeap(out).set(values)
  return out
}

tf.registerKernel({
  kernelName: FORWARD,
  backendName: 'wasm',
  kernelFunc({ inputs, backend }) {
    const { arrays, rows } = runForward(backend as BackendWasm, inputs)
    return tensorOf(backend as BackendWasm, arrays.outputs, [2, rows, OUTPUTS])
  },
})

tf.registerKernel({
  kernelName: BACKWARD,
  backendName: 'wasm',
  kernelFunc({ inputs, backend: anyBackend, attrs }) {
    const backend = anyBackend as BackendWasm
    const batch = attrs!.pass === passes ? workspace! : runForward(backend, inputs)
    batch.arrays.outputGradient.set(backend.typedArrayFromHeap(inputs.outputGradient!))
    batch.backward()
    return tensorOf(backend, batch.arrays.gradient, inputs.weights!.shape)
  },
})

/** As one SIMD kernel with its own gradient: several times as fast on the WebAssembly back end. */
export const fusedNetworks: Networks = (features, weights) =>
  tf.customGrad((_, save) => {
    const value = tf.engine().runKernel<tf.Tensor3D>(FORWARD, { features, weights })
    const pass = passes
    ;(save as tf.GradSaveFunc)([features, weights])
    return {
      value,
      gradFunc: (outputGradient, [features, weights]) =>
        tf.engine().runKernel<tf.Tensor>(BACKWARD, { features, weights, outputGradient }, { pass }),
    }
  })(weights) as tf.Tensor3D
