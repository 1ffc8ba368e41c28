import { runOptionsSchema } from '../../contract/policy'
import { mean } from '../../domain/statistics'
import type { Setup } from '../comparison/in-worker'
import type { Pool } from '../jobs/pool'
import { example } from '../scenarios'

const SAMPLED_CELLS = 12
const paces = new WeakMap<Pool, Promise<number>>()

async function effortOf(pool: Pool, setup: Setup): Promise<number> {
  return (await pool.run('lineup', setup)).policies.reduce((total, { effort }) => total + effort, 0)
}

/** Seconds that this machine takes for a second of the policies' stated effort, from one small run. */
async function measurePace(pool: Pool): Promise<number> {
  const setup = { scenario: example('five-year'), options: runOptionsSchema.parse({ policies: ['pil'] }) }
  const { policies } = await pool.run('cell', setup)
  return policies[0].seconds / (await effortOf(pool, setup))
}

export function paceOf(pool: Pool): Promise<number> {
  if (!paces.has(pool)) paces.set(pool, measurePace(pool))
  return paces.get(pool)!
}

/** Up to SAMPLED_CELLS items; steps of the golden ratio fall on all values of every axis. */
function sample<Item>(items: Item[]): Item[] {
  if (items.length <= SAMPLED_CELLS) return items
  return Array.from({ length: SAMPLED_CELLS }, (_, i) => items[Math.floor(((i * 0.618034) % 1) * items.length)])
}

/** A rough time for a comparison of each item, one to a thread. */
export async function secondsForEach<Item>(pool: Pool, items: Item[], setupOf: (item: Item) => Setup): Promise<number> {
  if (!items.length) return 0
  const efforts = await Promise.all(sample(items).map((item) => effortOf(pool, setupOf(item))))
  return mean(efforts) * (await paceOf(pool)) * Math.ceil(items.length / pool.threads)
}

/** A rough time for one comparison whose policies share the threads. The slowest policy is about half of it. */
export async function secondsForOne(pool: Pool, { scenario, options }: Setup): Promise<number> {
  return ((await effortOf(pool, { scenario, options })) * (await paceOf(pool))) / Math.min(2, pool.threads)
}
