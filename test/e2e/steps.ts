// What a user does in several of the tests.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { button, goTo } from './harness'

export const field = (page: Page, label: string) => page.getByRole('textbox', { name: label, exact: true })
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click()
export const saved = (page: Page) => page.getByRole('status').getByText('Saved', { exact: true }).waitFor()

export async function type(page: Page, label: string, text: string) {
  await field(page, label).fill(text)
  await field(page, label).press('Enter')
}

export async function chooseAction(page: Page, menu: string, action: string) {
  await button(page, menu).click()
  await page.getByRole('menuitem', { name: action }).click()
}

export async function choose(page: Page, label: string, option: string | RegExp) {
  await page.getByRole('combobox', { name: label }).press('Enter')
  await page.getByRole('option', { name: option }).first().click()
}

/** Leaves only these policies ticked, on few episodes, so that a run takes a moment. */
export async function runOnly(page: Page, labels: string[]) {
  await goTo(page, 'Scenario')
  await openTab(page, 'Run settings')
  await type(page, 'Simulated futures', '200')
  await page.getByRole('checkbox', { checked: true }).first().waitFor({ state: 'attached' })
  for (const group of await page.getByRole('region', { name: 'Policies' }).getByRole('group').all()) {
    const wanted = labels.includes((await group.getAttribute('aria-label'))!)
    if ((await group.getByRole('checkbox').isChecked()) !== wanted) await group.locator('.el-checkbox').click()
  }
}

/** The rows of the ranked table, once a saved result is showing. */
export async function ranking(page: Page) {
  await button(page, 'Rerun').waitFor({ timeout: 170_000 })
  const table = page.getByRole('table', { name: 'Policies, best first' })
  await table.waitFor()
  return table.locator('tbody tr').allInnerTexts()
}

export async function compare(page: Page) {
  await button(page, 'Compare policies').click()
  return ranking(page)
}

/** The file of the only scenario of `project`. */
export function scenarioFile(home: string, project: string) {
  const folder = join(home, project, 'scenarios')
  const path = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.json'))!,
  )
  return { path, read: () => JSON.parse(readFileSync(path, 'utf8')) }
}
