// The one check of where an export may go, for the command line and the window alike.
import { existsSync } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { inputError } from '../contract/problem'
import { PROJECT_FILE } from '../contract/project'
import { SHELVES } from './projects/folder'
import { isProject } from './projects/project'

/** The same for every way to name one file: through a link, or in another case where the system ignores case. */
async function identityOf(path: string): Promise<string> {
  const info = await stat(path, { bigint: true }).catch(() => undefined)
  if (info?.ino) return `${info.dev} ${info.ino}`
  const folder = await realpath(dirname(path)).catch(() => resolve(dirname(path)))
  return join(folder, process.platform === 'linux' ? basename(path) : basename(path).toLowerCase())
}

async function isProjectsOwn(given: string): Promise<boolean> {
  if (!existsSync(given)) return false
  const path = await realpath(given)
  const folder = dirname(path)
  const isShelved = extname(path) === '.json' && SHELVES.some((shelf) => shelf === basename(folder))
  return basename(path) === PROJECT_FILE || (isShelved && isProject(dirname(folder)))
}

export interface Output {
  path: string
  /** The input of which this is a new version, and which it may therefore replace. */
  updates?: string
}

/** Refuses an output that would replace an input, a project's own file or another output. */
export async function checkOutputs(outputs: Output[], inputs: string[]): Promise<void> {
  const read = new Set(await Promise.all(inputs.map(identityOf)))
  const written = new Set<string>()
  for (const { path, updates } of outputs) {
    const refusal = (reason: string): Error => inputError(`Cannot write ${path}: ${reason}. Choose another name.`)
    const identity = await identityOf(path)
    if (written.has(identity)) throw refusal('it is named for two outputs, and one would replace the other')
    written.add(identity)
    if (updates !== undefined && identity === (await identityOf(updates))) continue
    if (read.has(identity)) throw refusal('it is one of your input files, and would be lost')
    if (await isProjectsOwn(path)) throw refusal("it is one of a project's own files, and would be lost")
  }
}
