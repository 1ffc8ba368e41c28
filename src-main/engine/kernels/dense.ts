import binary from './built/dense'
import { allocate, instantiate } from './memory'

/** Each of the two networks, actor and critic: at most 64 inputs → HIDDEN → HIDDEN → OUTPUTS, with ReLU between. */
export const HIDDEN = 64
/** The kernel's last layer is 8 wide; the outputs that a network has no use for get no gradient. */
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
type DenseKernels = Record<
  'multiplyMarked' | 'outputLayer' | 'markRows' | 'markColumns' | 'networkRow' | 'addRows' | 'transpose',
  (...addressesAndSizes: number[]) => void
>
const [PLAIN, RECTIFY] = [0, 1]
/** Rows that are worked on together: as many as a mark has bits. */
const CHUNK = 64
/** Numbers of scratch, as assembly/dense.ts lays them out. */
const MARKS = 4 * CHUNK + 12

type Shared = 'weights' | 'features' | 'outputs' | 'outputGradient' | 'gradient'
type Scratch = 'hidden' | 'turned' | 'turnedGradient' | 'errors' | 'marks' | 'zeros'

/** Both networks on a batch, and their gradients. `inputs` and `rows` are multiples of 4. */
export class DenseBatch {
  readonly scope: { readonly open: boolean }
  /** `outputs` and `outputGradient` run by network and row. */
  readonly arrays: Record<Shared | Scratch, Float32Array>
  private readonly at: Record<Shared | Scratch, number>
  private readonly kernels: DenseKernels

  constructor(
    readonly inputs: number,
    readonly rows: number,
  ) {
    const weights = 2 * networkSize(inputs)
    const { memory, arrays, at, scope } = allocate({
      weights,
      features: rows * inputs,
      hidden: 4 * rows * HIDDEN,
      outputs: 2 * rows * OUTPUTS,
      outputGradient: 2 * rows * OUTPUTS,
      gradient: weights,
      turnedGradient: OUTPUTS * HIDDEN,
      turned: 2 * HIDDEN * HIDDEN,
      errors: 2 * CHUNK * HIDDEN,
      marks: MARKS,
      zeros: HIDDEN,
    })
    this.scope = scope
    this.arrays = arrays
    this.at = at
    this.kernels = instantiate(binary, memory)
  }

  forward(): void {
    const { at, inputs } = this
    for (const network of [0, 1]) {
      const [first, second, last] = this.addressesOf(at.weights, network)
      for (let row = 0; row < this.rows; row += CHUNK) {
        const rows = Math.min(CHUNK, this.rows - row)
        const [x, h1, h2] = this.inputsOf(network, row)
        const out = at.outputs + 4 * (network * this.rows + row) * OUTPUTS
        this.times(x, rows, inputs, first.weights, first.bias, h1, RECTIFY)
        this.times(h1, rows, HIDDEN, second.weights, second.bias, h2, RECTIFY)
        this.kernels.outputLayer(h2, last.weights, at.marks, out, rows)
      }
    }
  }

  /** From `outputGradient` and the activations of `forward`, into `gradient`. */
  backward(): void {
    const { at, inputs } = this
    const { addRows, transpose } = this.kernels
    const [e1, e2] = [at.errors, at.errors + 4 * CHUNK * HIDDEN]
    const [turnedSecond, turnedLast] = [at.turned, at.turned + 4 * HIDDEN * HIDDEN]
    this.arrays.gradient.fill(0)
    for (const network of [0, 1]) {
      const layers = this.addressesOf(at.weights, network)
      const [first, second, last] = this.addressesOf(at.gradient, network)
      transpose(layers[1].weights, turnedSecond, HIDDEN, HIDDEN)
      transpose(layers[2].weights, turnedLast, HIDDEN, OUTPUTS)
      this.arrays.turnedGradient.fill(0)
      for (let row = 0; row < this.rows; row += CHUNK) {
        const rows = Math.min(CHUNK, this.rows - row)
        const [x, h1, h2] = this.inputsOf(network, row)
        const e3 = at.outputGradient + 4 * (network * this.rows + row) * OUTPUTS
        // The last layer's gradient is summed transposed, so that the unused outputs are what is skipped.
        this.addTurnedTimes(e3, rows, OUTPUTS, h2, at.turnedGradient)
        addRows(e3, last.bias, rows, OUTPUTS)
        this.times(e3, rows, OUTPUTS, turnedLast, at.zeros, e2, h2)
        this.addTurnedTimes(h1, rows, HIDDEN, e2, second.weights)
        addRows(e2, second.bias, rows, HIDDEN)
        this.times(e2, rows, HIDDEN, turnedSecond, at.zeros, e1, h1)
        this.addTurnedTimes(x, rows, inputs, e1, first.weights)
        addRows(e1, first.bias, rows, HIDDEN)
      }
      transpose(at.turnedGradient, last.weights, OUTPUTS, HIDDEN)
    }
  }

  /** out = bias + a·b, where b has HIDDEN columns. */
  private times(a: number, rows: number, columns: number, b: number, bias: number, out: number, finish: number): void {
    this.kernels.markRows(a, this.at.marks, rows, columns)
    this.kernels.multiplyMarked(a, columns, 1, this.at.marks, b, bias, 0, out, rows, finish)
  }

  /** sums += aᵀ·b, where b has HIDDEN columns. */
  private addTurnedTimes(a: number, rows: number, columns: number, b: number, sums: number): void {
    this.kernels.markColumns(a, this.at.marks, rows, columns)
    this.kernels.multiplyMarked(a, 1, columns, this.at.marks, b, sums, HIDDEN, sums, columns, PLAIN)
  }

  private addressesOf(list: number, network: number): { weights: number; bias: number }[] {
    return layersOf(this.inputs, network).map(({ at, inputs, outputs }) => ({
      weights: list + 4 * at,
      bias: list + 4 * (at + inputs * outputs),
    }))
  }

  /** What each of the three layers takes in, from `row` on. */
  private inputsOf(network: number, row: number): number[] {
    const first = this.at.hidden + 4 * (2 * network * this.rows + row) * HIDDEN
    return [this.at.features + 4 * row * this.inputs, first, first + 4 * this.rows * HIDDEN]
  }
}

/** One network on one state. A trained policy runs on this alone, without TensorFlow.js. */
export class DenseRow {
  readonly weights: Float32Array
  readonly features: Float32Array
  private readonly outputs: Float32Array
  private readonly at: Record<'weights' | 'features' | 'marks' | 'hidden' | 'outputs', number>
  private readonly kernels: DenseKernels

  constructor(private readonly inputs: number) {
    const { memory, arrays, at } = allocate({
      weights: networkSize(inputs),
      features: inputs,
      marks: MARKS,
      hidden: 2 * HIDDEN,
      outputs: OUTPUTS,
    })
    this.weights = arrays.weights
    this.features = arrays.features
    this.outputs = arrays.outputs
    this.at = at
    this.kernels = instantiate(binary, memory)
  }

  run(): Float32Array {
    const { at } = this
    this.kernels.networkRow(at.features, this.inputs, at.weights, at.marks, at.hidden, at.outputs)
    return this.outputs
  }
}
