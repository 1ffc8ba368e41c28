import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { csv, months } from '../services/review/support'
import { button, chooseFile, describeInBrowser, openApp, screenshot } from './harness'

describeInBrowser("a product's history", () => {
  it('asks about the last month, and restores a period with one click', async () => {
    const demand = Array.from({ length: 24 }, (_, t) => ({ 9: 0, 10: 0, 23: 4000 })[t] ?? 950 + ((t * 37) % 100))
    const file = join(mkdtempSync(join(tmpdir(), 'shelfwise-marks-')), 'history.csv')
    writeFileSync(file, csv(['Product', ...months(-48, 24)], ['Alpha', ...demand]))
    const { page } = await openApp()
    await button(page, /^Start a monthly review/).click()
    await chooseFile(page, () => button(page, 'Choose files…').click(), [file])
    await page.getByText('1 product, by month').waitFor()
    await button(page, 'Run the review').click()
    await button(page, 'Send').waitFor()
    await page.getByRole('grid').getByText('Alpha').click()
    await page.getByText(/If that was a one-off, order about/).waitFor()
    const chart = page.getByRole('img', { name: /^History and forecast/ })
    await chart.scrollIntoViewIfNeeded()
    await screenshot(page, 'review-history-question')

    await button(page, 'An exception').click()
    await page.getByText('The demand of Dec 2024 (4,000) is marked as "left out".').waitFor()
    await page.getByRole('group', { name: 'The latest demand' }).waitFor({ state: 'detached' })
    expect(await page.getByText(/If that was a one-off/).count()).toBe(0)
    // Each past month has an unseen circle that takes the click.
    await chart.locator('path[d^="M1 0A1 1"]').nth(9).click({ force: true })
    await page.getByText('The demand of Oct 2023 (0) is marked as "real demand".').waitFor()
    await screenshot(page, 'review-history-marked')
  })
})
