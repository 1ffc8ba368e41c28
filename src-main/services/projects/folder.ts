import { mkdir, readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { toProblem } from '../../contract/problem'
import { itemIdSchema, type Fault } from '../../contract/project'
import { fileError, parseJson, readBytes, writeWhole } from '../files'

export type Shelf = 'scenarios' | 'results' | 'policies' | 'journal'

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
