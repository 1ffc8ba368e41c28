import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { Command } from '../../contract/calls'
import { screenSchema, type ProjectCard } from '../../contract/project'
import { capitalise } from '../../domain/format'

const RECENT_SHOWN = 10

export interface MenuActions {
  send(command: Command): void
  open(folder: string): void
  openLog(): void
  showAbout(): void
}

export function setMenu(projects: ProjectCard[], { send, open, openLog, showAbout }: MenuActions): void {
  const mac = process.platform === 'darwin'
  const line: Item = { type: 'separator' }
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send(command),
  })
  // A lone ampersand would mark the next letter as a shortcut.
  const recent = projects
    .slice(0, RECENT_SHOWN)
    .map(({ name, folder }): Item => ({ label: name.replaceAll('&', '&&'), click: () => open(folder) }))

  const file: Item[] = [
    item('New Project…', 'newProject', 'CmdOrCtrl+N'),
    item('Open Project…', 'openProject', 'CmdOrCtrl+O'),
    { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
    line,
    item('Import Forecast…', 'importForecast', 'CmdOrCtrl+I'),
    item('Open Scenario File…', 'addScenarioFile', 'CmdOrCtrl+Shift+O'),
    line,
    { role: mac ? 'close' : 'quit' },
  ]
  const edit: Item[] = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', mac ? 'Cmd+Shift+Z' : 'Ctrl+Y'),
    line,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ]
  const view: Item[] = [
    ...screenSchema.options.map((screen, at) => item(capitalise(screen), screen, `CmdOrCtrl+${at + 1}`)),
    line,
    ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
    // The role's own shortcut is the plus sign, which takes Shift on most keyboards.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
  ]
  const template: Item[] = [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: [item('Compare Policies', 'compare', 'CmdOrCtrl+Enter')] },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    {
      role: 'help',
      submenu: [
        item('Manual', 'manual', 'F1'),
        { label: 'Open Log File', click: openLog },
        ...(mac ? [] : [{ label: 'About Shelfwise', click: showAbout }]),
      ],
    },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
