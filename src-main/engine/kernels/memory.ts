import { inputError } from '../../contract/problem'

const PAGE_BYTES = 65_536
const MOST_BYTES = 2 ** 30

const modules = new Map<string, WebAssembly.Module>()

/** The kernels of a built module, working in `memory`. They keep nothing of their own there. */
export function instantiate<Kernels>(base64: string, memory: WebAssembly.Memory): Kernels {
  if (!modules.has(base64))
    modules.set(base64, new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))))
  return new WebAssembly.Instance(modules.get(base64)!, { env: { memory } }).exports as Kernels
}

/** A new memory, cut into arrays of the given lengths. `at` holds their addresses, as `byteOffset` is slow to read. */
export function allocate<Name extends string>(
  lengths: Record<Name, number>,
): { memory: WebAssembly.Memory; arrays: Record<Name, Float32Array>; at: Record<Name, number> } {
  const entries = Object.entries<number>(lengths)
  const padded = (length: number): number => Math.ceil(length / 16) * 64
  const bytes = entries.reduce((sum, [, length]) => sum + padded(length), 0)
  if (bytes > MOST_BYTES)
    throw inputError('So many sample paths over this horizon need more than 1 GB. Lower the "paths" setting.')
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) + 1 })
  const arrays = {} as Record<Name, Float32Array>
  const at = {} as Record<Name, number>
  let offset = 0
  for (const [name, length] of entries) {
    arrays[name as Name] = new Float32Array(memory.buffer, offset, length)
    at[name as Name] = offset
    offset += padded(length)
  }
  return { memory, arrays, at }
}
