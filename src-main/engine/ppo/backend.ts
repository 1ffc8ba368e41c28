import '@tensorflow/tfjs-backend-wasm'
import * as tf from '@tensorflow/tfjs-core'
import { OUTPUTS } from '../kernels/dense'
import { Random } from '../model/random'
import { composedAdam, fusedAdam, type StartOptimiser } from './adam'
import { composedNetworks, fusedNetworks, initialWeights, type Networks } from './networks'

export interface Backend {
  name: 'wasm' | 'native'
  networks: Networks
  startOptimiser: StartOptimiser
  warnings: string[]
}

async function use(name: string): Promise<void> {
  if (!(await tf.setBackend(name))) throw new Error(`the "${name}" back end of TensorFlow.js did not start`)
}

/** The gradient of a fixed small problem, on the present back end. */
function probe(networks: Networks): Float32Array {
  const [rows, inputs] = [8, 4]
  const random = new Random(1, 'training')
  const draws = (count: number): Float32Array => Float32Array.from({ length: count }, () => random.normal())
  return tf.tidy(() => {
    const features = tf.tensor2d(draws(rows * inputs), [rows, inputs])
    const gradient = tf.grad((weights) => networks(features, weights as tf.Tensor1D))
    return gradient(
      tf.tensor1d(initialWeights(inputs, random)),
      tf.tensor3d(draws(2 * rows * OUTPUTS), [2, rows, OUTPUTS]),
    ).dataSync<'float32'>()
  })
}

/** `loadNative` registers a back end and gives its name. It is used only if its gradients equal those of our own kernel. */
export async function startBackend(loadNative?: () => Promise<string>): Promise<Backend> {
  tf.enableProdMode()
  await use('wasm')
  const fallback: Backend = { name: 'wasm', networks: fusedNetworks, startOptimiser: fusedAdam, warnings: [] }
  if (!loadNative) return fallback
  const expected = probe(fusedNetworks)
  try {
    await use(await loadNative())
    const found = probe(composedNetworks)
    if (!expected.every((value, i) => Math.abs(value - found[i]) <= 1e-3 * (1 + Math.abs(value))))
      throw new Error('it failed the gradient self-check')
    return { name: 'native', networks: composedNetworks, startOptimiser: composedAdam, warnings: [] }
  } catch (error) {
    await use('wasm')
    const reason = (error as Error).message.split('\n')[0].replace(/\.$/, '')
    return {
      ...fallback,
      warnings: [
        `The native back end (@tensorflow/tfjs-node) is not used: ${reason}. PPO trained on WebAssembly instead.`,
      ],
    }
  }
}
