import { existsSync } from 'node:fs'
import { link, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { inputError, ProblemError } from '../contract/problem'
import { clearDrafts, ownName } from './leftovers'

const LOCKED = 'it is open in another program, or not yours to use. Close it there, or choose another place'
const REASONS: Record<string, string> = {
  ENOENT: 'the file or its folder does not exist. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENAMETOOLONG: 'the name is too long. Shorten it',
  EACCES: 'permission is denied. Change the permissions, or choose another place',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another place',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place',
  EFBIG: 'the disk cannot hold a file this large. Choose another place',
  EBUSY: LOCKED,
  EPERM: LOCKED,
}

/** A failure of the file system in the user's words. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): ProblemError {
  const { code = '', message } = error as NodeJS.ErrnoException
  const kind = code in REASONS && code !== 'ENOSPC' && code !== 'EDQUOT' ? 'input' : 'failure'
  return new ProblemError({ kind, message: `Cannot ${action} ${path}: ${REASONS[code] ?? message}.` })
}

export async function readBytes(path: string): Promise<Buffer> {
  return readFile(path).catch((error) => Promise.reject(fileError('read', path, error)))
}

/** Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseJson(bytes: Uint8Array, place: string): unknown {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8'
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw inputError(`${place} is not UTF-8 text. Save it as UTF-8.`)
  }
  try {
    return JSON.parse(text)
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ')
    const position = /position (\d+)/.exec(reason)?.[1]
    const line = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : ''
    throw inputError(`${place} is not valid JSON${line} (${reason}). Fix it in a text editor.`)
  }
}

export async function readJson(path: string): Promise<unknown> {
  return parseJson(await readBytes(path), path)
}

/** The pauses between tries, in milliseconds: five seconds in all. */
const RENAME_PAUSES = [10, 20, 40, 80, 150, 300, 600, 1200, 2600]

/** A rename that waits out the moment for which a virus scanner or indexer on Windows holds a new file. */
export async function move(from: string, to: string): Promise<void> {
  for (const pause of process.platform === 'win32' ? RENAME_PAUSES : []) {
    try {
      return await rename(from, to)
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      await setTimeout(pause)
    }
  }
  await rename(from, to)
}

/** How file systems that have no fsync say so, as some shared drives do. The file is written all the same. */
const CANNOT_SYNC = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP']

const tidied = new Set<string>()

/** Writes a draft beside the file, and hands it to `place` once it is safely on the disk. */
async function throughDraft<T>(
  path: string,
  content: string | Uint8Array,
  place: (draft: string, target: string) => Promise<T>,
): Promise<T> {
  const target = await realpath(path).catch(() => path)
  const folder = dirname(target)
  if (!tidied.has(folder)) await clearDrafts(folder)
  tidied.add(folder)
  const draft = join(folder, ownName('tmp'))
  try {
    const old = await stat(target).catch(() => undefined)
    const file = await open(draft, 'wx', old?.mode)
    try {
      await file.writeFile(content)
      await file.sync().catch((error) => (CANNOT_SYNC.includes(error.code) ? undefined : Promise.reject(error)))
    } finally {
      await file.close()
    }
    return await place(draft, target)
  } catch (error) {
    throw fileError('write', path, error)
  } finally {
    await rm(draft, { force: true, maxRetries: 5 }).catch(() => undefined)
  }
}

/**
 * Replaces the file whole or not at all. It is not left to write-file-atomic, which takes a short write on a full
 * disk for success, and puts the cut file in place of the good one.
 */
export function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  return throughDraft(path, content, move)
}

/** Makes a new file, whole or not at all. Gives false if the name is taken, and leaves that file as it is. */
export function createWhole(path: string, content: string | Uint8Array): Promise<boolean> {
  return throughDraft(path, content, async (draft, target) => {
    try {
      // Unlike a rename, a link never replaces a file.
      await link(draft, target)
    } catch {
      if (existsSync(target)) return false
      // Memory sticks and some shared drives have no links. There the project's lock alone keeps writers apart.
      await move(draft, target)
    }
    return true
  })
}
