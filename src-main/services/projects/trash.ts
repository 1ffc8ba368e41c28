import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { unusedName } from '../../domain/unused-name'
import { fileError, move } from '../files'
import { makeFolder, namesIn } from './folder'
import { withLock } from './lock'

export const TRASH = '.shelfwise-trash'
const KEEP_MILLISECONDS = 30 * 86_400_000

export interface Trashed {
  from: string
  to: string
}

async function emptyOld(trash: string): Promise<void> {
  for (const name of await namesIn(trash)) {
    const deletedAt = Number(/^(\d{13})-/.exec(name)?.[1])
    if (Date.now() - deletedAt > KEEP_MILLISECONDS) await rm(join(trash, name), { recursive: true, force: true })
  }
}

/** The paths of what was deleted from `folder` and can still come back. */
export async function pathsInTrash(folder: string): Promise<string[]> {
  const within = async (path: string): Promise<string[]> => (await namesIn(path)).map((name) => join(path, name))
  const deletions = await within(join(folder, TRASH)).catch(() => [])
  return (await Promise.all(deletions.map((deletion) => within(deletion).catch(() => [])))).flat()
}

/** Their names, without `.json`. Nothing new may take one. */
export async function namesInTrash(folder: string): Promise<string[]> {
  return (await pathsInTrash(folder)).map((path) => basename(path, '.json'))
}

/** Moves a file or folder into a trash folder beside it, where it stays for at least 30 days. */
export async function moveToTrash(from: string): Promise<Trashed> {
  const trash = join(dirname(from), TRASH)
  // Old items that cannot be removed now are tried again at the next deletion.
  await emptyOld(trash).catch(() => undefined)
  const to = join(trash, `${Date.now()}-${randomUUID().slice(0, 8)}`, basename(from))
  await makeFolder(dirname(to))
  await move(from, to).catch((error) => Promise.reject(fileError('write', from, error)))
  return { from, to }
}

/** Puts it back, under a new name if its own has been taken since. Gives its path. */
export function restore({ from, to }: Trashed): Promise<string> {
  const folder = dirname(from)
  const extension = extname(from) === '.json' ? '.json' : ''
  // An item's name is given out under the lock of its project, and a project's under that of its library.
  return withLock(extension ? dirname(folder) : folder, async () => {
    const taken = existsSync(from) ? (await namesIn(folder)).map((name) => basename(name, extension)) : []
    const path = join(folder, unusedName(basename(from, extension), taken) + extension)
    await move(to, path).catch((error) => Promise.reject(fileError('write', path, error)))
    return path
  })
}
