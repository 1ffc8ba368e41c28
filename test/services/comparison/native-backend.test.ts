// PPO on the optional @tensorflow/tfjs-node, through the built command line, so that it loads in a worker thread.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { startCli } from '../../support/engine'

async function train(backend, steps, env = {}) {
  const { code, stdout, stderr } = await startCli(
    [
      ...['compare', 'resources/examples/five-year.json', '--policies', 'ppo,bms', '--threads', '1', '--json'],
      ...['--set', `ppo.backend=${backend}`, '--set', `ppo.steps=${steps}`],
    ],
    env,
  ).done
  expect(code, stderr).toBe(0)
  const { policies, warnings } = JSON.parse(stdout)
  return { ...Object.fromEntries(policies.map((result) => [result.policy, result])), warnings }
}

test('PPO trains on tfjs-node to within 2% of its cost on WebAssembly', async ({ skip }) => {
  // Asked of the package itself, so that a fault in our loading of it fails the test instead of skipping it.
  const loads = spawnSync(process.execPath, ['-e', "require('@tensorflow/tfjs-node')"]).status === 0
  skip(!loads, '@tensorflow/tfjs-node does not load; on Linux, run .ci/tfjs-node')

  const [native, wasm] = await Promise.all([train('native', 130_000), train('wasm', 130_000)])
  expect(native.warnings).toEqual(wasm.warnings)
  expect([native.ppo.training.backend, wasm.ppo.training.backend]).toEqual(['native', 'wasm'])
  expect(Math.abs(native.ppo.cost.mean / wasm.ppo.cost.mean - 1)).toBeLessThan(0.02)
  // Two networks that had learned nothing would cost alike too.
  expect(native.ppo.cost.mean).toBeLessThan(0.85 * native.bms.cost.mean)
})

test('where tfjs-node cannot load, PPO says so and trains on WebAssembly', async () => {
  const { ppo, warnings } = await train('native', 8000, { NODE_OPTIONS: '--no-addons' })
  expect(ppo.training.backend).toBe('wasm')
  expect(warnings.join()).toMatch(/native back end .* is not used: .+ WebAssembly/)
})
