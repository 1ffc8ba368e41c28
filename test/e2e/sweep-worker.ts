// A Chromium worker that runs a sweep's combinations as a thread of the pool does, and counts its memories.
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm'
import { withKernelMemory } from '../../src-main/engine/kernels/memory'
import { runCell } from '../../src-main/services/experiments/in-worker'

let memories = 0
WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, [size]) {
    memories++
    return new Memory(size)
  },
})
setWasmPaths('/')

self.onmessage = async ({ data: setups }) => {
  const outcomes = []
  for (const setup of setups) {
    const cell = withKernelMemory(() => runCell(setup, { emit: () => undefined, shouldFinish: () => false }))
    outcomes.push(await cell.then(({ policies }) => policies.map(({ policy }) => policy).join(), String))
  }
  self.postMessage({ outcomes, memories })
}
