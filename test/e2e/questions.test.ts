import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { flat } from '../services/review/support'
import {
  accessibilityFaults,
  button,
  chooseFile,
  describeInBrowser,
  openApp,
  screenshot,
  temporaryFolder,
} from './harness'
import { choose, openTab, type } from './steps'

const FILES = {
  forecast: flat(['100235', '100236', '100237']),
  stock:
    'Product,Lot,Quantity,Expiry date,Status\n100235,K1,150,2028-06-30,Released\n100236,K2,400,2028-06-30,Q7\n100237,K3,90,2028-06-30,Released',
  items: `Product,Description,Supplier,Status,Lead time (days),Transit time (days),Unit,Units per box,Unit cost,Voorraadnorm
100235,Heparin 5000 IU,Oak,Active,20,10,vial,25,4,300
100236,Insulin 100 IU,Oak,Active,20,10,vial,10,9,200
100237,Ranitidine 150 mg,Ash,Discontinued,30,0,tablet,60,0.1,0`,
}

async function chooseFiles(page, files: Record<string, string>) {
  const folder = temporaryFolder()
  for (const [kind, text] of Object.entries(files)) writeFileSync(join(folder, `${kind}.csv`), text)
  await button(page, /^Start a monthly review/).click()
  await chooseFile(
    page,
    () => button(page, 'Choose files…').click(),
    Object.keys(files).map((kind) => join(folder, `${kind}.csv`)) as never,
  )
}

describeInBrowser('questions about the files', () => {
  it('are answered in place, and the terms then show on the page and in the settings', async () => {
    const { page, close } = await openApp()
    await chooseFiles(page, FILES)
    await page.getByText('It touches 2 products').waitFor()
    await screenshot(page, 'questions-start')
    await button(page, 'Confirm 5 columns').click()
    await page.getByRole('region', { name: 'New columns of stock.csv' }).waitFor({ state: 'detached' })
    await button(page, 'Run the review').click()
    await page.getByText('2 questions about the files may change the orders of 2 products.').waitFor()
    await screenshot(page, 'questions-worklist')
    await button(page, 'Answer…').click()
    await button(page, 'required safety stock').click()
    await button(page, /^Take back: Voorraadnorm/).waitFor()
    await page.getByText('1 question about the files').waitFor()
    await screenshot(page, 'questions-dialog')
    await button(page, 'Close').click()

    await page.getByRole('grid').press('/')
    await page.keyboard.type('insulin')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await page.getByRole('rowheader', { name: 'Minimum stock' }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'no, leave them out').click()
    await page.getByText('is below the required minimum of 200').waitFor()
    await page.getByText(/Against our own choice, the required stock adds/).waitFor()
    await screenshot(page, 'questions-product')
    await button(page, 'Settings…').click()
    await openTab(page, 'Orders')
    await type(page, 'Largest order', '120')
    await screenshot(page, 'questions-settings')
    await button(page, 'Apply').click()
    await page.getByText('held to the largest order of 120').waitFor()
    await page.getByText('12 × box of 10').waitFor()
    await close()
  })

  it('need not be asked for a supplier, a rate, a pack price, booked orders or a description to be typed', async () => {
    const { page, close } = await openApp()
    const items = `Product,Supplier,Preferred,Unit,Units per box,Unit cost,Currency,Exchange rate,Valid to
A,Oak,yes,vial,25,4,EUR,1,2027-12-31
A,Ash,no,vial,10,5,USD,0.9,2027-06-30`
    await chooseFiles(page, { forecast: flat(['A']), stock: 'Product,Quantity\nA,150', items })
    await button(page, 'Run the review').click()
    await page.getByText('To order now').waitFor()
    await page.getByRole('grid').getByText('A', { exact: true }).click()
    await page.getByText('A box of 25 costs 100.').waitFor()
    await button(page, 'Settings…').click()
    await choose(page, 'Supplier', 'Ash')
    await screenshot(page, 'terms-supply')
    await openTab(page, 'Demand')
    await page.getByLabel('Booked order 1: day').fill('2027-02-10')
    await type(page, 'Booked order 1: units', '700')
    await screenshot(page, 'terms-demand')
    await openTab(page, 'Status')
    await type(page, 'Description', 'Heparin 5000 IU')
    await button(page, 'Apply').click()
    await page.getByText('Heparin 5000 IU · Ash').waitFor()
    await page.getByText('A box of 10 costs 45.').waitFor()
    await page.getByText(/Customers have booked 700 on 10 Feb 2027/).waitFor()

    await button(page, 'Settings…').click()
    await openTab(page, 'Costs')
    await type(page, 'Exchange rate of USD', '0.8')
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'terms-costs')
    await button(page, 'Apply').click()
    await page.getByText('A box of 10 costs 40.').waitFor()
    await page.getByText('Its costs are converted from USD at 0.8.').scrollIntoViewIfNeeded()
    await screenshot(page, 'terms-evidence')
    await button(page, 'Settings…').click()
    await openTab(page, 'Costs')
    await type(page, 'Cost of a pack', '32')
    await button(page, 'Apply').click()
    await page.getByText('A box of 10 costs 32.').waitFor()
    await screenshot(page, 'terms-product')
    await close()
  })
})
