import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, it, onTestFinished } from 'vitest'
import { button, temporaryFolder } from './harness'

/** Found without importing `electron`, which would start to download it. */
function electronBinary() {
  const pointer = resolve('node_modules/electron/path.txt')
  const binary = existsSync(pointer) && resolve('node_modules/electron/dist', readFileSync(pointer, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}

it('runs a comparison in the real Electron app', async ({ skip }) => {
  const executablePath = electronBinary()
  skip(!executablePath, 'the Electron binary is not installed; run npx install-electron')
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY
  skip(!hasDisplay, 'there is no display; run the tests under xvfb-run')
  skip(process.getuid?.() === 0, "Chromium's sandbox does not start for the root user")

  const home = temporaryFolder()
  const app = await _electron.launch({
    executablePath,
    args: ['.', `--user-data-dir=${join(home, 'user-data')}`],
    env: { ...process.env, SHELFWISE_HOME: join(home, 'projects') },
    chromiumSandbox: true,
  })
  onTestFinished(() => app.close())
  const page = await app.firstWindow()
  await button(page, /^Five-year/).click()
  expect(page.url()).toContain('shelfwise://app/')
  expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
  await button(page, 'Compare policies').click()
  await button(page, 'Rerun').waitFor({ timeout: 170_000 })
  await page.getByRole('table').first().waitFor()
  expect(await page.getByRole('main').innerText()).toMatch(/2.?000 episodes/)
})
