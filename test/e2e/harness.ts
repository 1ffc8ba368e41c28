import axe from 'axe-core'
import { existsSync, mkdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { startHost } from '../support/host'
import { temporaryFolder } from '../support/workbench'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
]

/** The first program on PATH that has one of these names. */
export const findOnPath = (names: string[]) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync)

const executablePath = [process.env.SHELFWISE_CHROMIUM ?? ''].find(existsSync) ?? findOnPath(NAMES)

/** Like `describe`. Without Chromium it is skipped and says why, or fails if SHELFWISE_REQUIRE_BROWSER=1. */
export function describeInBrowser(name: string, tests: () => void) {
  const reason = 'no Chromium on PATH; install it, or set SHELFWISE_CHROMIUM'
  if (executablePath) describe(name, tests)
  else if (process.env.SHELFWISE_REQUIRE_BROWSER === '1') it(name, () => expect.fail(reason))
  else it(name, ({ skip }) => skip(reason))
}

export { temporaryFolder }

/** Closed when the test ends. */
export async function openBrowser() {
  const browser = await chromium.launch({ executablePath, args: QUIET })
  onTestFinished(() => browser.close())
  return browser
}

interface AppOptions {
  /** The `home` of an app that was closed, to open it again. */
  home?: string
  locale?: string
  colorScheme?: 'light' | 'dark'
}

/**
 * The app in Chromium at 1280×720, against the real services. Call it within a test, which then fails on any
 * script error, breach of the content security policy, or request to another address.
 */
export async function openApp({ home = temporaryFolder(), locale = 'en-GB', colorScheme = 'light' }: AppOptions = {}) {
  const host = await startHost(home)
  const browser = await openBrowser()
  const viewport = { width: 1280, height: 720 }
  const context = await browser.newContext({ viewport, locale, colorScheme, reducedMotion: 'reduce' })
  const page = await context.newPage()
  page.setDefaultTimeout(60_000)
  const faults: string[] = []
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()))
  page.on(
    'request',
    (request) => new URL(request.url()).origin !== new URL(host.url).origin && faults.push(request.url()),
  )
  onTestFinished(() => expect(faults).toEqual([]))
  await page.goto(host.url)
  await page.getByRole('heading', { level: 1 }).waitFor()
  return { page, home, host, close: () => browser.close().then(() => host.stop()) }
}

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })

export const goTo = (page: Page, screen: string) =>
  page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name: screen }).click()

/** Answers the file dialog that `open` brings up. */
export async function chooseFile(page: Page, open: () => Promise<unknown>, path: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()])
  await chooser.setFiles(path)
}

/** The serious and critical findings of axe on what is showing. */
export async function accessibilityFaults(page: Page) {
  await page.evaluate(axe.source)
  // Text that is still fading in would be measured at the wrong contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every((animation) => animation.effect?.getTiming().iterations === Infinity || animation.playState !== 'running'),
  )
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })')
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))
}

/** Saves test-output/screens/NAME.png, for a person to look at. */
export async function screenshot(page: Page, name: string) {
  mkdirSync('test-output/screens', { recursive: true })
  await page.screenshot({ path: `test-output/screens/${name}.png` })
}
