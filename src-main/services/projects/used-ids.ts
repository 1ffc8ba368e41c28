// A scenario's id is the name of its file, and results, policies and run settings point to it by that id.
// So an id is never given out again while anything remembers it, or a new scenario would inherit another's past.
import { join } from 'node:path'
import { projectFileSchema, PROJECT_FILE } from '../../contract/project'
import { readItem, readShelf } from './folder'
import { readJournal } from './journal'
import { readResultListing, readTrainedListing } from './result-files'
import { namesInTrash } from './trash'

/** Files that cannot be read are passed over: opening the project reports them. */
export async function usedScenarioIds(project: string): Promise<string[]> {
  const owned = [
    ...(await readShelf(project, 'results', [], (id) => readResultListing(project, id))),
    ...(await readShelf(project, 'policies', [], (id) => readTrainedListing(project, id))),
    ...(await readShelf(project, 'journal', [], (id) => readJournal(project, id))),
  ]
  const settings = projectFileSchema.safeParse(await readItem(project, PROJECT_FILE).catch(() => undefined)).data
  return [
    ...owned.flatMap((item) => item?.scenarioId ?? []),
    ...Object.keys(settings?.runOptions ?? {}),
    ...(await namesInTrash(join(project, 'scenarios'))),
  ]
}
