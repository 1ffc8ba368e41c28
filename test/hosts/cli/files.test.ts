import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { cli, cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'

const given = (name: string) => join('test/fixtures/system-exports', name)
const QUICK = ['--policies', 'bms', '--episodes', '50', '--threads', '1']
const LIKE = ['--like', given('supply.json'), ...QUICK]
const onHand = ({ scenario }) => scenario.opening.stock.map(({ quantity }) => quantity)

function file(name: string, lines: string[]) {
  const path = join(temporaryFolder(), name)
  writeFileSync(path, lines.join('\n'))
  return path
}
const month = (t: number) => new Date(Date.UTC(2024, t)).toISOString().slice(0, 7)
const sold = (t: number) => 80 + ((t * 37) % 11)
const months = (count: number, row: (t: number) => string) => Array.from({ length: count }, (_, t) => row(t))

it("counts no other product's or site's stock", async () => {
  const other = await cliJson('compare', given('forecast-north.csv'), '--stock', given('other-product.csv'), ...LIKE)
  expect([onHand(other), other.warnings.join()]).toEqual([[], expect.stringContaining('no lots of "VEL10"')])
  const site = await cliJson(
    'compare',
    given('forecast-sites.csv'),
    '--series',
    'VEL10 / North',
    '--stock',
    given('other-site.csv'),
    ...LIKE,
  )
  expect(onHand(site)).toEqual([50])
})

it('takes the settings beside a forecast, and none that only looks like one', async () => {
  const [a] = (await cliJson('portfolio', given('look-alike-columns.csv'), ...LIKE)).products
  expect([a.scenario.supply.leadTime, a.scenario.supply.shelfLife, a.scenario.costs.holding, onHand(a)]).toEqual([
    4,
    24,
    1,
    [450],
  ])
  const { products } = await cliJson('portfolio', given('moq.csv'), ...LIKE)
  expect(products.map(({ scenario }) => scenario.supply.minBatches * scenario.supply.batchSize)).toEqual([500, 1000])
})

it('prints what it assumes of a spreadsheet alone before any advice', async () => {
  const path = file('year.csv', ['Month,Forecast', ...months(12, (t) => `${month(36 + t)},1200`)])
  const { stdout } = await cli('recommend', path, '--set', 'costs.unit=60', ...QUICK)
  expect(stdout).toMatch(/^.*\nAssumed.*lead time 1 month.*cost of a lost sale 120[^]*\nOrder [1-9]/)
})

it('says how many products take each assumed setting', async () => {
  const rows = ['A', 'B', 'C'].flatMap((name) => months(24, (t) => `${name},${month(t)},${sold(t)}`))
  const history = file('sales.csv', ['Product,Month,Sales', ...rows])
  const items = file('items.csv', ['Product,Lead time (months),Unit cost', 'A,3,10', 'B,2,40'])
  for (const command of [
    ['portfolio', history, '--kind', 'history', ...QUICK],
    ['backtest', history, '--from', '2025-07-01', '--policies', 'bms', '--threads', '1'],
  ]) {
    const { warnings } = await cliJson(...command, '--items', items)
    const assumed = warnings.find((warning) => warning.startsWith('Assumed'))
    expect(assumed).toContain('lead time 1 month (1 product)')
    expect(assumed).toContain('shelf life 24 months (all)')
    expect(assumed).toContain('a lost sale at twice the unit cost (all)')
  }
})

it("asks by a side file's own flag, and remembers the answer in the scenario", async () => {
  const lots = file('lots.csv', [
    'Item,Expiry,Book qty,Counted qty,Status',
    'A,2027-12-31,9,8,OK',
    'A,2027-12-31,5,4,Q2',
  ])
  const asked = await cli('compare', given('supply.json'), '--stock', lots, ...QUICK)
  expect([asked.code, asked.stderr]).toEqual([2, expect.stringContaining('--stock-column')])
  const out = join(temporaryFolder(), 'out.json')
  const answers = ['--column', 'Counted qty', '--value', 'Q2=skip', '--min-remaining-days', '60']
  await cli('import', lots, '--kind', 'stock', '--into', given('supply.json'), '--out', out, ...answers)
  expect(JSON.parse(readFileSync(out, 'utf8')).supply.minRemainingLife).toBe(2)
  expect((await cliJson('compare', out, '--stock', lots, ...QUICK)).scenario.opening.stock).toEqual([
    { quantity: 8, periodsLeft: 10, sellBy: '2027-11-01' },
  ])
})

it("learns from a history, keeps the planners' forecast, and corrects its bias only on request", async () => {
  const history = file('sales.csv', ['Month,Sales', ...months(36, (t) => `${month(t)},${sold(t)}`)])
  const demandOf = async (...args: string[]) => (await cliJson('compare', ...args, ...QUICK)).scenario.demand
  expect(await demandOf(given('forecast-north.csv'), '--history', history)).toMatchObject({
    forecast: Array(6).fill(100),
    basis: { from: 'history', periods: 36 },
  })
  expect(await demandOf(history, '--kind', 'history')).toMatchObject({
    start: '2027-01-01',
    basis: { forecastFromHistory: true },
  })
  const both = file('both.csv', [
    'Month,Forecast,Actual',
    ...months(42, (t) => `${month(t)},100,${t < 36 ? sold(t) : ''}`),
  ])
  expect(await demandOf(both)).toMatchObject({
    start: '2027-01-01',
    forecast: Array(6).fill(100),
    basis: { from: 'forecasts', record: { biased: true, corrected: false } },
  })
  expect((await demandOf(both, '--correct-bias')).forecast[0]).toBeLessThan(90)
})
