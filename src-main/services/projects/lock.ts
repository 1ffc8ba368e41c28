// Each process that wants a folder puts a claim of its own there, and holds the lock if it then sees no other claim.
// Of two that claim at once, at least one sees the other and steps back. A dead claim is removed by its own name, so
// taking over can never remove a live one. proper-lockfile has that race, and ends the process on a full disk's SIGXFSZ.
import { AsyncLocalStorage } from 'node:async_hooks'
import { readdir, rm, stat, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { ProblemError } from '../../contract/problem'
import { fileError } from '../files'
import { kindOf, ownerHasEnded, ownName } from '../leftovers'

const RENEW_MILLISECONDS = 2000
/** A claim not renewed for this long is dead: its process ran on another computer, or its number has been reused. */
const STALE_MILLISECONDS = 30_000
const PATIENCE_MILLISECONDS = 2 * STALE_MILLISECONDS

const held = new AsyncLocalStorage<string[]>()

const remove = (path: string): Promise<void> => rm(path, { force: true, maxRetries: 5 }).catch(() => undefined)

async function isOnlyClaim(folder: string, own: string): Promise<boolean> {
  // A shared drive has a clock of its own, so ages are measured against the claim just made.
  const now = (await stat(join(folder, own))).mtimeMs
  for (const name of await readdir(folder)) {
    if (name === own || kindOf(name) !== 'lock') continue
    const renewed = (await stat(join(folder, name)).catch(() => undefined))?.mtimeMs
    if (renewed === undefined) continue
    if (!ownerHasEnded(name) && now - renewed < STALE_MILLISECONDS) return false
    await remove(join(folder, name))
  }
  return true
}

/** Gives the path of the claim that won. */
async function acquire(folder: string): Promise<string> {
  const started = performance.now()
  for (let tries = 1; performance.now() - started < PATIENCE_MILLISECONDS; tries++) {
    const name = ownName('lock')
    const claim = join(folder, name)
    try {
      await writeFile(claim, '', { flag: 'wx' })
      if (await isOnlyClaim(folder, name)) return claim
    } catch (error) {
      await remove(claim)
      throw fileError('write', folder, error)
    }
    await remove(claim)
    await setTimeout(Math.random() * Math.min(200, 5 * tries))
  }
  const message = `Another Shelfwise has been saving in ${folder} for a minute. Let it finish or close it, then try again.`
  throw new ProblemError({ kind: 'failure', message })
}

/** Runs `work` while no other process, and no other call of this one, holds `folder`. Calls within `work` pass. */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const [path, outer] = [resolve(folder), held.getStore() ?? []]
  if (outer.includes(path)) return work()
  const claim = await acquire(path)
  // A write takes its time from the drive's clock, as every claim does. Setting the time would bring in this computer's.
  const renewal = setInterval(
    () => void writeFile(claim, '.', { flag: 'r+' }).catch(() => undefined),
    RENEW_MILLISECONDS,
  )
  try {
    return await held.run([...outer, path], work)
  } finally {
    clearInterval(renewal)
    await remove(claim)
  }
}
