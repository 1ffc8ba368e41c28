import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cli, cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'
import { csv, flagsFor, flat, items, kindsOf, lots, months, orders } from './support'

const CERTAIN = ['--set', 'demand.error.value=0', '--episodes', '4']

async function review(asOf, files, ...more) {
  const result = await cliJson('review', '--as-of', asOf, ...flagsFor(temporaryFolder(), files), ...more)
  return { ...result, of: Object.fromEntries(result.products.map((row) => [row.name, row])) }
}

describe('shelfwise review', () => {
  it('gives the orders and alerts that are worked out by hand for a demand of exactly 100 a month', async () => {
    const names = ['Healthy', 'Short', 'Expiring', 'Excess', 'Overdue', 'Unlisted']
    const { of, products, totals, unmatched } = await review(
      '2027-01-01',
      {
        forecast: `${flat(names)}\nBroken,100,many${',100'.repeat(11)}`,
        stock: lots(
          ['Healthy', 'H', 130, '2028-06-30'],
          ['Short', 'S', 50, '2028-06-30'],
          ['Expiring', 'E1', 500, '2027-02-28'],
          ['Expiring', 'E0', 70, '2026-12-31'],
          ['Excess', 'X', 1000, '2028-12-31'],
          ['Unlisted', 'U', 200, '2028-06-30'],
          ['Stranger', 'Z', 5, '2028-06-30'],
        ),
        orders: orders(
          ['Healthy', 'P1', 100, '2027-02-09'],
          ['Short', 'P2', 300, '2027-03-15'],
          ['Excess', 'P3', 400, '2027-02-01'],
          ['Overdue', 'P4', 300, '2026-12-01'],
        ),
        items: items(...names.slice(0, 5).map((name) => [name, 'Acme', 2, 10])),
      },
      ...CERTAIN,
    )
    expect(products.map((row) => [row.name, kindsOf(row)])).toEqual([
      ['Short', ['stockOut']],
      ['Broken', []],
      ['Overdue', ['overdue']],
      ['Expiring', ['expiry', 'expiry']],
      ['Excess', ['excess']],
      ['Unlisted', ['missingData']],
      ['Healthy', []],
    ])
    // Three months need 300, and 230 are there or coming.
    expect(of.Healthy).toMatchObject({
      order: { quantity: 70, arrives: '2027-03-01', value: 700 },
      onHand: 130,
      onOrder: 100,
      cover: 1.3,
      runsOut: '2027-03-10',
      orderBy: '2027-02-01',
      stockOutChance: 0,
      problem: null,
    })
    expect(of.Short.alerts[0]).toMatchObject({ atStake: 1500, message: expect.stringContaining('About 150 units') })
    expect(of.Short.alerts[0].action).toBe(
      'Bring order P2 (300 units, due 15 Mar 2027) forward, to arrive by 9 Jan 2027: that saves about 150 units of demand, and none is still missing.',
    )
    expect(of.Expiring).toMatchObject({
      onHand: 500,
      expiring: 300,
      order: { quantity: 100 },
      lots: [{ lot: 'E1', expectedExpired: 300 }],
    })
    expect(of.Excess.alerts[0].action).toBe(
      'Put order P3 (400 units, due 1 Feb 2027) back to 1 Nov 2027: that keeps 400 units out of stock for 273 days and leaves no more demand unmet.',
    )
    expect(of.Broken).toMatchObject({ order: null, problem: expect.stringContaining('"many"') })
    expect(unmatched).toEqual([{ file: expect.stringContaining('stock.csv'), name: 'Stranger', rows: 1 }])
    // Short orders 46, for the 14 days of March before its open order is due.
    expect(totals).toMatchObject({ failed: 1, unvalued: 1, orderValue: 2160, stockValue: 16_800, writeOff: 3000 })
  })

  it('counts only the rest of the period, and a delivery from its real day', async () => {
    const files = {
      forecast: flat(['A'], 3, 12),
      stock: lots(['A', 'A1', 80, '2027-04-30'], ['A', 'Old', 9, '2027-04-10']),
      items: items(['A', 'Acme', 1, 10]),
    }
    const [{ of: middle }, { of: late }] = await Promise.all(
      ['2027-04-16', '2027-04-28'].map((asOf) => review(asOf, files, ...CERTAIN)),
    )
    expect(middle.A).toMatchObject({
      onHand: 80,
      lots: [{ expectedExpired: 30 }],
      // 16 of May's 31 days, and 15 of June's 30.
      order: { quantity: 102, arrives: '2027-05-16' },
    })
    expect(middle.A.grid.map(({ forecast }) => forecast)).toEqual([50, ...Array(11).fill(100)])
    // The lot ends on 30 April, and an order arrives on 28 May.
    expect(late.A).toMatchObject({ lots: [{ expectedExpired: 70 }], order: { arrives: '2027-05-28' } })
    expect(kindsOf(late.A)).toContain('stockOut')
    // One that takes three days comes in time.
    const quick = { ...files, items: csv(['Product', 'Lead time (days)'], ['A', 3]) }
    expect(kindsOf((await review('2027-04-28', quick, ...CERTAIN)).of.A)).not.toContain('stockOut')
  })

  it('covers until the order of the next review arrives, whenever that review is', async () => {
    const files = { forecast: flat(['A'], 3), items: csv(['Product', 'Lead time (days)'], ['A', 0]) }
    const orderWith = async (...flags) => (await review('2027-04-01', files, ...CERTAIN, ...flags)).of.A
    expect(await orderWith('--next-review', '2027-04-16')).toMatchObject({
      order: { quantity: 50 },
      orderBy: '2027-04-16',
    })
    expect((await orderWith('--next-review', '2027-06-01')).order.quantity).toBe(200)
  })

  it('meets a target with a minimum order, and says what that costs or why it cannot', async () => {
    const settings = csv(
      ['Product', 'Lead time (months)', 'Shelf life (days)', 'Minimum order', 'Unit cost', 'Price'],
      ['Large', 1, 181, 1000, 10, 11],
      ['Brief', 1, 14, 1, 10, 30],
    )
    const stock = lots(...['Large', 'Brief'].map((name) => [name, 'L', 100, '2027-01-31']))
    const { of } = await review(
      '2027-01-01',
      { forecast: flat(['Large', 'Brief']), items: settings, stock },
      ...CERTAIN,
    )
    // February to July sell 600, at a margin of 1 each.
    expect(of.Large).toMatchObject({ order: { quantity: 1000 }, expiring: 400, fillRate: 1 })
    expect(of.Large.alerts[0].cause.values).toMatchObject({
      writeOff: expect.closeTo(4000),
      lostMargin: expect.closeTo(600),
    })
    // A delivery lasts half of February.
    expect(of.Brief.alerts[0].cause.values).toMatchObject({
      obstacle: 'shelfLife',
      ordering: { quantity: 50, fillRate: expect.closeTo(0.5), cost: expect.closeTo(1000, 0) },
      notOrdering: { fillRate: expect.closeTo(0), cost: expect.closeTo(2000, 0) },
    })
  })

  it('puts the spend of a plan in quarters into the month of each delivery', async () => {
    const files = {
      forecast: csv(['Product', 'Q1 2027', 'Q2 2027', 'Q3 2027', 'Q4 2027'], ['A', 90, 91, 92, 92]),
      stock: lots(['A', 'L', 60, '2028-12-31']),
      orders: orders(['A', 'P', 500, '2027-02-20']),
      items: items(['A', 'Acme', 1, 10]),
    }
    const { months } = (await review('2027-01-01', files, ...CERTAIN)).totals
    expect(months.slice(0, 3)).toMatchObject([
      { firm: 0, stock: 290 },
      { firm: 5000, stock: 5010 },
      { firm: 0, stock: 4700 },
    ])
  })

  it('orders nothing for the time after a forecast has fallen to nothing', async () => {
    const forecast = csv(['Product', ...months(0, 12)], ['A', 20, 60, 100, 140, 160, 160, 140, 100, 60, 20, 0, 0])
    const { of } = await review('2027-01-01', { forecast, items: items(['A', 'Acme', 12, 10]) }, ...CERTAIN)
    expect(of.A.order.quantity).toBe(0)
  })

  it('flags an order that its minimum makes years of demand', async () => {
    const settings = csv(
      ['Product', 'Lead time (months)', 'Minimum order', 'Unit cost', 'Price'],
      ['A', 1, 2600, 1, 900],
    )
    const { of } = await review('2027-01-01', { forecast: flat(['A']), items: settings }, ...CERTAIN)
    expect(of.A.alerts.map(({ message }) => message)).toContain(
      'The proposed order of 2,600 units, the smallest allowed, is more than 2 years of the forecast.',
    )
  })

  it('uses no demand from after its date', async () => {
    const past = months(-24, 24).map((_, t) => 90 + ((t * 37) % 23))
    const history = (later) => csv(['Product', ...months(-24, 24 + later.length)], ['A', ...past, ...later])
    const [plain, leaked] = await Promise.all(
      [[], [5000, 9000]].map((later) => review('2027-01-01', { history: history(later) })),
    )
    expect(plain.of.A.order.quantity).toBeGreaterThan(90)
    expect(leaked.products).toEqual(plain.products)
  })

  it('writes an order list that comes back as open orders, after which nothing more is ordered', async () => {
    const folder = temporaryFolder()
    const names = ['=SUM(A1)', 'Plain, "quoted"', '007']
    const files = { forecast: flat(names), items: items(...names.map((name, i) => [name, `@Supplier ${i}`, 1 + i, 2])) }
    for (const list of ['list.xlsx', 'list.csv'].map((name) => join(folder, name))) {
      const first = await review('2027-01-01', files, '--order-list', list, ...CERTAIN)
      const second = await review('2027-01-01', files, '--orders', list, ...CERTAIN)
      expect(second.unmatched).toEqual([])
      for (const name of names) {
        expect(first.of[name].order.quantity).toBe(100)
        expect([second.of[name].onOrder, second.of[name].order.quantity]).toEqual([100, 0])
      }
    }
  })

  it('refuses bad input with its place and remedy', async () => {
    const files = flagsFor(temporaryFolder(), { forecast: flat(['A']) })
    const cases = [
      [['--as-of', '2027-01-01'], 'Give --forecast FILE or --history FILE'],
      [['--as-of', '31/01/2027', ...files], '--as-of must be a date'],
      [['--as-of', '2027-01-01', ...files, '--order-list', 'a.pdf'], 'End it in .xlsx or .csv'],
      [['--as-of', '2027-01-01', ...files, '--set', 'opening.stock=[]'], 'takes this from the files'],
    ]
    for (const [flags, message] of cases)
      expect(await cli('review', ...flags)).toMatchObject({
        code: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
      })
  })
})
