import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { runOptionsSchema } from '../../src-main/contract/policy'
import { scenarioSchema } from '../../src-main/contract/scenario'

/** A folder that is removed when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** The first truthy answer of `probe`. */
export const until = (probe) => vi.waitUntil(probe, { timeout: 150_000, interval: 20 })

export function smallScenario({ name = 'Small', periods = 12, error = 0.2, leadTime = 1, unit = 0 } = {}) {
  return scenarioSchema.parse({
    name,
    demand: { forecast: Array(periods).fill(10), error: { value: error } },
    supply: { leadTime, shelfLife: 3 },
    costs: { holding: 1, lostSale: 20, expiry: 2, unit },
  })
}

export function comparisonOf(scenario, options = {}) {
  return {
    kind: 'comparison',
    scenario,
    options: runOptionsSchema.parse({ policies: ['out', 'bms'], episodes: 50, tuningEpisodes: 50, ...options }),
  }
}

/** A run that takes far longer than any test. */
export const endless = () => comparisonOf(smallScenario({ periods: 5000 }), { policies: ['pil'], episodes: 1_000_000 })
