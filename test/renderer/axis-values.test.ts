import { expect, it } from 'vitest'
import { runOptionsSchema } from '../../src-main/contract/policy'
import { scenarioSchema } from '../../src-main/contract/scenario'
import { applyOverrides } from '../../src-main/domain/overrides'
import { assumptions } from '../../src-main/presentation/scenario/assumptions'
import { SCENARIO_FIELDS, valueAt } from '../../src-main/presentation/scenario/fields'
import { numberWriting } from '../../src-renderer/controls/locale-number'
import { readValues, suggestDraft, variableFields } from '../../src-renderer/experiments/axis-values'
import { smallScenario } from '../support/workbench'

function read(path, text, locale = 'en') {
  const field = SCENARIO_FIELDS.find((each) => each.path === path)
  return readValues(field, { path, text, ticked: [] }, numberWriting(locale))
}

it("reads a sweep's values as the locale writes them", () => {
  expect(read('costs.lostSale', '10, 1,000; 2.5; 10').values).toEqual([10, 1000, 2.5])
  expect(read('costs.lostSale', '0,5; 1.000', 'de').values).toEqual([0.5, 1000])
  expect(read('minFillRate', '99.8%; 7; none').values).toEqual([0.998, 0.07, null])
  expect(read('costs.byBatches', '0/5/8; 0/10').values).toEqual([
    [0, 5, 8],
    [0, 10],
  ])
})

it('reads times in any unit, rounded to the safe side', () => {
  expect(read('supply.leadTime', '2; 90 days; 100d; 6 weeks; 1,5 years', 'de').values).toEqual([2, 3, 4, 18])
  expect(read('supply.shelfLife', '100 days; 2y; none').values).toEqual([3, 24, null])
})

it("reads lateness in a planner's terms", () => {
  expect(read('supply.lateBy', 'none; one in 5; 10% by 2; 1 in 4 by 1 + 1 in 20 by 90 days').values).toEqual([
    [1],
    [0.8, 0.2],
    [0.9, 0, 0.1],
    [0.7, 0.25, 0, 0.05],
  ])
  for (const text of ['5', '1 in 0', '60% + 60% by 2', '1 in 5 by 0', '-5%', '1 in 5 by 1e9'])
    expect(read('supply.lateBy', text).fault).toContain(`“${text}” is not a share of deliveries`)
})

it('suggests values for every setting that the scenario accepts, and that its assumptions show', () => {
  const numbers = numberWriting('de')
  const base = { ...smallScenario({ error: 0.5, unit: 2 }), minFillRate: 0.9, warmup: 2 }
  const scenario = scenarioSchema.parse({
    ...base,
    demand: { ...base.demand, distribution: 'student', lasting: { share: 0.3 }, autocorrelation: 0 },
    supply: { ...base.supply, maxBatches: 50, maxYieldLoss: 0.1 },
    opening: { stock: [{ quantity: 5, periodsLeft: 2 }], orders: [{ quantity: 5, arrivesIn: 1, periodsLeft: 4 }] },
  })
  const fields = variableFields([], scenario.opening)
  expect(fields.map(({ label }) => label)).toEqual(expect.arrayContaining(['Life of lot 1', 'Life of open order 1']))
  for (const field of fields) {
    const { values, fault } = readValues(field, suggestDraft(field, valueAt(scenario, field.path), numbers), numbers)
    expect(fault, field.path).toBeUndefined()
    const shown = values
      .map((value) => applyOverrides(scenario, runOptionsSchema.parse({}), { [field.path]: value }).scenario)
      .map((changed) => JSON.stringify(assumptions(changed, 'en')))
    expect(new Set(shown).size, field.path).toBe(values.length)
  }
})

it('names the value that it cannot read', () => {
  expect(read('costs.lostSale', '10,50').fault).toContain('“10,50” is not a number')
  expect(read('supply.leadTime', '1; 2.5').fault).toContain('“2.5” is not a whole number')
  expect(read('supply.leadTime', 'none').fault).toContain('“none”')
})
