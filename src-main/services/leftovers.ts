// Drafts and locks carry their process in their name, so that those of a killed process can be told from live ones.
import { createHash, randomBytes } from 'node:crypto'
import { readdir, rm, stat } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'

const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const OWNED = /^\.shelfwise-(?<computer>[\da-f]{8})-(?<pid>\d+)-[\da-f]{12}\.(?<kind>tmp|lock)$/
/** No write takes this long, so an older draft is abandoned, whichever computer made it. */
const DRAFT_MILLISECONDS = 3_600_000

type Kind = 'tmp' | 'lock'

/** A new file name that no other process, here or on another computer, will choose. */
export const ownName = (kind: Kind): string =>
  `.shelfwise-${COMPUTER}-${process.pid}-${randomBytes(6).toString('hex')}.${kind}`

export const kindOf = (name: string): Kind | undefined => OWNED.exec(name)?.groups?.kind as Kind | undefined

/** Known only for a process of this computer. */
export function ownerHasEnded(name: string): boolean {
  const { computer, pid } = OWNED.exec(name)?.groups ?? {}
  if (computer !== COMPUTER) return false
  try {
    // Signal 0 is not sent: it only asks whether the process exists.
    return !process.kill(Number(pid), 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH'
  }
}

/** Removes the abandoned drafts of a folder, and old files named like `also`. One that resists waits for next time. */
export async function clearDrafts(folder: string, also?: RegExp): Promise<void> {
  const clear = async (name: string): Promise<void> => {
    const path = join(folder, name)
    if (ownerHasEnded(name) || Date.now() - (await stat(path)).mtimeMs > DRAFT_MILLISECONDS) {
      await rm(path, { recursive: true, force: true })
    }
  }
  const names = await readdir(folder).catch(() => [])
  await Promise.allSettled(names.filter((name) => kindOf(name) === 'tmp' || also?.test(name)).map(clear))
}
