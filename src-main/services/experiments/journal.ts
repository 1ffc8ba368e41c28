import { createHash } from 'node:crypto'
import { mkdir, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { attempt, toProblem } from '../../contract/problem'
import { readJson, writeWhole } from '../files'
import { APP_VERSION } from '../version'

export function digest(value: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify([APP_VERSION, value]))
    .digest('hex')
    .slice(0, 32)
}

/** Finished parts of an experiment, a file each, named by a digest of all that they depend on. */
export class Journal {
  /** Set when a part could not be saved; the run goes on, but could not resume. */
  warnings: string[] = []

  constructor(private readonly folder?: string) {}

  /** The saved outcome for `input`, or else that of `work`, saved. A damaged entry is worked out again. */
  async once<Out>(input: unknown, work: () => Promise<Out>): Promise<Out> {
    if (!this.folder) return work()
    const key = digest(input)
    const path = join(this.folder, `${key}.json`)
    const saved = await attempt(() => readJson(path) as Promise<{ digest?: string; outcome: Out } | null>)
    if (saved.ok && saved.value?.digest === digest([key, saved.value?.outcome])) return saved.value.outcome
    const outcome = await work()
    try {
      await mkdir(this.folder, { recursive: true })
      await writeWhole(path, JSON.stringify({ digest: digest([key, outcome]), outcome }))
    } catch (error) {
      this.warnings = [
        `Finished parts were not saved, so this run could not have been resumed. ${toProblem(error).message}`,
      ]
    }
    return outcome
  }
}

/** Gives `work` a journal in the user's cache that only this request finds, and removes it once the work is done. */
export async function withScratchJournal<Out>(request: unknown, work: (folder: string) => Promise<Out>): Promise<Out> {
  const cache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache')
  const folder = join(cache, 'shelfwise', digest(request))
  const outcome = await work(folder)
  await attempt(() => rm(folder, { recursive: true, force: true }))
  return outcome
}
