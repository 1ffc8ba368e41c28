import { expect, it } from 'vitest'
import { button, describeInBrowser, openApp } from './harness'
import { choose, field, openTab, saved, scenarioFile, type } from './steps'

describeInBrowser('the scenario editor', () => {
  it('edits every field, with numbers as a German user types them', async () => {
    const { page, home } = await openApp({ locale: 'de-DE' })
    await button(page, /^Start blank/).click()
    await type(page, 'Horizon', '3')
    await choose(page, 'Period', 'Week')
    await type(page, 'First period starts', '2027-01-04')
    await choose(page, 'Demand distribution', 'Heavy tails')
    await choose(page, 'After the forecast', 'Demand goes on')
    await type(page, 'Degrees of freedom', '3,5')
    await type(page, 'Share of a miss that lasts', '30')
    await type(page, 'Share of that kept each period', '90')
    await type(page, 'Forecast error', '7')
    await type(page, 'Persistence of error', '-0,3')
    await page.getByText('Round demand and deliveries').click()
    await page.getByText('A different error for each week').click()

    await page
      .getByRole('textbox', { name: /^Forecast, / })
      .first()
      .fill('1.200,5')
    await page.keyboard.press('Enter')
    await page.locator(':focus').evaluate((input) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', '20\t10%\r\n30\t12,5%\r\n40\t15%\r\n')
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
    })

    await openTab(page, 'Supply and costs')
    await button(page, 'Add a tier').click()
    await button(page, 'Add a delay').click()
    const typed = {
      'Lead time': '5 days',
      'Life needed at sale': '1 month',
      'Minimum order': '4',
      'Order interval': '2',
      'Next order in': '1',
      'Delay 1 hits one delivery in': '4',
      'Length of delay 1': '10d',
      'Shelf life': '',
      'Batch size': '2,5',
      'Largest order': '1.000',
      'Worst yield loss': '10',
      'Lost-sale cost': '90',
      'Holding cost': '0,25',
      'Expiry cost': '4',
      'Unit cost': '6',
      '1 batch': '8',
      '2 batches or more': '9',
    }
    for (const [label, text] of Object.entries(typed)) await type(page, label, text)
    // 0.25 a week, for 52.18 weeks, on a unit cost of 6.
    expect(await field(page, 'Holding rate').inputValue()).toBe('217,4')

    await openTab(page, 'Stock and orders')
    await button(page, 'Add a lot').click()
    await type(page, 'Quantity of lot 1', '1.300')
    await type(page, 'Life left of lot 1', '2')
    await type(page, 'Name of lot 1', '<b>0301</b>')
    await button(page, 'Add an order').click()
    await type(page, 'Quantity of order 1', '50')
    await type(page, 'Order 1 is due in', '2')
    await type(page, 'Life of order 1', '1 month')

    await openTab(page, 'Service and plan')
    await type(page, 'Fill-rate target', '99,8')
    await type(page, 'Warm-up', '1')
    await type(page, 'Currency', '€')
    await type(page, 'Quantities are in', 'vials')
    await button(page, 'Type a plan').click()
    await page
      .getByRole('textbox', { name: /^Planned order, / })
      .first()
      .fill('25')
    await page.keyboard.press('Tab')
    await saved(page)

    expect(scenarioFile(home, 'My project').read()).toEqual({
      formatVersion: 1,
      name: 'New scenario',
      currency: '€',
      unitName: 'vials',
      demand: {
        forecast: [1200.5, 20, 30, 40],
        period: 'week',
        start: '2027-01-04',
        distribution: 'student',
        tails: 3.5,
        lasting: { share: 0.3, decay: 0.9 },
        afterwards: 'continues',
        error: { kind: 'relative', value: [0.07, 0.1, 0.125, 0.15] },
        wholeUnits: true,
        autocorrelation: -0.3,
      },
      supply: {
        leadTime: 1,
        shelfLife: null,
        batchSize: 2.5,
        maxBatches: 1000,
        maxYieldLoss: 0.1,
        minRemainingLife: 5,
        minBatches: 4,
        orderEvery: 2,
        nextOrderIn: 1,
        lateBy: [0.75, 0, 0.25],
      },
      costs: { holding: 0.25, lostSale: 90, expiry: 4, unit: 6, byBatches: [0, 8, 9] },
      opening: {
        stock: [{ quantity: 1300, periodsLeft: 2, lot: '<b>0301</b>' }],
        orders: [{ quantity: 50, arrivesIn: 2, periodsLeft: 4 }],
      },
      warmup: 1,
      plan: [25, 0, 0, 0],
      minFillRate: 0.998,
    })
  })

  it('warns and fixes, shows errors beside the field, and undoes', async () => {
    const { page, home } = await openApp()
    await button(page, /^Start blank/).click()
    const unreachable = page.getByText('before the first order can arrive')
    await button(page, 'Assume opening stock').click()
    await unreachable.waitFor({ state: 'detached' })
    await saved(page)
    const file = scenarioFile(home, 'My project')
    // Two months of 100, and two standard deviations of 15 × √2.
    expect(file.read().opening.stock).toEqual([{ quantity: 243, periodsLeft: 12, lot: 'Assumed' }])
    await page.keyboard.press('Control+z')
    await page.getByText('No stock: the warehouse starts empty.').waitFor()
    await button(page, 'Set a warm-up').click()
    await button(page, 'Undo').click()
    await unreachable.waitFor()
    await page.keyboard.press('Control+y')
    await saved(page)
    expect(file.read()).toMatchObject({ warmup: 2, opening: { stock: [] } })

    await openTab(page, 'Supply and costs')
    await type(page, 'Largest order', '50')
    await page.getByText('The largest order delivers about 50 units').waitFor()
    await type(page, 'Batch size', '5000')
    await page.getByText('One batch of 5,000 units is more than').waitFor()
    const noteOn = (label) =>
      page
        .locator('.field', { has: field(page, label) })
        .getByRole('alert')
        .innerText()
    await type(page, 'Batch size', '0')
    expect(await noteOn('Batch size')).toBe('Must be above 0, not 0.')
    await type(page, 'Holding cost', '1,5')
    expect(await noteOn('Holding cost')).toBe('Type a number such as 1,234.5.')
    await button(page, 'Compare policies').click()
    await page.getByText('Fix them, then compare').waitFor()
    expect(file.read()).toMatchObject({ supply: { batchSize: 5000 }, costs: { holding: 1 } })
    await field(page, 'Holding cost').press('Escape')
    await type(page, 'Batch size', '10')
    await type(page, 'Life needed at sale', '1 year')
    expect(await noteOn('Life needed at sale')).toContain('shorter than the shelf life of 12')
    await type(page, 'Life needed at sale', '0')
    await type(page, 'Unit cost', '50')
    await type(page, 'Holding rate', '24')
    expect(await field(page, 'Holding cost').inputValue()).toBe('1')

    await openTab(page, 'Demand')
    await button(page, 'Build a life cycle…').click()
    await type(page, 'Length', '3653')
    await type(page, 'Peak demand', '500')
    await type(page, 'Share of peak that stays', '20')
    await button(page, 'Replace the forecast').click()
    await page
      .getByRole('textbox', { name: /^Forecast, / })
      .first()
      .press('Control+End')
    await page.keyboard.type('7')
    await page.keyboard.press('Enter')
    await saved(page)
    const { forecast } = file.read().demand
    expect([forecast.length, Math.max(...forecast), ...forecast.slice(-2)]).toEqual([3653, 500, 100, 7])
    expect(await page.getByRole('textbox').count()).toBeLessThan(60)
  })
})
