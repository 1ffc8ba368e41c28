import { expect, it } from 'vitest'
import { scenarioSchema } from '../../src-main/contract/scenario'
import { clipboardText } from '../../src-main/presentation/common/delimited'
import { demandFan } from '../../src-main/domain/demand-fan'
import { fileNameFor, formatDate, formatMoney, formatNumber, formatPercent } from '../../src-main/domain/format'
import { contrast, PALETTES, policyStyle } from '../../src-main/presentation/common/palette'
import { tableText } from '../../src-main/presentation/common/table'
import { policyCatalogue } from '../../src-main/engine/policies/registry'

it('writes numbers at any scale, in the locale', () => {
  expect([36_000_000.4, 22.456, 0.40321, -0, NaN].map((value) => formatNumber(value, 'en'))).toEqual([
    '36,000,000',
    '22.5',
    '0.403',
    '0',
    '–',
  ])
  expect(formatMoney(1234.5, 'de', '€')).toBe('1.235\u00a0€')
  expect(formatMoney(-1234.5, 'en-GB', '$')).toBe('-$1,235')
  expect(formatMoney(12, 'en', 'k CHF')).toBe('12 k CHF')
  expect([76.7, 76.734, 5.001, 99.999, 0.0123, 0].map((sum) => formatMoney(sum, 'en', '€'))).toEqual([
    '€76.70',
    '€76.73',
    '€5',
    '€100',
    '€0.0123',
    '€0',
  ])
  expect(formatMoney(4.5, 'de', 'EUR')).toBe('4,50 EUR')
  expect(formatDate('2027-10-01', 'quarter', 'en')).toBe('Q4 2027')
  expect(formatDate('2027-03-01', 'month', 'fr')).toBe('mars 2027')
})

it('never rounds a rare loss to none', () => {
  expect([1, 0.99996, 0.9994, 0.0003, 0].map((share) => formatPercent(share, 'en'))).toEqual([
    '100.0%',
    '>99.9%',
    '99.9%',
    '<0.1%',
    '0.0%',
  ])
})

it('makes a harmless file name of any text', () => {
  const names = ['=1+1', '../../x', '<b>Жир</b>', 'CON', '-rf', '???']
  expect(names.map((name) => fileNameFor(name, 'pdf'))).toEqual([
    '1 1.pdf',
    'x.pdf',
    'b Жир b.pdf',
    'CON_.pdf',
    'rf.pdf',
    'Shelfwise.pdf',
  ])
})

const table = {
  title: 'T',
  columns: [
    { label: 'Name', type: 'text' },
    { label: 'Cost', type: 'money' },
    { label: 'Rate', type: 'percent' },
  ],
  rows: [
    ['=1+1', -12345.5, 0.07],
    ['"=2"\tb', 0.4, null],
  ],
}

it('shows a small figure among large ones', () => {
  expect(tableText(table, 'en').map((row) => row[1])).toEqual(['Cost', '-12,346', '0.40'])
})

it('copies full numbers in the locale, and text that cannot become a formula', () => {
  expect(clipboardText(table, 'de').split('\r\n')).toEqual([
    'Name\tCost\tRate',
    "'=1+1\t-12345,5\t7%",
    '"""=2"" b"\t0,4\t',
  ])
})

it('gives each policy a shape and a dash of its own, and a colour that shows in both themes', () => {
  for (const theme of ['light', 'dark'] as const) {
    const styles = policyCatalogue().map((policy) => policyStyle(policy, theme))
    for (const key of ['colour', 'shape', 'dash'])
      expect(new Set(styles.map((style) => String(style[key]))).size).toBe(styles.length)
    for (const { colour } of styles) expect(contrast(colour, PALETTES[theme].surface)).toBeGreaterThanOrEqual(2)
  }
})

it("draws the forecast's band from its own distribution", () => {
  const range = (distribution, mean, sd) => {
    const demand = { forecast: [mean], distribution, error: { kind: 'absolute', value: sd } }
    const rest = { supply: { leadTime: 0, shelfLife: 1 }, costs: { holding: 1, lostSale: 1, expiry: 1 } }
    const { p5, p95 } = demandFan(scenarioSchema.parse({ demand, ...rest }).demand)
    return [p5[0], p95[0]]
  }
  expect(range('normal', 10, 10)).toEqual([0, expect.closeTo(26.45, 2)])
  // The band of a count is approximate: within a unit of the exact quantiles.
  const withinOne = (...ends) => ends.map((end) => expect.closeTo(end, -0.4))
  expect(range('poisson', 10, 0)).toEqual(withinOne(5, 15))
  // Geometric: (5/6)^17 is the first power below 0.05.
  expect(range('negativeBinomial', 5, Math.sqrt(30))).toEqual(withinOne(0, 16))
  // Chi-squared with 50 degrees of freedom, from its table.
  expect(range('gamma', 50, 10)).toEqual([expect.closeTo(34.76, 1), expect.closeTo(67.5, 1)])
  expect(range('gamma', 0, 3)).toEqual([0, 0])
})
