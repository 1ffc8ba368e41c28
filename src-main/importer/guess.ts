import { STOCK_TERMS, type Guess, type ImportKind } from '../contract/import'
import { isSetting } from '../contract/settings'
import { textOf, type Sheet } from './cells'
import { unlessRefused, type Context } from './context'
import { findTables } from './layout/find'
import { contextFor, sheetsOf, type ReadRequest } from './read'
import { parseLabel } from './values/labels'
import { isFigure } from './values/numbers'
import { endsBreak, surelyBears } from './vocabulary/columns'
import { countsUnits, PRODUCT_TESTS } from './vocabulary/headers'
import {
  AHEAD,
  isBarePeriod,
  namesArrival,
  namesCostOrPrice,
  namesLedger,
  namesOtherDay,
  namesStock,
  ORDER,
  PAST,
} from './vocabulary/kinds'
import { namesMaking } from './vocabulary/ledgers'
import { isBareDemand, isBareValue, measureOf } from './vocabulary/measures'
import { ORDER_VOCABULARY } from './vocabulary/orders'
import { namesMovement } from './vocabulary/rows'
import { detailOf, type Detail } from './vocabulary/settings'
import { statusColumnOf } from './vocabulary/status'
import { isFree, STOCK_VOCABULARY } from './vocabulary/stock'
import { isBareDate, periodHint, wordsOf, type Test } from './vocabulary/words'

/** The dates of a sheet's table of periods, and its measures; undefined if it has none. */
function periodsOn(context: Context, sheet: Sheet): { last: string; across: boolean; measures: string[] } | undefined {
  return unlessRefused(() => {
    const [{ values, rows, layout, title }] = findTables({ ...context, options: {} }, [
      { ...sheet, hidden: false, rows: sheet.rows.slice(0, 300) },
    ])
    const dates = [...values, ...rows].flatMap(({ period }) => {
      const label = parseLabel(period ?? '')
      return label?.kind === 'span'
        ? [label.date]
        : label?.kind === 'date'
          ? Object.values(label.readings).filter(Boolean).slice(0, 1)
          : []
    })
    return {
      last: dates.sort().at(-1) ?? '',
      across: layout === 'across' && values.length > 2,
      measures: [title, ...values.map(({ measure }) => measure)],
    }
  })
}

/** A stock file may have these too. */
const BESIDE_STOCK: Detail[] = [...STOCK_TERMS, 'purchaseUnit']

function kindOf(context: Context, sheet: Sheet, name: string, today: string): ImportKind | null {
  const top = sheet.rows.slice(0, 30).map((row) => row?.filter((cell) => cell !== undefined) ?? [])
  const words = top
    .filter((cells) => cells.length > 1)
    .map((cells) => cells.filter((cell) => !isFigure(cell)).map((cell) => wordsOf(textOf(cell))))
  const headers = words.slice(0, 8).reduce((best, row) => (row.length > best.length ? row : best), [])
  const has = (tests: Test[] = []): boolean => headers.some((header) => tests.some((test) => test(header)))
  const table = periodsOn(context, sheet)
  const kinds = table?.measures.map((measure) => measureOf(measure).kind) ?? []
  const making = headers.findIndex(namesMaking)
  const versions = new Set(sheet.rows.slice(-2000).map((row) => textOf(row?.[making]))).size
  if (making >= 0 && versions > 3 && (table?.across || kinds.includes('forecast') || has([AHEAD]))) return 'forecasts'
  if (!table?.across && !kinds.includes('forecast')) {
    // "Units per box" and "Order quantity multiple" are terms, and count nothing that is there or coming.
    const isTerm = (header: string): boolean =>
      detailOf(header) === 'packSize' ||
      (detailOf(header) === 'breakFrom' && !isBareValue(header)) ||
      endsBreak(header) ||
      surelyBears(header) ||
      isSetting(detailOf(header) ?? '')
    const quantities = [...STOCK_VOCABULARY.quantity!, ...ORDER_VOCABULARY.quantity!]
    const counts = has(quantities.map((test) => (header) => test(header) && !isTerm(header)))
    const settings = headers.filter(
      (header) => isSetting(detailOf(header) ?? '') && !BESIDE_STOCK.includes(detailOf(header)!),
    )
    const dated = has(STOCK_VOCABULARY.expires)
    const due = has(ORDER_VOCABULARY.due!.slice(0, 3).map((test) => (header) => !detailOf(header) && test(header)))
    const sales = has([PAST]) || PAST(name) || has([namesLedger]) || (has([namesMovement]) && has([isBareDate]))
    if (
      counts &&
      !PAST(name) &&
      (due
        ? !dated || has([ORDER]) || ORDER(name) || has([namesArrival])
        : !dated && !sales && table && (has([ORDER]) || ORDER(name)))
    )
      return 'orders'
    if (
      counts &&
      (dated || has(STOCK_VOCABULARY.lot)) &&
      !(sales && table && has([(header) => !!periodHint(header) && !STOCK_VOCABULARY.expires![0](header)]))
    )
      return 'stock'
    // Codes such as M1001 pass for periods, and so do the dates of a contract. But then no header names a period or demand.
    const lacksDemand =
      !counts &&
      !PAST(name) &&
      !AHEAD(name) &&
      !has([
        (header) => !detailOf(header) && !!periodHint(header) && (isBarePeriod(header) || !namesOtherDay(header)),
      ]) &&
      !kinds.includes('actual') &&
      !has([isBareDemand, isBareValue])
    if (has(PRODUCT_TESTS) && settings.length && (!table || lacksDemand))
      return settings.every(namesCostOrPrice) && counts ? 'stock' : 'items'
    if (
      has(PRODUCT_TESTS) &&
      !table &&
      !counts &&
      !has([countsUnits, (header) => detailOf(header) === 'onHand', isFree]) &&
      has([(header) => BESIDE_STOCK.includes(detailOf(header)!) || !!statusColumnOf(header)])
    )
      return 'items'
    if (counts && (!table || (!sales && has([namesStock])))) return 'stock'
  }
  if (!table) return null
  if (kinds.includes('forecast') || (AHEAD(name) && !PAST(name))) return 'forecast'
  if (kinds.includes('actual') || (PAST(name) && !AHEAD(name))) return 'history'
  return table.last && table.last <= today ? 'history' : 'forecast'
}

/** What each visible sheet seems to hold: by its columns, then its name, then whether its periods lie before `today`. */
export async function guessContent(request: ReadRequest & { today: string }): Promise<Guess[]> {
  const context = contextFor(request)
  const sheets = (await sheetsOf(context, request.content)).filter(({ hidden }) => !hidden)
  const file = request.content.name.replace(/^.*[\\/]|\.[^.]*$/g, '')
  return sheets.map((sheet) => ({
    sheet: sheet.name || undefined,
    kind: kindOf(context, sheet, wordsOf(sheets.length > 1 ? sheet.name : `${file} ${sheet.name}`), request.today),
  }))
}
