import { ask, at, refuse, warn, type Context } from '../context'
import { quoted } from '../wording'
import type { DateOrder, Label } from './labels'
import type { Position } from './numbers'

export type DateLabel = Extract<Label, { kind: 'date' }>
export interface Written<Parsed = Label> extends Position {
  text: string
  label: Parsed
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' }

/** Whether day or month comes first in all of `dates`. `regularity` rates a reading; a clear winner settles it. */
export function dateOrderOf(
  context: Context,
  dates: Written<DateLabel>[],
  regularity: (dates: string[]) => number = () => 0,
): DateOrder {
  const given = context.options.dateOrder
  const unfit = (order: DateOrder): Written<DateLabel> | undefined => dates.find(({ label }) => !label.readings[order])
  const shown = ({ text, row, column }: Written<DateLabel>): string => `${quoted(text)} in ${at(context, row, column)}`
  if (given) {
    const wrong = unfit(given)
    if (wrong)
      throw refuse(
        context,
        `${shown(wrong)} is no date with the ${ORDER_NAMES[given]}. Fix it, or change --date-order.`,
      )
    return given
  }
  const valid = (['dmy', 'mdy', 'ymd'] as const).filter((order) => !unfit(order))
  if (!valid.length) {
    const examples = [...new Set([unfit('dmy')!, unfit('mdy')!])].map(shown).join(' and ')
    throw refuse(
      context,
      `the dates mix day first and month first: ${examples}. Write them all one way, such as 2027-01-31.`,
    )
  }
  const rated = valid.map((order) => ({ order, rating: regularity(dates.map(({ label }) => label.readings[order]!)) }))
  const best = Math.max(...rated.map(({ rating }) => rating))
  let orders = rated.filter(({ rating }) => rating === best).map(({ order }) => order)
  // A short year is seldom written first: that reading has to win outright.
  if (orders.length > 1) orders = orders.filter((order) => order !== 'ymd')
  const open = dates.find(({ label }) => orders.some((order) => label.readings[order] !== label.readings[orders[0]]))
  if (!open) return orders[0]
  if (open.label.dotted) {
    warn(context, `Dates with dots are read day first, so ${shown(open)} is ${open.label.readings.dmy} (--date-order)`)
    return 'dmy'
  }
  const choices = orders.map((order) => [order, `${ORDER_NAMES[order]}: ${open.label.readings[order]}`])
  throw ask(
    context,
    `Does the day or the month come first in ${shown(open)}?`,
    'dateOrder',
    Object.fromEntries(choices),
  )
}
