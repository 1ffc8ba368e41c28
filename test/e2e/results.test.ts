import { read, utils } from '@e965/xlsx'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import twentyYear from '../../resources/examples/twenty-year.json'
import { button, chooseFile, describeInBrowser, openApp, temporaryFolder } from './harness'
import { callHost, card, choose, download, figure, latestResult, openScenario, review, rowsOf } from './result-pages'

const scenario = {
  ...twentyYear,
  name: '<b>x</b> =1+1',
  currency: '€',
  unitName: '<i>vials</i>',
  demand: { ...twentyYear.demand, forecast: twentyYear.demand.forecast.slice(60, 96) },
  supply: { ...twentyYear.supply, leadTime: 2, shelfLife: 6 },
  opening: {
    stock: [
      { quantity: 70, periodsLeft: 1, lot: '@SUM(A1)' },
      { quantity: 90, periodsLeft: 4 },
    ],
  },
}
const options = { policies: ['out', 'bms', 'plan'], episodes: 200 }

async function compared() {
  const { page } = await openApp()
  await openScenario(page, scenario, options)
  await button(page, /^Compare/).click()
  const result = await latestResult(page)
  return { page, result, best: result.policies.find(({ policy }) => policy === result.verdict.policy) }
}

describeInBrowser('a comparison in the window', () => {
  it('shows the verdict and figures, sets the target from the frontier, and sets two results side by side', async () => {
    const { page, result, best } = await compared()
    expect(await page.getByTestId('finding').innerText()).toContain(`Use ${best.label}`)
    const ranked = await rowsOf(page, 'Policies, best first')
    expect(ranked.map((row) => figure(row[1]))).toEqual(
      result.policies.map(({ cost }) => Math.round(cost.mean)).sort((a, b) => a - b),
    )
    await review(page, 'dashboard')
    expect(await page.locator('main :is(b, i:not(.el-icon))').count()).toBe(0)

    await choose(page, 'Set the target from a point', /^99\.\d+% for/)
    await button(page, 'Compare with it').click()
    await page
      .getByText(/the fill-rate target of 99\./)
      .first()
      .waitFor()
    const { scenarios } = await callHost(page, 'project.read')
    const floor = scenarios[0].scenario.minFillRate
    expect(best.frontier.some(({ fillRate }) => fillRate >= floor && fillRate - floor < 1e-4)).toBe(true)

    await choose(page, 'Side by side with…', /./)
    expect((await rowsOf(page, 'What differs')).map(([setting]) => setting)).toEqual(['Fill-rate target'])
    const paired = await rowsOf(page, 'Policy by policy')
    expect(figure(paired.find(([label]) => label === best.label)![2])).toBe(Math.round(best.cost.mean))
    await review(page, 'side-by-side')
  })

  it('says what to order, tries a typed quantity, and replays futures and actuals', async () => {
    const { page, best } = await compared()
    await page.getByRole('tab', { name: 'What to order now' }).click()
    expect(figure((await rowsOf(page, 'What each policy orders now'))[0][1])).toBe(best.orderNow.quantity)
    expect((await rowsOf(page, 'Lots likely to expire'))[0].slice(0, 3)).toEqual(['@SUM(A1)', '70', 'Jan 2027'])
    await page.getByLabel('Try another quantity').fill('115')
    await page.keyboard.press('Enter')
    await page.getByText('so 115 becomes 120').waitFor()
    expect(figure((await rowsOf(page, /^The coming months/))[0][5])).toBe(120)
    await review(page, 'order-now')

    await page.getByRole('tab', { name: 'Ledger' }).click()
    const typical = await rowsOf(page, new RegExp(`future ${best.episodes.typical + 1}$`))
    for (const row of typical.slice(0, -1)) {
      const [opening, arrived, , , sold, , expired, closing] = row.slice(1).map(figure)
      expect(opening + arrived - sold - expired).toBeCloseTo(closing, 1)
    }
    await review(page, 'ledger')
    await choose(page, 'Simulated future', 'Worst (highest cost)')
    const worst = await rowsOf(page, new RegExp(`future ${best.episodes.worst + 1}$`))
    expect(figure(worst.at(-1)!.at(-1)!)).toBeGreaterThanOrEqual(best.risk.costPercentiles.p99 - 0.1)

    const actuals = join(temporaryFolder(), 'actuals.csv')
    writeFileSync(actuals, 'Month,Actual\n2027-01,30\n2027-02,200\n2027-03,10\n')
    await choose(page, 'Simulated future', 'Imported actuals')
    await chooseFile(page, () => button(page, 'Choose a file of actuals').click(), actuals)
    const replayed = await rowsOf(page, /actual demand$/)
    // 40 of the first lot expire in January, which leaves 90 for February's 200.
    expect(replayed[0].slice(4, 9).map(figure)).toEqual([30, 30, 0, 40, 90])
    expect(replayed[1].slice(4, 9).map(figure)).toEqual([200, 90, 110, 0, 0])

    await page.getByRole('tab', { name: 'Assumptions' }).click()
    expect(await rowsOf(page, 'Scenario settings')).toContainEqual(['Lead time', '2 months'])
    await review(page, 'assumptions')
  })

  it('exports a report, saves a chart and copies a table', async () => {
    const { page, best } = await compared()
    await button(page, 'Export').click()
    await page.getByText('Excel', { exact: true }).click()
    await review(page, 'export')
    const workbook = await download(page, () => button(page, 'Save report').click())
    expect(workbook.name).toBe('b x b 1 1 comparison.xlsx')
    const ledger = utils.sheet_to_json<{ Cost: number }>(read(workbook.bytes).Sheets.Ledger)
    expect(ledger.at(-1)!.Cost / best.risk.costPercentiles.p50).toBeCloseTo(1, 2)

    const save = (format: string) =>
      download(page, async () => {
        await card(page, 'Cost by cause').getByRole('button').click()
        await page.getByRole('menuitem', { name: `Save as ${format}` }).click()
      })
    const png = await save('PNG')
    writeFileSync('test-output/screens/saved-chart.png', png.bytes)
    expect([png.name, png.bytes.toString('latin1', 1, 4), png.bytes.readUInt32BE(16)]).toEqual([
      'Cost by cause.png',
      'PNG',
      1800,
    ])
    expect((await save('SVG')).bytes.toString()).toMatch(/^<svg[^]*Cost over 36 months \(€\)/)

    await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await button(page, 'Copy the table Policies, best first').click()
    await page.getByText('Copied.').waitFor()
    const [label, cost] = (await page.evaluate(() => navigator.clipboard.readText())).split('\n')[1].split('\t')
    expect(label).toBe(best.label)
    expect(Number(cost)).toBeCloseTo(best.cost.mean, 6)
  })
})
