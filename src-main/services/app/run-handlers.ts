import { join } from 'node:path'
import { runOptionsSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { PolicyJob } from '../comparison/in-worker'
import { jobOf, ledger, whatIf } from '../comparison/inspect'
import { itemFile } from '../projects/folder'
import { removeJournal } from '../projects/journal'
import { readResult, readTrained, renameResult } from '../projects/result-files'
import { requestOf } from '../run'
import type { HandlersOf } from './context'

/** One policy of a saved comparison, as it was tuned or trained then. */
async function savedPolicy(folder: string, resultId: string, policy: string): Promise<PolicyJob> {
  const { result, listing } = await readResult(folder, resultId)
  if (result.kind !== 'comparison') throw inputError('This result is not a comparison.')
  const isTrained = result.policies.some((each) => each.policy === policy && each.training)
  return jobOf(
    result,
    policy,
    isTrained && listing.trainedId ? await readTrained(folder, listing.trainedId) : undefined,
  )
}

export const runHandlers: HandlersOf<'result' | 'run'> = {
  'result.read': async ({ id }, { workspace }) => (await readResult(workspace.folder(), id)).result,
  'result.rename': ({ id, name }, { workspace }) => workspace.change(() => renameResult(workspace.folder(), id, name)),
  'result.delete': ({ id }, { workspace }) => workspace.remove(join(workspace.folder(), itemFile('results', id))),
  'result.ledger': async ({ resultId, policy, source }, { workspace, pool }) =>
    ledger(pool, { ...(await savedPolicy(workspace.folder(), resultId, policy)), source }),
  'result.whatIf': async ({ resultId, policy, quantity }, { workspace, pool }) =>
    whatIf(pool, { ...(await savedPolicy(workspace.folder(), resultId, policy)), quantity }),

  async 'run.usualPolicies'(scenario, { pool }) {
    const { policies } = await pool.run('lineup', { scenario, options: runOptionsSchema.parse({}) })
    return policies.map(({ policy }) => policy)
  },
  async 'run.start'({ request, scenarioId, trainedId }, { workspace, queue }) {
    if (request.kind === 'comparison' && trainedId) request.trained = await readTrained(workspace.folder(), trainedId)
    return queue.add(request, scenarioId)
  },
  async 'run.repeat'({ id }, { workspace, queue }) {
    const { result, listing } = await readResult(workspace.folder(), id)
    const request = requestOf(result)
    // The seed alone does not bring back a policy that was stopped by hand, or trained in another run.
    const needsPolicy =
      result.kind === 'comparison' && result.policies.some(({ training }) => training?.stoppedEarly || training?.reused)
    if (request.kind === 'comparison' && needsPolicy && listing.trainedId) {
      request.trained = await readTrained(workspace.folder(), listing.trainedId)
    }
    return queue.add(request, listing.scenarioId)
  },
  'run.resume': ({ id }, { queue }) => queue.resume(id),
  'run.abandon': ({ id }, { workspace }) => workspace.change(() => removeJournal(workspace.folder(), id)),
  'run.list': (_, { queue }) => queue.jobs(),
  'run.live': ({ id }, { queue }) => queue.live(id),
  'run.cancel': ({ id }, { queue }) => queue.cancel(id),
  'run.stopTraining': ({ id }, { queue }) => queue.stopTraining(id),
  'run.saveAgain': ({ id }, { queue }) => queue.saveAgain(id),
  'run.dismiss': ({ id }, { queue }) => queue.dismiss(id),
}
