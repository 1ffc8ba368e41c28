import type { Role } from '../../contract/import'
import { unitsBehind, type Pair } from '../checks/money'
import { requestsBehind } from '../checks/requested'
import { ask, givenRole, sameName, warn, type Context } from '../context'
import type { Table } from '../layout/table'
import { roughNumber } from '../values/numbers'
import {
  isBareDemand,
  isError,
  isNetForecast,
  isNetOfReturns,
  isPlainlyMeasure,
  measureOf,
  mentionsDemand,
  mentionsPlan,
  namesBooked,
  namesRequested,
  namesUnmet,
  stemOf,
  usualLevel,
  type Measure,
} from '../vocabulary/measures'
import { detailOf } from '../vocabulary/settings'
import { isTotal, isUnnamed, wordsOf } from '../vocabulary/words'
import { listed, quoted } from '../wording'
import { measureAt, measuresIn, type Line, type Lines } from './lines'

/** The measure that fills each part of a series. `main` is the forecast, or whatever else is wanted. */
export interface Roles {
  main: Measure
  actual?: Measure
  error?: Measure
  lower?: Measure
  upper?: Measure
  /** Returns. */
  less?: Measure
  /** Customers' orders that use up the forecast, and demand that comes on top of it. */
  booked?: Measure
  more?: Measure
  daysOut?: Measure
  daysIn?: Measure
}
export type Part = keyof Roles

function measureFor(context: Context, label: string): Measure {
  const guess = measureOf(label)
  const role = givenRole(context, label)
  if (!role) return namesUnmet(wordsOf(label)) ? { label, kind: 'other' } : guess
  const known = ['forecast', 'actual', 'errorPercent', 'errorSd', 'lower', 'upper', 'daysOut', 'daysIn'] as const
  if (role === 'less') return { ...guess, kind: 'returns' }
  return { ...guess, kind: known.find((kind) => kind === role) ?? 'other' }
}

/** Columns of figures under names that are no measures are products, unless the rows name those. */
export function findProductColumns(context: Context, tables: Table[], { keyed, lines }: Lines): void {
  for (const table of tables) {
    if (table.layout === 'across' || table.values.some(({ period }) => period)) continue
    const details = table.values.filter(
      ({ measure, product }) => !isTotal(product ?? measure) && givenRole(context, measure) !== 'ignore',
    )
    for (const { measure } of table.values)
      if (givenRole(context, measure) === 'ignore') context.fields.set(measure, 'ignore')
    if (details.length) table.values = details
    if (keyed || table.values.some(({ product }) => product)) continue
    const measures = table.values.map(({ measure }) => measureFor(context, measure))
    const forecasts = measures.filter(({ kind }) => kind === 'forecast').map(({ label }) => stemOf(label))
    const companions = measures
      .filter((measure) => isError(measure) || measure.kind === 'actual')
      .map(({ label }) => stemOf(label))
    if (context.options.column !== undefined || measures.some(({ label }) => givenRole(context, label))) continue
    const unknown = measures.filter(({ kind }) => kind === 'unknown').length
    const stems = new Set(measures.map(({ label }) => stemOf(label)))
    const boundsOfModel = measures.some((measure) => measure.level) && stems.size < measures.length
    // Among many products or markets, "SE" is one more.
    const namesMeasure =
      unknown < 20 && measures.some(({ label }) => isPlainlyMeasure(label) && (label.length > 2 || unknown < 3))
    if (unknown > 1 && unknown >= 0.6 * measures.length && !boundsOfModel && !namesMeasure) {
      table.values = table.values.map(({ index, measure }) => ({ index, product: measure, measure: '' }))
    } else if (
      unknown === 1 &&
      measures.length === 1 &&
      !isUnnamed(measures[0].label) &&
      (tables.length > 1 || lines[0].measure)
    ) {
      table.values = [{ index: table.values[0].index, product: measures[0].label, measure: '' }]
    } else if (
      forecasts.length > 1 &&
      new Set(forecasts).size === forecasts.length &&
      forecasts.every((stem) => stem && companions.includes(stem))
    ) {
      // "A forecast, A error, B forecast, B error"
      table.values = table.values.map(({ index, measure }) => {
        const stem = stemOf(measure).split(' ')
        const parts = measure.split(/[ _]+/)
        const isName = (part: string): boolean =>
          wordsOf(part)
            .split(' ')
            .some((word) => stem.includes(word))
        return {
          index,
          product: parts.filter(isName).join(' '),
          measure: parts.filter((part) => !isName(part)).join(' '),
        }
      })
    }
  }
}

function chooseMain(context: Context, measures: Measure[]): Measure {
  const { target, options } = context
  const labels = measures.map(({ label }) => label)
  const noun = { forecast: 'the forecast', actual: 'the actual demand', plan: 'the order plan' }[target]
  if (options.column !== undefined && labels.some(Boolean)) {
    const { column } = options
    const named =
      measures.find(({ label }) => label === column) ?? measures.find(({ label }) => sameName(label, column))
    if (named) return named
    throw ask(context, `There is no column or key figure ${quoted(column)}. Which holds ${noun}?`, 'column', labels)
  }
  const given = measures.filter(
    ({ label }) => givenRole(context, label) === (target === 'actual' ? target : 'forecast'),
  )
  const ofKind = (...kinds: string[]): Measure[] => measures.filter(({ kind }) => kinds.includes(kind))
  // "Sales" beside "Units" may well be money.
  const demand = ofKind('demand').length ? ofKind('demand', 'quantity') : []
  const tiers = {
    forecast: [ofKind('forecast'), demand, ofKind('quantity', 'unknown', 'plan'), ofKind('actual')],
    actual: [
      ofKind('actual'),
      demand,
      ofKind('quantity', 'unknown', 'plan'),
      measures.length === 1 ? ofKind('forecast') : [],
    ],
    plan: [
      ofKind('plan'),
      ofKind('demand').filter(({ label }) => mentionsPlan(wordsOf(label))),
      ofKind('quantity', 'unknown'),
    ],
  }[target]
  const candidates = [given, ...tiers].find((tier) => tier.length) ?? []
  // Among other figures, a column whose name says nothing is not taken for what was sold.
  const isGuess =
    options.kind === 'history' &&
    !given.length &&
    candidates[0]?.kind === 'unknown' &&
    !!candidates[0].label &&
    measures.length > 1
  if (candidates.length === 1 && !isGuess) return candidates[0]
  const text =
    candidates.length > 1
      ? `Several columns or key figures could be ${noun}. Which is it?`
      : `No column or key figure is named like ${noun}. Which holds it?`
  throw ask(context, text, 'column', candidates.length > 1 ? candidates.map(({ label }) => label) : labels)
}

/** Of `candidates`, those that belong to `main` by name, or else those that belong to no other measure. */
function belonging(context: Context, candidates: Measure[], main: Measure, all: Measure[]): Measure[] {
  const given = candidates.filter(({ label }) => givenRole(context, label))
  const own = candidates.filter(({ label }) => stemOf(label) === stemOf(main.label))
  const otherStems = all
    .filter((each) => each !== main && !isError(each) && each.kind !== 'actual')
    .map(({ label }) => stemOf(label))
  const free = candidates.filter(({ label }) => !stemOf(label) || !otherStems.includes(stemOf(label)))
  return [given, own, free].find((group) => group.length) ?? []
}

function chooseBounds(context: Context, main: Measure, measures: Measure[]): Pick<Roles, 'lower' | 'upper'> {
  const [lowers, uppers] = ['lower', 'upper'].map((kind) =>
    belonging(
      context,
      measures.filter((measure) => measure.kind === kind),
      main,
      measures,
    ).sort((a, b) => (b.level ?? 0) - (a.level ?? 0)),
  )
  const [upper] = uppers
  const lower = lowers.find(({ level }) => level === upper?.level) ?? (upper?.level ? undefined : lowers[0])
  const bound = upper ?? lower
  if (!bound) return {}
  const stated = context.options.intervalLevel ?? bound.level ?? lower?.level
  // Prophet's intervals cover 80% unless told otherwise; Excel's and statsmodels' cover 95%.
  const level = stated ?? usualLevel(bound.label)
  if (!level) {
    warn(
      context,
      `${quoted(bound.label)} does not say what share of demand the interval covers, so it is not used. Give that share (--interval-level) to use it`,
    )
    return {}
  }
  if (!stated)
    warn(
      context,
      `${quoted(bound.label)} is taken to bound a ${level}% interval, the usual one of its program (--interval-level)`,
    )
  return { lower: lower && { ...lower, level }, upper: upper && { ...upper, level } }
}

/** The figures of one measure in the first rows, by product and period. */
function sampleOf({ sheet }: Context, lines: Line[], label: string): Map<string, { product: string; value: number }> {
  const figures = new Map<string, { product: string; value: number }>()
  for (const line of lines.slice(0, 300))
    for (const column of line.table.values.slice(0, 60))
      if (measureAt(line, column) === label)
        figures.set(`${line.product}\n${line.period}\n${column.period}`, {
          product: line.product,
          value: roughNumber(sheet!.rows[line.index]![column.index]),
        })
  return figures
}

/** The measure itself, unless the figures show it to be the value of another, or only the part of it that was served. */
function inUnits(context: Context, lines: Line[], main: Measure, measures: Measure[]): Measure {
  if (main.kind === 'forecast' || measures.length < 2 || measures.length > 50) return main
  const own = sampleOf(context, lines, main.label)
  const others = measures.filter((each) => each !== main && each.kind !== 'other')
  const pairsWith = ({ label }: Measure): Pair[] =>
    [...sampleOf(context, lines, label)].map(([key, { product, value }]) => ({
      product,
      read: own.get(key)?.value ?? NaN,
      other: value,
    }))
  const named = others.map((each): [string, Measure] => [each.label, each])
  return (
    unitsBehind(context, main.label, named, pairsWith) ?? requestsBehind(context, main.label, named, pairsWith) ?? main
  )
}

export function chooseRoles(context: Context, lines: Line[]): Roles {
  const labels = measuresIn(lines)
  const measures = labels.map((label) => measureFor(context, label))
  for (const label of labels) if (label) context.fields.set(label, 'ignore')
  const main = inUnits(context, lines, chooseMain(context, measures), measures)
  const roles: Roles = { main }
  const others = measures.filter((measure) => measure !== main)
  if (context.target === 'forecast') {
    const actuals = others.filter(({ kind }) => kind === 'actual')
    // Beside a forecast, plain "Demand" or "Sales" is what happened.
    const implied = others.filter(
      ({ kind, label }) => main.kind === 'forecast' && kind === 'demand' && isBareDemand(wordsOf(label)),
    )
    ;[roles.actual] = [...actuals.filter(({ label }) => givenRole(context, label)), ...actuals, ...implied]
    const errors = ['errorSd', 'errorPercent', 'error'].flatMap((kind) =>
      others.filter((measure) => measure.kind === kind),
    )
    // Beside actuals, a plain "Error" is the miss of each past period, not the spread to plan with.
    const spreads = errors.filter(({ kind }) => kind !== 'error' || !roles.actual || context.options.errorAs)
    ;[roles.error] = belonging(context, spreads, main, measures)
    const boundsGiven = others.some(({ label }) => ['lower', 'upper'].includes(givenRole(context, label) ?? ''))
    if (boundsGiven) delete roles.error
    if (!roles.error) Object.assign(roles, chooseBounds(context, main, measures))
    const withRole = (role: Role): Measure | undefined => others.find(({ label }) => givenRole(context, label) === role)
    const booked = others.find(
      ({ label }) => !givenRole(context, label) && namesBooked(wordsOf(label)) && label !== roles.actual?.label,
    )
    const isNet = isNetForecast(wordsOf(main.label))
    roles.more = withRole('more') ?? (isNet ? booked : undefined)
    roles.booked = withRole('booked') ?? (isNet ? undefined : booked)
    if (roles.more) warn(context, `${quoted(roles.more.label)} is added to ${quoted(main.label)} (--role)`)
    if (roles.booked)
      warn(
        context,
        `${quoted(roles.booked.label)} is taken to be within the forecast, and counts where it is larger (--role)`,
      )
    if (main.kind === 'actual') warn(context, `The file has no forecast, so ${quoted(main.label)} is read as one`)
  }
  if (
    context.options.kind === 'history' &&
    !namesRequested(wordsOf(main.label)) &&
    !mentionsDemand(wordsOf(main.label))
  ) {
    roles.more = others.find(
      ({ label }) => (givenRole(context, label) ?? (namesUnmet(wordsOf(label)) && 'more')) === 'more',
    )
    if (roles.more) warn(context, `${quoted(roles.more.label)} is added to ${quoted(main.label)} (--role)`)
  }
  const first = (kind: Measure['kind']): Measure | undefined => others.find((measure) => measure.kind === kind)
  if (context.target !== 'plan') {
    roles.daysOut = first('daysOut')
    if (!roles.daysOut) roles.daysIn = first('daysIn')
    const returns = first('returns')
    const isGross = context.options.kind === 'history' && !isNetOfReturns(wordsOf(main.label))
    if (returns && (isGross || givenRole(context, returns.label))) {
      roles.less = returns
      warn(context, 'Returns are taken off the demand', quoted(returns.label))
    }
  }
  for (const [part, measure] of Object.entries(roles) as [Part, Measure | undefined][]) {
    if (!measure?.label) continue
    context.fields.set(
      measure.label,
      part === 'main'
        ? context.options.kind === 'history'
          ? 'actual'
          : 'forecast'
        : part !== 'error'
          ? part
          : measure.kind === 'errorSd'
            ? 'errorSd'
            : 'errorPercent',
    )
  }
  const unused = others.filter(
    ({ label }) => context.fields.get(label) === 'ignore' && !givenRole(context, label) && !detailOf(label),
  )
  if (unused.length && context.options.column === undefined) {
    warn(
      context,
      `${quoted(main.label || 'The first block')} is read, and not ${listed(unused.map(({ label }) => quoted(label)))} (--column)`,
    )
  }
  return roles
}
