// A result whose figures are set by hand, so that every sentence and row can be checked by hand.
import { read, utils } from '@e965/xlsx'
import Papa from 'papaparse'
import { extractText } from 'unpdf'
import { expect, it } from 'vitest'
import { backtestSchema } from '../../src-main/contract/backtest'
import { REPORT_FORMATS } from '../../src-main/contract/report'
import { totalsOf } from '../../src-main/domain/backtest-totals'
import { Random } from '../../src-main/engine/model/random'
import { policyNamed } from '../../src-main/engine/policies/registry'
import { productReplayChart, productSpreadChart } from '../../src-main/presentation/backtest/charts'
import { backtestFigures, backtestFinding } from '../../src-main/presentation/backtest/finding'
import { backtestTables } from '../../src-main/presentation/backtest/tables'
import { resultHeader } from '../../src-main/services/comparison/conclude'
import { renderReport } from '../../src-main/services/reports'
import { pool } from '../services/reports/subjects'
import { comparisonOf, smallScenario } from '../support/workbench'

const look = { theme: 'light', locale: 'en' }
const scenario = smallScenario()
const history = { start: '2025-11-01', actuals: [1, 2, 40, null, 60] }
const figures = (policy, cost, lost) => ({
  ...{ policy, cost, lost, fillRate: 1 - lost / 100, expired: 2, averageStock: 50, orders: [7, 8, 9] },
  promised: { cost: cost / 2, lost: 1 },
})

/** Against the rule's cost of 100, every fifth product costs 130 through lost sales, and the others 70. */
function resultWith(count, policies = ['lookahead', 'safety']) {
  const products = Array.from({ length: count }, (_, i) => ({
    ...{ name: `=P${i} <b>`, periods: 2, demand: 100, warnings: [] },
    scenario: { ...scenario, demand: { ...scenario.demand, history } },
    policies: [i % 5 ? figures('lookahead', 70, 1) : figures('lookahead', 130, 6), figures('safety', 100, 4)].slice(
      0,
      policies.length,
    ),
  }))
  products.push({ name: 'Broken', problem: 'C4 is no number.', periods: 0, demand: 0, warnings: [], policies: [] })
  const random = new Random(1, 'evaluation')
  return backtestSchema.parse({
    ...{ kind: 'backtest', from: '2026-01-01', start: '2026-01-01', periods: 3, steadyStart: true, products },
    ...resultHeader(comparisonOf(scenario), []),
    ...totalsOf(products, policies, () => random.uniform()),
    policies: policies.map(policyNamed),
    tradeOff: { products: 0, curves: policies.map((policy) => ({ policy, points: [] })) },
  })
}

it('states the saving over the best rule, the promise beside the real, and where it did worse', () => {
  const result = resultWith(100)
  expect(backtestFinding(result, 'en')).toEqual({
    sentence:
      'Over 100 products, from Jan 2026 to Mar 2026, Lookahead would have cost 18.0% less than Tuned safety factor, the best simple rule in hindsight.',
    details: [
      'It cost more than Tuned safety factor for 20 of them.',
      'It promised to serve 99.00% of demand, and served 98.00%.',
      '1 other product could not be scored.',
    ],
  })
  const [, , promises, worse] = backtestTables(result)
  expect(promises.rows[0]).toEqual(['Lookahead', 4100, 8200, 2, 0.01, 0.02, 2])
  expect(worse.title).toBe('Where Lookahead did worse: the worst 10 of 20')
  expect(worse.rows[0]).toEqual(['=P0 <b>', 100, 130, 100, -30, 0.94, 0.96, 'More lost sales'])
  expect(productSpreadChart(result, look).option.series.data.map(({ value }) => value)).toEqual([0, 80, 0, 0, 0, 20, 0])
  const { series } = productReplayChart(result, result.products[0], ['lookahead'], look).option
  expect(series.map(({ data }) => data)).toEqual([
    [40, null, 60],
    [7, 8, 9],
  ])
})

it('leaves the purchases that every policy pays out of the shares that it shows, and in the fields of release 2', () => {
  const result = resultWith(100)
  // Buying the demand of 100 at 0.4 is 40 of the rule's 100, so the mean saving of 18 is 30% of the other 60.
  const costs = { ...scenario.costs, unit: 0.4 }
  const products = result.products.map((each) => ({
    ...each,
    scenario: each.scenario && { ...each.scenario, costs },
    policies: each.policies.map((run) => ({ ...run, purchase: 0.4 * (100 - run.lost + run.expired) })),
  }))
  const random = new Random(1, 'evaluation')
  const bought = { ...result, products, ...totalsOf(products, ['lookahead', 'safety'], () => random.uniform()) }
  const { withoutPurchases, ...whole } = bought.totals[1].saving
  expect(whole).toEqual(result.totals[1].saving)
  expect(withoutPurchases.shareCi95).toEqual(whole.shareCi95.map((end) => expect.closeTo(end / 0.6)))
  const { sentence, details } = backtestFinding(bought, 'en')
  expect(sentence).toMatch(/cost 30.0% less than .* apart from purchases.$/)
  expect(details).toContain('With the purchases, which every policy pays, it cost 18.0% less.')
  expect(backtestTables(bought)[1].rows[0].slice(1, 3)).toEqual([1800, expect.closeTo(0.3)])
})

it('says so when the simple rule did better', () => {
  const result = resultWith(100)
  const products = result.products.filter(({ policies }) => policies[0]?.cost === 130)
  const lost = { ...result, products, ...totalsOf(products, ['lookahead', 'safety'], () => 0.5) }
  const { sentence, details } = backtestFinding(lost, 'en')
  expect(sentence).toContain('30.0% more than Tuned safety factor')
  expect(details).toContain('On this history, that simple rule will do.')
  expect(backtestFigures(lost, 'en')[0]).toMatchObject({ label: 'Extra cost over Tuned safety factor', value: '600' })
})

it('claims no saving from a few products', () => {
  const { sentence, details } = backtestFinding(resultWith(3), 'en')
  expect([sentence, details[0]]).toEqual([
    expect.stringMatching(/too close to call\.$/),
    expect.stringMatching(/too few products/),
  ])
})

const textOf = async (bytes, format) => {
  if (format === 'pdf') return (await extractText(new Uint8Array(bytes), { mergePages: true })).text
  if (format !== 'xlsx') return new TextDecoder().decode(bytes)
  return Object.values(read(bytes).Sheets).map(utils.sheet_to_csv).join()
}

it('prints a few pages for two thousand products, and keeps them all in the sheets', async () => {
  const result = resultWith(2000)
  const [pdf, xlsx, html, csv] = await Promise.all(
    REPORT_FORMATS.map((format) => renderReport(pool, { result }, format)),
  )
  const { totalPages, text } = await extractText(new Uint8Array(pdf))
  expect(totalPages).toBeLessThan(7)
  expect(text[0].replace(/\s+/g, ' ')).toContain('18.0% less')
  expect(text.join()).toContain('The first 25 of 400')
  expect(await textOf(html, 'html')).not.toContain('=P0 <b>')
  const rowsOf = (name) => utils.sheet_to_json(read(xlsx, { sheets: name }).Sheets[name])
  expect(rowsOf('Orders').at(-1)).toEqual({ Product: '=P1999 <b>', 'Jan 2026': 7, 'Feb 2026': 8, 'Mar 2026': 9 })
  const { data } = Papa.parse(await textOf(csv, 'csv'), { header: true, skipEmptyLines: true })
  expect(data).toHaveLength(4001)
  expect(data[0]).toMatchObject({ Product: "'=P0 <b>", Cost: '130', Replayed: 'Jan 2026 to Mar 2026' })
})

it.each(REPORT_FORMATS)('reports one policy, and a run in which nothing was scored, as %s', async (format) => {
  for (const result of [resultWith(1, ['lookahead']), resultWith(0)]) {
    const text = await textOf(await renderReport(pool, { result }, format), format)
    expect(text).toContain('C4 is no number.')
    expect(text).not.toMatch(/NaN|undefined|Infinity|imulated future/)
  }
})
