import { existsSync } from 'node:fs'
import { cp, mkdir, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { toProblem } from '../../contract/problem'
import {
  PROJECT_FILE,
  PROJECT_FORMAT,
  type Fault,
  type ProjectCard,
  type ProjectFile,
  type ProjectView,
} from '../../contract/project'
import { FORMATS, parseStored } from '../../domain/formats'
import { unusedName } from '../../domain/unused-name'
import { fileError, move, writeWhole } from '../files'
import { kindOf, ownName } from '../leftovers'
import { makeFolder, namesIn, readItem, readShelf, tidy } from './folder'
import { readJournal } from './journal'
import { withLock } from './lock'
import { digestOf, safeName } from './names'
import { readResultListing, readTrainedListing } from './result-files'
import { readScenarioEntry } from './scenario-files'
import { namesInTrash, TRASH } from './trash'

export const isProject = (folder: string): boolean => existsSync(join(folder, PROJECT_FILE))

/** How the window names a project without being able to name any other folder. */
export const projectId = (folder: string): string => digestOf(folder)

async function readProjectFile(folder: string): Promise<ProjectFile> {
  return parseStored(FORMATS.project, await readItem(folder, PROJECT_FILE), PROJECT_FILE)
}

/** Refuses a project of a later Shelfwise, whose files this one might spoil. Any other folder passes. */
export async function refuseNewerProject(folder: string): Promise<void> {
  const content = await readItem(folder, PROJECT_FILE).catch(() => undefined)
  const version = (content as { formatVersion?: unknown } | null | undefined)?.formatVersion
  if (typeof version === 'number' && version > PROJECT_FORMAT)
    parseStored(FORMATS.project, content, join(folder, PROJECT_FILE))
}

async function writeProjectFile(folder: string, content: ProjectFile): Promise<void> {
  await writeWhole(join(folder, PROJECT_FILE), `${JSON.stringify(content, null, 2)}\n`)
}

/** Starts from the file as it is now, so that outside changes stay and a damaged or newer file is refused. */
export function changeProjectFile(folder: string, change: (content: ProjectFile) => void): Promise<void> {
  return withLock(folder, async () => {
    const content = await readProjectFile(folder)
    change(content)
    await writeProjectFile(folder, content)
  })
}

export async function readCard(folder: string): Promise<ProjectCard> {
  const { name } = await readProjectFile(folder).catch(() => ({ name: basename(folder) }))
  return { id: projectId(folder), name, folder }
}

export async function projectsIn(library: string): Promise<string[]> {
  const names = (await namesIn(library)).filter((name) => !name.startsWith('.')).sort()
  return names.map((name) => join(library, name)).filter(isProject)
}

/** Has `fill` make a project in a draft folder. Once whole, it takes a folder and a name that no other project has. */
async function addProject(library: string, wanted: string, fill: (draft: string) => Promise<void>): Promise<string> {
  await makeFolder(library)
  await tidy(library)
  const draft = join(library, ownName('tmp'))
  try {
    await fill(draft)
    return await withLock(library, async () => {
      const cards = await Promise.all((await projectsIn(library)).map(readCard))
      const name = unusedName(
        wanted.slice(0, 490),
        cards.map((card) => card.name),
      )
      const taken = [...(await namesIn(library)), ...(await namesInTrash(library))]
      const folder = join(library, unusedName(safeName(name, 'Project'), taken))
      await changeProjectFile(draft, (content) => (content.name = name))
      await move(draft, folder)
      return folder
    })
  } catch (error) {
    await rm(draft, { recursive: true, force: true })
    throw (error as NodeJS.ErrnoException).code ? fileError('write', library, error) : error
  }
}

export function createProject(library: string, wantedName: string): Promise<string> {
  return addProject(library, wantedName, async (draft) => {
    await mkdir(draft)
    await writeProjectFile(draft, { formatVersion: PROJECT_FORMAT, name: 'Project', runOptions: {} })
  })
}

export async function duplicateProject(library: string, source: string): Promise<string> {
  const filter = (path: string): boolean => basename(path) !== TRASH && !kindOf(basename(path))
  return addProject(library, `${(await readCard(source)).name} copy`, (draft) =>
    cp(source, draft, { recursive: true, filter }),
  )
}

/** Everything that can be read; each file that cannot is named in `faults`. */
export async function readProject(folder: string): Promise<ProjectView> {
  await tidy(folder)
  const faults: Fault[] = []
  const { name, runOptions } = await readProjectFile(folder).catch((error) => {
    faults.push({ file: PROJECT_FILE, message: toProblem(error).message })
    return { name: basename(folder), runOptions: {} }
  })
  const scenarios = await readShelf(folder, 'scenarios', faults, (id) => readScenarioEntry(folder, id))
  const results = await readShelf(folder, 'results', faults, async (id) => ({
    id,
    ...(await readResultListing(folder, id)),
  }))
  const trained = await readShelf(folder, 'policies', faults, async (id) => {
    const listing = await readTrainedListing(folder, id)
    return listing ? [{ id, ...listing }] : []
  })
  const unfinished = await readShelf(folder, 'journal', faults, async (id) => {
    const { request } = await readJournal(folder, id)
    return { id, kind: request.kind, scenarioName: request.scenario.name }
  })
  const newestFirst = (a: { createdAt: string }, b: { createdAt: string }): number =>
    b.createdAt.localeCompare(a.createdAt)
  return {
    id: projectId(folder),
    name,
    folder,
    scenarios,
    results: results.sort(newestFirst),
    trained: trained.flat().sort(newestFirst),
    unfinished,
    runOptions,
    faults,
  }
}
