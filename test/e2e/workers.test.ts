// Chromium, and so Electron, refuses a process its 126th WebAssembly memory. Node has no such limit to test against.
import { readFileSync } from 'node:fs'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { MOST_THREADS } from '../../src-main/services/jobs/pool'
import { comparisonOf, smallScenario } from '../support/workbench'
import { describeInBrowser, openBrowser } from './harness'

const POLICIES = ['pil', 'lookahead', 'ppo']
const WASM = 'node_modules/@tensorflow/tfjs-backend-wasm/dist'

describeInBrowser('the most threads, as Chromium workers', () => {
  it('run a sweep with PPO on a few memories each', async () => {
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'error',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: { write: false, minify: false, lib: { entry: 'test/e2e/sweep-worker.ts', formats: ['iife'], name: 'w' } },
    })
    const context = await (await openBrowser()).newContext()
    // Every request is answered here, so none leaves the browser.
    await context.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url())
      if (pathname === '/worker.js') return route.fulfill({ contentType: 'text/javascript', body: output[0].code })
      if (pathname.endsWith('.wasm'))
        return route.fulfill({ contentType: 'application/wasm', body: readFileSync(WASM + pathname) })
      return route.fulfill({ contentType: 'text/html', body: '' })
    })
    const page = await context.newPage()
    await page.goto('http://shelfwise.invalid/')

    const settings = {
      ppo: { steps: 400, episodesPerIteration: 16, epochs: 1 },
      pil: { paths: 32 },
      lookahead: { paths: 32 },
    }
    const options = { policies: POLICIES, episodes: 10, tuningEpisodes: 10, settings }
    const setups = [1, 2, 3].map((leadTime) => comparisonOf(smallScenario({ leadTime, periods: 6 }), options))
    const workers = await page.evaluate(
      ([threads, setups]) => {
        const run = (resolve, reject) => {
          const worker = new Worker('/worker.js')
          worker.onmessage = ({ data }) => resolve(data)
          worker.onerror = ({ message }) => reject(message)
          worker.postMessage(setups)
        }
        return Promise.all(Array.from({ length: threads }, () => new Promise(run)))
      },
      [MOST_THREADS, setups],
    )
    expect(workers.flatMap(({ outcomes }) => outcomes)).toEqual(Array(3 * MOST_THREADS).fill(POLICIES.join()))
    // TensorFlow.js holds one more, and the app has four quick threads besides.
    const most = Math.max(...workers.map(({ memories }) => memories))
    expect(most).toBeGreaterThan(0)
    expect((most + 1) * (MOST_THREADS + 4)).toBeLessThan(125 / 2)
  })
})
