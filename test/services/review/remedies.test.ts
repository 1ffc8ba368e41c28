// Demand is exactly 100 a month, and the lead time three months, so every figure can be worked out by hand.
import { read, utils } from '@e965/xlsx'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { extractText } from 'unpdf'
import { expect, it } from 'vitest'
import { reworded } from '../../../src-main/presentation/review/alerts'
import { cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'
import { csv, flagsFor, flat, kindsOf, lots, months, orders, startDesk } from './support'

const FAR = '2028-12-31'
const terms = (names) =>
  csv(['Product', 'Lead time (months)', 'Shelf life (months)', 'Unit cost'], ...names.map((name) => [name, 3, 24, 10]))
const valuesOf = ({ alerts }, kind) => alerts.find(({ cause }) => cause.kind === kind).cause.values
const near = (value) => expect.closeTo(value, 1)

it('advises only what helps, keeps all stock in view, and says the same in every report', async () => {
  const names = ['Shift', 'Forward', 'Held', 'Dated', 'Recalled', 'Bulk', 'Old']
  const folder = temporaryFolder()
  const files = {
    forecast: `${flat(names)}\nEnding,100,100,100${',0'.repeat(10)}\nTiny${',0.01'.repeat(13)}`,
    items: terms([...names, 'Ending', 'Tiny']),
    stock: csv(
      ['Product', 'Lot', 'Quantity', 'Expiry date', 'Status', 'Release date'],
      ...['Forward', 'Held', 'Dated', 'Bulk'].map((name) => [name, 'L1', 100, FAR, 'Released', '']),
      ['Held', 'Q1', 500, FAR, 'Quarantine', ''],
      ['Dated', 'Q2', 500, FAR, 'Quarantine', '2027-01-20'],
      ['Recalled', 'L1', 400, FAR, 'Released', ''],
      ['Recalled', 'R1', 200, FAR, 'Recalled', ''],
      ['Old', 'L0', 30, '2026-11-30', 'Released', ''],
      ['Old', 'L1', 400, FAR, 'Released', ''],
      ['Ending', 'L1', 500, '2027-12-31', 'Released', ''],
    ),
    orders: orders(
      ['Shift', 'P1', 60, '2027-02-01'],
      ['Forward', 'P2', 400, '2027-06-01'],
      ['Bulk', 'P3', 6000, '2027-02-01'],
      ['Ending', 'P4', 300, '2027-02-01'],
    ),
  }
  const [book, pdf, coming] = ['r.xlsx', 'r.pdf', 'coming.csv'].map((name) => join(folder, name))
  const { products, totals } = await cliJson(
    ...[
      'review',
      '--as-of',
      '2027-01-01',
      ...flagsFor(folder, files),
      '--set',
      'demand.error.value=0',
      '--episodes',
      '4',
    ],
    ...['--report', book, '--report', pdf, '--coming-orders', coming],
  )
  const of = Object.fromEntries(products.map((row) => [row.name, row]))

  // All 60 of P1 are sold before April wherever it comes, so bringing it forward gains nothing.
  expect(valuesOf(of.Shift, 'outBeforeArrival').remedies).toMatchObject([
    { step: 'orderExtra', quantity: 240, gain: near(240), left: near(0) },
  ])
  expect(valuesOf(of.Forward, 'outBeforeArrival').remedies).toMatchObject([
    { step: 'bringForward', gain: near(200), left: near(0) },
  ])
  expect(valuesOf(of.Held, 'outBeforeArrival').remedies).toMatchObject([
    { step: 'release', lots: ['Q1'], gain: near(200) },
  ])
  expect(valuesOf(of.Held, 'lotsHeld')).toMatchObject({ saves: near(200), spares: 100 })
  expect(of.Dated).toMatchObject({
    onHand: 100,
    held: 500,
    onOrder: 0,
    alerts: [],
    order: { quantity: 0 },
    runsOut: '2027-07-01',
  })
  expect(kindsOf(of.Tiny)).not.toContain('stockOut')

  // P3 lasts for 24 months, which sell 2,400 of it. Ending sells 300 of its 800.
  expect(valuesOf(of.Bulk, 'deliveriesWillExpire').remedy).toMatchObject({
    step: 'cancel',
    cuts: [{ to: 2400 }],
    gain: near(3600),
    unmet: 0,
  })
  expect(valuesOf(of.Ending, 'excessStock').remedy).toMatchObject({
    cuts: [{ to: 0 }],
    gain: near(300),
    left: near(200),
  })
  expect(reworded(of.Bulk.alerts[0], 'de-DE').message).toContain('3.600')
  const writeOff = 41_000 + 10 * of.Tiny.expiring
  expect(totals).toMatchObject({ unsaleable: 2300, writeOff: near(writeOff) })
  // January's deliveries are none: a lot that is released is no spend.
  expect(totals.months[0].firm).toBe(0)

  const sheet = (name) =>
    utils.sheet_to_json(read(readFileSync(book)).Sheets[name]).map((row) => [row.Month, row['At cost']])
  expect(sheet('Write-off by month').filter(([, value]) => value > 10)).toEqual([
    ['Already lost', 2300],
    ['Dec 2027', near(2000)],
    ['Jan 2029', near(39_000)],
    ['Total', near(2300 + writeOff)],
  ])
  const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true })
  for (const words of ['And 2,300 already lost', 'In 2027 1 2,000', 'Lot R1'])
    expect(text.replace(/\s+/g, ' ')).toContain(words)
  expect(text).not.toContain('--')

  const lines = readFileSync(coming, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','))
  expect(lines.map(([day]) => day)).toEqual(lines.map(([day]) => day).sort())
  expect(lines.filter(([, name]) => name === 'Dated')[0].slice(0, 4)).toEqual([
    '2027-04-01',
    'Dated',
    '100',
    '2027-07-01',
  ])
})

it('has alerts, totals and the report follow a decision', async () => {
  const { call, review, exported } = await startDesk()
  const asOf = '2027-01-01'
  const { of } = await review(asOf, { forecast: flat(['A']), items: terms(['A']), stock: lots(['A', 'L1', 360, FAR]) })
  const decide = (quantity) => call('review.decide', { asOf, name: 'A', quantity, note: '' })
  expect(of.A.alerts).toEqual([])
  const none = (await decide(0)).rows[0]
  expect(valuesOf(none, 'outAfterArrival').remedies).toMatchObject([
    { step: 'orderMore', quantity: of.A.order.proposed },
  ])
  const { rows, totals } = await decide(10_800)
  // Its 24 months sell about 2,340 of it, after the last 60 of the stock.
  expect([kindsOf(rows[0]), Math.round(totals.writeOff / 2000)]).toEqual([['expiry', 'excess'], 42])
  const { text } = await extractText(new Uint8Array(await exported(asOf, 'report', 'pdf')), { mergePages: true })
  expect(text.replace(/\s+/g, ' ').match(/Order the proposed/g)).toHaveLength(1)
})

it('keeps a lot in view that has passed its last day of sale', async () => {
  const { review } = await startDesk()
  const settings = { defaults: { minRemainingLife: { value: 6, unit: 'month' }, unitCost: 10 } }
  const stock = (units) => lots(['A', 'L1', units, '2027-07-31'], ['A', 'L2', 900, FAR])
  const first = await review('2027-01-01', { forecast: flat(['A']), stock: stock(600) }, settings)
  const { of, totals } = await review(
    '2027-02-01',
    { history: csv(['Product', ...months(0, 1)], ['A', 90]), stock: stock(510) },
    settings,
  )
  expect(of.A.change.expiry).toMatchObject({ actual: 510, expected: expect.closeTo(first.of.A.expiring, 0) })
  expect([totals.unsaleable, of.A.losses[0].status]).toEqual([5100, 'Too short-dated'])
})
