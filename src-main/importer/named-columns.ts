// A small table whose columns are known by name, such as the planners' events: any order, and any usual spelling.
import { filled, isBlank, textOf, type Sheet } from './cells'
import { refuse, warn, type Context } from './context'
import { checkWidth } from './formats/text'
import { chooseSheet } from './layout/find'
import { contextFor, sheetsOf, type ReadRequest } from './read'
import { cellAt, type Column } from './records/values'
import { bearsOnOrders, isDescriptive, isKnownHarmless, namesCurrencies, qualifiesFigures } from './vocabulary/columns'
import { yesOrNo } from './vocabulary/meanings'
import { isCalledOff, statusColumnOf } from './vocabulary/status'
import { isTotal, wordsOf, type Test } from './vocabulary/words'

/** The header is looked for this far down a sheet. */
const TOP_ROWS = 30

export interface NamedTable<Name extends string> {
  /** For `numbersIn` and `datesIn` of records/values.ts. */
  context: Context
  rows: number[]
  columns: Partial<Record<Name, Column>>
  /** The headers of the columns that hold something, and have no name of these. */
  unknown: string[]
  /** Those of them that hold something in this row, and are not known to be harmless. Undefined for none. */
  unread(row: number): string[] | undefined
  /** Undefined where the cell is blank, or there is no such column. */
  text(row: number, name: Name): string | undefined
}

/** Whether a cell in a column of statuses says that its row does not hold. */
function saysOff(header: string, value: string): boolean {
  const [says, words] = [statusColumnOf(wordsOf(header)), wordsOf(value)]
  if (says === 'orderable' || says === 'stops') return value !== '' && yesOrNo(value) === (says === 'stops')
  return says === 'status' && isCalledOff(words)
}

function mayMatter(header: string, values: string[]): boolean {
  const words = wordsOf(header)
  if (namesCurrencies(words)) return new Set(values).size > 1
  return !isDescriptive(words) && (qualifiesFigures(words) || bearsOnOrders(words) || !isKnownHarmless(words))
}

/** Each header goes to the first name whose test it passes. `example` lists the columns for a message. */
export async function readNamedColumns<Name extends string>(
  request: ReadRequest,
  tests: Record<Name, Test>,
  needed: Name[],
  example: string,
): Promise<NamedTable<Name>> {
  const context = contextFor(request)
  const names = Object.keys(tests) as Name[]
  const headerIn = ({ rows }: Sheet): { row: number; columns: NamedTable<Name>['columns'] } | undefined => {
    for (let row = 0; row < Math.min(TOP_ROWS, rows.length); row++) {
      const columns: NamedTable<Name>['columns'] = {}
      for (const index of filled(rows[row])) {
        const header = textOf(rows[row]![index])
        const name = names.find((each) => !columns[each] && tests[each](wordsOf(header)))
        if (name) columns[name] = { index, header }
      }
      if (needed.every((name) => columns[name]) && filled(rows[row]).length > 1) return { row, columns }
    }
    return undefined
  }
  const sheets = await sheetsOf(context, request.content)
  const found = chooseSheet(context, sheets, headerIn, (_, { columns }) => Object.keys(columns).length)
  if (!found) throw refuse(context, `no header row was found. It needs columns such as ${example}.`)
  const { columns } = found
  const cells = context.sheet!.rows
  const header = cells[found.row]!
  const filledRows = [...cells.keys()].filter(
    (row) =>
      row > found.row && !isBlank(cells[row]) && filled(header).some((index) => cells[row]![index] !== header[index]),
  )
  checkWidth(context, [found.row], filledRows)
  const named = new Set(Object.values<Column | undefined>(columns).map((column) => column!.index))
  const statuses = filled(header).filter((index) => !named.has(index) && statusColumnOf(wordsOf(textOf(header[index]))))
  const rows = filledRows.filter((row) => {
    const own = cells[row]!
    const isOff =
      isTotal(textOf(own[filled(own)[0]])) ||
      statuses.some((index) => saysOff(textOf(header[index]), textOf(own[index])))
    if (isOff) warn(context, 'Totals, and rows whose status is cancelled or inactive, are left out', `row ${row + 1}`)
    return !isOff
  })
  const valuesIn = (index: number): string[] => rows.map((row) => textOf(cells[row]![index])).filter(Boolean)
  const unknown = filled(header).filter((index) => !named.has(index) && valuesIn(index).length)
  const doubtful = unknown.filter(
    (index) => !statuses.includes(index) && mayMatter(textOf(header[index]), valuesIn(index)),
  )
  const headersOf = (indices: number[]): string[] => indices.map((index) => textOf(header[index]).slice(0, 100))
  return {
    context,
    rows,
    columns,
    unknown: headersOf(unknown),
    unread(row) {
      const own = doubtful.filter((index) => textOf(cells[row]![index]))
      return own.length ? headersOf(own) : undefined
    },
    text: (row, name) => textOf(cellAt(context, row, columns[name])) || undefined,
  }
}
