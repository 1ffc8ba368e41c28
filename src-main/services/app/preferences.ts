import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'
import { windowPreferencesSchema } from '../../contract/project'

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
      writeFileSync(`${path}.tmp`, JSON.stringify(preferences, null, 2))
      renameSync(`${path}.tmp`, path)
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
