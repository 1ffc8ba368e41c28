import { dialog, shell, type BrowserWindow, type OpenDialogOptions } from 'electron'
import { existsSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import type { FileFilter } from '../../contract/grants'
import type { Dialogs } from '../../services/app/context'
import { APP_VERSION } from '../../services/version'

/** GTK's dialog adds no extension to a typed name. */
function withExtension(path: string, filters: FileFilter[]): string {
  const known = filters.flatMap(({ extensions }) => extensions)
  return !known.length || known.includes(extname(path).slice(1).toLowerCase()) ? path : `${path}.${known[0]}`
}

/** Dialogs start where a file was last chosen, which `lastFolder` keeps, and at first in the folder that holds the library. */
export function nativeDialogs(
  window: BrowserWindow,
  library: string,
  lastFolder: { get(): unknown; set(folder: string): void },
): Dialogs {
  function startFolder(): string {
    const folder = lastFolder.get()
    return typeof folder === 'string' && existsSync(folder) ? folder : dirname(library)
  }
  async function choose(options: OpenDialogOptions): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, options)
    return canceled ? [] : filePaths
  }
  async function chooseTarget(defaultPath: string, filters: FileFilter[]): Promise<string | null> {
    const properties = ['createDirectory' as const, 'showOverwriteConfirmation' as const]
    const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters, properties })
    if (canceled) return null
    const path = withExtension(filePath, filters)
    // The dialog has not asked about replacing a file of the longer name, so it opens again on that one.
    if (path !== filePath && existsSync(path)) return chooseTarget(path, filters)
    lastFolder.set(dirname(path))
    return path
  }
  return {
    async openFiles(filters, several) {
      const paths = await choose({
        filters,
        defaultPath: startFolder(),
        properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
      })
      if (paths.length) lastFolder.set(dirname(paths[0]))
      return paths
    },
    async openFolder() {
      const [path] = await choose({ title: 'Open a project', defaultPath: library, properties: ['openDirectory'] })
      return path ?? null
    },
    saveFile: (name, filters) => chooseTarget(join(startFolder(), name), filters),
  }
}

export function showAbout(window: BrowserWindow): void {
  const detail = `How much of a perishable product to order, and why.\nMIT licence. Electron ${process.versions.electron}.`
  void dialog.showMessageBox(window, {
    type: 'info',
    title: 'About Shelfwise',
    message: `Shelfwise ${APP_VERSION}`,
    detail,
  })
}

/** The path comes first, because Linux does not say when no program opens the file. */
export async function showLog(window: BrowserWindow, path: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    title: 'The log file',
    message: `The log is ${path}`,
    detail: 'Any text editor shows it.',
    buttons: ['Open', 'Close'],
    cancelId: 1,
  })
  const failure = response === 0 && (await shell.openPath(path))
  if (failure) dialog.showErrorBox('The log did not open', `${failure}\nOpen ${path} in a text editor.`)
}

/** Synchronous, because the events that ask it must be answered before their handlers return. */
export function confirmClosing(window: BrowserWindow, message: string, detail: string): boolean {
  const buttons = ['Keep working', 'Close anyway']
  return (
    dialog.showMessageBoxSync(window, {
      type: 'warning',
      title: 'Close Shelfwise?',
      message,
      detail,
      buttons,
      defaultId: 0,
      cancelId: 0,
    }) === 1
  )
}
