import { randomUUID } from 'node:crypto'
import { basename, extname } from 'node:path'
import type { Grant } from '../../contract/grants'
import { inputError } from '../../contract/problem'
import { readBytes, writeWhole } from '../files'
import { safeName } from '../projects/names'

/** Uploads beyond this are forgotten, the oldest first. */
const HELD_BYTES = 256 * 2 ** 20

/** A file on disk that a dialog named, or bytes in memory: an upload, or a download on its way. */
interface Granted {
  name: string
  access: 'read' | 'write'
  path?: string
  bytes?: Uint8Array
}

export interface Grants {
  forPath(path: string, access: Granted['access']): Grant
  /** The files on disk that the user has chosen to be read. */
  inputPaths(): string[]
  forUpload(name: string, bytes: Uint8Array): Grant
  forDownload(name: string): Grant
  read(grant: Grant): Promise<{ name: string; bytes: Uint8Array }>
  write(grant: Grant, content: string | Uint8Array): Promise<void>
  /** Hands over what was written to a download, once. */
  collect(grant: Grant): Uint8Array
}

export function safeFileName(name: string): string {
  const extension = /^\.\w{1,8}$/.test(extname(name)) ? extname(name) : ''
  return safeName(name.slice(0, name.length - extension.length), 'Shelfwise') + extension
}

export function createGrants(): Grants {
  const granted = new Map<string, Granted>()

  function give(entry: Granted): Grant {
    let held = entry.bytes?.length ?? 0
    for (const [id, { bytes }] of [...granted].reverse()) {
      if (bytes && (held += bytes.length) > HELD_BYTES) granted.delete(id)
    }
    const id = randomUUID()
    granted.set(id, entry)
    return { id, name: entry.name }
  }

  const refusal = (grant: Grant): Error => inputError(`${grant.name} is not available any more. Choose the file again.`)

  function find(grant: Grant, access: Granted['access']): Granted {
    const entry = granted.get(grant.id)
    if (entry?.access !== access || entry.name !== grant.name) throw refusal(grant)
    return entry
  }

  return {
    forPath: (path, access) => give({ name: basename(path), access, path }),
    inputPaths: () => [...granted.values()].flatMap(({ access, path }) => (access === 'read' && path ? path : [])),
    forUpload: (name, bytes) => give({ name, access: 'read', bytes }),
    forDownload: (name) => give({ name, access: 'write' }),
    async read(grant) {
      const { name, path, bytes } = find(grant, 'read')
      return { name, bytes: bytes ?? (await readBytes(path!)) }
    },
    async write(grant, content) {
      const entry = find(grant, 'write')
      if (entry.path) await writeWhole(entry.path, content)
      else entry.bytes = Buffer.from(content)
    },
    collect(grant) {
      const { bytes } = find(grant, 'write')
      if (!bytes) throw refusal(grant)
      granted.delete(grant.id)
      return bytes
    },
  }
}
