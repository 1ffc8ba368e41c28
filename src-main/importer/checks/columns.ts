// Accounts for the columns that no reader has taken: each is known to be harmless, or is asked about.
import type { Role } from '../../contract/import'
import { quoted } from '../../domain/quoting'
import { ROLE_NAMES } from '../../domain/roles'
import { textOf } from '../cells'
import { ask, doubt, unlessRefused, warn, type Context, type Touched } from '../context'
import { isEmptyCell } from '../items/claims'
import { figureIn } from '../items/figures'
import { cellAt, datesIn, distinctIn, holdsDates, type Column } from '../records/values'
import { parseLabel } from '../values/labels'
import { isNumeric } from '../values/numbers'
import {
  bearsOnOrders,
  bearsOnRows,
  countsTime,
  endsBreak,
  isDescriptive,
  isKnownHarmless,
  isNoSupplyTime,
  isOfLotOrOrder,
  isOfStockAccount,
  mayBeComing,
  namesCover,
  namesLifeLeft,
  namesMoney,
  statesTerm,
  surelyBears,
  withoutWeakWords,
} from '../vocabulary/columns'
import { isHarmless, yesOrNo } from '../vocabulary/meanings'
import { detailOf, isAnyPrice, isWholeLeadTime, timeUnitIn } from '../vocabulary/settings'
import { isTotal, namesNote, wordsOf } from '../vocabulary/words'
import { askWithOthers, isCalledHarmless } from './unknown-columns'

/** A column, or the rows of a key figure. */
export interface Field {
  header: string
  /** Its first distinct values. */
  values: string[]
  holdsDates: boolean
  /** The products in whose rows it has a value that passes `test`. */
  products(test: (value: string) => boolean): Touched[]
}

type Shape = 'flag' | 'number' | 'date' | 'text'

/** A file with more unread columns than this is a system's whole table, and its unknown columns share one question. */
const WHOLE_TABLE = 15

const saysSomething = (value: string): boolean =>
  !isEmptyCell(value) && yesOrNo(value) !== false && !/^[0.,% ]+$/.test(value)

const isTermInWords = (value: string): boolean => /\d/.test(value) && statesTerm(wordsOf(value))

function shapeOf({ values, holdsDates }: Field): Shape {
  if (values.every((value) => yesOrNo(value) !== undefined)) return 'flag'
  if (holdsDates) return 'date'
  return values.filter((value) => isNumeric(figureIn(value))).length > values.length / 2 ? 'number' : 'text'
}

/** Codes, names and prose: they tell products apart, but sort them into no classes and measure nothing. */
function onlyIdentifies(values: string[], shape: Shape): boolean {
  if (shape === 'number') return values.every((value) => /^(0\d+|\d{7,})$/.test(value))
  return (
    shape === 'text' && (values.length > 12 || values.every((value) => /\d{3}|@|\/\//.test(value) || value.length > 30))
  )
}

/**
 * Words and flags can change an order only by stopping a product. A flag that all products share singles none out, and
 * words that speak of a stop are asked about as a status. Short codes could mean anything.
 */
function stopsNoProduct({ values, products }: Field, shape: Shape): boolean {
  if (shape !== 'text' && shape !== 'flag') return false
  const isShared =
    values.length === 1 && products(() => true).length === products((value) => value === values[0]).length
  return isShared || (shape === 'text' && values.every((value) => value.length > 2))
}

/** `bears`: its header speaks of something that changes orders. */
function verdictOn(context: Context, field: Field, shape: Shape): 'harmless' | 'bears' | 'unknown' {
  const { kind } = context.options
  const { header } = field
  const words = wordsOf(header)
  const values = field.values.filter(saysSomething)
  const isOfRows = kind === 'stock' || kind === 'orders'
  if (!values.length || isTotal(header) || parseLabel(header)) return 'harmless'
  const lacks = (role: Role): boolean => ![...context.fields.values()].includes(role)
  const isWhole = ([other, role]: [string, Role]): boolean => role === 'leadTime' && isWholeLeadTime(wordsOf(other))
  if (detailOf(header) === 'leadTime' && [...context.fields].some(isWhole)) return 'harmless'
  const isOfProducts = !isOfRows && context.target === 'forecast' && kind !== 'forecasts'
  if (isOfProducts && shape === 'number') {
    const isTime = countsTime(words) && !isNoSupplyTime(words) && (lacks('onHand') || !namesCover(words))
    if (surelyBears(words) || (isTime && kind === 'items')) return 'bears'
  }
  if (isOfProducts && namesNote(header) && values.some(isTermInWords)) return 'bears'
  if (isDescriptive(words)) return 'harmless'
  if (kind === 'stock' && shape === 'number' && mayBeComing(words) && !onlyIdentifies(values, shape)) return 'bears'
  if (isOfRows && (bearsOnRows(words) || (kind === 'stock' && lacks('expires') && namesLifeLeft(words)))) return 'bears'
  if (isOfRows && isOfLotOrOrder(words)) return 'harmless'
  if ((context.target === 'actual' || kind === 'forecasts') && isOfStockAccount(words)) return 'harmless'
  if (!lacks('breakFrom') && endsBreak(words)) return 'harmless'
  const lacksCost = kind === 'items' && lacks('unitCost')
  if (lacksCost && shape === 'number' && namesMoney(words) && isAnyPrice(header)) return 'bears'
  const isFigure = shape === 'number' || shape === 'date'
  if (bearsOnOrders(words) && (isFigure || !isHarmless(withoutWeakWords(words)))) return 'bears'
  if (isKnownHarmless(words) && (!isFigure || !withoutWeakWords(words) || isKnownHarmless(withoutWeakWords(words))))
    return 'harmless'
  return onlyIdentifies(values, shape) ? 'harmless' : 'unknown'
}

/** What a column of this shape could be in this kind of file. */
function rolesFor({ options: { kind } }: Context, header: string, shape: Shape): Role[] {
  if (kind === 'stock')
    return shape === 'date'
      ? ['expires', 'removal', 'manufactured', 'counted']
      : ['less', 'onOrder', 'backorders', 'safetyStock', 'maxStock']
  if (kind === 'orders') return shape === 'date' ? ['due', 'ordered', 'receivedOn'] : ['received', 'less']
  if (kind === 'forecasts') return []
  if (kind === 'history') return shape === 'number' ? ['less'] : []
  if (shape === 'date') return ['endOfLife', 'closedFrom', 'closedUntil']
  if (shape !== 'number') return ['status']
  if (timeUnitIn(header))
    return ['leadTime', 'transitTime', 'releaseTime', 'shelfLife', 'minRemainingLife', 'minCover', 'maxCover']
  return namesMoney(wordsOf(header))
    ? ['unitCost', 'price']
    : ['safetyStock', 'maxStock', 'minOrder', 'maxOrder', 'multiple', 'backorders', 'onOrder']
}

/** `roles` are what the fields could be, where their shape does not tell. */
export function auditFields(context: Context, fields: Field[], roles?: Role[]): void {
  if (context.options.kind === 'plan') return
  const asked = new Set([...context.askedTogether.keys(), ...[...context.doubts.values()].map(({ key }) => key)])
  const verdicts = fields.map((field) =>
    asked.has(field.header) ? 'harmless' : verdictOn(context, field, shapeOf(field)),
  )
  const isWholeTable = fields.length > WHOLE_TABLE
  const isInKnownWords = verdicts.filter((verdict) => verdict === 'harmless').length > fields.length / 2
  for (const [i, field] of fields.entries()) {
    const { header, values } = field
    const [shape, verdict] = [shapeOf(field), verdicts[i]]
    if (verdict === 'harmless') continue
    context.unknown.add(header)
    const speaks = namesNote(header) && values.some(isTermInWords) ? isTermInWords : saysSomething
    // Where a flag is set for some, it may be the others that matter.
    const touched = (): Touched[] =>
      field.products(shape === 'flag' && verdict === 'unknown' ? (): boolean => true : speaks)
    if (verdict === 'unknown') {
      // Whoever named the column of quantities has chosen it over the other figures.
      if (context.options.column !== undefined && shape === 'number') {
        warn(context, 'These columns are not known, and are not read (--role)', quoted(header))
        continue
      }
      if (isWholeTable && isInKnownWords && stopsNoProduct(field, shape)) continue
      if (isWholeTable ? askWithOthers(context, header, touched) : isCalledHarmless(context, header)) continue
    }
    const samples = values
      .filter(speaks)
      .slice(0, 3)
      .map((value) => value.slice(0, 30))
    const text = `${quoted(header)} (${samples.join(', ')}) is not read, and ${verdict === 'bears' ? 'may change an order' : 'is not known to be harmless'}. What is it?`
    const choices = Object.fromEntries(
      (roles ?? rolesFor(context, header, shape)).map((role) => [role, ROLE_NAMES[role].toLowerCase()]),
    )
    const { question } = ask(
      context,
      text,
      'roles',
      { ignore: 'nothing to plan with', ...choices },
      header.slice(0, 500),
    )
    for (const product of touched()) doubt(context, question, 'It is left out.', product)
  }
}

/** Where rows are `screened`, columns of words and flags have been judged there. */
export function auditColumns(
  context: Context,
  columns: Column[],
  rows: number[],
  whose: (row: number) => Touched,
  screened: boolean = false,
): void {
  const fields = columns.map((column): Field => {
    const isDated = holdsDates(context, rows, column)
    return {
      header: column.header,
      values: distinctIn(context, screened ? rows.slice(0, 50_000) : rows, column, 20),
      holdsDates: isDated,
      products(test) {
        const marked = rows.filter((row) => test(textOf(cellAt(context, row, column)) || '-'))
        // The order of day and month is no reason to stop for a column that is not read.
        const lenient = {
          ...context,
          notes: new Map(),
          filed: new Map(),
          options: { dateOrder: 'dmy' as const, ...context.options },
        }
        const dates = isDated ? unlessRefused(() => datesIn(lenient, marked, column, 'first', new Map())) : undefined
        return marked.map((row, i) => ({ ...whose(row), date: dates?.[i] ?? undefined }))
      },
    }
  })
  auditFields(
    context,
    fields.map((field) => (screened && ['flag', 'text'].includes(shapeOf(field)) ? { ...field, values: [] } : field)),
  )
}
