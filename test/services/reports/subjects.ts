import { runRequestSchema } from '../../../src-main/contract/run'
import type { Pool } from '../../../src-main/services/jobs/pool'
import { tasks } from '../../../src-main/services/jobs/tasks'
import { run } from '../../../src-main/services/run'

/** Runs the workers' tasks on this thread, so that no build is needed. */
export const pool = {
  threads: 1,
  run: async (name, input) => (await tasks[name]())(structuredClone(input), { emit() {}, shouldFinish: () => false }),
  close: async () => undefined,
} as Pool

/** Nothing is in stock for the first two periods, which the result warns of. */
export const scenario = {
  name: 'Crème Ωμέγα Жир Łódź',
  synthetic: true,
  currency: 'EUR',
  unitName: 'packs',
  source: { file: 'prévisions.xlsx' },
  demand: { start: '2027-01-01', forecast: [120, 140.25, 180, 260, 300, 310, 290, 240, 200, 150, 130, 120] },
  supply: { leadTime: 2, shelfLife: 3, batchSize: 20, maxYieldLoss: 0.05 },
  costs: { holding: 1, lostSale: 40, expiry: 3, unit: 2, byBatches: [0, 30] },
  opening: { stock: [{ quantity: 150, periodsLeft: 1, lot: 'L-0301' }] },
}

const PARTS = {
  comparison: () => ({}),
  sweep: () => ({
    axes: [
      { path: 'supply.shelfLife', values: [2, null] },
      { path: 'costs.lostSale', values: [10, 1000] },
    ],
  }),
  stress: ({ name }) => ({ stresses: [{ name, demandFactor: 1.3 }] }),
  portfolio: (base) => ({
    products: [
      { name: base.name, scenario: base },
      { name: 'Dear', scenario: { ...base, costs: { ...base.costs, holding: 3 } } },
      { name: 'Broken', problem: 'Cell C4 is not a number.' },
    ],
  }),
}
export const KINDS = Object.keys(PARTS)

export async function resultOf(kind, changes = {}, options = {}) {
  const base = { ...scenario, ...changes }
  const request = runRequestSchema.parse({
    kind,
    scenario: base,
    options: { policies: ['out', 'bms', 'plan'], episodes: 137, tuningEpisodes: 50, seed: 4711, ...options },
    ...PARTS[kind](base),
  })
  return (await run(pool, request, {})).result
}
