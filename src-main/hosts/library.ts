import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

/** Where new projects are made. Both windowed hosts use it, so that they see the same projects. */
export function defaultLibrary(documents: string = join(homedir(), 'Documents')): string {
  return process.env.SHELFWISE_HOME || join(existsSync(documents) ? documents : homedir(), 'Shelfwise')
}
