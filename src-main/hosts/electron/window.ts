import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import { z } from 'zod'
import { holdsWork, isActive, type Job } from '../../contract/project'
import { confirmClosing } from './dialogs'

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
  if (placement?.maximized) window.maximize()
  window.on('close', () => remember({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }))
  return window
}

export function askBeforeClosing(window: BrowserWindow, jobs: () => Job[]): void {
  window.on('close', (event) => {
    const detail = 'A comparison will be lost. An experiment can be resumed under Runs.'
    if (jobs().some(holdsWork) && !confirmClosing(window, 'A run has not finished, or is not saved.', detail)) {
      event.preventDefault()
    }
  })
  // The page objects while it has unsaved edits; preventing this event overrules it.
  window.webContents.on('will-prevent-unload', (event) => {
    if (confirmClosing(window, 'A scenario has edits that are not saved.', 'They will be lost.')) event.preventDefault()
  })
}

export function showProgress(window: BrowserWindow, jobs: Job[]): void {
  // A negative value takes the bar away.
  window.setProgressBar(jobs.find(isActive)?.fraction ?? -1)
}
