import { describe, expect, it } from 'vitest'
import { scenarioSchema } from '../../src-main/contract/scenario'
import { recommendedPolicy } from '../../src-main/domain/verdict'
import { assumptions, uncertaintyNote } from '../../src-main/presentation/scenario/assumptions'
import { splitTables } from '../../src-main/presentation/comparison/tables'
import { forecastChart } from '../../src-main/presentation/scenario/forecast-chart'
import { ledgerTable, lotsTable } from '../../src-main/presentation/comparison/order-tables'
import { viewOf } from '../../src-main/presentation/run-kinds'
import { typicalLedger } from '../../src-main/services/comparison/inspect'
import { run } from '../../src-main/services/run'
import { forgetStaleBasis, setHorizon } from '../../src-renderer/scenario/changes'
import { pool } from '../services/reports/subjects'
import { comparisonOf, smallScenario } from '../support/workbench'

function scenarioWith({ demand = {}, supply = {}, ...rest }, small = {}) {
  const base = smallScenario({ error: 0, ...small })
  return scenarioSchema.parse({
    ...base,
    demand: { ...base.demand, ...demand },
    supply: { ...base.supply, ...supply },
    ...rest,
  })
}
const resultOf = async (scenario, more = {}) => (await run(pool, { ...comparisonOf(scenario), ...more }, {})).result

it("states lateness, lasting errors and own lives in a planner's words", () => {
  const scenario = scenarioWith({
    demand: { lasting: { share: 0.3, decay: 0.9 }, history: { start: '2026-01-01', actuals: [5, null, 7] } },
    supply: { lateBy: [0.45, 0.2, 0, 0.35] },
    opening: { orders: [2, 9, null].map((periodsLeft) => ({ quantity: 10, arrivesIn: 1, periodsLeft })) },
  })
  expect(Object.fromEntries(assumptions(scenario, 'en'))).toMatchObject({
    'Late deliveries': '1 in 5 is 1 month late; 35.0% are 3 months late',
    'Share of a miss that lasts': '30%, of which 90% is kept each month',
    History: '3 months from Jan 2026, 1 of them unknown',
    'Open orders': '30 units in 3 orders, 2 with a life of 2 to 9 months',
    'After the forecast': 'The product ends',
  })
})

it('draws the history at its own dates before the fan, with gaps where it is unknown', () => {
  const history = {
    start: '2026-09-01',
    actuals: [5, null, 7],
    forecasts: [
      { madeIn: 0, values: [4, 4] },
      { madeIn: 1, values: [6] },
    ],
  }
  const scenario = scenarioWith({ demand: { forecast: [10, 10], start: '2027-01-01', history } })
  const { xAxis, series } = forecastChart(scenario, { theme: 'light', locale: 'en' }).option
  const line = (name) => series.find((each) => each.name === name).data
  expect([xAxis.data[0], xAxis.data[4]]).toEqual(['Sep 2026', 'Jan 2027'])
  expect(line('Real demand')).toEqual([5, null, 7, null, null, null])
  expect(line('Past forecasts')).toEqual([4, 6, null, null, null, null])
  expect(line('Forecast')).toEqual([null, null, null, null, 10, 10])
})

it('no longer calls the uncertainty learned once it is changed by hand', () => {
  const learned = scenarioWith({ demand: { basis: { from: 'history' }, error: { value: Array(12).fill(0.2) } } })
  const basisAfter = (change) => {
    const next = structuredClone(learned)
    change(next)
    forgetStaleBasis(learned.demand, next.demand)
    return next.demand.basis?.from
  }
  expect(basisAfter((next) => setHorizon(next, 20))).toBe('history')
  expect(basisAfter(({ demand }) => (demand.forecast[0] = 99))).toBe('history')
  expect(basisAfter(({ demand }) => (demand.error.value[3] = 0.01))).toBeUndefined()
  expect(basisAfter(({ demand }) => (demand.lasting = { share: 0.5 }))).toBeUndefined()
})

describe('a result', () => {
  it('names no best policy where no order can arrive, in any kind of run', async () => {
    const scenario = scenarioWith({}, { leadTime: 12 })
    const kinds = [
      {},
      { kind: 'sweep', axes: [{ path: 'costs.lostSale', values: [10, 20] }] },
      { kind: 'portfolio', products: [{ name: 'A', scenario }] },
    ]
    for (const kind of kinds) {
      const result = await resultOf(scenario, kind)
      const view = viewOf(result)
      expect(view.finding(result, 'en').sentence).toMatch(/^No verdict/)
      expect(uncertaintyNote(result, 'en')).toContain('assumed')
      const [{ title, rows }] = view.tables(result)
      if (kind.kind) expect(rows.every((row) => row.includes('No verdict'))).toBe(true)
      else expect([title, view.headline(result)]).toEqual(['Policies, not ranked', 'No verdict'])
    }
  })

  it('does not call the uncertainty learned where a sweep replaced it', async () => {
    const scenario = scenarioWith({ demand: { basis: { from: 'history', periods: 36 } } })
    const noteFor = async (path) =>
      uncertaintyNote(await resultOf(scenario, { kind: 'sweep', axes: [{ path, values: [0.1] }] }), 'en')
    expect(await noteFor('costs.holding')).toContain('is learned')
    expect(await noteFor('demand.lasting.share')).toContain('is assumed')
  })

  it('sets the loss that no order can prevent apart', async () => {
    // Three months of 10 are lost at 20 each. Demand is certain, so nothing is lost afterwards.
    const result = await resultOf(scenarioWith({}, { leadTime: 3 }))
    const best = recommendedPolicy(result)
    const near = (...values) => values.map((value) => expect.closeTo(value, 6))
    expect(splitTables(result)[0].rows.slice(0, 2)).toEqual([
      ['Before Month 4', 'Any policy', ...near(600, 30, 30, 0)],
      ['From Month 4', best.label, ...near(best.cost.mean - 600, 90, 0, 1)],
    ])
  })

  it('shows what is left of a lot when the product ends, and what the lot cost', async () => {
    const scenario = scenarioWith({ opening: { stock: [{ quantity: 200, periodsLeft: 30 }] } }, { unit: 2 })
    const result = await resultOf(scenario)
    const { columns, rows } = lotsTable(result)
    expect([columns.at(-1).label, rows[0].at(-1)]).toEqual(['Left over at the end', 80])
    // Holding 190 + 180 + … + 80 comes to 1,620.
    expect(ledgerTable(scenario, await typicalLedger(pool, result)).note).toContain(
      'Plus 400 for the opening stock and orders, and less 160 for the stock left at the end, the total is 1,860.',
    )
  })
})
