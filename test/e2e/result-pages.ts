import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { accessibilityFaults, goTo, screenshot } from './harness'

/** Makes a call as the window would, to set a test up or to learn what the window should show. */
export async function callHost(page: Page, name: string, input?: unknown) {
  const url = new URL(page.url())
  const response = await fetch(new URL(`/call/${name}`, url), {
    method: 'POST',
    headers: {
      authorization: `Bearer ${url.searchParams.get('token')}`,
      'content-type': 'application/json',
      origin: url.origin,
    },
    body: JSON.stringify(input),
  })
  const outcome = await response.json()
  expect(outcome.problem).toBeUndefined()
  return outcome.value
}

/** Opens a new project that holds `scenario`, to be compared with `options`. */
export async function openScenario(page: Page, scenario: object, options: object = {}) {
  await callHost(page, 'project.create', { name: 'Test' })
  const { id } = await callHost(page, 'scenario.add', { scenario })
  await callHost(page, 'project.setRunOptions', { scenarioId: id, options })
  await page.reload()
  await goTo(page, 'Scenario')
}

export async function latestResult(page: Page) {
  await page.getByRole('button', { name: 'Export' }).waitFor()
  const { results } = await callHost(page, 'project.read')
  return callHost(page, 'result.read', { id: results[0].id })
}

export const card = (page: Page, title: string | RegExp) => page.getByRole('group', { name: title, exact: true })

export async function rowsOf(page: Page, title: string | RegExp) {
  const table = page.getByRole('table', { name: title, exact: true })
  await table.waitFor()
  return table
    .locator('tbody tr, tfoot tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent!.trim())))
}

export const figure = (text: string) => Number(text.replace(/[,%]/g, ''))

export async function choose(page: Page, label: string, option: string | RegExp) {
  await page.getByRole('combobox', { name: label, exact: true }).press('Enter')
  await page.getByRole('option', { name: option, exact: true }).first().click()
  await page.getByRole('listbox').waitFor({ state: 'hidden' })
}

export async function download(page: Page, start: () => Promise<unknown>) {
  const [file] = await Promise.all([page.waitForEvent('download'), start()])
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) }
}

/** Checks what is showing in both themes, and keeps a picture of its whole length in each. */
export async function review(page: Page, name: string) {
  const main = page.getByRole('main', { includeHidden: true })
  const hidden = await main.evaluate((element) => [
    element.scrollWidth - element.clientWidth,
    element.scrollHeight - element.clientHeight,
  ])
  expect(hidden[0], 'width past the window').toBe(0)
  expect(await main.innerText()).not.toMatch(/NaN|undefined|Infinity|\[object/)
  if (!(await page.getByRole('dialog').count())) await page.setViewportSize({ width: 1280, height: 720 + hidden[1] })
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await page.locator(colorScheme === 'dark' ? 'html.dark' : 'html:not(.dark)').waitFor()
    expect.soft(await accessibilityFaults(page), `${name}, ${colorScheme}`).toEqual([])
    await screenshot(page, `${name}-${colorScheme}`)
  }
  await page.setViewportSize({ width: 1280, height: 720 })
}
