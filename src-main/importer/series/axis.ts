import type { Period } from '../../contract/scenario'
import { addPeriods, dateOf, dayNumber } from '../../domain/calendar'
import { ask, at, refuse, settle, warn, type Context } from '../context'
import { firstOfMonth, isoDate, lastOfMonth, monthNumber } from '../values/dates'
import { parseLabel, type Hint, type Label } from '../values/labels'
import type { Position } from '../values/numbers'
import { dateOrderOf, type DateLabel, type Written } from '../values/order'
import { quoted } from '../wording'
import { countedAxis } from './counted'
import type { Axis, Mention } from './mention'
import { unevenPeriods } from './uneven'

export function periodName({ period, start, edges }: Omit<Axis, 'slots'>, slot: number): string {
  if (edges) return `the period from ${edges[slot]}`
  if (!start) return `${period} ${slot + 1}`
  const date = addPeriods(start, period, slot)
  return period === 'month' ? date.slice(0, 7) : period === 'day' ? date : `the ${period} of ${date}`
}

const distinctSorted = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b)
const stepsOf = (sorted: number[]): number[] => sorted.slice(1).map((value, i) => value - sorted[i])
const isMonthEdge = (date: string): boolean => date.endsWith('-01') || date === lastOfMonth(date)

/** Month ends that drift by a day or two into the next month, as a system's posting dates do, put back. */
function undrifted(dates: string[]): string[] {
  const back = dates.map((date) => lastOfMonth(dateOf(dayNumber(date) - 3)))
  const isNear = dates.every((date, i) => Math.abs(dayNumber(date) - dayNumber(back[i])) <= 3)
  const drifts = dates.some((date, i) => date > back[i]) && dates.some((date, i) => date <= back[i])
  if (!isNear || !drifts || new Set(back).size < new Set(dates).size) return dates
  // Mostly firsts are month starts, of which a few came early.
  const starts = dates.filter((date, i) => date > back[i]).length > dates.length / 2
  return starts ? back.map((date) => dateOf(dayNumber(date) + 1)) : back
}

export function grainOf(dates: string[]): Period {
  const steps = stepsOf(distinctSorted(dates.map(dayNumber)))
  const months = distinctSorted(dates.map(monthNumber))
  const monthly = months.length === steps.length + 1 && steps.every((step) => step >= 25)
  if (dates.every((date) => date.endsWith('-01')) || dates.every((date) => date === lastOfMonth(date))) return 'month'
  if (monthly && (steps.length < 3 || steps.some((step) => step !== 28))) return 'month'
  // A holiday moves a week's date by a day or two.
  const weekly = steps.every((step) => step % 7 === 0) || steps.every((step) => step >= 5 && step <= 9)
  return weekly ? 'week' : 'day'
}

/** Month starts or ends in a row beat any other even spacing, which beats none. */
function regularity(dates: string[], stated?: Period): number {
  const grain = grainOf(dates)
  const steps = stepsOf(distinctSorted(dates.map(grain === 'month' ? monthNumber : dayNumber)))
  const usual = { day: [1, 2, 3], week: [5, 6, 7, 8, 9], month: [1, 3], quarter: [] }[grain] as number[]
  if (steps.filter((step) => usual.includes(step)).length < steps.length / 2) return 0
  if (stated === 'day' && grain === 'day') return 2
  return grain === 'month' && dates.every(isMonthEdge) ? 2 : grain === stated ? 1.5 : 1
}

/** "4 Jan, 11 Jan" are days; read as months of 2004 and 2011 they would lie years apart. */
function datedDaysOfYear(context: Context, written: Written[]): Written[] {
  const days = written.flatMap(({ label }) => ('orDay' in label && label.orDay ? [label.orDay] : []))
  if (days.length < written.length) return written
  const months = written.flatMap(({ label }) => (label.kind === 'span' ? [monthNumber(label.date)] : []))
  const close = months.length === days.length && stepsOf(distinctSorted(months)).some((step) => step <= 3)
  if ((close || days.length === 1) && days.some(({ day }) => day > 1)) return written
  const { start } = context.options
  if (!start)
    throw ask(
      context,
      `Days such as ${quoted(written[0].text)} have no year. When does the first period start?`,
      'start',
    )
  let year = Number(start.slice(0, 4))
  return written.map((entry, i) => {
    if (i && days[i].month < days[i - 1].month) year++
    const label = parseLabel(isoDate(year, days[i].month, days[i].day) ?? '')
    if (!label) throw notAPeriod(context, entry)
    return { ...entry, label }
  })
}

export function notAPeriod(context: Context, { text, row, column }: Position & { text: string }): Error {
  const remedy = 'Write it like 2027-01, 2027-01-31, 2027-W05 or Q1 2027, or remove it'
  return refuse(context, `${quoted(text)} in ${at(context, row, column)} is not a period of the calendar. ${remedy}.`)
}

function datesOf(context: Context, written: Written<DateLabel>[], hint: Hint): string[] {
  const order = dateOrderOf(context, written, (dates) => regularity(dates, context.options.period ?? hint.period))
  const dates = written.map(({ label }) => label.readings[order]!)
  const next = dates.map((date, i) => (written[i].label.late ? dateOf(dayNumber(date) + 1) : date))
  if (!written.some(({ label }) => label.late) || !next.every((date) => date.endsWith('-01'))) return dates
  warn(
    context,
    `Times such as ${quoted(written[0].text)} are read as midnight on the first of the month in another time zone`,
  )
  return next
}

interface Dated {
  text: string
  date: string
  period: Period
}

/** Keeps the shortest periods: quarters among months are their subtotals. */
function finest(context: Context, dated: Dated[]): Dated[] {
  const periods = (['day', 'week', 'month', 'quarter'] as const).filter((period) =>
    dated.some((each) => each.period === period),
  )
  for (const { text, period } of dated) {
    if (period !== periods[0])
      warn(context, `The table is read by ${periods[0]}, so longer periods are left out`, quoted(text))
  }
  return dated.filter(({ period }) => period === periods[0])
}

function datedAxis(
  context: Context,
  written: Written[],
  hint: Hint,
): Omit<Axis, 'slots'> & { slotOf: Map<string, number> } {
  const days = written.filter((entry): entry is Written<DateLabel> => entry.label.kind === 'date')
  const spans = written.flatMap(({ text, label }) =>
    label.kind === 'span' ? [{ text, date: label.date, period: label.period }] : [],
  )
  const stray = written.find(({ label }) => label.kind !== 'date' && label.kind !== 'span')
  if (stray) {
    throw refuse(
      context,
      `${quoted(stray.text)} in ${at(context, stray.row, stray.column)} has no year, though other periods do. Write them all alike.`,
    )
  }
  const given = context.options.period
  const exact = days.length ? datesOf(context, days, hint) : []
  const labelled = spans.length
    ? days.length
      ? []
      : spans.filter(({ period }) => period === 'month')
    : days.map(({ text }, i) => ({ text, date: exact[i] }))
  const sorted = [...new Set(labelled.map(({ date }) => date))].sort()
  const uneven = !given && labelled.length === written.length ? unevenPeriods(sorted, !!hint.ends) : undefined
  const isPlain =
    uneven?.name !== 'two months' || hint.bounded || written.some(({ label }) => label.kind === 'span' && label.pair)
  const check = {
    key: 'Periods of two months',
    text: 'The periods lie two months apart. Does each cover two months?',
    yes: 'share each between its months',
    no: 'take the months between for missing',
  }
  if (uneven && (isPlain || settle(context, check, true))) {
    warn(context, `The periods last ${uneven.name}, and are shared out by their days (--period)`)
    return {
      period: 'month',
      start: uneven.edges[0],
      edges: uneven.edges,
      slotOf: new Map(labelled.map(({ text, date }) => [text, sorted.indexOf(date)])),
    }
  }
  const dates = given === 'day' || given === 'week' || context.options.duplicates ? exact : undrifted(exact)
  if (dates !== exact)
    warn(
      context,
      `Dates a few days off the turn of a month, such as ${exact.find((date, i) => date !== dates[i])}, are read as that turn`,
    )
  const grain = given ?? (days.length === 1 ? (spans[0]?.period ?? hint.period ?? 'month') : grainOf(dates))
  const dated = finest(context, [...days.map(({ text }, i) => ({ text, date: dates[i], period: grain })), ...spans])
  let { period } = dated[0]
  const first = dated.reduce((earliest, { date }) => (date < earliest ? date : earliest), dated[0].date)
  if (period === 'day' || period === 'week') {
    const round = given ? Math.floor : Math.round
    const slotOf = new Map(
      dated.map(({ text, date }) => [text, round((dayNumber(date) - dayNumber(first)) / (period === 'day' ? 1 : 7))]),
    )
    return { period, start: first, slotOf }
  }
  if (!given && !dates.every(isMonthEdge))
    warn(
      context,
      `Dates such as ${dates.find((date) => !isMonthEdge(date))} are read as their calendar months (--period)`,
    )
  let origin = monthNumber(first)
  const steps = stepsOf(distinctSorted(dated.map(({ date }) => monthNumber(date))))
  const quarterly =
    steps.every((step) => step % 3 === 0) && (hint.period === 'quarter' || steps.length > (days.length ? 0 : 1))
  if (period === 'month' && (given ? given === 'quarter' : quarterly)) {
    period = 'quarter'
    if (!given && hint.period !== 'quarter')
      warn(context, 'The periods lie three months apart, and are read as quarters (--period)')
  }
  // March stands for the quarter that it ends; 1 February for a fiscal quarter that it starts.
  if (period === 'quarter' && spans[0]?.period !== 'quarter' && (origin % 3 === 2 || !first.endsWith('-01')))
    origin -= origin % 3
  const slotOf = new Map(
    dated.map(({ text, date }) => [text, Math.floor((monthNumber(date) - origin) / (period === 'month' ? 1 : 3))]),
  )
  return { period, start: firstOfMonth(origin), slotOf }
}

/** A few gaps are missing periods. More gaps than periods is a mistyped year, or periods of another length. */
function checkSpacing(context: Context, axis: Axis): void {
  const present = distinctSorted(axis.slots.filter((slot) => slot >= 0))
  const steps = stepsOf(present)
  const widest = steps.reduce((best, step, i) => (step > steps[best] ? i : best), 0)
  const missing = present.at(-1)! + 1 - present.length
  const evenlyApart = steps.length > 1 && steps.every((step) => step === steps[0] && step > 1)
  const { period, aggregate } = context.options
  if (period || (aggregate && axis.period === 'day') || !(evenlyApart || missing > 2 * present.length)) return
  const gap = `nothing between ${periodName(axis, present[widest])} and ${periodName(axis, present[widest + 1])}`
  const text = `Most ${axis.period}s are missing: there is ${gap}. Fix the dates, or confirm the period to read the missing ones as zero.`
  throw ask(context, text, 'period', [axis.period])
}

/** Puts every label on one calendar. */
export function resolveAxis(context: Context, mentions: Mention[], stated: Hint): Axis {
  const hint = { ...stated, period: context.options.period ?? stated.period }
  const firsts = new Map<string, Mention>()
  for (const mention of mentions) if (!firsts.has(mention.text)) firsts.set(mention.text, mention)
  // Under any header, 2027-13 and 202752 can only be weeks.
  const parsesAs = (as: Hint): boolean => [...firsts.keys()].every((text) => parseLabel(text, as))
  const highest = [...firsts.keys()].filter((text) => !parseLabel(text, hint)).length
  if (!hint.period && highest > 1 && parsesAs({ ...hint, period: 'week' })) hint.period = 'week'
  const labels = new Map<string, Label>()
  const written = [...firsts.values()].map((mention) => {
    const label = parseLabel(mention.text, hint)
    if (!label || label.kind === 'year') throw notAPeriod(context, mention)
    labels.set(mention.text, label)
    return { ...mention, label }
  })
  let axis: Axis
  if (written.every(({ label }) => label.kind === 'counted')) axis = countedAxis(context, mentions, labels)
  else {
    const { slotOf, ...calendar } = datedAxis(context, datedDaysOfYear(context, written), hint)
    axis = { ...calendar, slots: mentions.map(({ text }) => slotOf.get(text) ?? -1) }
  }
  checkSpacing(context, axis)
  return axis
}
