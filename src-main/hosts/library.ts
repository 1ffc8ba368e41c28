import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

export interface Libraries {
  /** Where new projects are made. */
  library: string
  /** Where an earlier launch may have made them, under the other host or while Documents was out of reach. */
  otherLibraries: string[]
  /** Set when projects in Documents cannot be listed now. */
  warning?: string
}

const WINDOWS_QUERY = "[Console]::OutputEncoding = [Text.Encoding]::UTF8; [Environment]::GetFolderPath('MyDocuments')"

/** Asks the system, as Electron does: OneDrive, a company's policy or the user's language may have moved the folder. */
function systemDocuments(): string {
  const usual = join(homedir(), 'Documents')
  const ask = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { encoding: 'utf8', timeout: 10_000, stdio: 'pipe', windowsHide: true }).trim()
  try {
    if (process.platform === 'win32') return ask('powershell.exe', '-NoProfile', '-Command', WINDOWS_QUERY)
    // Where no such folder is set, it names the home folder.
    const named = process.platform === 'linux' ? ask('xdg-user-dir', 'DOCUMENTS') : usual
    return named === homedir() ? usual : named
  } catch {
    return usual
  }
}

/** Both windowed hosts use it, so that they see the same projects. `findDocuments` may throw. */
export function findLibraries(findDocuments: () => string = systemDocuments): Libraries {
  if (process.env.SHELFWISE_HOME) return { library: process.env.SHELFWISE_HOME, otherLibraries: [] }
  let documents = ''
  try {
    documents = findDocuments()
  } catch {
    // Electron throws while OneDrive or a network folder is out of reach.
  }
  const [home, usual] = [homedir(), join(homedir(), 'Documents')]
  const reachable = existsSync(documents)
  const places = new Set([reachable ? documents : home, usual, home])
  const [library, ...otherLibraries] = [...places].map((place) => join(place, 'Shelfwise'))
  if (reachable || documents === usual) return { library, otherLibraries }
  const warning =
    'Your Documents folder cannot be reached. The projects in it will be listed again when it can be, ' +
    `and until then new ones are kept in ${library}.`
  return { library, otherLibraries, warning }
}
