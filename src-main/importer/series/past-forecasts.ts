import type { PastForecasts, Readings } from '../../contract/import'
import { LIMITS } from '../../contract/limits'
import type { Period } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { textOf, type Sheet } from '../cells'
import { auditColumns } from '../checks/columns'
import { ask, at, givenRole, notesOf, refuse, warn, type Context } from '../context'
import { candidatesFor, claim, findList, quantityColumn, unclaimed, type Column, type List } from '../records/columns'
import { namesOf, productColumn } from '../records/products'
import { Tally } from '../records/tally'
import { cellAt, datesIn, holdsDates, numbersIn } from '../records/values'
import { labelText, parseLabel, splitLabel } from '../values/labels'
import {
  isCutoff,
  lagIn,
  mentionsLag,
  namesLag,
  namesMaking,
  PAST_FORECAST_SHEET,
  PAST_FORECAST_VOCABULARY,
} from '../vocabulary/ledgers'
import { isTotal, periodHint, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { resolveAxis } from './axis'

/** One figure: `made` and `target` are dates, or one of them is `lag` periods from the other. */
interface Entry {
  row: number
  column: Column
  value: number
  made?: string
  target?: string
  lag?: number
}

function periodsOf(
  context: Context,
  labels: { text: string; row: number; column: number }[],
  header: string = '',
): { period: Period; dates: string[] } {
  const { period, start, slots } = resolveAxis(
    context,
    labels.map((label) => ({ ...label, sequence: '' })),
    periodHint(header) ?? {},
  )
  if (!start)
    throw ask(context, 'Past forecasts need dates, and the periods have no year. When does the first start?', 'start')
  const known = new Map([...new Set(slots)].map((slot) => [slot, slot < 0 ? '' : addPeriods(start, period, slot)]))
  return { period, dates: slots.map((slot) => known.get(slot)!) }
}

function entriesOf(context: Context, list: List, rows: number[]): { period: Period; entries: Entry[] } {
  const free = list.columns.filter(
    ({ header }) => context.fields.get(header) === 'ignore' && givenRole(context, header) !== 'ignore',
  )
  const dated = free.filter((column) => holdsDates(context, rows, column))
  const named = (role: 'made' | 'period'): Column | undefined =>
    dated.find(({ header }) => givenRole(context, header) === role)
  let made = named('made') ?? dated.find((column) => column !== named('period') && namesMaking(wordsOf(column.header)))
  const across = free.filter(
    (column) => !dated.includes(column) && ['date', 'span'].some((kind) => kind === labelKind(column.header)),
  )
  const lagged = free.filter(({ header }) => lagIn(header) !== undefined)
  const downOf = (column: Column): ReturnType<typeof periodsOf> => {
    let text = ''
    return periodsOf(
      context,
      rows.map((row) => ({
        text: (text = labelText(cellAt(context, row, column)) || text),
        row,
        column: column.index,
      })),
      column.header,
    )
  }
  const madeOn = (column: Column): string[] => {
    let date = ''
    return datesIn(context, rows, column, 'first').map((own) => (date = own ?? date))
  }
  const figures = (column: Column, place: (i: number) => Partial<Entry>): Entry[] => {
    claim(context, column, 'forecast')
    return numbersIn(context, rows, column, true).flatMap((value, i) =>
      value === null ? [] : [{ row: rows[i], column, value, ...place(i) }],
    )
  }

  if (across.length > 1) {
    const labels = across.map(({ header, index }) => ({
      text: splitLabel(header)!.period,
      row: list.headerRow,
      column: index,
    }))
    const side = made ?? dated[0]
    const own = side ? madeOn(side) : []
    const head = periodsOf(
      {
        ...context,
        options: {
          ...context.options,
          period: side && !made ? (context.options.period ?? downOf(side).period) : context.options.period,
        },
      },
      labels,
    )
    const entries = across.flatMap((column, j) => figures(column, (i) => ({ made: own[i], target: head.dates[j] })))
    // A forecast looks ahead, so the earlier of the two dates is when it was made.
    const turned = side && !made && entries.filter((each) => each.made! > each.target!).length > entries.length / 2
    claim(context, side, turned ? 'period' : 'made')
    return {
      period: head.period,
      entries: turned ? entries.map((each) => ({ ...each, made: each.target, target: each.made })) : entries,
    }
  }
  if (!dated.length)
    throw refuse(context, 'no periods were found. It needs columns such as Product, Made in, Month and Forecast.')
  if (lagged.length > 1) {
    const side = made ?? dated[0]
    // "Lag 2" stands beside the period that was forecast, and "M+2" beside the one in which it was made.
    const isTarget = !made && mentionsLag(wordsOf(lagged[0].header))
    claim(context, side, isTarget ? 'period' : 'made')
    const { period, dates } = downOf(side)
    return {
      period,
      entries: lagged.flatMap((column) =>
        figures(column, (i) => ({ [isTarget ? 'target' : 'made']: dates[i], lag: lagIn(column.header) })),
      ),
    }
  }
  if (!made && dated.length > 1) {
    const [a, b] = dated.map(madeOn)
    made = named('period')
      ? dated.find((column) => column !== named('period'))
      : dated[a.filter((date, i) => date > b[i]).length > a.filter((date, i) => date < b[i]).length ? 1 : 0]
  }
  const target = claim(context, named('period') ?? dated.find((column) => column !== made), 'period')
  claim(context, made, 'made')
  const lag =
    made && target ? undefined : free.find((column) => !dated.includes(column) && namesLag(wordsOf(column.header)))
  if (!target && !lag)
    throw refuse(context, 'no column says which period each forecast is for. Name it with --role "HEADER=period".')
  const lags = lag && numbersIn(context, rows, claim(context, lag, 'made')!)
  const { period, dates } = downOf(target ?? made!)
  const own = made && madeOn(made)
  const quantity =
    free.find(({ header }) => givenRole(context, header) === 'forecast') ??
    quantityColumn(context, list, PAST_FORECAST_VOCABULARY)
  // A cut-off is the last period whose demand was known.
  const shift = (date: string): string => (isCutoff(wordsOf(made!.header)) && date ? addPeriods(date, period, 1) : date)
  return {
    period,
    entries: figures(quantity, (i) => ({
      made: own && shift(own[i]),
      target: target && dates[i],
      lag: lags?.[i] ?? undefined,
    })),
  }
}

function labelKind(header: string): string | undefined {
  const split = splitLabel(header)
  return split && parseLabel(split.period)?.kind
}

/** Reads the planners' past forecasts, each with the period in which it was made. */
export function readPastForecasts(context: Context, sheets: Sheet[]): Readings['forecasts'] {
  const list = findList(
    context,
    sheets,
    PAST_FORECAST_VOCABULARY,
    'made',
    PAST_FORECAST_SHEET,
    'Product, Made in, Month and Forecast',
  )
  const site = claim(context, candidatesFor(context, list, PAST_FORECAST_VOCABULARY, 'site')[0], 'site')
  const product = productColumn(context, list, PAST_FORECAST_VOCABULARY)
  const tally = new Tally(context)
  const itemAt = new Map<number, string>()
  let item = ''
  for (const row of list.rows) {
    const cells = context.sheet!.rows[row]!.filter((cell) => cell !== undefined)
    if (
      cells.length < 2 ||
      cells.slice(0, 3).some((cell) => typeof cell === 'string' && /^\D/.test(cell) && isTotal(cell))
    )
      tally.leave('Totals and notes', 0)
    else itemAt.set(row, (item = textOf(cellAt(context, row, product)) || item))
  }
  const rows = [...itemAt.keys()]
  const { period, entries } = entriesOf(context, list, rows)
  tally.read(0, rows.length)
  const products = new Map<string, { item: string; site?: string; made: Map<string, Map<string, number>> }>()
  for (const { row, column, value, ...dates } of entries) {
    const lag = dates.lag ?? context.options.lag
    if (!(dates.made && dates.target) && lag === undefined) {
      const choices = {
        0: 'at the start of its own period',
        1: 'one period before',
        2: 'two periods before',
        3: 'three periods before',
      }
      throw ask(context, 'No column, such as "Made in", says when each forecast was made. When was it?', 'lag', choices)
    }
    if (!dates.made && !dates.target) continue
    const made = dates.made || addPeriods(dates.target!, period, -lag!)
    const target = dates.target || addPeriods(made, period, lag!)
    const identity = { item: itemAt.get(row)!, site: textOf(cellAt(context, row, site)) || undefined }
    const key = `${identity.item}\n${identity.site}`
    const own = (products.get(key) ?? products.set(key, { ...identity, made: new Map() }).get(key)!).made
    const values = own.get(made) ?? own.set(made, new Map()).get(made)!
    const rule = context.options.duplicates
    if (values.has(target) && !rule) {
      const text = `The forecast for ${target} made on ${made} stands twice for ${quoted(identity.item)}, again in ${at(context, row, column.index)}. Remove one, or say what to do.`
      throw ask(context, text, 'duplicates', { add: 'add them up', first: 'keep the first', last: 'keep the last' })
    }
    if (value < 0) warn(context, 'Negative values are read as zero', () => at(context, row, column.index))
    if (!values.has(target) || rule !== 'first')
      values.set(target, Math.max(0, value) + (rule === 'add' ? (values.get(target) ?? 0) : 0))
    tally.read(value, 0)
  }
  const forecasts = [...products.values()].map(({ made, ...identity }): PastForecasts => ({
    ...identity,
    period,
    made: [...made.keys()].sort().map((date) => {
      const targets = [...made.get(date)!.keys()].sort()
      const length = Math.min(LIMITS.horizon, periodIndex(targets[0], period, targets.at(-1)!) + 1)
      const values = Array.from(
        { length },
        (_, t) =>
          made.get(date)!.get(length === targets.length ? targets[t] : addPeriods(targets[0], period, t)) ?? null,
      )
      return { made: date, start: targets[0], values }
    }),
  }))
  const names = namesOf(context, list, product, rows)
  auditColumns(context, unclaimed(context, list), rows, (row) => ({ item: textOf(cellAt(context, row, product)) }))
  return { forecasts, ...notesOf(context), ...names, reconciliation: tally.reconciliation() }
}
