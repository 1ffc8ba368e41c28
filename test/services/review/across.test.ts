// Transfers, supplier minimums, the budget and the price of service, through the command line and the window's calls.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { extractText } from 'unpdf'
import { afterAll, describe, expect, it } from 'vitest'
import { budgetFitter } from '../../../src-main/domain/portfolio/budget'
import { withTransfersDecided } from '../../../src-main/domain/portfolio/decisions'
import { cli, cliJson } from '../../support/engine'
import { csv, flagsFor, kindsOf, months, startDesk } from './support'

const folder = mkdtempSync(join(tmpdir(), 'shelfwise-across-'))
afterAll(() => rmSync(folder, { recursive: true }))

const JANUARY = '2027-01-01'
const review = (files, ...flags) =>
  cliJson('review', '--as-of', JANUARY, '--threads', '1', ...flagsFor(folder, files), ...flags)
const forecast = (rows, first = 0) =>
  csv(
    ['Product', 'Site', ...months(first, 13)],
    ...rows.map(([item, site, units]) => [item, site, ...Array(13).fill(units)]),
  )
const stock = (...rows) => csv(['Product', 'Site', 'Lot', 'Quantity', 'Expiry date'], ...rows)
const lanes = (days, cost) => csv(['Cost per unit', 'To site', 'From site', 'Days'], [cost, 'london', 'West', days])
const figures = ({ products }) => products.map(({ name, order, grid, expiring }) => ({ name, order, grid, expiring }))
const bySite = ({ products }) => Object.fromEntries(products.map((row) => [row.site, row]))

/** West sells 300 of its 900 before they expire. London has 400 for the 2,000 that it sells before an order can come. */
const SITES = [
  ['A', 'West', 100],
  ['A', 'London', 1000],
]
const network = {
  forecast: forecast(SITES),
  stock: stock(['A', 'West', 'SD771', 900, '2027-03-31'], ['A', 'London', 'L2', 400, '2028-06-30']),
  orders: csv(['Product', 'Site', 'Open quantity', 'Due date'], ['A', 'West', 10, '2027-06-01']),
  items: csv(['Product', 'Lead time (months)', 'Unit cost', 'Price'], ['A', 2, 10, 30]),
}
const CERTAIN = ['--set', 'demand.error.value=0']

describe('transfers', () => {
  it('move all that the giver can spare until its own order comes, and save what is worked out by hand', async () => {
    const list = join(folder, 'list.csv')
    const moved = await review({ ...network, lanes: lanes(3, 1) }, ...CERTAIN, '--transfer-list', list)
    // 700 fewer are short at a margin of 20, 600 fewer expire at 10, and the freight is 700.
    const transfer = { item: 'A', lot: 'SD771', from: 'West', to: 'London', quantity: 700, arrives: '2027-01-04' }
    expect(moved.transfers).toMatchObject([{ ...transfer, saving: expect.closeTo(19_300, 0) }])
    const { West, London } = bySite(moved)
    expect([West.onHand, London.onHand, London.onOrder, West.expiring]).toEqual([200, 400, 700, 0])
    expect(West.order.quantity).toBeCloseTo(100, -1)
    expect(readFileSync(list, 'utf8')).toContain('A,SD771,West,London,700,2027-01-04,2027-03-31,Proposed')
  })

  it('change nothing where the freight or the days in transit take the saving, or the lot would be too short-dated', async () => {
    const plain = await review(network)
    expect(plain.transfers).toEqual([])
    for (const useless of [lanes(3, 31), lanes(95, 0)])
      expect(figures(await review({ ...network, lanes: useless }))).toEqual(figures(plain))
    const items = csv(
      ['Product', 'Site', 'Unit cost', 'Minimum remaining life (days)'],
      ['A', 'West', 10, 0],
      ['A', 'London', 10, 89],
    )
    expect((await review({ ...network, items, lanes: lanes(3, 0) })).transfers).toEqual([])
  })

  it('are changed, declined and followed up, and are never taken off twice', async () => {
    const desk = await startDesk()
    const first = await desk.review(JANUARY, network, { portfolio: { transitDays: 40 } })
    const decide = (view, quantity) =>
      desk.review(JANUARY, undefined, withTransfersDecided(view.settings, JANUARY, [[first.transfers[0], quantity]]))
    const declined = await decide(first, 0)
    expect([declined.transfers[0].status, bySite(declined).West.onHand]).toEqual(['declined', 900])
    const changed = await decide(declined, 500)
    expect([changed.transfers[0].status, bySite(changed).West.onHand, bySite(changed).London.onOrder]).toEqual([
      'changed',
      400,
      500,
    ])

    const counted = (west, ...london) =>
      stock(['A', 'West', 'SD771', west, '2027-03-31'], ['A', 'London', 'L2', 400, '2028-06-30'], ...london)
    const shipped = await desk.review(JANUARY, { ...network, stock: counted(400) }, changed.settings)
    expect([shipped.transfers[0].status, bySite(shipped).West.onHand, bySite(shipped).London.onOrder]).toEqual([
      'shipped',
      400,
      500,
    ])

    const february = (stock) => desk.review('2027-02-01', { ...network, forecast: forecast(SITES, 1), stock }, {})
    const outcomeOf = (view) => [view.followedTransfers[0].outcome, bySite(view).London.onOrder]
    expect(outcomeOf(await february(counted(300)))).toEqual(['inTransit', 500])
    expect(outcomeOf(await february(counted(300, ['A', 'London', 'SD771', 450, '2027-03-31'])))).toEqual(['arrived', 0])
    const forgotten = await february(counted(800))
    expect([...outcomeOf(forgotten), kindsOf(bySite(forgotten).West)]).toEqual([
      'notMoved',
      0,
      expect.arrayContaining(['notPlaced']),
    ])
  })

  it('are not taken for an order that has come, or for a slip in the count, and move an estimated stock', async () => {
    const desk = await startDesk()
    const items = csv(['Product', 'Lead time (days)', 'Unit cost', 'Price'], ['A', 25, 10, 30])
    const counted = (west, ...london) => stock(['A', 'West', 'W1', west, '2028-06-30'], ...london)
    const files = { ...network, items, stock: counted(5000, ['A', 'London', 'L2', 100, '2028-01-31']) }
    const first = await desk.review(JANUARY, files, { portfolio: { transitDays: 1 } })
    await desk.review(JANUARY, undefined, withTransfersDecided(first.settings, JANUARY, [[first.transfers[0], 4000]]))
    await desk.call('review.decide', { asOf: JANUARY, name: bySite(first).London.name, quantity: 2000, note: '' })

    const february = async (stock) => {
      const files = { forecast: forecast(SITES, 1), orders: network.orders, items, ...(stock && { stock }) }
      return bySite(await desk.review('2027-02-01', files, { portfolio: {} }))
    }
    // Without a count: 5,000 less 4,000 moved and 100 sold, and 100 plus 4,000 less 1,000 sold.
    const estimated = await february()
    expect([estimated.West.onHand, estimated.London.onHand]).toEqual([900, 3100])
    const { West, London } = await february(counted(900, ['A', 'London', 'W1', 3100, '2028-06-30']))
    expect(London.followed[0].status).not.toBe('received')
    expect([...kindsOf(West), ...kindsOf(London)]).not.toContain('question')
  })

  it('come on their day, however late the supplier is', async () => {
    const late = await review({ ...network, lanes: lanes(3, 1) }, ...CERTAIN, '--set', 'supply.lateBy=[0,1]')
    const { quantity } = late.transfers[0]
    expect(bySite(late).London.grid[0].closing).toBeCloseTo(400 + quantity - 1000, 0)
  })

  it('refuse a lane without its days, naming the cell', async () => {
    const { code, stderr } = await cli(
      'review',
      '--as-of',
      JANUARY,
      ...flagsFor(folder, { ...network, lanes: lanes('', 1) }),
    )
    expect([code, stderr]).toEqual([2, expect.stringMatching(/lanes.csv.*is empty/)])
  })
})

it('asks about unread columns of events, lanes and suppliers on the products that they touch, until answered', async () => {
  const files = {
    ...network,
    items: csv(['Product', 'Supplier', 'Lead time (months)', 'Unit cost', 'Price'], ['A', 'Acme', 2, 10, 30]),
    events: csv(
      ['Product', 'Site', 'Event', 'From', 'Quantity', 'Unit', 'Entered by'],
      ['A', 'London', 'extra', '2027-05', 50, 'pallets', 'Sales'],
      ['A', 'West', 'extra', '2027-05', 50, '', 'Sales'],
    ),
    lanes: csv(['From site', 'To site', 'Days', 'Cost per unit', 'Cost per trip'], ['West', 'London', 3, 1, 900]),
    suppliers: csv(['Supplier', 'Minimum order value', 'Currency', 'Phone', 'Lead time'], ['Acme', 1, 'EUR', 5, 90]),
  }
  const asked = ({ alerts }) =>
    alerts.filter(({ cause }) => cause?.kind === 'columnsNotRead').map(({ cause }) => cause.values)
  const { West, London } = bySite(await review(files))
  const others = [
    { file: 'lanes', columns: ['Cost per trip'] },
    { file: 'suppliers', columns: ['Lead time'] },
  ]
  expect([asked(West), asked(London)]).toEqual([others, [{ file: 'events', columns: ['Unit'] }, ...others]])

  const desk = await startDesk()
  const events = [{ kind: 'extra', product: 'A', from: '2027-05-01', quantity: 50, unread: ['Unit', 'Wave'] }]
  const view = await desk.review(JANUARY, network, { events, harmlessColumns: { events: ['Unit'], lanes: ['Wave'] } })
  expect(asked(bySite(view).London)).toEqual([{ file: 'events', columns: ['Wave'] }])
})

const NAMES = ['Cheap', 'Dear', 'Vital']
const range = {
  forecast: forecast(NAMES.map((name) => [name, 'Main', 100])),
  stock: stock(...NAMES.map((name) => [name, 'Main', 'L1', 110, '2028-06-30'])),
  items: csv(
    ['Product', 'Supplier', 'Lead time (months)', 'Shelf life (months)', 'Unit cost', 'Price', 'Order multiple'],
    ['Cheap', 'Acme', 1, 24, 10, 15, 5],
    ['Dear', 'Acme', 1, 1, 10, 30, 5],
    ['Vital', 'Other', 1, 24, 10, 200, 5],
  ),
}
const quantities = ({ products }) => NAMES.map((name) => products.find(({ item }) => item === name).order.quantity)
const minimum = (value) => csv(['Minimum order value', 'Supplier'], [value, 'ACME'])

describe('supplier minimums and the budget', () => {
  it('top up with what will not expire, and ask where that cannot reach the minimum', async () => {
    const [, dear, vital] = quantities(await review(range))
    const met = await review({ ...range, suppliers: minimum(4000) })
    expect(quantities(met)).toEqual([400 - dear, dear, vital])
    expect(met.minimums).toMatchObject([{ choice: 'topUp', waitIsSafe: false }])
    const short = await review({ ...range, suppliers: minimum(1e6) })
    expect(short.products.filter((row) => kindsOf(row).includes('question')).length).toBe(2)
  })

  it('cut what loses least, tell the manager, and give the same on two threads', async () => {
    const plain = await review(range)
    expect(figures(await review(range, '--budget', String(plain.totals.orderValue)))).toEqual(figures(plain))
    const pdf = join(folder, 'report.pdf')
    const fitted = await review(range, '--budget', '2,200', '--report', pdf)
    const [cheap, dear, vital] = quantities(fitted)
    expect(fitted.totals.orderValue).toBe(2200)
    expect([cheap < dear, dear < vital]).toEqual([true, true])
    expect(fitted.products.find(({ item }) => item === 'Cheap').alerts[0].message).toMatch(/^The budget cuts the order/)
    const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true })
    expect(text).toMatch(/Shortages that the budget causes.*Cheap.*The price of service/s)
    expect(figures(await review(range, '--budget', '2200', '--threads', '2'))).toEqual(figures(fitted))
  })

  it('cut a product that the item list marks critical last', async () => {
    const columns = ['Critical', 'Yes', '', 'No']
    const items = range.items
      .split('\n')
      .map((line, i) => [line, columns[i]].join())
      .join('\n')
    const { products, budget, totals } = await review({ ...range, items }, '--budget', '2000')
    expect(products.find(({ item }) => item === 'Cheap').adjustment).toBeUndefined()
    expect([budget.cuts.length > 0, totals.orderValue <= 2000, totals.orderValue]).toEqual([true, true, budget.spent])
  })

  it('are fitted as the window previews them, keep decided orders, and say when those alone are too much', async () => {
    const desk = await startDesk()
    const within = (budget) => desk.review(JANUARY, undefined, { portfolio: { today: { asOf: JANUARY, budget } } })
    const { products } = await desk.review(JANUARY, range)
    const { name } = products.find(({ item }) => item === 'Cheap')
    await desk.call('review.decide', { asOf: JANUARY, name, quantity: 150, note: '' })
    const preview = budgetFitter(await desk.call('review.orderCurves', { asOf: JANUARY }), [])(2500)
    const fitted = await within(2500)
    expect([fitted.budget, quantities(fitted)[0], fitted.totals.orderValue]).toEqual([preview, 150, 2500])
    const over = await within(1000)
    expect([quantities(over), over.budget.decided]).toEqual([[150, 0, 0], 1500])
  })
})

describe('the price of service', () => {
  it('reaches each target with rising stock, and says where the cost of a lost sale sets the plan', async () => {
    const { targets, todaysPlan, products } = await review(range, '--targets', '95,98,99')
    expect(targets.map(({ target, fillRate }) => [target, fillRate])).toEqual(
      [0.95, 0.98, 0.99].map((share) => [share, expect.closeTo(share, 3)]),
    )
    for (const [i, row] of targets.entries()) {
      expect(row.stockValue).toBeGreaterThan(targets[i - 1]?.stockValue ?? 0)
      expect(row.holdingCost).toBeCloseTo(0.2 * row.stockValue, 0)
      expect(row.lostUnits / 3600).toBeCloseTo(1 - row.target, 2)
    }
    expect(todaysPlan.fillRate).toBeGreaterThan(0.98)
    expect(products.find(({ item }) => item === 'Vital').setByCost).toBe(true)
  })
})
