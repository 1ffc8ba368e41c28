import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { Random } from '../../src-main/engine/model/random'
import { button, chooseFile, describeInBrowser, goTo, openApp, temporaryFolder } from './harness'
import { download, figure, latestResult, review, rowsOf } from './result-pages'
import { type } from './steps'

/** Six made-up products over four years, each with a level that wanders. */
function files() {
  const [folder, random] = [temporaryFolder(), new Random(3, 'evaluation')]
  const months = Array.from(
    { length: 48 },
    (_, t) => `${2023 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`,
  )
  const rows = Array.from({ length: 6 }, (_, i) => {
    let level = 40 * (i + 1)
    return [
      `Drug ${i + 1}`,
      ...months.map(() => Math.round((level *= 1 + 0.06 * random.normal()) * (1 + 0.15 * random.normal()))),
    ]
  })
  const [history, items] = ['history.csv', 'items.csv'].map((name) => join(folder, name))
  writeFileSync(history, [['Product', ...months], ...rows].join('\n'))
  writeFileSync(items, 'Product,Lead time (months)\nDrug 2,3')
  return { history, items }
}

describeInBrowser('a backtest in the window', () => {
  it('goes from a history to a report, without a scenario or a project', async () => {
    const { page } = await openApp()
    const { history, items } = files()
    await goTo(page, 'Experiments')
    await chooseFile(page, () => button(page, 'Choose a history').click(), history)
    await page.getByText('6 products, 16 months from Sept 2025').waitFor()
    await type(page, 'Replay from', '2030-01-01')
    await page.getByRole('alert').getByText('The replay cannot start on 2030-01-01').waitFor()
    await type(page, 'Replay from', '2026-01-01')
    await chooseFile(page, () => button(page, 'Items…').click(), items)
    await expect
      .poll(async () => (await rowsOf(page, 'The products as read')).map((row) => row[2]).join(), { timeout: 60_000 })
      .toBe('1,3,1,1,1,1')
    await review(page, 'backtest-setup')
    await button(page, 'Run the backtest').click()

    const result = await latestResult(page)
    expect(result).toMatchObject({ kind: 'backtest', start: '2026-01-01', periods: 12 })
    expect(await page.getByTestId('finding').innerText()).toContain('Over 6 products, from Jan 2026 to Dec 2026')
    const costs = result.totals.map(({ cost }) => cost).sort((a, b) => a - b)
    const shown = (await rowsOf(page, 'Policies, cheapest first')).map((row) => figure(row[1]))
    expect(shown).toEqual(costs.map((cost) => expect.closeTo(cost, -0.1)))
    await review(page, 'backtest')

    const all = page.getByRole('checkbox', { name: 'Show all products' })
    if (!(await all.isChecked())) await page.getByText('Show all products').click()
    await button(page, 'Drug 2').click()
    expect(await rowsOf(page, 'Every policy for Drug 2')).toHaveLength(result.policies.length)
    await review(page, 'backtest-product')
    await page.keyboard.press('Escape')

    await button(page, 'Export').click()
    const { name, bytes } = await download(page, () => button(page, 'Save report').click())
    expect([name, bytes.toString('latin1', 0, 5)]).toEqual([expect.stringMatching(/backtest\.pdf$/), '%PDF-'])
  })
})
