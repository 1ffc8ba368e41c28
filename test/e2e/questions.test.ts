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
import { openTab, type } from './steps'

const FILES = {
  forecast: flat(['100235', '100236', '100237']),
  stock:
    'Product,Lot,Quantity,Expiry date,Status\n100235,K1,150,2028-06-30,Released\n100236,K2,400,2028-06-30,Q7\n100237,K3,90,2028-06-30,Released',
  items: `Product,Description,Supplier,Status,Lead time (days),Transit time (days),Unit,Units per box,Unit cost,Voorraadnorm
100235,Heparin 5000 IU,Oak,Active,20,10,vial,25,4,300
100236,Insulin 100 IU,Oak,Active,20,10,vial,10,9,200
100237,Ranitidine 150 mg,Ash,Discontinued,30,0,tablet,60,0.1,0`,
}

describeInBrowser('questions about the files', () => {
  it('are answered in place, and the terms then show on the page and in the settings', async () => {
    const { page, close } = await openApp()
    const folder = temporaryFolder()
    for (const [kind, text] of Object.entries(FILES)) writeFileSync(join(folder, `${kind}.csv`), text)
    await button(page, /^Start a monthly review/).click()
    await chooseFile(
      page,
      () => button(page, 'Choose files…').click(),
      Object.keys(FILES).map((kind) => join(folder, `${kind}.csv`)) as never,
    )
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
})
