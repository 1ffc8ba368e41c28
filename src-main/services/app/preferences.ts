import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { windowPreferencesSchema } from '../../contract/project'
import { ownName } from '../leftovers'

const preferencesSchema = z.object({
  window: windowPreferencesSchema.catch(() => windowPreferencesSchema.parse({})),
  /** Project folders, the last opened first. */
  recent: z.array(z.string()).catch([]),
  openProject: z.string().nullable().catch(null),
})
export type Preferences = z.infer<typeof preferencesSchema>

/** electron-store on the desktop, and a JSON file behind the browser. */
export interface PreferenceStorage {
  read(): unknown
  write(preferences: Preferences): void
}

export function fileStorage(path: string): PreferenceStorage {
  return {
    read: () => JSON.parse(readFileSync(path, 'utf8')),
    write(preferences) {
      mkdirSync(dirname(path), { recursive: true })
      const [draft, text] = [join(dirname(path), ownName('tmp')), JSON.stringify(preferences, null, 2)]
      try {
        writeFileSync(draft, text)
        renameSync(draft, path)
      } catch {
        // A virus scanner may hold the draft. Preferences are not worth waiting for, so they are written in place.
        writeFileSync(path, text)
        rmSync(draft, { force: true })
      }
    },
  }
}

export interface PreferenceKeeper {
  get(): Preferences
  set(change: Partial<Preferences>): void
}

/** Preferences hold no work, so storage that is missing, damaged or read-only must not stop the app. */
export function keepPreferences(storage: PreferenceStorage, log: (line: string) => void): PreferenceKeeper {
  let current: Preferences
  try {
    current = preferencesSchema.parse(storage.read())
  } catch {
    current = preferencesSchema.parse({})
  }
  return {
    get: () => current,
    set(change) {
      current = { ...current, ...change }
      try {
        storage.write(current)
      } catch (error) {
        log(`Preferences were not saved: ${(error as Error).message}`)
      }
    },
  }
}
