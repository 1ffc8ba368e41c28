import { readFileSync } from 'node:fs'
import { extractText } from 'unpdf'
import { expect, it } from 'vitest'
import { accessibilityFaults, button, chooseFile, describeInBrowser, goTo, openApp, screenshot } from './harness'
import { field, openTab, type } from './steps'
import { workTwoMonths } from './two-months'

const filesOf = (month) =>
  ['forecast', 'history', 'stock', 'orders', 'items'].map((kind) => `resources/examples/company/${month}/${kind}.csv`)
const CHECKED = ['start light', 'worklist light', 'worklist dark', 'product light', 'product dark']
const rowOf = (page, name) => page.getByRole('row').filter({ hasText: name })
const cellsOf = (row) => row.getByRole('gridcell').allInnerTexts()

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()])
  return readFileSync(await file.path())
}

/** Keeps a picture of the screen in each theme. The main screens are also checked with axe. */
async function inspect(page, name) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme })
    await page.locator(colorScheme === 'dark' ? 'html.dark' : 'html:not(.dark)').waitFor()
    if (CHECKED.includes(`${name} ${colorScheme}`)) expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, `review-${name}-${colorScheme}`)
  }
}

describeInBrowser('the monthly review', () => {
  it('goes from Home to an order list in six clicks, keeps an override, and rolls to the next month', async () => {
    const { page, home, close } = await openApp()
    await inspect(page, 'home')
    await button(page, /^Start a monthly review/).click()
    await chooseFile(page, () => button(page, 'Choose files…').click(), filesOf('2027-01'))
    await page.getByText('40 products, by month, as of 1 Jan 2027.').waitFor()
    await page.getByRole('cell', { name: 'Ranitidine' }).waitFor()
    await type(page, 'Currency', '€')
    await inspect(page, 'start')
    await button(page, 'Run the review').click()
    await button(page, 'Send').waitFor()
    await inspect(page, 'worklist')
    const [name, , , , chance, , proposed] = await cellsOf(page.getByRole('row').nth(1))
    expect([name, chance]).toEqual([expect.stringContaining('Amoxicillin'), '100%'])
    await button(page, /^Accept all/).click()
    await button(page, 'Send').click()
    const orders = (await download(page, 'Save as CSV')).toString()
    expect(orders).toContain(`Amoxicillin 500 mg capsules,Central,${proposed.replace(',', '')},2027-03-01`)
    await inspect(page, 'send')
    await page.keyboard.press('Escape')

    await page.getByRole('grid').press('/')
    await page.keyboard.type('amoxi')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await page.getByText(`Ordering ${proposed} cuts the chance`).waitFor()
    await field(page, 'Quantity').fill('2950')
    await page.getByText('rounded up to 3,000').waitFor()
    const [, before, after] = (await rowOf(page, 'Stock-out chance once it arrives').innerText()).split('\t')
    expect(parseFloat(after.replace('>', ''))).toBeGreaterThan(parseFloat(before) + 50)
    await type(page, 'Note', '=Budget, agreed with finance')
    await page.getByRole('status').getByText('Changed').waitFor()
    await inspect(page, 'product')
    await page.getByRole('region', { name: 'Settings and evidence' }).scrollIntoViewIfNeeded()
    await inspect(page, 'product-charts')
    await button(page, 'Settings…').click()
    await type(page, 'Lead time', '3')
    await inspect(page, 'settings')
    await button(page, 'Apply').click()
    await page.getByRole('status').getByText('Check again').waitFor()
    await close()

    const { page: again } = await openApp({ home })
    await rowOf(again, 'Amoxicillin').getByText('Check again').waitFor()
    expect((await cellsOf(rowOf(again, 'Amoxicillin'))).slice(6, 8)).toEqual(['3,000', '1 Apr 2027'])
    await button(again, 'Next month').click()
    await chooseFile(again, () => button(again, 'Choose files…').click(), filesOf('2027-02'))
    await button(again, 'Run the review').click()
    await again.getByRole('heading', { name: 'Review of 1 Feb 2027' }).waitFor()
    await button(again, 'Send').waitFor()
    await button(again, /^Not placed/).click()
    await rowOf(again, 'Enoxaparin').getByText('Not placed').waitFor()
    expect(await rowOf(again, 'Insulin').count()).toBe(0)
    await openTab(again, 'Since last review')
    expect(await rowOf(again, 'Salbutamol').first().innerText()).toMatch(/Demand was [\d,]+, against a forecast of/)
    await inspect(again, 'since')
    await openTab(again, 'Spend')
    await inspect(again, 'spend')
    await openTab(again, 'Data and assumptions')
    await inspect(again, 'notes')
    const finding = await again.getByTestId('finding').innerText()
    await button(again, 'Send').click()
    const { text } = await extractText(new Uint8Array(await download(again, 'Save the PDF')))
    expect(text[0].replace(/\s+/g, ' ')).toContain(finding)
    await again.keyboard.press('Escape')

    await openTab(again, 'Worklist')
    await rowOf(again, 'Enoxaparin').click()
    await button(again, 'Open as a scenario').click()
    await again.getByRole('heading', { name: 'Enoxaparin 40 mg syringes / Central' }).waitFor()
    await goTo(again, 'Home')
    await button(again, /^Try the example company/).click()
    await rowOf(again, 'Budesonide').getByText('Not planned').waitFor()
    expect(await again.title()).toContain('Example company (synthetic)')
  })

  it('is worked through two months in the least window', async () => {
    await workTwoMonths((await openApp()).page, 'browser')
  }, 300_000)

  it('offers today for a history that ends with the present month so far', async () => {
    const { page } = await openApp()
    await page.clock.setFixedTime(new Date('2026-12-24T12:00:00Z'))
    const months = Array.from({ length: 12 }, (_, t) => `2026-${String(t + 1).padStart(2, '0')}`)
    const buffer = Buffer.from(`Product,${months.join()}\nA${',100'.repeat(11)},70`)
    await button(page, /^Start a monthly review/).click()
    const file = { name: 'sales history.csv', mimeType: 'text/csv', buffer }
    await chooseFile(page, () => button(page, 'Choose files…').click(), file)
    await page.getByText('1 product, by month, as of 24 Dec 2026.').waitFor()
  })
})
