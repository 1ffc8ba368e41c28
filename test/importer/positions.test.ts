// A known position is exported in random styles. The reading is the truth or a question, never another number.
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import type { ImportOptions } from '../../src-main/contract/import'
import { withAnswer } from '../../src-main/domain/answers'
import { Ambiguity } from '../../src-main/importer/context'
import { read } from './support'

type Row = Record<string, string | number>
/** A column that tells rows that count from those that do not: its header, and the values of each. */
type Marker = [header: string, counts: string[], not: string[]]

const LOT_MARKERS: Marker[] = [
  ['On hold', ['No', 'N', ''], ['Yes', 'Y']],
  ['Gesperrt', [''], ['X']],
  ['Released', ['1'], ['0']],
  ['Verkäuflich', ['ja'], ['nein']],
  ['Zablokowana', ['0'], ['1']],
  ['Status', ['Released', 'Available', 'OK'], ['Not released', 'QC pending', 'Rejected', 'Awaiting CoA']],
  ['Statut', ['Libéré', 'Disponible'], ['Quarantaine', 'Périmé', 'Sous séquestre']],
  ['Stock type', ['F'], ['Q', 'S']],
  ['QA disposition', ['10'], ['20', '30']],
  ['Bin', ['A-01', 'Cold room'], ['Quarantine cage', 'SCRAP', 'Returns/Damaged']],
  ['Field 7', ['Available'], ['Blocked', 'Embargo']],
]
const ORDER_MARKERS: Marker[] = [
  ['Deletion indicator', [''], ['L', 'X']],
  ['Delivery completed', ['false'], ['true']],
  ['Lezárt', ['N'], ['Y']],
  ['Status', ['Open', 'Confirmed', 'Shipped'], ['Cancelled', 'RFQ', 'Closed', 'Archived']],
  ['Estado', ['Pendiente', 'Confirmado'], ['Anulado', 'Recibido', 'Caducado']],
  ['Line status', ['O'], ['C', 'X']],
  ['Goods receipt date', [''], ['2026-09-17', '2026-10-02']],
  ['Ontvangstdatum', [''], ['2026-09-17']],
]
const PACKINGS: ((units: number, size: number) => Row)[] = [
  (units) => ({ Quantity: units }),
  (units) => ({ Menge: units, Einheit: 'ST' }),
  (units, size) => ({ 'Number of packs': units / size, 'Pack size': size }),
  (units, size) => ({ Qty: units / size, UOM: size > 1 ? 'Box' : 'Each', 'Conversion factor': size }),
  (units, size) => ({ Qty: units / size, 'Units per pack': size, 'Total units': units }),
  (units, size) => ({ Qty: units / size, 'Pack size': size }),
  (units, size) => ({ Qty: units / size, Unit: { 1: 'Tablet', 10: 'Strip', 50: 'Carton' }[size]! }),
]

const position = fc.record({
  kind: fc.constantFrom('stock' as const, 'orders' as const),
  rows: fc.array(
    fc.record({
      item: fc.constantFrom('A', 'B'),
      site: fc.constantFrom('North', 'South'),
      packs: fc.integer({ min: 2, max: 99 }),
      size: fc.constantFrom(1, 10, 50),
      fault: fc.nat(4),
      word: fc.nat(11),
    }),
    { minLength: 2, maxLength: 10 },
  ),
  markers: fc.tuple(fc.nat(99), fc.nat(99)),
  packing: fc.nat(PACKINGS.length - 1),
  site: fc.constantFrom('Site', 'Plant', 'Warehouse', 'Werk'),
  count: fc.constantFrom('', 'Snapshot date', 'Stichtag', 'Count date', 'Date'),
  separator: fc.constantFrom(',', ';', '\t'),
  turn: fc.nat(12),
})

it('reads a position exported in any style as the truth, once its questions are answered truly', async () => {
  let unasked = 0
  const runs = 400
  await fc.assert(
    fc.asyncProperty(position, async ({ kind, rows, markers: picks, packing, site, count, separator, turn }) => {
      const all = kind === 'stock' ? LOT_MARKERS : ORDER_MARKERS
      const markers = [...new Set(picks.map((pick) => all[pick % all.length]))]
      // The first row counts, so that a column of a language unknown to any list has something to tell apart.
      const isOut = (i: number, m: number) => i > 0 && rows[i].fault === m
      const exported = (date: string, extra: number): Row[] =>
        rows.map(({ item, site: place, packs, size, word }, i) => ({
          Item: item,
          [site]: place,
          ...(kind === 'stock'
            ? { Lot: `L${i}`, Expiry: '2027-11-30', ...(count && { [count]: date }) }
            : { 'Due date': '2027-02-15' }),
          ...PACKINGS[packing]((packs + extra) * size, size),
          ...Object.fromEntries(
            markers.map(([header, counts, not], m) => [
              header,
              (isOut(i, m) ? not : counts)[word % (isOut(i, m) ? not : counts).length],
            ]),
          ),
        }))
      const table = [...(kind === 'stock' && count ? exported('2026-11-30', 7) : []), ...exported('2026-12-31', 0)]
      const headers = Object.keys(table[0])
      headers.push(...headers.splice(0, turn % headers.length))
      const file = [headers, ...table.map((row) => headers.map((header) => row[header]))]
        .map((cells) => cells.join(separator))
        .join('|')

      function answer({ option, key = '' }): string | number {
        const marker = markers.find(([header]) => key.startsWith(header))
        if (option === 'values') return marker![1].includes(key.slice(marker![0].length + 2)) ? 'count' : 'skip'
        if (option === 'roles')
          return marker![2][0].includes('-') ? 'receivedOn' : /^(ja|1)$/.test(marker![1][0]) ? 'keep' : 'leaveOut'
        if (option === 'factors') return key.endsWith('Strip') ? 10 : 50
        return { quantityIn: 'packs', counts: 'latest', column: 'Total units' }[option as string]!
      }
      let options: ImportOptions = { kind }
      let reading
      for (let asked = 0; !reading; asked++) {
        expect(asked, file).toBeLessThan(12)
        reading = await read(file, options).catch((error) => {
          if (!(error instanceof Ambiguity)) throw new Error(`${error.message}\n${file}`)
          options = withAnswer(options, error.question, answer(error.question))
        })
        if (reading && !asked) unasked++
      }
      // A product that is wholly in one kind of pack keeps that unit, and says so.
      const units = ({ quantity, unit }) => quantity * ({ Strip: 10, Carton: 50 }[unit as string] ?? 1)
      const truth = rows
        .filter((_, i) => !markers.some((_, m) => isOut(i, m)))
        .map(({ item, site, packs, size }) => [item, site, packs * size])
      expect(
        [...reading.lots, ...reading.orders].map((row) => [row.item, row.site, units(row)]),
        file,
      ).toEqual(truth)
      const { file: whole, read: kept } = reading.reconciliation
      expect([whole.rows, kept.rows], file).toEqual([table.length, truth.length])
    }),
    { seed: 14, numRuns: runs },
  )
  expect(unasked).toBeGreaterThan(runs / 5)
})
