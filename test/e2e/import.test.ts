import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import { read } from '../importer/support'
import { until } from '../support/workbench'
import {
  accessibilityFaults,
  button,
  chooseFile,
  describeInBrowser,
  openApp,
  screenshot,
  temporaryFolder,
} from './harness'
import { choose, type } from './steps'

function csv(name: string, lines: string[]) {
  const path = join(temporaryFolder(), name)
  writeFileSync(path, lines.join('\n'))
  return path
}

/** The first saved scenario that passes `test`. */
const saved = (home: string, test) =>
  until(() =>
    readdirSync(home, { recursive: true, encoding: 'utf8' })
      .filter((path) => /scenarios.*\.json$/.test(path))
      .map((path) => JSON.parse(readFileSync(join(home, path), 'utf8')))
      .find(test),
  )

const openDialog = (page: Page) => page.getByRole('button', { name: /Import a forecast/ }).click()

describeInBrowser('the import dialog', () => {
  it('answers a question, corrects a wrong guess, and refreshes in one step', async () => {
    const { page, home } = await openApp()
    const dialog = page.getByRole('dialog')
    const header = 'Product,Date,Forecast,Agreed'
    await openDialog(page)
    await screenshot(page, 'import-start')
    await chooseFile(
      page,
      () => button(page, 'Choose a file…').click(),
      csv('may.csv', [header, '<b>A,05/01/2027,1,100', '<b>A,05/02/2027,2,110', '<b>A,05/03/2027,3,120']),
    )
    await dialog.getByText('Does the day or the month come first').waitFor()
    expect(await button(page, 'Import').isDisabled()).toBe(true)
    await screenshot(page, 'import-question')
    await button(page, /^day first/).click()
    await dialog.getByText(/By month.*; 6 in all/).waitFor()

    await dialog.getByRole('combobox', { name: 'Agreed' }).press('Enter')
    await page.getByRole('option', { name: 'Forecast', exact: true }).click()
    await dialog.getByText(/330 in all/).waitFor()
    expect(await dialog.locator('td[data-mark=forecast]').allTextContents()).toEqual(['100', '110', '120'])
    await dialog.getByText(/15% .* is assumed/).waitFor()
    await button(page, 'Import').click()
    await type(page, 'Lead time', '45')
    await choose(page, 'Lead time in', 'days')
    await type(page, 'Unit cost', '12')
    await type(page, 'Stock on hand', '250')
    await dialog.getByText('Planned as 2 months.').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'import-settings')
    await button(page, 'Finish').click()
    await page.getByText(/^Assumed.*shelf life 24 months/).waitFor()
    expect(await saved(home, ({ name }) => name === '<b>A')).toMatchObject({
      demand: { start: '2027-01-01', forecast: [100, 110, 120], afterwards: 'continues', basis: { from: 'typical' } },
      supply: { leadTime: 2, shelfLife: 24, batchSize: 1, maxBatches: null },
      costs: { unit: 12, holding: 0.2 },
      opening: { stock: [{ quantity: 250 }] },
      minFillRate: 0.98,
    })

    await button(page, 'Import…').click()
    await chooseFile(
      page,
      () => button(page, 'Refresh from a newer file…').click(),
      csv('june.csv', [header, '<b>A,05/02/2027,2,115', '<b>A,05/03/2027,3,125']),
    )
    await page.getByText('Refreshed from june.csv').waitFor()
    expect(await saved(home, ({ source }) => source?.file === 'june.csv')).toMatchObject({
      demand: { start: '2027-02-01', forecast: [115, 125] },
    })
  })

  it('imports two products of the example, and offers a template', async () => {
    const { page, home } = await openApp()
    await openDialog(page)
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save a blank template').click()])
    expect((await read(readFileSync(await download.path()), { kind: 'stock' })).warnings).toEqual([
      'The list has a header but no lots.',
    ])
    await button(page, 'Use the example workbook').click()
    await page.getByRole('region', { name: 'Products' }).getByText('Seasonal syringe 5 ml').click()
    await page.getByRole('img', { name: /^Seasonal/ }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'import-example')
    await button(page, 'Import 2 products').click()
    await button(page, 'Finish').click()
    expect(await saved(home, ({ name }) => name.startsWith('Seasonal'))).toMatchObject({
      synthetic: true,
      demand: { error: { kind: 'relative', value: 0.2 } },
    })

    await page.getByRole('tab', { name: /stock/i }).click()
    await button(page, 'Import stock…').click()
    await button(page, 'Use the example workbook').click()
    await page.getByText('Units on hand, by their last usable day.').waitFor()
    await screenshot(page, 'import-stock')
    await button(page, 'Import').click()
    expect(
      (await saved(home, ({ opening }) => opening.stock.length)).opening.stock.map(({ periodsLeft }) => periodsLeft),
    ).toEqual([6, 12])
  })

  it('starts from a history, then asks about a status and a unit, and remembers the answers', async () => {
    const { page, home } = await openApp()
    const pick = (path: string) => chooseFile(page, () => button(page, 'Choose a file…').click(), path)
    const months = Array.from(
      { length: 36 },
      (_, t) => `A,${new Date(Date.UTC(2024, t)).toISOString().slice(0, 7)},${t === 20 ? '' : 100 + ((t * 37) % 23)}`,
    )
    await openDialog(page)
    await pick(csv('sales.csv', ['Item,Month,Units', ...months]))
    await choose(page, 'The file holds', 'Past demand')
    await page.getByText(/unknown demand.*2025-09/).waitFor()
    expect(await page.locator('.el-message--error').count()).toBe(0)
    await screenshot(page, 'import-history')
    await button(page, 'Import').click()
    await button(page, 'Finish').click()
    expect((await saved(home, ({ name }) => name === 'A')).demand).toMatchObject({
      start: '2027-01-01',
      basis: { from: 'history', forecastFromHistory: true },
    })

    const lots = csv('lots.csv', [
      'Item,Lot,Expiry,Qty,Unit,Status',
      'A,1,2027-12-31,3,Box,Released',
      'A,2,2027-12-31,40,Tablet,Released',
      'A,3,2027-12-31,7,Tablet,Q2',
    ])
    await page.getByRole('tab', { name: /stock/i }).click()
    await button(page, 'Import stock…').click()
    await pick(lots)
    await button(page, 'no, leave them out').click()
    await type(page, 'Units in one', '100')
    expect(await button(page, 'Import').isDisabled()).toBe(true)
    await button(page, 'Convert').click()
    await page.getByRole('row', { name: /^Read 2 340/ }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'import-answers')
    await button(page, 'Import').click()
    expect(
      (await saved(home, ({ opening }) => opening.stock.length)).opening.stock.map(({ quantity }) => quantity),
    ).toEqual([300, 40])
    await button(page, 'Import stock…').click()
    await pick(lots)
    await page.getByRole('row', { name: /^Read 2 340/ }).waitFor()
  })

  it('keeps answers over Back, shows exact dates, and says what an import would replace', async () => {
    const { page, home } = await openApp()
    const dialog = page.getByRole('dialog')
    const pick = (path: string) => chooseFile(page, () => button(page, 'Choose a file…').click(), path)
    const year = new Date().getFullYear()
    const months = Array.from({ length: 36 }, (_, t) => new Date(Date.UTC(year - 1, t)).toISOString().slice(0, 7))
    const forecastOf = (name: string) =>
      csv(`${name}.csv`, ['Product,Month,Forecast', ...months.map((month) => `${name},${month},100`)])
    await openDialog(page)
    await pick(forecastOf('Alpha'))
    await button(page, 'Start today').click()
    await button(page, 'Import').click()
    await type(page, 'Lead time', '45')
    await choose(page, 'Lead time in', 'days')
    await type(page, 'Fill-rate target', '0.98')
    await dialog.getByText('That is 0.98%. For 98%, type 98.').waitFor()
    await type(page, 'Fill-rate target', '97')
    await button(page, 'Back').click()
    await button(page, 'Import').click()
    await button(page, 'Finish').click()
    expect(await saved(home, ({ name }) => name === 'Alpha')).toMatchObject({
      minFillRate: 0.97,
      demand: { start: `${months[12 + new Date().getMonth()]}-01` },
    })

    await page.getByRole('tab', { name: /stock/i }).click()
    await button(page, 'Import orders…').click()
    await pick(csv('orders.csv', ['Item,Quantity,Due date,Expiry', `Alpha,250,${year + 1}-02-10,${year + 2}-03-20`]))
    await button(page, 'Import').click()
    expect(await page.getByLabel('Due date of order 1').inputValue()).toBe(`${year + 1}-02-10`)
    await dialog.waitFor({ state: 'hidden' })
    await screenshot(page, 'editor-exact-dates')
    await page.getByRole('tab', { name: /supply/i }).click()
    await page.getByText('Exact lead time: 45 days').waitFor()
    await screenshot(page, 'editor-exact-times')
    await type(page, 'Lead time', '3')
    await page.getByText('“Exact lead time: 45 days” no longer applies.').waitFor()

    await page.getByRole('tab', { name: 'Demand' }).click()
    await button(page, 'Import…').click()
    await pick(forecastOf('Beta'))
    await dialog.getByText('The open orders (1 order of 250 units) will be removed.').waitFor()
    await screenshot(page, 'import-replaces')
  })

  it('reads pasted cells, and names the bad cell of a dropped file', async () => {
    const { page } = await openApp()
    await openDialog(page)
    await button(page, 'Choose a file…').waitFor()
    await page.evaluate(() => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', 'Jan-27\tFeb-27\r\n1,200\t980\r\n')
      window.dispatchEvent(new ClipboardEvent('paste', { clipboardData }))
    })
    await page.getByText(/2,180 in all/).waitFor()
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File(['Month,Forecast\n2027-01,#REF!\n2027-02,5'], 'broken.csv'))
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }))
    })
    await page.getByText(/broken.csv.*B2.*#REF!/).waitFor()
    expect(await button(page, 'Import').isDisabled()).toBe(true)
  })
})
