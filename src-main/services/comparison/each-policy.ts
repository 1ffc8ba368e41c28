import { inputError } from '../../contract/problem'
import { policyNamed } from '../../engine/policies/registry'
import type { Pool, TaskControl } from '../jobs/pool'
import { inParallel, progressOfParts, type RunControl } from '../jobs/progress'
import type { Setup } from './in-worker'

/** Does `work` for each policy of a run, side by side, and gives the outcomes in the order asked for. */
export async function forEachPolicy<Out>(
  pool: Pool,
  { scenario, options }: Setup,
  control: RunControl,
  work: (policy: string, task: TaskControl) => Promise<Out>,
): Promise<Out[]> {
  const { policies, refusals } = await pool.run(
    'lineup',
    { scenario, options },
    { signal: control.signal, partOfRun: true },
  )
  if (refusals.length) throw inputError(`${scenario.name}: ${refusals[0]}`)
  // Quick policies go first, so that results appear early; a second thread starts on the slowest at once.
  const queue = policies.toSorted((a, b) => a.effort - b.effort)
  if (pool.threads > 1) queue.unshift(queue.pop()!)
  const report = progressOfParts(
    queue.map(({ effort }) => effort),
    control,
  )
  const outcomes = await inParallel(queue, pool.threads, control.signal, async ({ policy }, part, signal) => {
    const { label } = policyNamed(policy)
    const outcome = await work(policy, {
      signal,
      finishEarly: control.finishEarly,
      onEvent: (event) =>
        event.type === 'progress' ? report(part, event.fraction, label) : control.onEvent?.({ ...event, policy }),
    })
    report(part, 1, label)
    return outcome
  })
  return policies.map((entry) => outcomes[queue.indexOf(entry)])
}
