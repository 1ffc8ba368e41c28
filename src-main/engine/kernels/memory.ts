import { inputError } from '../../contract/problem'

const PAGE_BYTES = 65_536
const MOST_BYTES = 2 ** 30

/** Untouched pages cost nothing, so one memory of this size serves all but the largest runs. */
const SHARED_BYTES = 2 ** 26
/** Kernels take address 0 for "none". */
const FIRST_ADDRESS = 64

interface Block {
  memory: WebAssembly.Memory
  used: number
}

const modules = new Map<string, WebAssembly.Module>()
const instances = new WeakMap<WebAssembly.Memory, Map<string, unknown>>()
const blocks: Block[] = []
const scopes: { open: boolean; rows: Float64Array[] }[] = []
/** Rows that their scope has given back, by length. */
const spareRows = new Map<number, Float64Array[]>()
const MOST_SPARE_NUMBERS = 2 ** 19

/** The kernels of a built module, working in `memory`. They keep nothing of their own there. */
export function instantiate<Kernels>(base64: string, memory: WebAssembly.Memory): Kernels {
  if (!modules.has(base64))
    modules.set(base64, new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))))
  if (!instances.has(memory)) instances.set(memory, new Map())
  const made = instances.get(memory)!
  if (!made.has(base64)) made.set(base64, new WebAssembly.Instance(modules.get(base64)!, { env: { memory } }).exports)
  return made.get(base64) as Kernels
}

/**
 * All that `work` allocates comes from this thread's few memories, and is given back when it ends. Chromium reserves
 * 8 GB of addresses for each memory, and refuses a process its 126th. Scopes may nest, but never overlap.
 */
export async function withKernelMemory<T>(work: () => T | Promise<T>): Promise<T> {
  const marks = blocks.map(({ used }) => used)
  scopes.push({ open: true, rows: [] })
  try {
    return await work()
  } finally {
    const scope = scopes.pop()!
    scope.open = false
    for (const row of scope.rows.splice(0)) {
      const spare = spareRows.get(row.length)!
      if (spare.length * row.length < MOST_SPARE_NUMBERS) spare.push(row)
    }
    blocks.forEach((block, i) => (block.used = marks[i] ?? FIRST_ADDRESS))
  }
}

/**
 * A source of rows of zeros that last as long as the present scope. A product needs hundreds of them, so they are
 * used again, which spares the garbage collector.
 */
export function rowsOfLength(length: number): () => Float64Array {
  const scope = scopes.at(-1)
  const spare = spareRows.get(length) ?? spareRows.set(length, []).get(length)!
  return () => {
    const row = spare.pop()?.fill(0) ?? new Float64Array(length)
    if (scope?.open) scope.rows.push(row)
    return row
  }
}

function newBlock(bytes: number): Block {
  const memory = new WebAssembly.Memory({ initial: Math.ceil((FIRST_ADDRESS + bytes) / PAGE_BYTES) + 1 })
  return { memory, used: FIRST_ADDRESS }
}

function blockWithRoom(bytes: number): Block {
  if (!scopes.length) return newBlock(bytes)
  const fitting = blocks.find(({ memory, used }) => used + bytes + PAGE_BYTES <= memory.buffer.byteLength)
  if (fitting) {
    new Uint8Array(fitting.memory.buffer, fitting.used, bytes).fill(0)
    return fitting
  }
  // An idle block that is too small makes way, so that ever larger runs do not add up.
  const idle = blocks.findIndex(({ used }) => used === FIRST_ADDRESS)
  return (blocks[idle < 0 ? blocks.length : idle] = newBlock(Math.max(bytes, SHARED_BYTES)))
}

export interface Allocation<Name extends string> {
  memory: WebAssembly.Memory
  arrays: Record<Name, Float32Array>
  /** The arrays' addresses, as `byteOffset` is slow to read. */
  at: Record<Name, number>
  /** Closed once the arrays have been given back. */
  scope: { readonly open: boolean }
}

/** Arrays of the given lengths, all zero, in one memory. */
export function allocate<Name extends string>(lengths: Record<Name, number>): Allocation<Name> {
  const entries = Object.entries<number>(lengths)
  const padded = (length: number): number => Math.ceil(length / 16) * 64
  const bytes = entries.reduce((sum, [, length]) => sum + padded(length), 0)
  if (bytes > MOST_BYTES)
    throw inputError('So many sample paths over this horizon need more than 1 GB. Lower the "paths" setting.')
  const block = blockWithRoom(bytes)
  const { memory } = block
  const arrays = {} as Record<Name, Float32Array>
  const at = {} as Record<Name, number>
  for (const [name, length] of entries) {
    arrays[name as Name] = new Float32Array(memory.buffer, block.used, length)
    at[name as Name] = block.used
    block.used += padded(length)
  }
  return { memory, arrays, at, scope: scopes.at(-1) ?? { open: true } }
}
