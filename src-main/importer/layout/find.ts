import { filled, textOf, type Sheet } from '../cells'
import { ask, givenRole, refuse, sameName, warn, type Context } from '../context'
import { isBareSales, isPlainlyMeasure, measureOf, mentionsPlan } from '../vocabulary/measures'
import { isUnnamed, mentionsTotal, wordsOf } from '../vocabulary/words'
import { listed, quoted } from '../wording'
import { tableAcross } from './across'
import { tableDown } from './down'
import { Band, joined, type Table } from './table'

/** Rows that are tried as a header before a sheet, or the rest of one, is taken to hold no table. */
const PATIENCE = 150

/** A sheet that leads by this much needs no word about the others. */
const CLEAR_LEAD = 3

function tablesIn(band: Band, leastPeriods: number = 2): Table[] {
  const tables: Table[] = []
  let floor = 0
  for (let row = band.neighbour(-1, 1), tried = 0; row >= 0 && tried < PATIENCE; tried++) {
    const table = tableAcross(band, row, floor, leastPeriods) ?? tableDown(band, row, floor)
    if (table) {
      const previous = tables.at(-1)
      // A header that is repeated on each page continues the section before it.
      if (previous && !table.title) for (const each of table.rows) each.section ||= previous.rows.at(-1)!.section
      tables.push(table)
      floor = table.end
      tried = 0
    }
    row = band.neighbour(table ? table.end - 1 : row, 1)
  }
  return tables
}

function holdsOnlyTotals({ rows: cells }: Sheet, { rows, labels }: Table): boolean {
  const texts = rows
    .slice(0, 20)
    .map(({ index }) => joined(...labels.map((label) => textOf(cells[index]![label.index]))))
    .filter(Boolean)
  return texts.length > 0 && rows.length < 20 && texts.every(mentionsTotal)
}

/** A blank column parts two tables only if what follows it has periods and products of its own. */
function tablesOf(context: Context, sheet: Sheet): Table[] {
  const used: boolean[] = []
  sheet.rows.forEach((row) => row?.forEach((cell, column) => cell !== undefined && (used[column] = true)))
  const starts = filled(used.map(Number)).filter((column) => !used[column - 1])
  const band = (left: number, right: number): Band =>
    new Band(sheet, left, right, (header) => givenRole(context, header))
  const tables: Table[] = []
  let left = starts[0] ?? 0
  for (let i = 1; i < starts.length && starts.length <= 50; i++) {
    const own = tablesIn(band(starts[i], starts[i + 1] ?? used.length))
    if (!own.some(({ layout, labels, values }) => layout === 'down' || labels[0]?.index < values[0].index)) continue
    const before = tablesIn(band(left, starts[i]))
    if (!before.length) continue
    tables.push(...before)
    left = starts[i]
  }
  tables.push(...tablesIn(band(left, used.length)))
  const details = tables.filter((table) => !holdsOnlyTotals(sheet, table))
  return details.length ? details : tables.length ? tables : tablesIn(band(left, used.length), 1)
}

/** The sheet that was asked for; else the visible one that `find` has something in and whose `merit` is highest. */
export function chooseSheet<Found>(
  context: Context,
  sheets: Sheet[],
  find: (sheet: Sheet) => Found | undefined,
  merit: (sheet: Sheet, found: Found) => number,
): Found | undefined {
  const names = sheets.map(({ name }) => name)
  const wanted = names[0] ? context.options.sheet : undefined
  context.sheets = names.filter(Boolean)
  if (wanted !== undefined) {
    context.sheet = sheets.find(({ name }) => sameName(name, wanted))
    if (!context.sheet) throw ask(context, `There is no sheet ${quoted(wanted)}. Which is meant?`, 'sheet', names)
    return find(context.sheet)
  }
  const findAll = (hidden: boolean): { sheet: Sheet; found: Found; merit: number }[] =>
    sheets.flatMap((sheet) => {
      const found = sheet.hidden === hidden ? find(sheet) : undefined
      return found ? [{ sheet, found, merit: merit(sheet, found) }] : []
    })
  const candidates = findAll(false).sort((a, b) => b.merit - a.merit)
  const [best, second] = candidates
  if (!best) {
    const hidden = findAll(true).map(({ sheet }) => sheet.name)
    if (hidden.length)
      throw ask(context, 'Only hidden sheets hold such a table. Which should be read?', 'sheet', hidden)
    context.sheet = sheets.find((sheet) => !sheet.hidden)
    return undefined
  }
  const choices = candidates.map(({ sheet }) => sheet.name)
  if (second?.merit === best.merit)
    throw ask(context, 'Several sheets could be meant. Which should be read?', 'sheet', choices)
  if (second?.merit > best.merit - CLEAR_LEAD)
    warn(context, `The sheet ${quoted(choices[0])} is read, and not ${listed(choices.slice(1).map(quoted))} (--sheet)`)
  context.sheet = best.sheet
  return best.found
}

/** Whether a sheet's name, a title or a header speaks for the wanted measure (1), or against it (-1). */
function leaning({ target }: Context, text: string): number {
  const { kind } = measureOf(text)
  // Beside a forecast, sales are what happened.
  if (target === 'forecast' && isBareSales(wordsOf(text))) return 0.5
  if (kind === target || (kind === 'demand' && (target !== 'plan' || mentionsPlan(wordsOf(text))))) return 1
  return kind === 'unknown' || kind === 'quantity' ? 0 : -1
}

function meritOf(context: Context, name: string, tables: Table[]): number {
  const { column } = context.options
  const measures = tables.flatMap(({ values }) => values.map(({ measure }) => measure))
  const named = column !== undefined && measures.some((measure) => sameName(measure, column))
  const stated = [...new Set(measures)].filter(Boolean)
  // Periods across leave the measure unsaid, which is no evidence against them.
  const against = stated.length > 0 && stated.every((measure) => leaning(context, measure) < 0)
  return (
    8 * Number(named) +
    2 * leaning(context, name) -
    3 * Number(against) -
    Number(!tables.some(({ headerRows }) => headerRows.length))
  )
}

export function askTable(context: Context): Error {
  const choices = Object.fromEntries(context.tables.map((name, i) => [i + 1, name]))
  return ask(context, 'The sheet holds several tables. Which should be read?', 'table', choices)
}

/** The tables to read: all on the chosen sheet if they have the same columns of labels, or else one. */
export function findTables(context: Context, sheets: Sheet[]): Table[] {
  const find = (sheet: Sheet): Table[] | undefined => {
    const tables = tablesOf(context, sheet)
    return tables.length ? tables : undefined
  }
  const tables = chooseSheet(context, sheets, find, ({ name }, found) => meritOf(context, name, found))
  if (!tables) {
    const shape =
      'days, weeks, months or quarters (such as 2027-01) down a column or across a row, with quantities beside them'
    throw refuse(context, `no table of periods was found. It needs ${shape}. For lots or orders, give --kind.`)
  }
  context.tables = tables.map(
    ({ title, headerRows, rows }) =>
      `${title ? `${quoted(title)} at ` : ''}row ${(headerRows[0] ?? rows[0].index) + 1}`,
  )
  const { table: wanted } = context.options
  if (wanted !== undefined) {
    if (!tables[wanted - 1]) throw askTable(context)
    return [tables[wanted - 1]]
  }
  const shapeOf = ({ layout, labels, values }: Table): string =>
    JSON.stringify([
      layout,
      labels
        .filter(({ index }) => index < values[0].index)
        .map(({ header }) => (isUnnamed(header) || isPlainlyMeasure(header) ? '' : header)),
    ])
  if (new Set(tables.map(shapeOf)).size === 1) return tables
  const merits = tables.map((table) => meritOf(context, table.title, [table]))
  const best = tables.filter((_, i) => merits[i] === Math.max(...merits))
  if (best.length > 1) throw askTable(context)
  warn(
    context,
    `The sheet holds ${tables.length} tables, and the one at ${context.tables[tables.indexOf(best[0])].replace(/^".*" at /, '')} is read (--table)`,
  )
  return best
}
