import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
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

describeInBrowser("the planners' events", () => {
  it("explains the example's tender, previews a new event, and lists and switches off events", async () => {
    const { page, close } = await openApp()
    await button(page, /^Try the example company/).click()
    await button(page, 'Send').waitFor()
    const open = async (name) => {
      await page.getByRole('grid').press('/')
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.type(name)
      await page.keyboard.press('ArrowDown')
      await page.keyboard.press('Enter')
    }
    await open('Vancomycin')
    await page.getByText('An order for it is in time until 10 Jan 2027').waitFor()
    await page.getByRole('cell', { name: 'Won (60%)' }).waitFor()
    expect(await page.getByRole('row').filter({ hasText: 'From events' }).innerText()).toContain('540')
    await screenshot(page, 'events-tender')
    await page.getByText('Projected stock').first().scrollIntoViewIfNeeded()
    await screenshot(page, 'events-chart')

    await button(page, 'Add event…').click()
    await page.getByRole('dialog').getByText('Tender or extra demand').click()
    await page.getByRole('option', { name: 'Stop', exact: true }).click()
    await type(page, 'From', '2027-03-01')
    await page.getByText('Before and after').waitFor()
    expect(await page.getByRole('dialog').locator('tbody tr').allInnerTexts()).toEqual([
      expect.stringContaining('Vancomycin'),
    ])
    await screenshot(page, 'events-dialog')
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Save').click()
    await page.getByText('Its last day of demand is 31 May 2027').waitFor()

    await button(page, 'Worklist').click()
    await openTab(page, 'Events (4)')
    await screenshot(page, 'events-list')
    await page.getByRole('listitem').filter({ hasText: 'The stop on' }).locator('.el-switch').click()
    await openTab(page, 'Worklist')
    await button(page, 'Send').waitFor()
    await open('Vancomycin')
    await page.getByRole('heading', { name: 'Why this quantity' }).waitFor()
    expect(await page.getByText('Its last day of demand').count()).toBe(0)

    const file = join(temporaryFolder(), 'events.csv')
    const name = await page.getByRole('heading', { name: /^Vancomycin/ }).innerText()
    writeFileSync(file, `Product,Event,From,Quantity,Unit\n"${name}",extra,2027-06,10,pallets`)
    await button(page, 'Worklist').click()
    await openTab(page, 'Events')
    await chooseFile(page, () => button(page, 'Import…').click(), file)
    await page.getByRole('tab', { name: 'Events (2)' }).waitFor()
    await openTab(page, 'Worklist')
    await open('Vancomycin')
    const question = page.getByText('The file of events has columns that are not read: "Unit".')
    await question.waitFor()
    await screenshot(page, 'events-unread-column')
    await button(page, 'They change nothing, for any product').click()
    await question.waitFor({ state: 'detached' })
    await close()
  })
})
