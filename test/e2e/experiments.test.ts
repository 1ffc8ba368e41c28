import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import fiveYear from '../../resources/examples/five-year.json'
import { button, chooseFile, describeInBrowser, goTo, openApp, temporaryFolder } from './harness'
import { card, choose, figure, latestResult, openScenario, review, rowsOf } from './result-pages'

async function setUp(tab: string) {
  const { page } = await openApp()
  await openScenario(page, fiveYear)
  await goTo(page, 'Experiments')
  await page.getByRole('tab', { name: tab }).click()
  const policies = page.getByRole('group', { name: 'Policies' }).locator('label')
  for (const place of [0, 2]) await policies.nth(place).click()
  await type(page, 'Simulated futures', '100')
  return page
}

async function type(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text)
  await page.keyboard.press('Enter')
}

const estimated = (page: Page) => page.getByText(/About \d+ \w+ on this computer/).waitFor()

describeInBrowser('experiments in the window', () => {
  it('runs a sweep over three settings', async () => {
    const page = await setUp('Sweep')
    await type(page, 'Values of lost-sale cost', '10; ten')
    await page.getByText('“ten” is not a number').waitFor()
    expect(await button(page, 'Run the sweep').isDisabled()).toBe(true)
    await type(page, 'Values of lost-sale cost', '10, 1,000')
    await button(page, 'Vary another setting').click()
    await choose(page, 'Setting 2', 'Kind of error')
    await page.getByText('Absolute', { exact: true }).click()
    await button(page, 'Vary another setting').click()
    await choose(page, 'Setting 3', 'Shelf life')
    await type(page, 'Values of shelf life', '2; 4; none')
    await page.getByText('12 combinations').waitFor()
    await estimated(page)
    await review(page, 'sweep-setup')

    await button(page, 'Run the sweep').click()
    const sweep = await latestResult(page)
    expect(sweep.axes.map(({ values }) => values)).toEqual([
      [10, 1000],
      ['relative', 'relativeToPeak'],
      [2, 4, null],
    ])
    const rows = await rowsOf(page, 'Cost in each combination')
    expect(rows[11].slice(0, 3)).toEqual(['1,000', 'Relative to peak', 'No expiry'])
    rows.forEach((row, cell) => expect(figure(row[3])).toBeCloseTo(sweep.cells[cell].policies[0].cost.mean, 0))
    const { lower, chosen, upper } = sweep.cells[0].policies[0].tuning
    expect((await rowsOf(page, /bounds and best value$/))[0].slice(3, 6).map(figure)).toEqual([lower, chosen, upper])
    await review(page, 'sweep')

    const map = card(page, /^Cost of .* against/)
    expect(await map.locator('svg text', { hasText: '%' }).count()).toBe(12)
    await choose(page, 'Lost-sale cost', 'Only 1,000')
    await expect.poll(() => map.locator('svg text', { hasText: '%' }).count()).toBe(6)

    await goTo(page, 'Experiments')
    await page.getByRole('tab', { name: "The paper's studies" }).click()
    await page.getByText('Five-year study: 48 combinations').waitFor()
    await estimated(page)
    await review(page, 'studies')
  })

  it("runs a stress test with a stress of the user's own", async () => {
    const page = await setUp('Stress test')
    await button(page, 'Add your own stress').click()
    await type(page, 'Supply stops in month', '20')
    await button(page, 'Add stress').click()
    await page.getByText('Say both when supply stops and for how long.').waitFor()
    await type(page, 'Supply stops for', '4')
    await type(page, 'Delivery late in month', '10')
    await type(page, 'It comes late by', '2')
    await page
      .getByText(/first delivery from .* comes 2 months late/)
      .first()
      .waitFor()
    await type(page, 'Name (optional)', '<b>Strike</b>')
    await review(page, 'own-stress')
    await button(page, 'Add stress').click()
    await estimated(page)
    await review(page, 'stress-setup')

    await button(page, 'Run the stress test').click()
    const result = await latestResult(page)
    expect(result.cases.at(-1).stress).toEqual({
      name: '<b>Strike</b>',
      lateDelivery: { from: 10, periods: 2 },
      supplyStop: { from: 20, periods: 4 },
    })
    const least = result.policies.find(({ policy }) => policy === result.leastRegret)
    const [first] = await rowsOf(page, 'Policies, least regret first')
    expect(first[0]).toBe(least.label)
    expect(figure(first[1])).toBeCloseTo(least.worstRegret, 0)
    await review(page, 'stress')

    const map = card(page, 'Regret under each stress').getByRole('img', { name: /^Regret/ })
    const { width, height } = (await map.boundingBox())!
    await map.hover({ position: { x: width - 60, y: height - 16 } })
    await map.getByText(/^<b>Strike<\/b>: /).waitFor()
  })

  it('runs a portfolio in which one product is bad, sorts it and opens a product', async () => {
    const page = await setUp('Portfolio')
    const months = Array.from({ length: 12 }, (_, month) => `2027-${String(month + 1).padStart(2, '0')}`)
    const lines = Array.from({ length: 20 }, (_, i) => [
      `Product ${i + 1}`,
      1 + (i % 2),
      ...months.map((_, t) => 5 * i + t + 3),
    ])
    const file = join(temporaryFolder(), 'products.csv')
    const bad = ['Broken', 1, ...months.map((_, t) => (t === 4 ? 'lots' : 5))]
    writeFileSync(file, [['Product', 'Lead time', ...months], ...lines, bad].join('\n'))
    await chooseFile(page, () => button(page, 'Choose a workbook').click(), file)
    await page.getByText('21 products, of which 1 cannot run').waitFor()
    await estimated(page)
    await review(page, 'portfolio-setup')

    await button(page, 'Run the portfolio').click()
    const { products, totals } = await latestResult(page)
    expect((await rowsOf(page, 'Products that could not run')).map(([name]) => name)).toEqual(['Broken'])
    await button(page, 'Mean cost').click()
    const rows = await rowsOf(page, 'Products')
    const dearest = products.filter(({ best }) => best).sort((a, b) => b.best.cost - a.best.cost)
    expect(rows.map(([name]) => name)).toEqual([...dearest.slice(0, 15).map(({ name }) => name), 'Total of 20'])
    expect(figure(rows[15][2])).toBeCloseTo(totals.cost, 0)
    await review(page, 'portfolio')

    await page.getByLabel('Search Products').fill('product 4')
    await button(page, 'Product 4').click()
    await page.getByRole('heading', { level: 1, name: 'Product 4' }).waitFor()
  })
})
