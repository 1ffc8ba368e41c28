// The packaged app in real Electron, used from outside as a person uses it. Its fuses refuse a debugger for the main
// process, so nothing in it is replaced: the page is driven over Chromium's debugging port, and the rest through X.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, it, onTestFailed, onTestFinished, vi } from 'vitest'
import { startDisplay, type Display } from './electron-display'
import { findOnPath } from './harness'

/** Found without importing `electron`, which would start to download it. */
const runtime = resolve(process.env.SHELFWISE_ELECTRON || 'node_modules/electron/dist')

/** Chromium's sandbox does not start for root, so root runs the app as the user `nobody`. */
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined
/** Root's own TMPDIR may be closed to that user. */
const scratch = user ? '/tmp' : tmpdir()

/** Without a desktop session, Chromium and GTK print many such lines, which mean nothing here. */
const NO_DESKTOP_SERVICES = /^.*(ERROR:dbus|dconf-WARNING).*\n+/gm

const run = promisify(execFile)

let packed: string
let display: Display

function whatIsMissing() {
  if (process.platform !== 'linux') return 'the desktop tests drive the window through X, so they need Linux'
  if (!existsSync(join(runtime, 'electron')))
    return `there is no Electron in ${runtime}; run npx install-electron, or set SHELFWISE_ELECTRON=$(.ci/electron-runtime)`
  const program = ['Xvfb', 'xdotool'].find((name) => !findOnPath([name]))
  return program && `${program} is not on PATH; install the packages xvfb and xdotool`
}

export const electronVersion = () => readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '')

/** Packs what is built as `npm run dist` does, short of an installer, where any user can read it. */
async function pack() {
  packed = mkdtempSync(join(scratch, 'shelfwise-packed-'))
  await run(process.execPath, [
    'node_modules/electron-builder/cli.js',
    '--dir',
    '--publish=never',
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${electronVersion()}`,
    `-c.directories.output=${packed}`,
  ])
  await run('chmod', ['-R', 'a+rX', packed])
}

/**
 * Like `describe`, for tests that call `openDesktop`. Where they cannot run, it is skipped and says why.
 * Each call packs the app anew, so add a test to the block that is there.
 */
export function describeOnDesktop(name: string, tests: () => void) {
  const missing = whatIsMissing()
  if (missing) return it(name, ({ skip }) => skip(missing))
  describe(name, () => {
    beforeAll(async () => {
      display = await startDisplay()
      await pack()
    }, 300_000)
    afterAll(async () => {
      await display?.stop()
      if (packed) rmSync(packed, { recursive: true, force: true })
    })
    tests()
  })
}

function newHome() {
  const home = mkdtempSync(join(scratch, 'shelfwise-home-'))
  onTestFinished(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }))
  if (user) chownSync(home, user.uid, user.gid)
  return home
}

/** Starts the program, and waits until it names its debugging port. It is ended with the test at the latest. */
async function launch(home: string) {
  const folder = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`
  const child = spawn(join(packed, folder, 'shelfwise'), ['--remote-debugging-port=0', '--disable-gpu'], {
    ...user,
    cwd: home,
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, DISPLAY: display.name, LANG: 'en_GB.UTF-8' },
    stdio: ['ignore', 'ignore', 'pipe'],
    // A process group of its own, so that Chromium's helpers can be ended with it.
    detached: true,
  })
  const exited = once(child, 'exit')
  let said = ''
  onTestFailed(() => console.error(`The app said:\n${said.replace(NO_DESKTOP_SERVICES, '')}`))
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL')
    await exited
  })
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr.setEncoding('utf8').on('data', (text) => {
      said += text
      const found = /DevTools listening on (\S+)\n/.exec(said)
      if (found) resolve(found[1])
    })
    exited.then(() => reject(new Error(`The app ended as it started:\n${said}`)), reject)
  })
  return { address, exited }
}

/** Playwright never reports a page to which it attached before the page's first navigation had ended. */
async function pageHasLoaded(address: string) {
  const targets = () => fetch(`http://${new URL(address).host}/json/list`).then((answer) => answer.json())
  await vi.waitUntil(async () => (await targets()).some(({ url, title }) => url && title.endsWith('Shelfwise')), {
    timeout: 60_000,
    interval: 100,
  })
}

/**
 * The packaged app, started by a user whose home folder is `home`: a new one, or that of an app that has quit.
 * Call it within a test, which then fails on any script error or breach of the content security policy.
 */
export async function openDesktop(home = newHome()) {
  const { address, exited } = await launch(home)
  await pageHasLoaded(address)
  const browser = await chromium.connectOverCDP(address)
  const [context] = browser.contexts()
  const page = context.pages()[0] ?? (await context.waitForEvent('page'))
  page.setDefaultTimeout(60_000)
  const faults: string[] = []
  // The shell answers the page's objection to closing. Without a listener, Playwright would.
  page.on('dialog', () => undefined)
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()))
  onTestFinished(() => expect(faults).toEqual([]))
  await page.getByRole('heading', { level: 1 }).waitFor()

  /** Presses keys in the window as the system does, so that they reach the menu too. */
  const press = (...keys: string[]) => display.press('Shelfwise$', ...keys)

  /** Answers the system's Save dialog, which `open` brings up, with `name` in the home folder. Gives the bytes of that file, with the ending that the app has `added`. */
  async function saveAs(name: string, open: () => Promise<unknown>, added = '') {
    const path = join(home, name)
    await open()
    await display.answerFileDialog('^Save', path, 'alt+s')
    await vi.waitUntil(() => existsSync(path + added), { timeout: 60_000 })
    return readFileSync(path + added)
  }

  /** File, Quit. The app must end of itself, and without an error. */
  async function quit() {
    await press('ctrl+q')
    expect(await exited).toEqual([0, null])
  }

  /** File, Quit, where the app must ask first. Escape keeps working. */
  async function quitAndStay() {
    await press('ctrl+q')
    await display.press('^Close Shelfwise', 'Escape')
  }

  /** What Linux says of each of the app's processes of one `type`, such as `browser` or `renderer`. */
  async function processes(type: string) {
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')
    return processInfo
      .filter((each) => each.type === type)
      .map(({ id }) => readFileSync(`/proc/${id}/status`, 'utf8').trim().split('\n'))
      .map((lines) => Object.fromEntries(lines.map((line) => line.split(/:\s*/))))
  }

  return { page, home, display, press, saveAs, quit, quitAndStay, processes }
}
