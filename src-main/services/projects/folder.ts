import { mkdir, readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { toProblem } from '../../contract/problem'
import { itemIdSchema, type Fault } from '../../contract/project'
import { unusedName } from '../../domain/unused-name'
import { createWhole, fileError, parseJson, readBytes, writeWhole } from '../files'
import { clearDrafts } from '../leftovers'
import { withLock } from './lock'

export const SHELVES = ['scenarios', 'results', 'policies', 'journal', 'reviews', 'decisions', 'readings'] as const
export type Shelf = (typeof SHELVES)[number]

/** The path within the project, as messages name it. */
export const itemFile = (shelf: Shelf, id: string): string => `${shelf}/${id}.json`

export async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? [] : Promise.reject(fileError('read', folder, error)),
  )
}

export async function itemIds(project: string, shelf: Shelf): Promise<string[]> {
  return (await namesIn(join(project, shelf)))
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.slice(0, -'.json'.length))
    .filter((id) => itemIdSchema.safeParse(id).success)
    .sort()
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(fileError('write', folder, error)))
}

export async function writeInFolder(path: string, content: string): Promise<void> {
  await makeFolder(dirname(path))
  await writeWhole(path, content)
}

/** Stores a new item under `wanted`, or the next name that is free and not `retired`, and gives its id. No file is ever replaced. */
export function addItem(
  project: string,
  shelf: Shelf,
  wanted: string,
  content: string,
  retired: string[] = [],
): Promise<string> {
  return withLock(project, async () => {
    await makeFolder(join(project, shelf))
    const taken = [...(await itemIds(project, shelf)), ...retired]
    for (;;) {
      const id = unusedName(wanted, taken)
      if (await createWhole(join(project, itemFile(shelf, id)), content)) return id
      taken.push(id)
    }
  })
}

/** How version 1 named its drafts of files, and of copied projects. */
const EARLIER_DRAFTS = /^\.([\da-f-]{36}\.tmp$|copying )/

/** Removes what killed processes left half written in a project, or in a library and its projects. */
export async function tidy(folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const inner = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
  await Promise.all(
    ['', ...inner.map(({ name }) => name)].map((name) => clearDrafts(join(folder, name), EARLIER_DRAFTS)),
  )
}

/** Reads each item of a shelf. One that fails becomes a fault, and the others are still read. */
export async function readShelf<T>(
  project: string,
  shelf: Shelf,
  faults: Fault[],
  read: (id: string) => Promise<T>,
): Promise<T[]> {
  const note = (file: string) => (error: unknown) => {
    faults.push({ file, message: toProblem(error).message })
    return []
  }
  const items: T[] = []
  for (const id of await itemIds(project, shelf).catch(note(shelf))) {
    await read(id).then((item) => items.push(item), note(itemFile(shelf, id)))
  }
  return items
}

export async function readItem(project: string, file: string): Promise<unknown> {
  return parseJson(await readBytes(join(project, file)), file)
}
