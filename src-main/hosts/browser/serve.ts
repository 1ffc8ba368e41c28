import { dirname, join } from 'node:path'
import { holdsWork } from '../../contract/project'
import { createApp } from '../../services/app/app'
import { fileStorage } from '../../services/app/preferences'
import { defaultLibrary } from '../library'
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
  const { workerFile, port = 0, threads, library = defaultLibrary(), open } = options
  const app = createApp({
    workerFile,
    threads,
    library,
    storage: fileStorage(join(library, 'preferences.json')),
    log: (line) => console.error(line),
  })
  if (open) await app.openPath(open)
  const server = await listen(app, join(dirname(workerFile), '../renderer'), port)
  return { url: server.url, holdsWork: () => app.jobs().some(holdsWork), close: () => server.close().then(app.close) }
}
