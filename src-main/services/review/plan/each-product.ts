import { attempt, type Outcome } from '../../../contract/problem'
import { withKernelMemory } from '../../../engine/kernels/memory'

/** Works on one product at a time, and frees its memory. One that fails gives its problem, and the rest go on. */
export async function eachProduct<Job, Answer>(
  jobs: Job[],
  work: (job: Job) => Promise<Answer>,
): Promise<Outcome<Answer>[]> {
  const outcomes: Outcome<Answer>[] = []
  for (const job of jobs) outcomes.push(await attempt(() => withKernelMemory(() => work(job))))
  return outcomes
}
