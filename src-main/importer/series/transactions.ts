import { IMPORT_LIMITS, type ForecastReading, type Series } from '../../contract/import'
import { LIMITS } from '../../contract/limits'
import { ProblemError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'
import { textOf, type Sheet } from '../cells'
import { auditColumns } from '../checks/columns'
import { about, answerFor, ask, at, notesOf, passOver, refuse, sameName, warn, type Context } from '../context'
import { checkCellCount } from '../formats/limits'
import { unclaimed, type Column } from '../records/columns'
import { unify, type Conversion } from '../records/packs'
import { namesOf } from '../records/products'
import type { Fate } from '../records/screen'
import { Tally, tidy } from '../records/tally'
import { cellAt, datesIn, numbersIn } from '../records/values'
import { firstOfMonth, mondayOf, monthNumber } from '../values/dates'
import { saysSynthetic } from '../vocabulary/kinds'
import { SALES } from '../vocabulary/meanings'
import { isTotal } from '../vocabulary/words'
import { amount, quoted, UNNAMED } from '../wording'
import { periodName } from './axis'
import { withoutNegatives } from './history'
import { findLedger, type Ledger } from './ledger'

/** One product at one site. Its sums are kept apart by unit until all its rows are seen. */
interface Account {
  item: string
  site: string
  sums: Map<Conversion, number[]>
  /** Periods with a blank quantity. */
  blanks: number[]
  problem?: string
}

function originOf(date: string, period: Period): string {
  const month = monthNumber(date)
  return period === 'day'
    ? date
    : period === 'week'
      ? mondayOf(date)
      : firstOfMonth(period === 'month' ? month : month - (month % 3))
}

/** The periods that the file covers whole. An end is cut short if it is silent for far longer than the file ever is. */
function coveredSlots(
  context: Context,
  dates: string[],
  origin: string,
  period: Period,
  whole: boolean,
): [number, number] {
  const { from = context.options.start, to } = context.options
  const days = dates.map(dayNumber)
  const gaps = days
    .slice(1)
    .map((day, i) => day - days[i])
    .sort((a, b) => a - b)
  const usual = Math.max(period === 'week' ? 2 : 3, 2 * (gaps[Math.floor(0.95 * gaps.length)] ?? Infinity))
  let [first, last] = [0, periodIndex(origin, period, dates.at(-1)!)]
  const cut = (slot: number): void =>
    warn(
      context,
      `A ${period} that the file covers only in part is left out (--from, --to)`,
      periodName({ period, start: origin }, slot),
    )
  if (from) first = Math.max(0, periodIndex(origin, period, from))
  else if (!whole && last > 0 && days[0] - dayNumber(origin) > usual) cut(first++)
  if (to) last = Math.min(last, periodIndex(origin, period, to))
  else if (!whole && last > first && dayNumber(addPeriods(origin, period, last + 1)) - 1 - days.at(-1)! > usual)
    cut(last--)
  if (last < first)
    throw refuse(
      context,
      `it runs from ${dates[0]} to ${dates.at(-1)}, outside the range asked for. Change --from or --to.`,
    )
  if (last - first >= LIMITS.horizon)
    throw refuse(
      context,
      `it spans more than the limit of ${amount(LIMITS.horizon)} periods. Fix the dates that lie far apart, or give --from.`,
    )
  return [first, last]
}

/** Systems write issues with a minus or without. Within a type, the rarer sign is a reversal. */
function signsOf(
  context: Context,
  fates: Fate[],
  quantities: (number | null)[],
  typed: boolean,
): (fate: Fate, quantity: number) => number | undefined {
  const totals = new Map<Fate, { plus: number; minus: number }>()
  fates.forEach((fate, i) => {
    const total = totals.get(fate) ?? totals.set(fate, { plus: 0, minus: 0 }).get(fate)!
    if (quantities[i]! < 0) total.minus -= quantities[i]!
    else total.plus += quantities[i] ?? 0
  })
  const plain = [...totals].find(([{ meaning }]) => meaning === 'count')?.[1]
  if (!typed && plain && plain.minus > 0.4 * plain.plus) {
    const key = 'Negative quantities'
    const answer = answerFor(context.options.values, key) ?? (plain.plus ? undefined : 'count')
    const choices = {
      count: 'they are the demand, and the others are receipts',
      subtract: 'they are returns',
      skip: 'leave them out',
    }
    if (!answer)
      throw ask(
        context,
        'Many quantities are negative, and no column gives the type of movement. What are they?',
        'values',
        choices,
        key,
      )
    if (answer === 'count') warn(context, 'Negative quantities are read as the demand')
    return (_, quantity) =>
      answer === 'subtract' ? quantity : quantity < 0 === (answer === 'count') ? Math.abs(quantity) : undefined
  }
  return (fate, quantity) => {
    const { plus, minus } = totals.get(fate)!
    return (minus > plus ? -quantity : quantity) * (fate.meaning === 'subtract' ? -1 : 1)
  }
}

function seriesOf(
  context: Context,
  account: Account,
  name: string,
  axis: { period: Period; start: string },
  [first, last]: [number, number],
  tally: Tally,
): Series {
  const { item, site, sums, blanks } = account
  const isHistory = context.options.kind === 'history'
  const conversions = unify(context, item, [...sums.keys()])
  const totals = Array<number | null>(last - first + 1).fill(0)
  ;[...sums.values()].forEach((own, i) =>
    own.forEach((units, slot) => {
      totals[slot - first]! += units * conversions[i].factor
      tally.read(units * conversions[i].factor, 0)
    }),
  )
  const where = (t: number): string => periodName(axis, first + t) + (item && ` of ${quoted(name)}`)
  const values: (number | null)[] = withoutNegatives(
    context,
    totals.map((units) => tidy(units!)),
    where,
  )
  for (const slot of isHistory ? blanks : []) {
    if (values[slot - first] === null) continue
    if (values[slot - first]! > 0) {
      warn(context, 'Rows with a blank quantity add nothing to', () => where(slot - first))
      continue
    }
    values[slot - first] = null
    warn(context, 'Blank cells are read as unknown demand, not as zero', () => where(slot - first))
  }
  // Before a product's first row it may not have been on sale at all.
  const launch =
    Math.min(...[...sums.values()].map((own) => own.findIndex((units) => units !== undefined)), ...blanks) - first
  if (isHistory && context.options.missing !== 'zero' && launch > 0 && launch < values.length) {
    const sold = values.slice(launch).filter(Boolean).length / (values.length - launch)
    if ((1 - sold) ** launch < 0.05) {
      values.fill(null, 0, launch)
      warn(context, "Periods before a product's first row are read as unknown demand (--missing)", () => quoted(name))
    }
  }
  const figures = isHistory ? { forecast: [], actuals: values } : { forecast: values as number[], actuals: null }
  const unit = conversions.find((each) => each.unit)?.unit
  return {
    name,
    item,
    ...(site && { site }),
    ...(unit && { unit }),
    period: axis.period,
    start: addPeriods(axis.start, axis.period, first),
    ...figures,
    errorSd: null,
    attributes: {},
  }
}

function sumUp(context: Context, ledger: Ledger): ForecastReading {
  const { list, product, site, date, quantity, returns, packs, screen } = ledger
  const { options } = context
  const tally = new Tally(context)
  const { rows } = list
  const faults = new Map<number, Error>()
  const dates = datesIn(context, rows, date, 'first', faults)
  const quantities = numbersIn(context, rows, quantity, true, faults)
  const returned = returns && numbersIn(context, rows, returns, true, faults)
  const fates = rows.map((row) => screen.fateOf(row))
  const days = [...new Set(dates)].filter((day) => day !== null).sort()
  if (!days.length)
    throw refuse(
      context,
      `${quoted(date.header)} holds no dates. Name the column that does with --role "HEADER=period".`,
    )
  const period = options.aggregate ?? options.period ?? ledger.period ?? context.usualPeriod ?? 'month'
  const origin = ledger.period === 'week' && period === 'week' ? days[0] : originOf(days[0], period)
  const slotOf = new Map(days.map((day) => [day, periodIndex(origin, period, day)]))
  const trusted = ledger.period === period || (options.kind !== 'history' && !options.aggregate)
  const [first, last] = coveredSlots(context, days, origin, period, trusted)
  if (!ledger.period)
    warn(context, `The rows are added up to ${period}s${options.aggregate || options.period ? '' : ' (--period)'}`)
  const signed = signsOf(context, fates, quantities, screen.hasMovements)

  const accounts = new Map<string, Map<string, Account>>()
  let count = 0
  const text = (row: number, column?: Column): string => textOf(cellAt(context, row, column))
  function accountOf(item: string, place: string): Account {
    const sites = accounts.get(item) ?? accounts.set(item, new Map()).get(item)!
    if (!sites.has(place) && ++count > IMPORT_LIMITS.series)
      throw refuse(
        context,
        `it holds more than the limit of ${amount(IMPORT_LIMITS.series)} series. Split it by product, or give --site.`,
      )
    return sites.get(place) ?? sites.set(place, { item, site: place, sums: new Map(), blanks: [] }).get(place)!
  }
  function fail(account: Account, error: unknown): void {
    if (!options.lenient || !(error instanceof ProblemError)) throw error
    passOver(context, error, { item: account.item, site: account.site || undefined })
    account.problem ??= error.message
  }
  const skipped = new Set<Fate>()
  let item = ''
  rows.forEach((row, i) => {
    const [fate, units, day] = [fates[i], quantities[i], dates[i]]
    if (
      !day &&
      (units === null ||
        !text(row, product) ||
        context.sheet!.rows[row]!.some((cell) => typeof cell === 'string' && isTotal(cell)))
    )
      if (!faults.has(row) || !/\d/.test(text(row, date))) return tally.leave('Totals and notes', 0)
    item = ledger.nameOf(row) || item
    const place = text(row, site)
    if (options.site !== undefined && place && !sameName(place, options.site))
      return tally.leave(`${site!.header}: ${place}`, units ?? 0)
    if (fate.meaning === 'skip') {
      skipped.add(fate)
      if (fate.doubt && units) screen.raise(fate, { item, site: place || undefined })
      return tally.leave(fate.reason, Math.abs(units ?? 0))
    }
    const slot = day ? slotOf.get(day)! : first
    if (slot < first || slot > last) return tally.leave('Outside the periods read', Math.abs(units ?? 0))
    const account = accountOf(item, place)
    try {
      if (faults.size && faults.has(row)) throw faults.get(row)
      if (!day)
        throw refuse(
          context,
          `the quantity in ${at(context, row, quantity.index)} has no date. Give it one, or remove the row.`,
        )
      if ((typeof fate.meaning === 'object' || fate.doubt) && units)
        screen.raise(fate, { item, site: place || undefined })
      const conversion = packs.conversionOf(row, item)
      const net = signed(fate, units ?? 0)
      if (net === undefined) return tally.leave('The other sign', Math.abs(units!))
      if (units === null && !returned) account.blanks.push(slot)
      const sums = account.sums.get(conversion) ?? account.sums.set(conversion, []).get(conversion)!
      sums[slot] = (sums[slot] ?? 0) + net - Math.abs(returned?.[i] ?? 0)
      tally.read(0)
    } catch (error) {
      fail(account, error)
      tally.leave('Not settled', Math.abs(units ?? 0))
    }
  })
  for (const { reason } of skipped) warn(context, SALES.leftOut, quoted(reason))
  for (const { meaning, reason } of new Set(fates))
    if (meaning === 'subtract') warn(context, 'Returns are taken off the demand', quoted(reason))
  if (!count) throw refuse(context, 'none of its rows is demand. Say which are with --value "TYPE=count".')
  checkCellCount(context, count * (last - first + 1))
  const bySite = [...accounts.values()].some(({ size }) => size > 1)
  const series = [...accounts.values()]
    .flatMap((sites) => [...sites.values()])
    .map((account): Series => {
      const name = [account.item, bySite && account.site].filter(Boolean).join(' / ') || UNNAMED
      try {
        if (!account.problem)
          return about(context, name, () =>
            seriesOf(context, account, name, { period, start: origin }, [first, last], tally),
          )
      } catch (error) {
        fail(account, error)
      }
      return {
        name,
        item: account.item,
        site: account.site || undefined,
        period,
        start: origin,
        forecast: [],
        errorSd: null,
        actuals: null,
        attributes: {},
        problem: account.problem,
      }
    })
  const names = namesOf(context, list, product, rows)
  auditColumns(context, unclaimed(context, list), rows, (row) => ({ item: ledger.nameOf(row) }), true)
  return {
    series,
    ...notesOf(context),
    ...names,
    reconciliation: tally.reconciliation(),
    synthetic: saysSynthetic(context.file, context.sheet!.name),
  }
}

/** Adds a list of dated transactions up to periods. Undefined if the file is no such list. */
export function readTransactions(context: Context, sheets: Sheet[]): ForecastReading | undefined {
  const ledger = findLedger(context, sheets)
  return ledger && sumUp(context, ledger)
}
