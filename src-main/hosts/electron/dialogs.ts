import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Dialogs } from '../../services/app/context'

/** Left to itself, Electron starts every dialog in Downloads. `lastFolder` keeps where a file was last chosen. */
export function nativeDialogs(
  window: BrowserWindow,
  library: string,
  lastFolder: { get(): unknown; set(folder: string): void },
): Dialogs {
  function startFolder(): string | undefined {
    const folder = lastFolder.get()
    return typeof folder === 'string' && existsSync(folder) ? folder : undefined
  }
  function noted(path: string | null): string | null {
    if (path) lastFolder.set(dirname(path))
    return path
  }
  async function choose(options: OpenDialogOptions): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, options)
    return canceled ? null : filePaths[0]
  }
  return {
    openFile: (filters) => choose({ filters, defaultPath: startFolder(), properties: ['openFile'] }).then(noted),
    openFolder: () => choose({ title: 'Open a project', defaultPath: library, properties: ['openDirectory'] }),
    async saveFile(name, filters) {
      const properties = ['createDirectory' as const, 'showOverwriteConfirmation' as const]
      const defaultPath = join(startFolder() ?? '', name)
      const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters, properties })
      return noted(canceled ? null : filePath)
    },
  }
}

/** Synchronous, because the events that ask it must be answered before their handlers return. */
export function confirmClosing(window: BrowserWindow, message: string, detail: string): boolean {
  const buttons = ['Keep working', 'Close anyway']
  return (
    dialog.showMessageBoxSync(window, { type: 'warning', message, detail, buttons, defaultId: 0, cancelId: 0 }) === 1
  )
}
