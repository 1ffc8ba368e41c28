// Random item lists and forecasts, written from known terms in other words and units. Each is read right, or asked about.
import * as fc from 'fast-check'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { planningCase } from '../../../src-main/services/planning/case'
import { MONTHS, reviewed } from './support'

const PRODUCT = fc.record({
  cents: fc.integer({ min: 1, max: 9000 }),
  weeks: fc.integer({ min: 1, max: 20 }),
  transit: fc.integer({ min: 0, max: 40 }),
  pack: fc.constantFrom(10, 28, 100),
  safety: fc.integer({ min: 2, max: 900 }),
  stopped: fc.boolean(),
  demand: fc.array(fc.integer({ min: 200, max: 900 }), { minLength: 12, maxLength: 12 }),
})

// For each term, the ways to write it: headers, and the cells of a product. The last is in words that no list knows.
const WAYS = {
  cost: [
    [['Unit cost'], (p) => [p.cents / 100]],
    [['Cost per pack'], (p) => [(p.cents * p.pack) / 100]],
    [['Standard price', 'Price unit'], (p) => [p.cents * 10, 1000]],
    [['Stückkosten'], (p) => [`CHF ${(p.cents / 100).toFixed(2)}`]],
    [['Koszt jedn'], (p) => [p.cents / 100]],
  ],
  lead: [
    [['Total lead time (days)'], (p) => [7 * p.weeks + p.transit]],
    [['Lead time (weeks)', 'Transit days'], (p) => [p.weeks, p.transit]],
    [['Lead time', 'Lead time unit', 'Customs clearance (days)'], (p) => [p.weeks, 'wk', p.transit]],
    [['Lead time (weeks)', 'Dni w drodze'], (p) => [p.weeks, p.transit && p.transit + 1]],
  ],
  safety: [
    [['Min stock'], (p) => [p.safety]],
    [['Stock de seguridad'], (p) => [p.safety]],
    [['Zapas buforowy'], (p) => [p.safety]],
  ],
  status: [
    [['Item status'], (p) => [p.stopped ? 'Obsolete' : 'Active']],
    [['Purchasable'], (p) => [p.stopped ? 'N' : 'Y']],
    [['Einkaufssperre'], (p) => [p.stopped ? 'X' : '']],
    [['Wycofany'], (p) => [p.stopped ? 'tak' : 'nie']],
  ],
}
const NOISE = [
  [['Planner'], () => ['Lee']],
  [['Created on'], () => ['2021-03-04']],
  [['Gross weight'], (p) => [p.pack / 8]],
  [['ABC'], (p) => [p.cents > 4000 ? 'A' : 'C']],
]

const MONTH_LIST = MONTHS.split(',')
const running = (values) => values.map((_, t) => values.slice(0, t + 1).reduce((a, b) => a + b))
const FORECASTS = [
  (all) => [['Item', ...MONTH_LIST], ...all.map((p) => [p.name, ...p.demand])],
  (all) => [
    ['Item', 'Channel', ...MONTH_LIST],
    ...all.flatMap((p) => [
      [p.name, 'Retail', ...p.demand.map(() => 70)],
      [p.name, 'Hospital', ...p.demand.map((units) => units - 70)],
    ]),
  ],
  (all) => [
    ['Demand in thousands'],
    ['Item', ...MONTH_LIST],
    ...all.map((p) => [p.name, ...p.demand.map((units) => (units / 1000).toFixed(4))]),
  ],
  (all) => [['Cumulative forecast'], ['Item', ...MONTH_LIST], ...all.map((p) => [p.name, ...running(p.demand)])],
  (all) => [
    ['Item', 'Month', 'Net forecast', 'Sales orders'],
    ...all.flatMap((p) => p.demand.map((units, t) => [p.name, MONTH_LIST[t], units - 9 * t, 9 * t])),
  ],
  // These leave it open.
  (all) => [['Item', ...MONTH_LIST], ...all.map((p) => [p.name, ...running(p.demand)])],
  (all) => [
    ['Item', 'Month', 'Forecast', 'Przetarg'],
    ...all.flatMap((p) => p.demand.map((units, t) => [p.name, MONTH_LIST[t], units - 9 * t, 9 * t])),
  ],
]

const exports = fc.record({
  products: fc.array(PRODUCT, { minLength: 1, maxLength: 4 }),
  ways: fc.tuple(...Object.values(WAYS).map((ways) => fc.nat(ways.length - 1))),
  noise: fc.shuffledSubarray(NOISE),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  layout: fc.nat(FORECASTS.length - 1),
})

it('reads the terms and the demand that an export was written from, or asks', async () => {
  let plain = 0
  await fc.assert(
    fc.asyncProperty(exports, async ({ products, ways, noise, order, layout }) => {
      const all = products.map((product, i) => ({ ...product, name: `P-${i}` }))
      const chosen = Object.values(WAYS).map((each, i) => each[ways[i]])
      const columns = [
        [['Item', 'Unit', 'Pack size'], (p) => [p.name, 'tablet', p.pack]],
        ...noise,
        ...order.map((i) => chosen[i]),
      ]
      const items = [
        columns.flatMap(([headers]) => headers),
        ...all.map((p) => columns.flatMap(([, cellsOf]) => cellsOf(p))),
      ]
      const read = await reviewed({ items: Papa.unparse(items), forecast: Papa.unparse(FORECASTS[layout](all)) })
      const isPlain = layout < 5 && Object.values(WAYS).every((each, i) => ways[i] < each.length - 1)
      plain += Number(isPlain)
      expect(read.map(({ name }) => name)).toEqual(all.map(({ name }) => name))
      read.forEach((product, i) => {
        if (isPlain) expect(product.doubts).toEqual([])
        if (product.doubts.length) return
        const { settings, supply } = planningCase(product, {}).resolved
        const { cents, weeks, transit, pack, safety, stopped, demand } = all[i]
        expect(settings).toMatchObject({
          unitCost: expect.closeTo(cents / 100, 8),
          multiple: pack,
          safetyStock: safety,
        })
        expect(settings.leadTime!.value * (settings.leadTime!.unit === 'week' ? 7 : 1)).toBe(7 * weeks + transit)
        expect([supply.maxBatches === 0, product.series!.forecast]).toEqual([stopped, demand])
      })
    }),
    { seed: 3, numRuns: 300 },
  )
  expect(plain).toBeGreaterThan(40)
})
