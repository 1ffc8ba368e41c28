import { app, dialog } from 'electron'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { z } from 'zod'
import { toProblem } from '../../contract/problem'
import { startDesktop } from './desktop'
import { lockDown } from './security'

/** Unpackaged, the first argument that is not a switch names the app itself. */
const launchPaths = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((path) => resolve(path))

// A second instance hands over its paths as data, because Chromium reorders the arguments that it passes on.
if (app.requestSingleInstanceLock({ paths: launchPaths })) {
  lockDown()
  // The app is not ready until this module has been evaluated, so awaiting here would never end.
  const desktop = app.whenReady().then(() => startDesktop(dirname(fileURLToPath(import.meta.url))))
  const show = (paths: string[]): Promise<void> =>
    desktop
      .then((started) => started.show(paths))
      .catch((error) => {
        dialog.showErrorBox('Shelfwise could not start', toProblem(error).message)
        app.exit(1)
      })

  app.on('second-instance', (_event, _arguments, _folder, data) => {
    void show(z.object({ paths: z.array(z.string()) }).safeParse(data).data?.paths ?? [])
  })
  app.on('open-file', (event, path) => {
    event.preventDefault()
    void show([path])
  })
  app.on('window-all-closed', () => app.quit())
  void show(launchPaths)
} else {
  app.quit()
}
