// Demand is exactly 10 a day and the lead time a month. The stock lasts January, so today's order is for February: 280.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { FITTED_EROSION } from '../../../src-main/engine/events/erosion'
import { eventSentences } from '../../../src-main/presentation/events/reason'
import { cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'
import { csv, flagsFor, lots, months, orders, startDesk, upload } from './support'

const daysIn = (month) => new Date(Date.UTC(+month.slice(0, 4), +month.slice(5), 0)).getUTCDate()
const tenADay = (names) =>
  csv(
    ['Product', ...months(0, 15)],
    ...names.map((name) => [name, ...months(0, 15).map((month) => 10 * daysIn(month))]),
  )
const terms = (names, life = 24) =>
  csv(
    ['Product', 'Supplier', 'Lead time (months)', 'Shelf life (months)', 'Unit cost'],
    ...names.map((name) => [name, `${name} Ltd`, 1, name === 'Brief' ? 2 : life, 10]),
  )
const COLUMNS = [
  'Product',
  'Event',
  'From',
  'To',
  'Quantity',
  'Percent',
  'Chance',
  'Other product',
  'Award date',
  'Known since',
  'Supplier',
]
const events = (...rows) => csv(COLUMNS, ...rows.map((row) => COLUMNS.map((_, i) => row[i] ?? '')))
const history = (rows) =>
  csv(['Product', ...months(-36, 36)], ...Object.entries(rows).map(([name, of]) => [name, ...months(-36, 36).map(of)]))
const causeOf = ({ alerts }, kind) => alerts.find(({ cause }) => cause?.kind === kind)?.cause.values
const forecastOf = ({ grid }, count) => grid.slice(0, count).map(({ forecast }) => forecast)
const within = (value, margin) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= margin, `${value} ± ${margin}`)

async function review(files, ...more) {
  const folder = mkdtempSync(join(tmpdir(), 'events-'))
  const result = await cliJson('review', '--as-of', '2027-01-01', ...flagsFor(folder, files), ...more).finally(() =>
    rmSync(folder, { recursive: true }),
  )
  return { ...result, of: Object.fromEntries(result.products.map((row) => [row.name, row])) }
}

describe('each kind of event, worked by hand', () => {
  const names = [
    'Plain',
    'Extra',
    'Rise',
    'Stop',
    'Old',
    'Closed',
    'Brief',
    'Tender',
    'Unlikely',
    'Midway',
    'Awaited',
    'Brand',
    'Halved',
    'Faulty',
    'Ring',
    'Round',
  ]
  const files = {
    forecast: tenADay(names),
    items: terms([...names, 'New', 'Launch']),
    stock: lots(...names.map((name) => [name, 'L1', name === 'Midway' ? 365 : 310, '2028-12-31'])),
    orders: orders(['Stop', 'P1', 300, '2027-03-01'], ['Closed', 'P2', 50, '2027-03-15']),
  }
  const told = events(
    ['Extra', 'extra', '2027-02-10', '2027-02-19', 140],
    ['Rise', 'change', '2027-02-15', '', '', '50%'],
    ['Stop', 'stop', '2027-02-11'],
    ['Midway', 'stop', '2027-02-11'],
    ['Old', 'replaced', '2027-02-15', '', '', '200%', '', 'New'],
    ['Launch', 'launch', '2027-02-01', '2027-02-28', 280],
    ['', 'no supply', '2027-02-20', '2027-04-30', '', '', '', '', '', '', 'Closed Ltd'],
    ['Brief', 'no supply', '2027-02-20', '2027-05-31'],
    ['Tender', 'extra', '2027-02-20', '2027-02-28', 1000, '', '60%'],
    ['Unlikely', 'extra', '2027-02-20', '2027-02-28', 20000, '', '5%'],
    ['Awaited', 'extra', '2027-02-20', '2027-02-28', 1000, '', '60%', '', '2027-01-10'],
    ['Brand', 'generic entry', '2027-02-01'],
    ['Halved', 'generic entry', '2027-02-01', '', '', '50%'],
    ['Nobody', 'stop', '2027-02-01'],
    ['Faulty', 'change', '2027-03-01', '2027-02-01', '', '10%'],
    ['Faulty', 'extra', '2027-03-01', '2027-03-31', 10, '', '130%'],
    ['Ring', 'replaced', '2027-02-01', '', '', '', '', 'Round'],
    ['Round', 'replaced', '2027-02-01', '', '', '', '', 'Ring'],
  )
  const exactly = ['--set', 'demand.error.value=0']
  let of, warnings, without
  beforeAll(async () => {
    ;({ of, warnings } = await review({ ...files, events: told }, ...exactly))
    without = await review(files, ...exactly)
  }, 120_000)

  it('changes nothing of a product without one', () => {
    expect(of.Plain).toEqual(without.of.Plain)
    expect(of.Plain.order.quantity).toBe(280)
  })

  it('adds an extra, and a rise from its own day', () => {
    expect([of.Extra.order.quantity, forecastOf(of.Extra, 3)]).toEqual([420, [310, 420, 310]])
    expect([of.Rise.order.quantity, forecastOf(of.Rise, 3)]).toEqual([140 + 210, [310, 350, 465]])
  })

  it('makes a last buy before a stop, and names the order to cancel', () => {
    expect([of.Stop.order.quantity, of.Stop.coming, forecastOf(of.Stop, 3)]).toEqual([100, [], [310, 100, 0]])
    expect(causeOf(of.Stop, 'leftAtTheEnd')).toMatchObject({
      until: '2027-02-10',
      left: within(300, 0.01),
      cancel: [{ reference: 'P1' }],
    })
  })

  it('keeps demand on its own days within a month', () => {
    // The 55 that January leaves last five and a half days. Spread over the month, February's 100 would take fifteen.
    expect([of.Midway.runsOut, of.Midway.order.quantity]).toEqual(['2027-02-06', 45])
  })

  it('moves demand to a successor that only the item list names', () => {
    expect([of.Old.order.quantity, forecastOf(of.Old, 3)]).toEqual([140, [310, 140, 0]])
    expect([of.New.order.quantity, forecastOf(of.New, 3)]).toEqual([280, [0, 280, 620]])
  })

  it('ramps a launch up', () => {
    expect([of.Launch.order.quantity, forecastOf(of.Launch, 4)]).toEqual([140, [0, 140, 280, 280]])
  })

  it('builds stock before a gap in supply, as far as it keeps', () => {
    // The open order of 50 comes on 1 May, and so helps with none of it.
    expect(of.Closed.order.quantity).toBe(280 + 310 + 300)
    expect(causeOf(of.Closed, 'gapNotCovered')).toBeUndefined()
    // What comes on 1 February keeps to the end of March.
    expect(of.Brief.order.quantity).toBe(280 + 310)
    expect(causeOf(of.Brief, 'gapNotCovered')).toMatchObject({ lost: within(300 + 310, 1), why: 'shelfLife' })
  })

  it('orders for the whole of a tender, and never for its mean', () => {
    expect(forecastOf(of.Tender, 2)).toEqual([310, 880])
    expect(of.Tender.order.quantity).toEqual(within(1280, 15))
    const [{ orderBy, waits, won, lost }] = of.Tender.tenders
    expect([orderBy, waits]).toEqual(['2027-01-20', false])
    expect([won.stockAfter, lost.stockAfter]).toEqual([within(0, 15), within(1000, 15)])
  })

  it('asks about a tender that is unlikely, and does not stock for it to meet the target', () => {
    // A unit that is needed with a chance of 5% earns 0.50, and costs about 0.17 for each month that it is held.
    // So three or four months of the usual demand are worth buying early, and no more.
    expect(of.Unlikely.order.quantity).toBeLessThan(280 + 4 * 310)
    const beyondOrder = 280 + 20_000 - of.Unlikely.order.quantity
    expect(causeOf(of.Unlikely, 'tenderInDoubt').won.unmet).toEqual(within(beyondOrder, 50))
    expect(causeOf(of.Tender, 'tenderInDoubt')).toBeUndefined()
  })

  it('waits for an award that leaves time to order', () => {
    expect([of.Awaited.order.quantity, of.Awaited.stockOutChance]).toEqual([280, 0])
    expect(of.Awaited.tenders[0]).toMatchObject({
      waits: true,
      onAward: { on: '2027-01-10', quantity: 1000 },
      won: { unmet: 0 },
      lost: { stockAfter: 0 },
    })
  })

  it('erodes a brand as others have, or to the loss that the planner expects', () => {
    const { curve } = FITTED_EROSION
    expect(forecastOf(of.Brand, 3)).toEqual([310, Math.round(280 * curve[0]), Math.round(310 * curve[1])])
    const twelfth = of.Halved.events[0].units[12]
    expect(twelfth).toBeCloseTo(-155, 1)
  })

  it('names each event that cannot be used, and goes on', () => {
    const named = (pattern) => warnings.filter((text) => pattern.test(text)).length
    expect(
      [/"stop" for Nobody.*No product/, /"change" for Faulty.*before its From/, /Faulty.*130%/, /circle/].map(named),
    ).toEqual([1, 1, 1, 2])
    for (const name of ['Faulty', 'Ring', 'Round'])
      expect([of[name].order.quantity, of[name].alerts[0].kind]).toEqual([280, 'question'])
  })
})

it('learns no event that has passed, and hands a history on', async () => {
  const { of } = await review({
    history: history({
      Spike: (month) => (month >= '2026-10' ? 400 : 100),
      Won: (month) => (month.endsWith('-02') ? 700 : 100),
      Risen: (month) => (month >= '2026-12' ? 200 : 100),
      Old: (month) => (month >= '2026-12' ? 0 : 100),
      New: (month) => (month >= '2026-12' ? 100 : ''),
      Young: (month) => (month >= '2026-07' ? 50 : ''),
    }),
    events: events(
      ['Spike', 'one-off', '2026-10-01', '2026-12-31'],
      ...[2024, 2025, 2026].map((year) => ['Won', 'extra', `${year}-02`, '', 600]),
      ['Risen', 'change', '2026-12-01', '2027-02-28', '', '100%'],
      ['Old', 'replaced', '2026-12-01', '', '', '', '', 'New'],
      ['Young', 'launch', '2026-07-01', '2026-07-01', 500],
    ),
  })
  for (const name of ['Spike', 'Won', 'New']) expect(forecastOf(of[name], 3)).toEqual(Array(3).fill(within(100, 3)))
  expect(forecastOf(of.Risen, 3)).toEqual([within(200, 6), within(200, 6), within(100, 3)])
  expect([of.Old.order.quantity, of.New.basis.periods]).toEqual([0, 36])
  // Six months at a tenth of the plan outweigh it.
  expect(forecastOf(of.Young, 1)).toEqual([within(55, 6)])
})

it('orders for the first weeks of a launch, and not for the months after', async () => {
  const { of } = await review({
    history: history({ Other: () => 100 }),
    items: csv(
      ['Product', 'Lead time (days)', 'Shelf life (months)', 'Unit cost'],
      ['Other', 68, 18, 10],
      ['Start', 68, 18, 10],
    ),
    events: events(['Start', 'launch', '2027-03-01', '2027-08-31', 600]),
  })
  // The order has to last from 10 March to 10 April, in which about 80 are expected.
  expect(of.Start.order.quantity).toEqual(within(240, 100))
})

it("asks where the planners' forecast seems to hold an event already", async () => {
  const { of } = await review({
    forecast: csv(
      ['Product', ...months(0, 12)],
      ['Held', 100, 100, 100, ...Array(9).fill(150)],
      ['Free', ...Array(12).fill(100)],
    ),
    events: events(...['Held', 'Free'].map((name) => [name, 'change', '2027-04-01', '', '', '50%'])),
  })
  expect([of.Held, of.Free].map((row) => Boolean(causeOf(row, 'eventSeemsHeld')))).toEqual([true, false])
})

it('previews an event, keeps it for the next month, asks how it went, and exports what it imports', async () => {
  const { call, review: run } = await startDesk()
  const files = {
    history: history({ A: () => 100, B: () => 50 }),
    items: terms(['A', 'B', 'C']),
    stock: lots(['A', 'L1', 400, '2028-12-31']),
  }
  await run('2027-01-01', files)
  const file = await upload(
    call,
    'e.csv',
    events(['A', 'extra', '2027-01-20', '2027-02-28', 400, '', '50%'], ['C', 'launch', '2027-03-01', '2027-06-30', 90]),
  )
  const { events: told } = await call('events.read', file)
  const { products } = await call('events.preview', { asOf: '2027-01-01', events: told })
  expect(
    products.map(({ name, before, after }) => [name, before && Math.round(after.forecast - before.forecast)]),
  ).toEqual([
    ['A', 200],
    ['C', null],
  ])

  const january = await run('2027-01-01', undefined, { events: told })
  expect(january.of.A.order.quantity).toBe(products[0].after.order)
  const page = await call('review.product', { asOf: '2027-01-01', name: 'A' })
  expect(eventSentences(page, '2027-01-01', 'en-GB').join(' ')).toMatch(
    /tender of 400 .* 50%\. The last day to order .* was 20 Dec 2026/,
  )

  const february = await run('2027-02-01', { history: csv(['Product', '2027-01'], ['A', 221], ['B', 50]) })
  expect(february.settings.events).toEqual(told)
  expect(causeOf(february.of.A, 'awardPassed')).toBeDefined()
  // 12 of its 40 days lay in January.
  expect(february.of.A.events[0].since).toEqual({
    periods: 1,
    expected: within(160, 1),
    without: within(100, 1),
    actual: 221,
  })
  expect(february.of.C.problem).toBeNull()
  const off = await run('2027-02-01', undefined, { events: told.map((event) => ({ ...event, off: true })) })
  expect([off.of.A.events, causeOf(off.of.A, 'awardPassed')]).toEqual([undefined, undefined])

  const target = await call('file.chooseTarget', { name: 'e.xlsx', filters: [] })
  await call('events.export', { events: told, file: target, format: 'xlsx', options: {} })
  const bytes = Buffer.from((await call('file.collect', target)).base64, 'base64')
  const again = await call('events.read', await upload(call, 'e.xlsx', bytes))
  expect(again.events).toEqual(told.map((event) => ({ ...event, file: 'e.xlsx' })))
})

it('replays an event from the day on which it was known, and no sooner', async () => {
  const folder = temporaryFolder()
  const rise = (month) => (month >= '2026-07' ? 300 : 100)
  const [, path] = flagsFor(folder, { history: history({ Early: rise, Late: rise, Never: rise, Shut: () => 100 }) })
  const told = events(
    ['Early', 'change', '2026-07-01', '', '', '200%', '', '', '', '2026-03-01'],
    ['Late', 'change', '2026-07-01', '', '', '200%'],
    ['Shut', 'no supply', '2026-07-01', '2026-09-30', '', '', '', '', '', '2026-05-01'],
  )
  const flags = [
    '--from',
    '2026-01',
    '--policies',
    'lookahead',
    '--set',
    'supply.leadTime=1',
    ...flagsFor(folder, { events: told }),
  ]
  const { products } = await cliJson('backtest', path, ...flags)
  const [early, late, never, shut] = products.map(({ policies }) => policies[0])
  expect(late.orders.slice(0, 6)).toEqual(never.orders.slice(0, 6))
  expect([early.orders[5], late.orders[5], shut.orders[4]]).toEqual([within(310, 30), within(100, 10), within(410, 50)])
  expect([early.lost, shut.lost]).toEqual([within(0, 5), within(0, 15)])
  expect(late.lost).toBeGreaterThan(150)
})

it('does not call the months that an event took out of the history unknown', async () => {
  const { products } = await review({
    history: history({ Peak: (_, t) => (t < 32 ? 300 : 900), Silent: (_, t) => (t < 32 ? 300 : '') }),
    events: events(['Peak', 'one-off', '2026-09-01', '2026-12-31'], ['Silent', 'one-off', '2026-08-01', '2026-08-31']),
  })
  const unknown = ({ name, notes }) => [name, notes.join().match(/unknown for the last (\d+)/)?.[1]]
  expect(Object.fromEntries(products.map(unknown))).toEqual({ Peak: undefined, Silent: '4' })
})

it('plans a product without demand only while its launch is switched on', async () => {
  const { review } = await startDesk()
  const launch = { kind: 'launch', product: 'New', from: '2027-02-01', to: '2027-03-01', quantity: 100 }
  const files = { forecast: tenADay(['Old']), items: terms(['Old', 'New']) }
  expect((await review('2027-01-01', files, { events: [launch] })).of.New.problem).toBeNull()
  const { of } = await review('2027-01-01', undefined, { events: [{ ...launch, off: true }] })
  expect(of.New.problem).toMatch(/^It has no forecast, and no history/)
})
