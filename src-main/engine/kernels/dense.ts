import binary from './built/dense'
import { allocate, instantiate } from './memory'

/** Each of the two networks, actor and critic: inputs → HIDDEN → HIDDEN → OUTPUTS, with ReLU between. */
export const HIDDEN = 64
/** The kernel's tile is 8 wide; the outputs that a network has no use for get no gradient. */
export const OUTPUTS = 8

/** A layer's weights lie at `at`, by input then output, and its bias follows them. */
export interface Layer {
  at: number
  inputs: number
  outputs: number
}

export function networkSize(inputs: number): number {
  return (inputs + 1) * HIDDEN + (HIDDEN + 1) * (HIDDEN + OUTPUTS)
}

/** The layers of network 0 (the actor) or 1 (the critic), within one list of all weights. */
export function layersOf(inputs: number, network: number): Layer[] {
  const first = network * networkSize(inputs)
  const second = first + (inputs + 1) * HIDDEN
  return [
    { at: first, inputs, outputs: HIDDEN },
    { at: second, inputs: HIDDEN, outputs: HIDDEN },
    { at: second + (HIDDEN + 1) * HIDDEN, inputs: HIDDEN, outputs: OUTPUTS },
  ]
}

/** See assembly/dense.ts for the arguments. */
type DenseKernels = Record<'multiply' | 'layerRow' | 'addRows' | 'transpose', (...addressesAndSizes: number[]) => void>
const [PLAIN, RECTIFY] = [0, 1]
/** Rows whose activations fit the first-level cache together. */
const CHUNK = 32

function address(array: Float32Array, index = 0): number {
  return array.byteOffset + 4 * index
}

/** Both networks on a batch, and their gradients. `inputs` and `rows` are multiples of 4. */
export class DenseBatch {
  /** `hidden` runs by network, layer and row; `outputs` and `outputGradient` by network and row. */
  readonly arrays: Record<
    'weights' | 'features' | 'hidden' | 'outputs' | 'outputGradient' | 'gradient' | 'turned' | 'errors' | 'zeros',
    Float32Array
  >
  private readonly kernels: DenseKernels

  constructor(
    readonly inputs: number,
    readonly rows: number,
  ) {
    const weights = 2 * networkSize(inputs)
    const { memory, arrays } = allocate({
      ...{ weights, features: rows * inputs, hidden: 4 * rows * HIDDEN, outputs: 2 * rows * OUTPUTS },
      ...{ outputGradient: 2 * rows * OUTPUTS, gradient: weights },
      ...{ turned: 2 * HIDDEN * HIDDEN, errors: 2 * CHUNK * HIDDEN, zeros: HIDDEN },
    })
    this.arrays = arrays
    this.kernels = instantiate(binary, memory)
  }

  forward(): void {
    const { weights, outputs } = this.arrays
    for (const network of [0, 1]) {
      layersOf(this.inputs, network).forEach(({ at, inputs, outputs: columns }, layer) => {
        const out = layer < 2 ? this.inputOf(network, layer + 1, 0) : address(outputs, network * this.rows * OUTPUTS)
        const bias = address(weights, at + inputs * columns)
        this.kernels.multiply(
          this.inputOf(network, layer, 0),
          inputs,
          1,
          address(weights, at),
          bias,
          0,
          out,
          this.rows,
          inputs,
          columns,
          layer < 2 ? RECTIFY : PLAIN,
        )
      })
    }
  }

  /** From `outputGradient` and the activations of `forward`, into `gradient`. */
  backward(): void {
    const { weights, gradient, outputGradient, turned, errors, zeros } = this.arrays
    const { multiply, addRows, transpose } = this.kernels
    const turnedOf = (layer: number): number => address(turned, (layer - 1) * HIDDEN * HIDDEN)
    gradient.fill(0)
    for (const network of [0, 1]) {
      const layers = layersOf(this.inputs, network)
      for (const layer of [1, 2])
        transpose(address(weights, layers[layer].at), turnedOf(layer), HIDDEN, layers[layer].outputs)
      for (let row = 0; row < this.rows; row += CHUNK) {
        const rows = Math.min(CHUNK, this.rows - row)
        let error = address(outputGradient, (network * this.rows + row) * OUTPUTS)
        for (let layer = 2; layer >= 0; layer--) {
          const { at, inputs, outputs } = layers[layer]
          const input = this.inputOf(network, layer, row)
          multiply(
            input,
            1,
            inputs,
            error,
            address(gradient, at),
            outputs,
            address(gradient, at),
            inputs,
            rows,
            outputs,
            PLAIN,
          )
          addRows(error, address(gradient, at + inputs * outputs), rows, outputs)
          if (layer === 0) break
          const earlier = address(errors, (layer - 1) * CHUNK * HIDDEN)
          multiply(error, outputs, 1, turnedOf(layer), address(zeros), 0, earlier, rows, outputs, HIDDEN, input)
          error = earlier
        }
      }
    }
  }

  private inputOf(network: number, layer: number, row: number): number {
    const { features, hidden } = this.arrays
    return layer === 0
      ? address(features, row * this.inputs)
      : address(hidden, ((2 * network + layer - 1) * this.rows + row) * HIDDEN)
  }
}

/** One network on one state. A trained policy runs on this alone, without TensorFlow.js. */
export class DenseRow {
  readonly weights: Float32Array
  readonly features: Float32Array
  private readonly outputs: Float32Array
  private readonly at: Record<'features' | 'hidden' | 'outputs', number>
  private readonly layers: Layer[]
  private readonly kernels: DenseKernels

  constructor(inputs: number) {
    const { memory, arrays, at } = allocate({
      weights: networkSize(inputs),
      features: inputs,
      hidden: 2 * HIDDEN,
      outputs: OUTPUTS,
    })
    this.weights = arrays.weights
    this.features = arrays.features
    this.outputs = arrays.outputs
    this.at = at
    this.layers = layersOf(inputs, 0).map((layer) => ({ ...layer, at: address(arrays.weights, layer.at) }))
    this.kernels = instantiate(binary, memory)
  }

  run(): Float32Array {
    const { layers, at, kernels } = this
    const { hidden } = at
    kernels.layerRow(at.features, layers[0].at, hidden, layers[0].inputs, HIDDEN)
    kernels.layerRow(hidden, layers[1].at, hidden + 4 * HIDDEN, HIDDEN, HIDDEN)
    kernels.layerRow(hidden + 4 * HIDDEN, layers[2].at, at.outputs, HIDDEN, OUTPUTS)
    return this.outputs
  }
}
