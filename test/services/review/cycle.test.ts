// What a project keeps from one review to the next, and from one run of a review to the next.
import { read, utils } from '@e965/xlsx'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { changesTable } from '../../../src-main/presentation/review/since'
import { startApp } from '../../support/app'
import { csv, filesFor, flat, items, kindsOf, lots, months, orders, startDesk, upload } from './support'

const [JANUARY, FEBRUARY, MARCH] = ['2027-01-01', '2027-02-01', '2027-03-01']
const FAR = '2029-12-31'
const history = (names, first = -24, count = 24) =>
  csv(
    ['Product', ...months(first, count)],
    ...names.map((name) => [name, ...months(0, count).map((_, t) => 95 + ((t * 7) % 11))]),
  )
const withStatus = (...rows) => csv(['Product', 'Lot', 'Quantity', 'Expiry date', 'Status'], ...rows)
const FILES = {
  forecast: flat(['A', 'B']),
  stock: lots(['A', 'A1', 250, FAR], ['B', 'B1', 150, FAR]),
  orders: orders(['B', 'P1', 100, '2027-02-20']),
  items: items(['A', 'Acme', 2, 10], ['B', 'acme', 2, 10]),
}
const causesOf = ({ alerts }) => alerts.map(({ cause }) => cause.kind)
const seenOf = ({ name, order, decision }) => [{ name, proposed: order.proposed, decidedAt: decision?.at ?? null }]

describe("the project's products", () => {
  it('keep their decisions and typed settings when a second site renames them', async () => {
    const { call, review } = await startDesk()
    const at = (...sites) =>
      csv(['Product', 'Site', ...months(0, 13)], ...sites.map((site) => ['A', site, ...Array(13).fill(100)]))
    const edits = [{ scope: 'product', name: 'A', settings: { unitCost: 7 } }]
    await review(JANUARY, { forecast: at('Central'), items: FILES.items }, { edits })
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 333, note: 'Mine' })
    const { of, settings } = await review(JANUARY, { forecast: at('Central', 'North') }, { edits })
    expect(of['A / Central']).toMatchObject({
      id: 'A',
      unitCost: 7,
      order: { quantity: 333 },
      decision: { note: 'Mine' },
    })
    expect([of['A / North'].unitCost, of['A / North'].decision, settings.edits[0].name]).toEqual([
      10,
      null,
      'A / Central',
    ])
  })

  it('keep what a file omits with its date, and ask about stock and orders of an earlier day', async () => {
    const { call, review } = await startDesk()
    await review(JANUARY, { ...FILES, history: history(['A', 'B']) })
    const files = { history: csv(['Product', '2027-01'], ['A', 90], ['B', 110]) }
    const match = await call('review.match', { asOf: FEBRUARY, files: await filesFor(call, files) })
    expect(match.lacking).toContainEqual({ setting: 'leadTime', products: 0 })
    const { of, warnings } = await review(FEBRUARY, files)
    expect([of.A.onHand, of.B.onHand, of.B.onOrder, of.B.supplier]).toEqual([160, 40, 100, of.A.supplier])
    expect(causesOf(of.B)).toEqual(expect.arrayContaining(['stockNotCounted', 'ordersNotListed']))
    expect(warnings.join()).toContain('estimated from the count of 2027-01-01')
    const { kept, demand } = await call('review.product', { asOf: FEBRUARY, name: 'B' })
    expect(kept).toMatchObject({ leadTime: JANUARY, forecast: JANUARY, stock: JANUARY, orders: JANUARY })
    expect(demand.forecast[0]).toBe(100)
    const counted = await review(FEBRUARY, { stock: lots(['A', 'A1', 161, FAR]) })
    expect([counted.of.A.onHand, kindsOf(counted.of.A).includes('question')]).toEqual([161, false])
  })

  it('take their rows of a kept file when a replaced file adds them', async () => {
    const { review } = await startDesk()
    const first = await review(JANUARY, { ...FILES, forecast: flat(['A']) })
    expect(first.warnings).toContain('1 name in the files matched no product, and its rows are not counted.')
    const { of, unmatched } = await review(JANUARY, { forecast: FILES.forecast })
    expect([of.B.onHand, of.B.onOrder, unmatched]).toEqual([150, 100, []])
  })

  it('raise no alert for a forecast that comes from the history', async () => {
    const { review } = await startDesk()
    const { of } = await review(JANUARY, { ...FILES, forecast: flat(['A']), history: history(['A', 'B']) })
    expect(kindsOf(of.B)).not.toContain('missingData')
  })

  it('leave when retired, or after a year of nothing, and come back whole', async () => {
    const { call, review, read } = await startDesk()
    await review(JANUARY, {
      history: history(['A', 'B', 'C']),
      stock: lots(['A', 'A1', 9, FAR], ['B', 'B1', 5, FAR]),
      items: FILES.items,
    })
    await call('review.run', { asOf: JANUARY, settings: {}, amendments: [{ name: 'B', retired: true }] })
    const next = { history: history(['A', 'B'], 0, 12), stock: lots(['A', 'A1', 9, FAR], ['B', 'B1', 5, FAR]) }
    const later = await review('2028-01-01', next)
    expect([Object.keys(later.of), later.unmatched]).toEqual([['A'], []])
    expect(later.formerProducts.map(({ name, why }) => [name, why])).toEqual([
      ['B', 'retired'],
      ['C', 'idle'],
    ])
    expect(later.warnings.join()).toContain('Retired, but still with stock or open orders')
    await call('review.run', { asOf: '2028-01-01', settings: {}, amendments: [{ name: 'B', retired: false }] })
    expect((await read('2028-01-01')).of.B).toMatchObject({ onHand: 5, unitCost: 10 })
    expect((await call('review.product', { asOf: '2028-01-01', name: 'B' })).demand.history.actuals).toHaveLength(36)
  })

  it('take a list with codes like periods for an item list, and remember a corrected kind over a month without it', async () => {
    const { call, review } = await startDesk()
    const list = items(...Array.from({ length: 30 }, (_, i) => [`M${1001 + i}`, 'Acme', 2, 10 + i]))
    const guess = async (name, text, like) =>
      (await call('review.guess', { file: await upload(call, name, text), like }))[0].kind
    expect(await guess('export.csv', list, null)).toBe('items')
    const forecast = flat(['A'], -24, 24)
    expect(await guess('plan.csv', forecast, null)).toBe('forecast')
    const file = await upload(call, 'plan.csv', forecast)
    await call('review.run', { asOf: JANUARY, settings: {}, files: [{ kind: 'history', file, options: {} }] })
    await review(FEBRUARY, { stock: FILES.stock })
    expect(await guess('plan.csv', forecast, FEBRUARY)).toBe('history')
  })
})

describe('runs and decisions', () => {
  it('keeps the run that a rerun replaces, and restores it', async () => {
    const { call, review, read } = await startDesk()
    const first = await review(JANUARY, { history: history(['A']), stock: FILES.stock })
    const wrong = await review(JANUARY, { history: history(['A'], 0, 1), stock: lots(['A', 'A1', 1, FAR]) })
    expect([wrong.of.A.problem, wrong.warnings.join()]).toEqual([
      null,
      expect.stringContaining('no demand from before'),
    ])
    const [{ run, createdAt }] = await call('review.earlierRuns', { asOf: JANUARY })
    expect(createdAt).toBe(first.createdAt)
    await call('review.restore', { asOf: JANUARY, run })
    expect(await read(JANUARY)).toEqual(first)
    expect(await call('review.earlierRuns', { asOf: JANUARY })).toMatchObject([{ createdAt: wrong.createdAt }])
    expect((await call('review.list')).reviews).toHaveLength(1)
  })

  it('refuses a decision or a change that rests on what another window has changed', async () => {
    const { call, review, read } = await startDesk()
    const { of, createdAt } = await review(JANUARY, FILES)
    const decide = (quantity) =>
      call('review.decide', { asOf: JANUARY, name: 'A', quantity, note: '', seen: seenOf(of.A) })
    await decide(500)
    await expect(decide(70)).rejects.toThrow('an order of 500 was decided elsewhere')
    await review(JANUARY, { stock: lots(['A', 'A1', 250, FAR], ['B', 'B1', 900, FAR]) })
    await expect(call('review.accept', { asOf: JANUARY, names: ['B'], seen: seenOf(of.B) })).rejects.toThrow(
      'now proposes 0',
    )
    await expect(call('review.run', { asOf: JANUARY, settings: {}, basedOn: createdAt })).rejects.toThrow(
      'run again elsewhere',
    )
    expect(await read(JANUARY)).toMatchObject({ of: { A: { order: { quantity: 500 } }, B: { decision: null } } })
  })

  it('undoes an acceptance alone, flags only what matters, and settles it together', async () => {
    const { call, review, read } = await startDesk()
    const { of } = await review(JANUARY, FILES)
    const accept = async (decided?) => (await call('review.accept', { asOf: JANUARY, names: ['A', 'B'], decided })).rows
    const [{ decision }] = await accept()
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 400, note: 'Mine' })
    await call('review.undo', { asOf: JANUARY, at: decision.at })
    expect((await read(JANUARY)).of).toMatchObject({ A: { order: { quantity: 400 } }, B: { decision: null } })

    await accept()
    const stock = (a, b) => ({ stock: lots(['A', 'A1', a, FAR], ['B', 'B1', b, FAR]) })
    expect((await review(JANUARY, stock(251, 151))).totals.outdated).toBe(0)
    expect((await review(JANUARY, stock(300, 200))).totals.outdated).toBe(2)
    const taken = await accept('takeProposal')
    expect(taken.map(({ order, decision }) => [order.quantity, decision.outdated])).toEqual(
      taken.map(({ order }) => [order.proposed, null]),
    )
    await call('review.undo', { asOf: JANUARY, at: taken[0].decision.at })
    expect((await accept('confirm')).map(({ order, decision }) => [order.quantity, decision.outdated])).toEqual([
      [400, null],
      [of.B.order.quantity, null],
    ])
  })

  it('shows one quantity everywhere when a new minimum rules the decided one out', async () => {
    const { call, review, exported } = await startDesk()
    await review(JANUARY, FILES)
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 115, note: '' })
    const { of } = await review(JANUARY, undefined, {
      edits: [{ scope: 'product', name: 'A', settings: { minOrder: 400 } }],
    })
    const { outlook } = await call('review.product', { asOf: JANUARY, name: 'A' })
    expect([of.A.order.quantity, of.A.order.value, outlook.quantity]).toEqual([400, 4000, 400])
    expect(of.A.decision.outdated).toContain(
      'The 115 that you decided on cannot be ordered: the minimum order is now 400',
    )
    expect((await exported(JANUARY, 'orders', 'csv')).toString()).toMatch(/A,400,.*Check again/)
  })

  it('does not order again what a rerun finds placed', async () => {
    const { call, review, exported } = await startDesk()
    await review(JANUARY, FILES)
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 20, note: '' })
    const { of } = await review(JANUARY, { orders: `${FILES.orders}\nA,P7,20,2027-03-01` })
    expect(of.A).toMatchObject({
      onOrder: 20,
      order: { quantity: 0 },
      decision: { quantity: 20, placed: true, outdated: null },
    })
    expect((await exported(JANUARY, 'orders', 'csv')).toString()).not.toContain(',A,')
  })

  it("sends a supplier only its own notes, and gives the analyst every decision's", async () => {
    const { call, review, exported } = await startDesk()
    await review(JANUARY, FILES)
    await call('review.decide', { asOf: JANUARY, name: 'A', quantity: 0, note: 'Delisting soon' })
    await call('review.decide', {
      asOf: JANUARY,
      name: 'B',
      quantity: 90,
      note: 'They overcharge',
      supplierNote: 'Gate 4',
    })
    const list = (await exported(JANUARY, 'orders', 'csv')).toString()
    expect([list.includes('Gate 4'), list.includes('overcharge')]).toEqual([true, false])
    const { Sheets } = read(await exported(JANUARY, 'report', 'xlsx'))
    expect(
      utils
        .sheet_to_json(Sheets.Decisions)
        .map(({ Note }) => Note)
        .sort(),
    ).toEqual(['Delisting soon', 'They overcharge'])
  })

  it('loses only the decisions to a damaged file of them, and says so', async () => {
    const { call, review, read, folder } = await startDesk()
    await review(JANUARY, FILES)
    await call('review.accept', { asOf: JANUARY, names: ['A'] })
    const file = join(folder, 'decisions', `${JANUARY}.json`)
    writeFileSync(file, readFileSync(file).subarray(0, 60))
    const { of, previous, warnings } = await review(FEBRUARY, { stock: FILES.stock })
    expect([previous, of.A.unitCost]).toEqual([JANUARY, 10])
    for (const said of [warnings, (await read(JANUARY)).warnings])
      expect(said.join()).toContain('The decisions of 2027-01-01 cannot be read')
  })

  it("rolls release 2's reviews forward, and keeps their files when one is replaced", async () => {
    const { app, call, library } = startApp()
    cpSync('test/fixtures/format-1-review', join(library, 'Stored'), { recursive: true })
    await app.openPath(join(library, 'Stored'))
    async function review(asOf, files) {
      await call('review.run', { asOf, settings: {}, files: await filesFor(call, files) })
      return (await call('review.read', { asOf })).products.find(({ name }) => name === 'A')
    }
    const stored = await call('review.read', { asOf: FEBRUARY })
    const { onHand, unitCost } = stored.products.find(({ name }) => name === 'A')
    const placed = orders(['A', 'P9', 300, '2027-03-01'])
    expect(await review(FEBRUARY, { orders: placed })).toMatchObject({
      onHand,
      unitCost,
      followed: [{ quantity: 300, status: 'placed' }],
    })
    const march = await review('2027-03-02', {
      orders: orders(['B', 'P5', 1, FAR]),
      stock: lots(['A', 'New', 290, FAR]),
    })
    expect(march).toMatchObject({ unitCost, followed: [{ decidedOn: JANUARY, status: 'received' }] })
    const [{ run }] = await call('review.earlierRuns', { asOf: FEBRUARY })
    await call('review.restore', { asOf: FEBRUARY, run })
    expect(await call('review.read', { asOf: FEBRUARY })).toEqual(stored)
  })
})

describe('since the last review', () => {
  it('counts as expired only what the demand after a count in mid-month left', async () => {
    const { review } = await startDesk()
    const past = (count) => csv(['Product', ...months(-14, count)], ['A', ...Array(count).fill(600)])
    await review('2026-11-16', {
      history: past(12),
      stock: lots(['A', 'A1', 1000, '2026-11-30'], ['A', 'A2', 900, FAR]),
    })
    const { of } = await review('2026-12-16', { history: past(13), stock: lots(['A', 'A2', 600, FAR]) })
    expect(of.A.change.expiry).toMatchObject({ actual: 700, estimated: true })
  })

  it('frees an order interval whose order was never placed, and says when it cannot tell', async () => {
    const { call, review, read } = await startDesk()
    const settings = { defaults: { orderInterval: { value: 3, unit: 'month' } } }
    await review(JANUARY, FILES, settings)
    await call('review.accept', { asOf: JANUARY, names: ['A'] })
    const stock = lots(['A', 'A1', 150, FAR])
    const { of } = await review(FEBRUARY, { stock }, settings)
    expect([of.A.followed[0].status, causesOf(of.A), of.A.onOrder]).toEqual([
      'unknown',
      expect.arrayContaining(['orderUntraced']),
      0,
    ])
    const corrections = [{ kind: 'decided', on: FEBRUARY, decidedOn: JANUARY, now: 'placed' }]
    await call('review.run', { asOf: FEBRUARY, settings, amendments: [{ name: 'A', corrections }] })
    expect((await read(FEBRUARY)).of.A).toMatchObject({ onOrder: of.A.followed[0].quantity, order: { quantity: 0 } })
    await call('review.run', { asOf: FEBRUARY, settings, amendments: [{ name: 'A', corrections: [] }] })
    const listed = await review(FEBRUARY, { orders: FILES.orders }, settings)
    expect([listed.of.A.followed[0].status, listed.of.A.order.quantity > 200]).toEqual(['missing', true])
  })

  it('lists recalls, a tender and a slipped order by their money, and no ordinary demand', async () => {
    const { review } = await startDesk()
    const names = ['Recall', 'Tender', 'Slip', 'Plain']
    const stock = (status) =>
      withStatus(...names.map((name) => [name, 'L1', 900, FAR, 'Released']), ['Recall', 'L2', 700, FAR, status])
    const files = {
      items: items(...names.map((name) => [name, 'Acme', 1, 10])),
      history: history(names),
      forecast: flat(names),
    }
    await review(JANUARY, { ...files, stock: stock('Released'), orders: orders(['Slip', 'P1', 300, MARCH]) })
    const view = await review(FEBRUARY, {
      forecast: flat(names, 1).replace(/^(Tender(,100){8}),100/m, '$1,2100'),
      history: csv(['Product', '2027-01'], ...names.map((name) => [name, 104])),
      stock: stock('Recalled').replaceAll(',900,', ',796,'),
      orders: orders(['Slip', 'P1', 300, '2027-04-12']),
    })
    expect(changesTable(view, 'en-GB').rows.map((row) => [row[0], ...row.slice(-2)])).toEqual([
      ['Tender', 20_000, 'The forecast for Oct 2027 rose from 100 to 2,100.'],
      ['Recall', 7000, '700 were recalled or rejected.'],
      ['Slip', 3000, '300 on order slipped by 42 days.'],
    ])
  })
})

describe('corrections', () => {
  const on = JANUARY
  const CORRECTIONS = [
    { kind: 'forecast', on, start: MARCH, was: 100, now: 400 },
    {
      kind: 'order',
      on,
      reference: 'P1',
      was: { due: '2027-02-20', quantity: 100 },
      now: { due: '2027-04-20', quantity: 100 },
    },
    { kind: 'lot', on, lot: 'B1', expires: FAR, was: { state: 'free' }, now: { state: 'lost' } },
  ]
  async function corrected() {
    const desk = await startDesk()
    const plain = await desk.review(JANUARY, FILES)
    const correct = (corrections) =>
      desk.call('review.run', { asOf: JANUARY, settings: {}, amendments: [{ name: 'B', corrections }] })
    await correct(CORRECTIONS)
    return { ...desk, plain, correct, pageOn: (asOf) => desk.call('review.product', { asOf, name: 'B' }) }
  }

  it('change the plan, and can be undone', async () => {
    const { plain, correct, read, pageOn } = await corrected()
    const { row, demand, orders } = await pageOn(JANUARY)
    expect([row.onHand, demand.forecast.slice(1, 4), orders[0].due, row.corrections]).toEqual([
      0,
      [100, 400, 100],
      '2027-04-20',
      CORRECTIONS,
    ])
    await correct([])
    expect((await read(JANUARY)).of).toEqual(plain.of)
  })

  it('hold against a later file that is unchanged, yield to one that has moved, and end when it agrees', async () => {
    const { review, pageOn } = await corrected()
    const disputes = ({ alerts }) => alerts.filter(({ cause }) => cause.kind === 'correctionDisputed')
    const same = await review(FEBRUARY, { ...FILES, forecast: flat(['A', 'B'], 1) })
    expect([same.of.B.onHand, disputes(same.of.B).map(({ kind }) => kind)]).toEqual([
      0,
      ['staleData', 'staleData', 'staleData'],
    ])
    const moved = await review(FEBRUARY, {
      forecast: flat(['A', 'B'], 1).replace('B,100,100', 'B,100,400'),
      orders: orders(['B', 'P1', 100, '2027-03-09']),
      stock: withStatus(['B', 'B1', 150, FAR, 'Recalled']),
    })
    expect(disputes(moved.of.B)).toMatchObject([
      { kind: 'question', message: expect.stringContaining("The file's is used") },
    ])
    expect([moved.of.B.corrections.length, (await pageOn(FEBRUARY)).orders[0].due]).toEqual([1, '2027-03-09'])
  })
})
