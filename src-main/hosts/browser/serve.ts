import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { holdsWork } from '../../contract/project'
import { createApp } from '../../services/app/app'
import { fileStorage } from '../../services/app/preferences'
import { findLibraries, type Libraries } from '../library'
import { listen, type Listening } from './server'

export interface ServeOptions {
  /** The built worker, out/main/worker.js; the built renderer is found from it. */
  workerFile: string
  port?: number
  threads?: number
  library?: string
  /** A project folder or scenario file to open. */
  open?: string
}

/** Starts the app behind a loopback address. */
export async function serve(options: ServeOptions): Promise<Listening & { holdsWork(): boolean }> {
  const { workerFile, port = 0, threads, open } = options
  const { library, otherLibraries, warning }: Libraries = options.library
    ? { library: options.library, otherLibraries: [] }
    : findLibraries()
  if (warning) console.error(warning)
  const preferences = [library, ...otherLibraries].map((folder) => join(folder, 'preferences.json'))
  const app = createApp({
    workerFile,
    threads,
    library,
    otherLibraries,
    storage: fileStorage(preferences.find(existsSync) ?? preferences[0]),
    log: (line) => console.error(line),
  })
  if (open) await app.openPath(open)
  const server = await listen(app, join(dirname(workerFile), '../renderer'), port)
  return { url: server.url, holdsWork: () => app.jobs().some(holdsWork), close: () => server.close().then(app.close) }
}
