import { randomUUID } from 'node:crypto'
import { resolve } from 'node:path'
import { inputError } from '../../contract/problem'
import { PROJECT_FILE, type ProjectCard } from '../../contract/project'
import { takeTurns, type InTurn } from '../../domain/turns'
import { isProject, projectId, projectsIn, readCard } from '../projects/project'
import { moveToTrash, restore, type Trashed } from '../projects/trash'
import type { PreferenceKeeper } from './preferences'

const RECENT_PROJECTS = 20

/** Which project is open, and which others the window may reach: the library's, and those that the user opened. */
export interface Workspace {
  readonly library: string
  current(): string | null
  /** The open project's folder; refuses when none is open. */
  folder(): string
  open(folder: string): void
  list(): Promise<ProjectCard[]>
  find(id: string): Promise<string>
  /** Changes to files take turns, so that checking a file and replacing it are not split by another change. */
  inTurn: InTurn
  /** Like `inTurn`, and then tells the window to read the project again. */
  change: InTurn
  remove(path: string): Promise<{ undoId: string }>
  undoRemove(undoId: string): Promise<void>
}

export function createWorkspace(
  library: string,
  preferences: PreferenceKeeper,
  announce: () => void,
  otherLibraries: string[] = [],
): Workspace {
  const removed = new Map<string, Trashed>()
  const inTurn = takeTurns()

  function current(): string | null {
    const { openProject } = preferences.get()
    return openProject && isProject(openProject) ? openProject : null
  }

  async function change<T>(work: () => Promise<T>): Promise<T> {
    const value = await inTurn(work)
    announce()
    return value
  }

  async function known(): Promise<string[]> {
    const elsewhere = await Promise.all(otherLibraries.map((other) => projectsIn(other).catch(() => [])))
    return [
      ...new Set([...preferences.get().recent.filter(isProject), ...(await projectsIn(library)), ...elsewhere.flat()]),
    ]
  }

  return {
    library,
    current,
    inTurn,
    change,
    folder() {
      const folder = current()
      if (!folder) throw inputError('No project is open, or its folder has moved. Open or create one under Home.')
      return folder
    },
    open(chosen) {
      const folder = resolve(chosen)
      if (!isProject(folder)) {
        throw inputError(`${folder} is not a Shelfwise project. Choose a folder that holds a ${PROJECT_FILE}.`)
      }
      const recent = [...new Set([folder, ...preferences.get().recent])].slice(0, RECENT_PROJECTS)
      preferences.set({ openProject: folder, recent })
      announce()
    },
    list: async () => Promise.all((await known()).map(readCard)),
    async find(id) {
      const folder = (await known()).find((candidate) => projectId(candidate) === id)
      if (!folder) throw inputError('That project has been moved or deleted. Choose another.')
      return folder
    },
    remove: (path) =>
      change(async () => {
        const undoId = randomUUID()
        removed.set(undoId, await moveToTrash(path))
        return { undoId }
      }),
    undoRemove: (undoId) =>
      change(async () => {
        const trashed = removed.get(undoId)
        if (!trashed) throw inputError('That deletion has already been undone.')
        await restore(trashed)
        removed.delete(undoId)
      }),
  }
}
