import { read, utils } from '@e965/xlsx'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { extractText } from 'unpdf'
import { describe, expect, it } from 'vitest'
import { supplyGrid } from '../../../src-main/presentation/review/grid'
import { readReview } from '../../../src-main/services/review/storage'
import { startApp } from '../../support/app'
import { csv, filesFor, flat, items, kindsOf, lots, months, orders, startDesk, upload } from './support'

const [JANUARY, FEBRUARY] = ['2027-01-01', '2027-02-01']
const NAMES = ['A', 'B', '=C']
const past = (count, last = []) =>
  csv(
    ['Product', ...months(-24, count)],
    ...NAMES.map((name, i) => [
      name,
      ...months(0, 24).map((_, t) => 88 + ((t * 37 + i * 11) % 25)),
      ...last.slice(i, i + 1),
    ]),
  )
const FILES = {
  forecast: flat(NAMES),
  history: past(24),
  stock: lots(['A', 'A1', 150, '2028-06-30'], ['B', 'B1', 260, '2027-01-31'], ['=C', 'C1', 90, '2028-06-30']),
  orders: orders(['A', 'P1', 100, '2027-02-01'], ['B', 'P2', 120, '2027-01-20']),
  items: items(...NAMES.map((name) => [name, 'Acme', 2, 10])),
}

describe('a review in a project', () => {
  it('agrees with itself in the worklist, the page, the scenario and the reports', async () => {
    const { call, review, resultOf, exported } = await startDesk()
    const { of, totals } = await review(JANUARY, FILES)
    const book = read(await exported(JANUARY, 'report', 'xlsx'))
    for (const name of NAMES) {
      const { row, scenario, options, plan, outlook } = await call('review.product', { asOf: JANUARY, name })
      const { id, result } = await resultOf('run.start', {
        request: { kind: 'comparison', scenario, options },
        scenarioId: null,
      })
      const [{ orderNow, timeline, fillRate, cost }] = result.policies
      expect(row).toEqual(of[name])
      expect([orderNow.quantity, fillRate, timeline.stock.mean, timeline.stockOutChance]).toEqual([
        row.order.quantity,
        outlook.fillRate,
        outlook.closing,
        outlook.chances,
      ])
      expect(outlook.cost).toBeCloseTo(cost.mean, 6)
      expect(row.stockOutChance).toBe(Math.max(...timeline.stockOutChance.slice(0, 3)))
      expect(outlook.lots.map((lot) => lot.expectedExpired)).toEqual(result.lots.map((lot) => lot.expectedExpired))
      const whatIf = await call('result.whatIf', { resultId: id, policy: 'lookahead', quantity: 0 })
      const tried = await call('review.try', { asOf: JANUARY, name, quantity: 0 })
      expect([tried.chances, plan.chanceWithout]).toEqual([whatIf.stockOutChance, whatIf.stockOutChance[2]])
      expect(tried.cost - outlook.cost).toBeCloseTo(whatIf.extraCost.mean, 6)

      const { periods } = supplyGrid(plan, outlook)
      periods.forEach(({ opening, firm, proposed, sales, expired, closing, lost, forecast }, t) => {
        expect([opening, opening + firm + proposed - sales - expired]).toEqual([
          periods[t - 1]?.closing ?? row.onHand,
          closing,
        ])
        expect(Math.abs(sales + lost - forecast)).toBeLessThan(6)
      })
      const lines = (sheet) => utils.sheet_to_json(book.Sheets[sheet]).filter(({ Product }) => Product === name)
      expect(lines('Worklist')).toMatchObject([
        { 'Order now': row.order.quantity, 'Stock-out chance': row.stockOutChance },
      ])
      expect(lines('Supply grids').find(({ Line }) => Line === 'Closing stock')['2027-03']).toBe(periods[2].closing)
    }
    expect(
      Object.values(book.Sheets)
        .flatMap(Object.values)
        .filter((cell) => cell?.f),
    ).toEqual([])

    const { result: backtest } = await resultOf('run.start', {
      request: await call('review.backtest', { asOf: JANUARY }),
      scenarioId: null,
    })
    expect([backtest.start, backtest.periods, backtest.products[0].scenario.supply.leadTime]).toEqual([
      '2026-01-01',
      12,
      2,
    ])
    const { text } = await extractText(new Uint8Array(await exported(JANUARY, 'report', 'pdf')), { mergePages: true })
    expect(text).toContain(`worth ${totals.orderValue.toLocaleString('en')}`)
    expect(text.replace(/\s+/g, ' ')).toContain('Backtest Over 3 products')
  })

  it('keeps decisions through a rerun, flags those whose inputs changed, and redoes a changed product alone', async () => {
    const { app, call, review, exported } = await startDesk()
    const first = await review(JANUARY, FILES)
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 299.5, note: '+A tender is likely' })
    await call('review.accept', { asOf: JANUARY, names: NAMES })
    const same = await review(JANUARY, FILES)
    expect(same.totals).toMatchObject({ decided: 3, outdated: 0 })
    expect(same.of.A.order).toMatchObject({ quantity: 300, proposed: first.of.A.order.proposed })

    const batches = []
    app.subscribe(
      (event) => event.type === 'review' && event.fraction < 1 && batches.push(event.rows.map(({ name }) => name)),
    )
    const recounted = await review(JANUARY, { ...FILES, stock: FILES.stock.replace('A1,150', 'A1,40') })
    expect(batches.flat()).not.toContain('A')
    expect(recounted.of.A.decision.outdated).toContain('stock went from 150 to 40')
    expect([recounted.of.A.order.quantity, recounted.of.B, recounted.totals.outdated]).toEqual([300, same.of.B, 1])
    expect((await call('review.product', { asOf: JANUARY, name: 'A' })).outlook.proposed[2]).toBe(300)

    const edits = [{ scope: 'product', name: 'B', settings: { leadTime: { value: 3, unit: 'month' } } }]
    const edited = await review(JANUARY, undefined, { edits })
    expect([edited.of.B.order.arrives, edited.of['=C']]).toEqual(['2027-04-01', same.of['=C']])

    const list = (await exported(JANUARY, 'orders', 'csv')).toString()
    expect(list).toContain(",'=C,")
    const back = await review(JANUARY, { ...FILES, orders: list })
    expect(NAMES.map((name) => back.of[name].onOrder)).toEqual(NAMES.map((name) => edited.of[name].order.quantity))
  })

  it('sets the next month beside what was expected, and notices an order that was not placed', async () => {
    const { call, review, folder } = await startDesk()
    const january = await review(JANUARY, FILES)
    await call('review.accept', { asOf: JANUARY, names: NAMES })
    const { of, track, warnings } = await review(FEBRUARY, {
      forecast: flat(NAMES, 1).replace(/^A,.*/m, `A${',150'.repeat(13)}`),
      history: csv(['Product', '2026-12', '2027-01'], ['A', 100, 140], ['B', 100, 95], ['=C', 100, 90]),
      stock: lots(['A', 'A1', 10, '2028-06-30']),
      orders: orders(
        ['A', 'P1', 100, '2027-02-15'],
        ['A', 'P9', january.of.A.order.quantity, '2027-03-01'],
        ['B', 'P2', 50, '2027-01-20'],
      ),
    })
    expect(NAMES.filter((name) => kindsOf(of[name]).includes('notPlaced'))).toEqual(['B', '=C'])
    expect(of.A.change).toMatchObject({
      demand: { forecast: 100, actual: 140, inBand: 0 },
      forecast: { before: 300, now: 450 },
    })
    expect(of.B.change).toMatchObject({ receipts: { due: 120, stillOpen: 50 }, expiry: { actual: 165 } })
    expect(track).toMatchObject([{ since: JANUARY, demand: { expected: 300, actual: 325 }, wape: 55 / 325 }])
    expect([of.A.order.arrives, warnings]).toEqual([
      '2027-04-01',
      expect.arrayContaining([expect.stringContaining('No item list was given')]),
    ])
    const { demand } = await call('review.product', { asOf: FEBRUARY, name: 'A' })
    expect([demand.history.actuals.length, demand.history.forecasts]).toEqual([
      25,
      [{ madeIn: 24, values: Array(13).fill(100) }],
    ])

    writeFileSync(join(folder, 'decisions', `${JANUARY}.json`), '{"formatVersion":1,"decisions":[')
    await expect(call('review.accept', { asOf: JANUARY, names: NAMES })).rejects.toThrow(
      'decisions/2027-01-01.json is not valid JSON',
    )
    expect(readFileSync(join(folder, 'decisions', `${JANUARY}.json`), 'utf8')).toMatch(/\[$/)
  })

  it("learns a bias from the reviews' own forecasts, and waits out an order interval", async () => {
    const { call, review } = await startDesk()
    const settings = { defaults: { orderInterval: { value: 3, unit: 'month' } } }
    const ordered = []
    let row
    for (let month = 0; month < 10; month++) {
      const asOf = `${months(month, 1)}-01`
      const history = csv(
        ['Product', ...months(-12, 12 + month)],
        ['A', ...months(0, 12 + month).map((_, t) => 68 + (t % 5))],
      )
      ;[row] = (await review(asOf, { forecast: flat(['A'], month), history }, settings)).products
      await call('review.accept', { asOf, names: ['A'] })
      if (row.order.quantity) ordered.push(month)
    }
    expect(ordered).toEqual([0, 3, 6, 9])
    expect(row.alerts.find(({ kind }) => kind === 'forecastBias').message).toMatch(
      /run 4\d% above demand over 9 months/,
    )
  })

  it("asks the importer's questions, and reads next month's file with the answers", async () => {
    const { call } = await startDesk()
    const stock = csv(
      ['Product', 'Lot', 'Quantity', 'Expiry date', 'Status'],
      ['A', 'A1', 10, '2028-06-30', 'Released'],
      ['A', 'A2', 70, '2028-06-30', 'ZX'],
    )
    const guess = async (like) =>
      (await call('review.guess', { file: await upload(call, 'export.csv', stock), like }))[0]
    const first = await guess(null)
    const { question } = await call('review.preview', first)
    expect([first.kind, question.text]).toEqual(['stock', expect.stringContaining('ZX')])
    const answered = { ...first, options: { [question.option]: { [question.key]: 'skip' } } }
    const forecast = await filesFor(call, { forecast: flat(['A']) })
    await call('review.run', { asOf: JANUARY, settings: {}, files: [...forecast, answered] })
    await call('review.run', { asOf: FEBRUARY, settings: {}, files: [...forecast, await guess(JANUARY)] })
    expect((await call('review.read', { asOf: FEBRUARY })).products[0].onHand).toBe(10)
  })
})

describe('reviews stored in format 1', () => {
  it('open whole, with their decisions, and run again', async () => {
    const { app, call, library } = startApp()
    cpSync('test/fixtures/format-1-review', join(library, 'Stored'), { recursive: true })
    await app.openPath(join(library, 'Stored'))
    expect(await call('review.list')).toMatchObject({
      reviews: [{ asOf: FEBRUARY, products: 3 }, { asOf: JANUARY }],
      faults: [],
    })
    for (const asOf of [JANUARY, FEBRUARY]) {
      const stored = JSON.parse(readFileSync(`test/fixtures/format-1-review/reviews/${asOf}.json`, 'utf8'))
      const opened = await readReview(join(library, 'Stored'), asOf)
      const products = opened.products.map(({ record, ...product }) => ({ ...product, facts: record }))
      const { listing, restBytes } = stored
      expect({ ...opened, formatVersion: 1, listing, restBytes, products }).toMatchObject(stored)
    }
    const decided = { order: { quantity: 300 }, decision: { note: 'A tender is likely', outdated: null } }
    expect((await call('review.product', { asOf: JANUARY, name: 'A' })).row).toMatchObject(decided)
    const { settings, track } = await call('review.read', { asOf: FEBRUARY })
    await call('review.run', { asOf: FEBRUARY, settings })
    expect((await call('review.read', { asOf: FEBRUARY })).track).toEqual(track)
  })
})
