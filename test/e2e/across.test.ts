import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { accessibilityFaults, button, describeInBrowser, openApp, screenshot } from './harness'
import { openTab, type } from './steps'

describeInBrowser('decisions across products', () => {
  it('changes a transfer of the example company, previews and fits a budget, and prices service', async () => {
    const { page, close } = await openApp()
    await button(page, /example company/).click()
    const transfers = page.getByRole('region', { name: 'Transfers' })
    await transfers.getByText(/Move [\d,]+ of lot L\d+, North to Central: saves €/).waitFor()
    await button(page, 'Send').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'across-transfer')
    await transfers.getByRole('button', { name: 'Change' }).click()
    await type(page, 'Quantity of Levothyroxine 50 mcg tablets to move', '1000')
    await transfers.getByText('Move 1,000 of lot').waitFor()
    await transfers.getByText('Changed').waitFor()

    await button(page, 'Send').waitFor()
    await openTab(page, 'Budget and minimums')
    await page
      .getByRole('cell', { name: /^Topped up from/ })
      .first()
      .waitFor()
    await type(page, "Budget for today's orders", '150000')
    await page.getByText(/Preview.*To fit €150,000/).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'across-budget')
    await button(page, 'Transfers and minimums…').click()
    await page.getByRole('group', { name: 'Lane 2' }).waitFor()
    await screenshot(page, 'across-terms')
    await button(page, 'Cancel').click()
    await button(page, 'Fit to budget').click()
    await page
      .getByText(/^The budget cuts the order/)
      .first()
      .waitFor()

    await openTab(page, 'Price of service')
    await page.getByRole('cell', { name: "Today's plan" }).waitFor()
    await screenshot(page, 'across-service')
    await button(page, 'Send').click()
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Save the transfers').click()])
    expect([file.suggestedFilename(), readFileSync(await file.path()).length > 0]).toEqual([
      'Transfers 2027-01-01.xlsx',
      true,
    ])
    await close()
  })
})
