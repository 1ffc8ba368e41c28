import { app, ipcMain, protocol, session, type WebContents } from 'electron'
import type { Outcome } from '../../contract/problem'
import type { App } from '../../services/app/app'
import { readPageFile, SECURITY_HEADERS } from '../page'
import { CALL_CHANNEL } from './channels'

const SCHEME = 'shelfwise'
const HOST = 'app'
export const PAGE_URL = `${SCHEME}://${HOST}/`
const REFUSAL: Outcome<never> = {
  ok: false,
  problem: { kind: 'failure', message: 'Shelfwise answers only its own window.' },
}

/** `URL.origin` is "null" for every custom scheme, so the parts are compared. */
function isOurs(address: string): boolean {
  const url = URL.canParse(address) ? new URL(address) : undefined
  return url?.protocol === `${SCHEME}:` && url.host === HOST
}

/** Must run before the app is ready. */
export function lockDown(): void {
  // The AppImage's launcher passes this switch where the system forbids the sandbox. Enabling it would drop the switch.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox()
  // Chromium fetches a dictionary for each language as a session starts, even with spell checking off.
  app.on('session-created', (created) => {
    created.setSpellCheckerDictionaryDownloadURL(`${PAGE_URL}no-dictionaries/`)
    created.setSpellCheckerLanguages([])
    created.setSpellCheckerEnabled(false)
  })
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-frame-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}

/** Serves the renderer's files, and nothing else: no permission, and no network. */
export function servePage(rendererFolder: string): void {
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  defaultSession.setPermissionCheckHandler(() => false)
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|file):/.test(url) }))
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOurs(url) ? await readPageFile(rendererFolder, new URL(url).pathname) : null
    if (!file) return new Response(null, { status: 404 })
    return new Response(file.body, { headers: { ...SECURITY_HEADERS, 'content-type': file.type } })
  })
}

/** The one IPC handler. It answers only the top frame of the app's own page; the services check the payload. */
export function answerCalls(services: App, page: WebContents): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, input: unknown) => {
    const trusted = sender === page && senderFrame?.parent === null && isOurs(senderFrame.url)
    return trusted ? services.call(name, input) : REFUSAL
  })
}
