import { runOptionsSchema } from '../../contract/policy'
import type { RunRequest } from '../../contract/run'
import type { Setup } from '../comparison/in-worker'
import type { Pool } from '../jobs/pool'
import { example } from '../scenarios'
import { portfolioOptions } from '../portfolio/portfolio'
import { cellSetup, combinations } from '../sweep/sweep'

const SAMPLED_CELLS = 12
const paces = new WeakMap<Pool, Promise<number>>()

async function effortOf(pool: Pool, setup: Setup): Promise<number> {
  return (await pool.run('lineup', setup)).policies.reduce((sum, { effort }) => sum + effort, 0)
}

/** Seconds that this machine takes for a second of the policies' stated effort, from one small run. */
async function measurePace(pool: Pool): Promise<number> {
  const setup = { scenario: example('five-year'), options: runOptionsSchema.parse({ policies: ['pil'] }) }
  const { policies } = await pool.run('cell', setup)
  return policies[0].seconds / (await effortOf(pool, setup))
}

/** Up to SAMPLED_CELLS items; steps of the golden ratio fall on all values of every axis. */
function sample<Item>(items: Item[]): Item[] {
  if (items.length <= SAMPLED_CELLS) return items
  return Array.from({ length: SAMPLED_CELLS }, (_, i) => items[Math.floor(((i * 0.618034) % 1) * items.length)])
}

function workOf(request: RunRequest): { cells: number; sampled: Setup[] } {
  const { scenario, options } = request
  if (request.kind === 'sweep') {
    const cells = combinations(request.axes)
    return { cells: cells.length, sampled: sample(cells).map((settings) => cellSetup(request, settings)) }
  }
  if (request.kind === 'portfolio') {
    const scenarios = request.products.flatMap((product) => product.scenario ?? [])
    return {
      cells: scenarios.length,
      sampled: sample(scenarios).map((each) => ({ scenario: each, options: portfolioOptions(request) })),
    }
  }
  const worlds = request.kind === 'stress' ? request.stresses.length + 1 : 1
  return { cells: 1, sampled: [{ scenario, options: { ...options, episodes: options.episodes * worlds } }] }
}

/** A rough time for the whole request, on the pool's threads. */
export async function estimateSeconds(pool: Pool, request: RunRequest): Promise<number> {
  const { cells, sampled } = workOf(request)
  if (!cells) return 0
  const efforts = await Promise.all(sampled.map((setup) => effortOf(pool, setup)))
  if (!paces.has(pool)) paces.set(pool, measurePace(pool))
  const perCell = (efforts.reduce((sum, effort) => sum + effort, 0) / efforts.length) * (await paces.get(pool)!)
  const sharesCell = request.kind === 'comparison' || request.kind === 'stress'
  return sharesCell ? perCell / Math.min(2, pool.threads) : perCell * Math.ceil(cells / pool.threads)
}
