import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import { setTimeout as pause } from 'node:timers/promises'
import { z } from 'zod'
import type { App } from '../../services/app/app'
import type { Work } from '../../services/app/work'
import { confirmClosing } from './dialogs'

const SETTLING_MILLISECONDS = 300

const placementSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
})
type Placement = z.infer<typeof placementSchema>

/** Whether enough of the title bar lies on a display to drag it: the one that it was on may be gone. */
function isReachable({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x)
    return overlap >= 100 && y >= area.y - 10 && y <= area.y + area.height - 50
  })
}

export function createWindow(
  preload: string,
  remembered: unknown,
  remember: (placement: Placement) => void,
): BrowserWindow {
  const placement = placementSchema.safeParse(remembered).data
  const { width, height } = screen.getPrimaryDisplay().workArea
  const usual = { width: Math.min(1440, width), height: Math.min(900, height) }
  const window = new BrowserWindow({
    ...(placement && isReachable(placement.bounds) ? placement.bounds : usual),
    minWidth: 1024,
    minHeight: 600,
    title: 'Shelfwise',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#10141a' : '#f3f5f8',
    webPreferences: { preload, contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  })
  // On Linux, a maximised window gives the whole screen as its normal size. So the size is noted whenever it settles.
  let normal = window.getNormalBounds()
  let settling: NodeJS.Timeout | undefined
  function noteSize(): void {
    if (!window.isDestroyed() && !window.isMaximized() && !window.isFullScreen()) normal = window.getNormalBounds()
  }
  function noteSizeSoon(): void {
    clearTimeout(settling)
    settling = setTimeout(noteSize, SETTLING_MILLISECONDS)
  }
  window.on('resize', noteSizeSoon)
  window.on('move', noteSizeSoon)
  if (placement?.maximized) window.maximize()
  window.on('close', () => {
    noteSize()
    remember({ bounds: normal, maximized: window.isMaximized() })
  })
  return window
}

export function askBeforeClosing(window: BrowserWindow, services: Pick<App, 'work' | 'saved'>): void {
  let isSecondTry = false

  async function closeOnceSaved(): Promise<void> {
    // The page needs a moment to send its save, and another to hear that it is done.
    await pause(SETTLING_MILLISECONDS)
    await services.saved()
    await pause(SETTLING_MILLISECONDS)
    isSecondTry = true
    if (!window.isDestroyed()) window.close()
  }

  window.on('close', (event) => {
    if (isSecondTry || !services.work().length) return
    const detail = 'A review or a comparison will be lost. An experiment can be resumed under Runs.'
    if (!confirmClosing(window, 'A run has not finished, or is not saved.', detail)) event.preventDefault()
  })
  // The page objects while it has unsaved edits; preventing this event overrules it.
  window.webContents.on('will-prevent-unload', (event) => {
    // What was being typed is only now being saved, so the first objection is not put to the user.
    if (!isSecondTry) return void closeOnceSaved()
    isSecondTry = false
    if (confirmClosing(window, 'Some edits are not saved.', 'They will be lost.')) event.preventDefault()
  })
}

export function showProgress(window: BrowserWindow, work: Work[]): void {
  // A negative value takes the bar away.
  window.setProgressBar(work.find(({ fraction }) => fraction !== null)?.fraction ?? -1)
}
