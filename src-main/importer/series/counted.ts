import { addPeriods } from '../../domain/calendar'
import { ask, refuse, warn, type Context } from '../context'
import { firstOfMonth, monthNumber } from '../values/dates'
import type { Label } from '../values/labels'
import { quoted } from '../wording'
import type { Axis, Mention } from './mention'

type Counted = Extract<Label, { kind: 'counted' }>

/** Positions of labels that start again each year, as "Nov, Dec, Jan" do. */
function unrolled(mentions: Mention[], numbers: number[], perYear: number): number[] {
  const previous = new Map<string, number>()
  const wraps = numbers.some((number, i) => {
    const before = previous.get(mentions[i].sequence) ?? number
    previous.set(mentions[i].sequence, number)
    return before - number > perYear / 2
  })
  if (!wraps || numbers.some((number) => number > perYear)) return numbers
  previous.clear()
  return numbers.map((number, i) => {
    const before = previous.get(mentions[i].sequence) ?? numbers[0]
    const position = before + ((((number - before) % perYear) + perYear) % perYear)
    previous.set(mentions[i].sequence, position)
    return position
  })
}

/** The axis of labels that have an order but no date. The user gives the start. */
export function countedAxis(context: Context, all: Mention[], byText: Map<string, Label>): Axis {
  const labelOf = ({ text }: Mention): Counted => byText.get(text) as Counted
  const onlyQuarters = all.every((mention) => labelOf(mention).period === 'quarter')
  const mentions = all.filter((mention) => onlyQuarters || labelOf(mention).period !== 'quarter')
  if (mentions.length < all.length) warn(context, 'Quarters among shorter periods are left out as subtotals')
  const labels = mentions.map(labelOf)
  const example = quoted(mentions[0].text)
  const period = context.options.period ?? labels[0].period ?? 'month'
  const fiscal = labels.some((label) => label.fiscal)
  let start = context.options.start ?? null
  if (fiscal && !start) {
    throw ask(
      context,
      `${example} is a fiscal period, and a fiscal year may start in any month. When does the first period start?`,
      'start',
    )
  }

  const length = new Set(labels.map(({ year, number }) => `${year} ${number}`)).size
  // Thirteen periods to a year are of four weeks.
  if (
    start &&
    !context.options.period &&
    !labels[0].period &&
    fiscal &&
    labels.every(({ year }) => year) &&
    Math.max(...new Set(labels.map(({ number }) => number))) === 13
  ) {
    const places = labels.map(({ year, number }) => year! * 13 + number)
    const first = places.reduce((least, place) => Math.min(least, place))
    const slots = places.map((place) => place - first)
    if (mentions.length === all.length && slots.every((slot) => slot < length))
      return {
        period: 'month',
        start,
        slots,
        edges: Array.from({ length: length + 1 }, (_, i) => addPeriods(start!, 'week', 4 * i)),
      }
  }
  if (!context.options.period && !labels[0].period)
    warn(context, `Periods such as ${example} are read as months (--period)`)

  const longYears = new Set(labels.filter(({ number }) => number === 53).map(({ year }) => year))
  const perYear = { day: Infinity, week: longYears.has(undefined) ? 53 : 52, month: 12, quarter: 4 }[period]
  const beyond = labels.findIndex(({ year, number }) => year && number > (period === 'week' ? 53 : perYear))
  if (beyond >= 0) {
    throw refuse(
      context,
      `${quoted(mentions[beyond].text)} is not a ${period} of a year. Label the periods with their dates, or give --period.`,
    )
  }
  const positions = labels.every(({ year }) => year)
    ? labels.map(({ year, number }) => year! * perYear + number + [...longYears].filter((long) => long! < year!).length)
    : unrolled(
        mentions,
        labels.map(({ number }) => number),
        perYear,
      )
  const origin = positions.reduce((least, position) => Math.min(least, position))

  if (start && (period === 'month' || period === 'quarter')) start = firstOfMonth(monthNumber(start))
  const first = positions.indexOf(origin)
  if (start && labels[first].named && (monthNumber(start) % 12) + 1 !== labels[first].number) {
    throw ask(
      context,
      `The first period is ${quoted(mentions[first].text)}, but ${start} lies in another month. When does it start?`,
      'start',
    )
  }
  if (!start)
    warn(
      context,
      `Periods such as ${example} have no year, so the forecast has no dates. Give its start (--start) to add them`,
    )
  let next = 0
  return { period, start, slots: all.map((mention) => (mention === mentions[next] ? positions[next++] - origin : -1)) }
}
