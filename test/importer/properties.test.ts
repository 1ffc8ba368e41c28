import * as fc from 'fast-check'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { ProblemError } from '../../src-main/contract/problem'
import { dateCell, read, workbook } from './support'

const LOCALES = [
  { locale: 'en-US', words: ['Product', 'Month', 'Forecast', 'Error %', 'Key figure', 'Total'] },
  { locale: 'en-GB', words: ['SKU', 'Period', 'Demand forecast', 'Forecast error (%)', 'Measure', 'Grand total'] },
  { locale: 'de-DE', words: ['Artikel', 'Monat', 'Prognose', 'Fehler %', 'Kennzahl', 'Summe'] },
  { locale: 'fr-FR', words: ['Produit', 'Mois', 'Prévision', 'Erreur %', 'Indicateur', 'Total général'] },
  { locale: 'es-ES', words: ['Producto', 'Mes', 'Previsión', 'Error %', 'Indicador', 'Total'] },
  { locale: 'it-IT', words: ['Prodotto', 'Mese', 'Previsione', 'Errore %', 'Indicatore', 'Totale'] },
]
const DATE_STYLES: Intl.DateTimeFormatOptions[] = [
  { month: 'short', year: '2-digit' },
  { month: 'long', year: 'numeric' },
  { month: '2-digit', year: 'numeric' },
  { dateStyle: 'short' },
  { dateStyle: 'full' },
]
const ENCODINGS = {
  utf8: (text: string) => Buffer.from(text),
  marked: (text: string) => Buffer.from(`\ufeff${text}`),
  utf16le: (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text: string) => Buffer.from(text, 'utf16le').swap16(),
  windows: (text: string) => Buffer.from(text.replaceAll('\u202f', '\u00a0'), 'latin1'),
}

const files = fc.integer({ min: 3, max: 26 }).chain((months) =>
  fc.record({
    first: fc.integer({ min: 0, max: 120 }),
    products: fc.uniqueArray(
      fc.record({
        name: fc.stringMatching(/^(0[0-9]{5}|[B-H]{3}-[0-9]{2}\.[0-9]|Crème [1-9]0 g, tube)$/),
        hundredths: fc.array(fc.integer({ min: 0, max: 5e8 }), { minLength: months, maxLength: months }),
        error: fc.integer({ min: 2, max: 60 }),
      }),
      { minLength: 1, maxLength: 4, selector: ({ name }) => name },
    ),
    language: fc.constantFrom(...LOCALES),
    dateStyle: fc.constantFrom(...DATE_STYLES),
    layout: fc.constantFrom('list', 'grid', 'columns', 'keyFigures', 'twoRows'),
    format: fc.constantFrom('xlsx', 'xlsm', 'xls', 'ods', ',', ';', '\t', '|'),
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
    flags: fc.record({
      title: fc.boolean(),
      total: fc.boolean(),
      reversed: fc.boolean(),
      indented: fc.boolean(),
      native: fc.boolean(),
    }),
  }),
)
type File = typeof files extends fc.Arbitrary<infer Value> ? Value : never

const monthOf = (index: number) => new Date(Date.UTC(2024, index, 1)).toISOString().slice(0, 10)

/** Spells numbers and dates with Intl, which shares nothing with the reader. */
function write({ first, products, language: { locale, words }, dateStyle, layout, format, encoding, flags }: File) {
  const native = format.length > 1 && flags.native
  const [product, month, forecast, error, keyFigure, total] = words
  const order = products[0].hundredths.map((_, t, all) => (flags.reversed ? all.length - 1 - t : t))
  const date = (t: number) =>
    native
      ? dateCell(monthOf(first + t))
      : new Date(monthOf(first + t)).toLocaleDateString(locale, { ...dateStyle, timeZone: 'UTC' })
  const number = (hundredths: number) =>
    native ? hundredths / 100 : (hundredths / 100).toLocaleString(locale, { minimumFractionDigits: 2 })
  const share = (percent: number) =>
    native ? { t: 'n', v: percent / 100, z: '0%' } : (percent / 100).toLocaleString(locale, { style: 'percent' })
  const sums = order.map((t) => number(products.reduce((sum, each) => sum + each.hundredths[t], 0)))
  const rows: unknown[][] = {
    list: [
      [product, month, forecast, error],
      ...order.flatMap((t) =>
        products.map((each) => [each.name, date(t), number(each.hundredths[t]), share(each.error)]),
      ),
    ],
    grid: [
      [product, ...order.map(date)],
      ...products.map((each) => [each.name, ...order.map((t) => number(each.hundredths[t]))]),
      ...(flags.total ? [[total, ...sums]] : []),
    ],
    columns: [
      [month, ...products.map(({ name }) => name), total],
      ...order.map((t, i) => [date(t), ...products.map((each) => number(each.hundredths[t])), sums[i]]),
    ],
    keyFigures: [
      [product, keyFigure, ...order.map(date)],
      ...products.flatMap((each) => [
        [each.name, forecast, ...order.map((t) => number(each.hundredths[t]))],
        [null, error, ...order.map(() => share(each.error))],
      ]),
    ],
    twoRows: [
      [product, ...order.flatMap((t) => [date(t), null])],
      [null, ...order.flatMap(() => [forecast, error])],
      ...products.map((each) => [each.name, ...order.flatMap((t) => [number(each.hundredths[t]), share(each.error)])]),
    ],
  }[layout]!
  const sheet = [...(flags.title ? [['S&OP 2027, v3'], []] : []), ...rows].map((row) =>
    flags.indented ? [null, ...row] : row,
  )
  if (format.length > 1) return workbook({ Sheet1: sheet }, format as 'xlsx')
  return ENCODINGS[encoding](sheet.map((row) => Papa.unparse([row], { delimiter: format })).join('\r\n'))
}

it('reads back random forecasts in random layouts, locales and encodings', async () => {
  await fc.assert(
    fc.asyncProperty(files, async (file) => {
      const { series } = await read(write(file))
      const hasError = !['grid', 'columns'].includes(file.layout)
      const expected = file.products.map(({ name, hundredths, error }) => ({
        ...(file.layout === 'columns' && file.products.length === 1 ? {} : { name }),
        period: 'month',
        start: monthOf(file.first),
        forecast: hundredths.map((value) => value / 100),
        errorSd: hasError ? hundredths.map((value) => expect.closeTo((value * error) / 1e4, 5)) : null,
      }))
      expect(series).toMatchObject(expected)
    }),
    { seed: 1, numRuns: 400 },
  )
})

const damages = fc.record({
  cut: fc.option(fc.nat(999), { freq: 2 }),
  changes: fc.array(fc.tuple(fc.nat(9999), fc.nat(255)), { maxLength: 6 }),
  kind: fc.constantFrom('forecast', 'forecast', 'stock', 'orders', 'plan'),
})

it('gives a damaged file a clear refusal, or sound numbers', async () => {
  let refusals = 0
  await fc.assert(
    fc.asyncProperty(files, damages, async (file, { cut, changes, kind }) => {
      const whole = write(file)
      const bytes = Buffer.from(whole.subarray(0, Math.floor(((cut ?? 1000) / 1000) * whole.length)))
      for (const [place, byte] of changes) bytes[Math.floor((place / 10_000) * bytes.length)] = byte
      const outcome = await read(bytes, { kind }).catch((error) => error)
      if (outcome instanceof Error) {
        refusals++
        if (!(outcome instanceof ProblemError)) throw outcome
        expect(outcome.message).toMatch(/^file[:,] .+\.$/)
        expect(outcome.message).not.toMatch(/undefined|NaN|\[object/)
        return
      }
      for (const { forecast, errorSd } of outcome.series)
        expect([...forecast, ...(errorSd ?? [])].every((value) => value >= 0 && value < Infinity)).toBe(true)
      // A zipped workbook has checksums, so what it gives must be what it held.
      if (['xlsx', 'xlsm', 'ods'].includes(file.format))
        expect(outcome.series).toEqual((await read(whole, { kind })).series)
    }),
    { seed: 2, numRuns: 400, endOnFailure: true },
  )
  expect(refusals).toBeGreaterThan(100)
})
