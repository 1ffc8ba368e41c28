import { readFileSync } from 'node:fs'
import { extractText } from 'unpdf'
import { expect, it } from 'vitest'
import { button, chooseFile, describeInBrowser, openApp, screenshot } from './harness'
import { compare, field, ranking, type } from './steps'

describeInBrowser('a new user', () => {
  it('imports the example workbook, compares, reads the verdict, exports a PDF, and reopens to the same result', async () => {
    const { page, home, close } = await openApp()
    await button(page, /^Import a forecast/).click()
    await chooseFile(page, () => button(page, 'Choose a file…').click(), 'resources/examples/forecast-synthetic.xlsx')
    await button(page, 'Import').click()
    await type(page, 'Lead time', '3')
    await button(page, 'Finish').click()
    await button(page, 'Review them').waitFor()
    await screenshot(page, 'imported')
    await button(page, 'Review them').click()
    expect(await field(page, 'Lead time').inputValue()).toBe('3')

    const rows = await compare(page)
    const verdictOn = (shown) => shown.getByRole('heading', { name: /^Use / }).innerText()
    const verdict = await verdictOn(page)
    const costs = rows.map((row) => Number(row.split('\t')[1].replaceAll(',', '')))
    expect(rows.length).toBeGreaterThanOrEqual(6)
    expect(costs[0]).toBeGreaterThan(0)
    expect(costs).toEqual(costs.toSorted((a, b) => a - b))
    expect(verdict).toContain(`Use ${rows[0].split('\t')[0].trim()}`)
    await screenshot(page, 'first-result')

    await button(page, 'Export').click()
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save report').click()])
    expect(download.suggestedFilename()).toMatch(/\.pdf$/)
    const { text } = await extractText(new Uint8Array(readFileSync(await download.path())))
    expect(text[0].replace(/\s+/g, ' ')).toContain(verdict)
    await close()

    const { page: again } = await openApp({ home })
    expect([await ranking(again), await verdictOn(again)]).toEqual([rows, verdict])
  })
})
