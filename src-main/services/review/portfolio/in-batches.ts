import type { Pool } from '../../jobs/pool'
import { inParallel } from '../../jobs/progress'

/** Works through `jobs` on all threads, `size` to a task, and gives the answers in their order. */
export async function inBatches<Job, Answer>(
  { pool, signal }: { pool: Pool; signal?: AbortSignal },
  jobs: Job[],
  size: number,
  work: (batch: Job[], control: { signal: AbortSignal; partOfRun: true }) => Promise<Answer[]>,
): Promise<Answer[]> {
  const batches = Array.from({ length: Math.ceil(jobs.length / size) }, (_, n) => jobs.slice(n * size, (n + 1) * size))
  const answers = await inParallel(batches, pool.threads + 1, signal, (batch, _, signal) =>
    work(batch, { signal, partOfRun: true }),
  )
  return answers.flatMap((some) => some)
}
