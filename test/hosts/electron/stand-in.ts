// What the shell uses of the `electron` module. Each part is checked against Electron's own declarations by
// `npm run typecheck`, and every message is cloned as IPC clones it.
import type * as Electron from 'electron'
import { EventEmitter } from 'node:events'
import { join } from 'node:path'

type Handler<Owner, Method extends keyof Owner, At extends number> = Owner[Method] extends (
  ...all: infer All
) => unknown
  ? NonNullable<All[At]>
  : never

/** An emitter with some of the members of `Whole`. */
const emitterOf = <Whole>(members: Partial<Whole>) => Object.assign(new EventEmitter(), members) as EventEmitter & Whole

/** Emits an event that can be prevented, and tells whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, ...details: unknown[]): boolean {
  let prevented = false
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...details)
  return prevented
}

export function createStandIn(
  folder: string,
  { firstInstance = true, switches = [] as string[], documents = true } = {},
) {
  /** What the shell did, and what the user will answer. */
  const seen = {
    ready: false,
    sandboxed: false,
    ended: false,
    schemes: [] as Electron.CustomScheme[],
    windows: [] as BrowserWindow[],
    menu: [] as Electron.MenuItemConstructorOptions[],
    progress: [] as number[],
    questions: [] as string[],
    errors: [] as string[],
    openedPaths: [] as string[],
    exposed: {} as Record<string, unknown>,
    dialogPaths: [] as (string | undefined)[],
    spelling: { on: true, languages: ['de'], source: 'the internet' },
    chosenPath: null as string | null,
    pressedButton: 0,
    serve: undefined as Handler<Electron.Protocol, 'handle', 1> | undefined,
    requestPermission: undefined as Handler<Electron.Session, 'setPermissionRequestHandler', 0> | undefined,
    checkPermission: undefined as Handler<Electron.Session, 'setPermissionCheckHandler', 0> | undefined,
    openWindow: undefined as Handler<Electron.WebContents, 'setWindowOpenHandler', 0> | undefined,
    beforeRequest: undefined as Handler<Electron.WebRequest, 'onBeforeRequest', 0> | undefined,
  }
  const handlers = new Map<string, Handler<Electron.IpcMain, 'handle', 1>>()

  function expectReady(ready: boolean, what: string): void {
    if (seen.ready !== ready) throw new Error(`${what} must come ${ready ? 'after' : 'before'} the app is ready.`)
  }

  const app: EventEmitter & Electron.App = emitterOf<Electron.App>({
    requestSingleInstanceLock: () => firstInstance,
    enableSandbox() {
      expectReady(false, 'enableSandbox')
      seen.sandboxed = true
    },
    whenReady: () => new Promise<void>((resolve) => setTimeout(resolve)).then(() => void (seen.ready = true)),
    commandLine: { hasSwitch: (name) => switches.includes(name) } as Electron.CommandLine,
    getPath(name) {
      if (name === 'documents' && !documents) throw new Error("Failed to get 'documents' path")
      return join(folder, name)
    },
    getSystemLocale: () => 'de-CH',
    getVersion: () => '1.0.0',
    quit: () => void (isPrevented(app, 'will-quit') || app.exit()),
    exit: () => void (seen.ended = true),
  })

  const ipcRenderer: EventEmitter & Electron.IpcRenderer = emitterOf<Electron.IpcRenderer>({
    invoke: (channel, ...message) => invokeFrom({}, channel, ...message),
  })

  type WindowPart =
    | 'loadURL'
    | 'setProgressBar'
    | 'getNormalBounds'
    | 'maximize'
    | 'isMaximized'
    | 'isMinimized'
    | 'isFullScreen'
    | 'isDestroyed'
    | 'restore'
    | 'focus'
    | 'close'
    | 'webContents'

  class BrowserWindow extends EventEmitter implements Pick<Electron.BrowserWindow, WindowPart> {
    url = ''
    bounds: Electron.Rectangle
    state: 'normal' | 'minimized' | 'maximized' | 'destroyed' = 'normal'
    webContents = emitterOf<Electron.WebContents>({
      setWindowOpenHandler: (handler) => void (seen.openWindow = handler),
      send: (channel, ...message) => {
        if (this.isDestroyed()) throw new Error('Object has been destroyed')
        ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(message))
      },
    })

    constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
      super()
      expectReady(true, 'A window')
      const { x = 0, y = 0, width = 800, height = 600 } = options
      this.bounds = { x, y, width, height }
      seen.windows.push(this)
      app.emit('session-created', defaultSession)
      app.emit('web-contents-created', {}, this.webContents)
    }

    loadURL = async (url: string) => void (this.url = url)
    setProgressBar = (progress: number) => void seen.progress.push(progress)
    getNormalBounds = () => this.bounds
    maximize = () => void (this.state = 'maximized')
    restore = () => void (this.state = 'normal')
    focus = () => void this.emit('focus')
    isMaximized = () => this.state === 'maximized'
    isFullScreen = () => false
    isMinimized = () => this.state === 'minimized'
    isDestroyed = () => this.state === 'destroyed'
    close(): void {
      if (this.isDestroyed() || isPrevented(this, 'close')) return
      this.state = 'destroyed'
      this.emit('closed')
      app.emit('window-all-closed')
    }
  }

  /** A message from the window's top frame, unless `from` says otherwise. */
  async function invokeFrom(from: object, channel: string, ...message: unknown[]): Promise<unknown> {
    const [{ webContents, url }] = seen.windows
    const senderFrame: Partial<Electron.WebFrameMain> = { url, parent: null }
    const event = { sender: webContents, senderFrame, ...from } as unknown as Electron.IpcMainInvokeEvent
    return structuredClone(await handlers.get(channel)!(event, ...structuredClone(message)))
  }

  const display = { workArea: { x: 0, y: 0, width: 1920, height: 1040 } } as Electron.Display
  const defaultSession: Partial<Electron.Session> = {
    setPermissionRequestHandler: (handler) => void (seen.requestPermission = handler!),
    setPermissionCheckHandler: (handler) => void (seen.checkPermission = handler!),
    setSpellCheckerEnabled: (on) => void (seen.spelling.on = on),
    setSpellCheckerLanguages: (languages) => void (seen.spelling.languages = languages),
    setSpellCheckerDictionaryDownloadURL: (url) => void (seen.spelling.source = url),
    webRequest: {
      onBeforeRequest: (listener: typeof seen.beforeRequest) => void (seen.beforeRequest = listener),
    } as Electron.WebRequest,
  }

  const main = {
    app,
    BrowserWindow,
    ipcMain: emitterOf<Electron.IpcMain>({ handle: (channel, handler) => void handlers.set(channel, handler) }),
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        expectReady(false, 'registerSchemesAsPrivileged')
        seen.schemes = schemes
      },
      handle(_scheme, handler) {
        expectReady(true, 'protocol.handle')
        seen.serve = handler
      },
    } satisfies Partial<Electron.Protocol>,
    session: { defaultSession },
    screen: { getAllDisplays: () => [display], getPrimaryDisplay: () => display } satisfies Partial<Electron.Screen>,
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>,
    shell: { openPath: async (path) => (seen.openedPaths.push(path), '') } satisfies Partial<Electron.Shell>,
    dialog: {
      async showOpenDialog(...all: unknown[]) {
        seen.dialogPaths.push((all.at(-1) as Electron.OpenDialogOptions).defaultPath)
        return { canceled: !seen.chosenPath, filePaths: seen.chosenPath ? [seen.chosenPath] : [] }
      },
      async showSaveDialog(...all: unknown[]) {
        seen.dialogPaths.push((all.at(-1) as Electron.SaveDialogOptions).defaultPath)
        return { canceled: !seen.chosenPath, filePath: seen.chosenPath ?? '' }
      },
      async showMessageBox(...all: unknown[]) {
        seen.questions.push((all.at(-1) as Electron.MessageBoxOptions).message)
        return { response: 0, checkboxChecked: false }
      },
      showMessageBoxSync(...all: unknown[]) {
        seen.questions.push((all.at(-1) as Electron.MessageBoxSyncOptions).message)
        return seen.pressedButton
      },
      showErrorBox: (_title, content) => void seen.errors.push(content),
    } satisfies Partial<Electron.Dialog>,
    Menu: {
      buildFromTemplate: (items) => ({ items }) as Electron.Menu,
      setApplicationMenu: (menu) => void (seen.menu = menu!.items as unknown as typeof seen.menu),
    } satisfies Partial<typeof Electron.Menu>,
  }
  const contextBridge = {
    exposeInMainWorld: (name, api) => void (seen.exposed[name] = api),
  } satisfies Partial<Electron.ContextBridge>

  return { main, preload: { contextBridge, ipcRenderer }, seen, invokeFrom }
}
