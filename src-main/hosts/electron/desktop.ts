import { app, dialog } from 'electron'
import Store from 'electron-store'
import { join } from 'node:path'
import type { AppEvent } from '../../contract/calls'
import { toProblem } from '../../contract/problem'
import { createApp } from '../../services/app/app'
import { APP_VERSION } from '../../services/version'
import { findLibraries } from '../library'
import { EVENT_CHANNEL } from './channels'
import { nativeDialogs, showAbout, showLog } from './dialogs'
import { createLog } from './log'
import { setMenu, type MenuActions } from './menu'
import { answerCalls, PAGE_URL, servePage } from './security'
import { askBeforeClosing, createWindow, showProgress } from './window'

export interface Desktop {
  /** Brings the window forward, and opens these projects or scenario files in it. */
  show(paths: string[]): Promise<void>
}

/** The window and the services behind it. `built` is the folder of the main bundles. */
export async function startDesktop(built: string): Promise<Desktop> {
  const logFile = join(app.getPath('logs'), 'shelfwise.log')
  const log = createLog(logFile)
  log(`Shelfwise ${APP_VERSION} started on ${process.platform}, Electron ${process.versions.electron}.`)
  process.on('uncaughtExceptionMonitor', (error) => log(error.stack ?? error.message))

  const store = new Store({ name: 'preferences', clearInvalidConfig: true })
  const { library, otherLibraries, warning } = findLibraries(() => app.getPath('documents'))
  function remember(key: 'placement' | 'folder', value: unknown): void {
    try {
      store.set(key, value)
    } catch (error) {
      log(`The window's ${key} was not saved: ${toProblem(error).message}`)
    }
  }
  const window = createWindow(join(built, '../preload/preload.cjs'), store.get('placement'), (placement) =>
    remember('placement', placement),
  )
  const services = createApp({
    // When packaged, workers and all that they load are plain files beside the archive.
    workerFile: join(built, 'worker.js').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'),
    library,
    otherLibraries,
    storage: { read: () => store.get('app'), write: (preferences) => store.set('app', preferences) },
    dialogs: nativeDialogs(window, library, {
      get: () => store.get('folder'),
      set: (folder) => remember('folder', folder),
    }),
    log,
  })

  const send = (event: AppEvent): void => window.webContents.send(EVENT_CHANNEL, event)
  const open = (path: string): Promise<void> =>
    services
      .openPath(path)
      .catch((error) => dialog.showErrorBox('Shelfwise cannot open that', toProblem(error).message))
  const actions: MenuActions = {
    send: (command) => send({ type: 'command', command }),
    open,
    openLog: () => void showLog(window, logFile),
    showAbout: () => showAbout(window),
  }
  const updateMenu = async (): Promise<void> => setMenu(await services.projects().catch(() => []), actions)

  const unsubscribe = services.subscribe((event) => {
    send(event)
    if (event.type === 'jobs' || event.type === 'review') showProgress(window, services.work())
    if (event.type === 'project') void updateMenu()
  })
  window.on('closed', unsubscribe)
  askBeforeClosing(window, services)
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    log(`The window's process ended: ${reason}.`)
    if (reason === 'crashed' || reason === 'oom') window.reload()
  })
  // Quitting waits for a save that is under way.
  app.once('will-quit', (event) => {
    event.preventDefault()
    void services.close().finally(() => app.exit())
  })

  servePage(join(built, '../renderer'))
  answerCalls(services, window.webContents)
  await updateMenu()
  await window.loadURL(`${PAGE_URL}?${new URLSearchParams({ locale: app.getSystemLocale() })}`)
  if (warning) void dialog.showMessageBox(window, { type: 'warning', message: warning })

  return {
    async show(paths) {
      if (window.isDestroyed()) return
      if (window.isMinimized()) window.restore()
      window.focus()
      for (const path of paths) await open(path)
    },
  }
}
