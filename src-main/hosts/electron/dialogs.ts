import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import type { Dialogs } from '../../services/app/context'

export function nativeDialogs(window: BrowserWindow, library: string): Dialogs {
  async function choose(options: OpenDialogOptions): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, options)
    return canceled ? null : filePaths[0]
  }
  return {
    openFile: (filters) => choose({ filters, properties: ['openFile'] }),
    openFolder: () => choose({ title: 'Open a project', defaultPath: library, properties: ['openDirectory'] }),
    async saveFile(defaultPath, filters) {
      const properties = ['createDirectory' as const, 'showOverwriteConfirmation' as const]
      const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters, properties })
      return canceled ? null : filePath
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
