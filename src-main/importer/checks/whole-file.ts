// The checks that need a whole reading, whatever its layout: its scale, running totals, and series that are sums.
import type { ImportKind, Question, Readings, Series } from '../../contract/import'
import { yesOrNoQuestion } from '../../domain/answers'
import { quoted } from '../../domain/quoting'
import { filled, textOf } from '../cells'
import { answerFor, doubt, notesOf, saidYes, warn, type Context } from '../context'
import { tidy } from '../records/tally'
import { currencyNamed } from '../vocabulary/currencies'
import { saysRunningTotal } from '../vocabulary/measures'
import { isPack, saysNoUnits, scaleIn } from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import { amount } from '../wording'
import { withoutRunningTotals } from './running-totals'
import { withoutSums } from './sums'
import { askAboutUnknownColumns } from './unknown-columns'

/** The lines above the table, and the header of the quantities. */
function captionsOf({ sheet, top, fields }: Context): string[] {
  const above = sheet!.rows
    .slice(Math.max(0, top - 10), top)
    .flatMap((row) => (filled(row).length > 3 ? [] : [row!.map(textOf).join(' ').trim()]))
  return [
    ...above,
    ...[...fields].flatMap(([header, role]) => (['forecast', 'actual', 'quantity'].includes(role) ? [header] : [])),
  ]
}

/** The thousands or millions that a caption states, unless the user has given the scale. */
function statedScale(context: Context, captions: string[]): number {
  const given = answerFor(context.options.scales, 'all')
  const caption = captions.find(scaleIn)
  for (const [product, scale] of Object.entries(context.options.scales ?? {}))
    if (scale !== 1) warn(context, 'Quantities are multiplied as you answered (--scale)', `${product} by ${scale}`)
  if (given || !caption) return given ?? 1
  const { scale, sure } = scaleIn(caption)!
  if (sure) warn(context, `Quantities are multiplied by ${amount(scale)}, as ${quoted(caption)} says (--scale)`)
  else
    doubt(
      context,
      scaleQuestion(`The file says ${quoted(caption)}. Does that hold for its quantities?`, 'all', scale),
      'They are read as they stand.',
    )
  return sure ? scale : 1
}

export function scaleQuestion(text: string, key: string, ...scales: number[]): Question {
  const choices = scales.map((value) => ({
    value,
    label: value > 1 ? `multiply by ${amount(value)}` : `divide by ${amount(1 / value)}`,
  }))
  return {
    text,
    option: 'scales',
    key: key.slice(0, 500),
    choices: [{ value: 1, label: 'the figures are right' }, ...choices],
  }
}

export function scaled(series: Series, scale: number): Series {
  if (scale === 1) return series
  const times = <Value extends number | null>(values: Value[]): Value[] =>
    values.map((value) => (value && tidy(value * scale)) as Value)
  const { forecast, errorSd, actuals, past } = series
  return {
    ...series,
    forecast: times(forecast),
    errorSd: errorSd && times(errorSd),
    actuals: actuals && times(actuals),
    ...(past && { past: { ...past, actuals: times(past.actuals), forecast: times(past.forecast) } }),
  }
}

/** Asks where a caption, or a product's unit, says that the figures are not the units of a period. */
function checkMeasure(context: Context, series: Series[], captions: string[]): void {
  const caption =
    series[0]?.period === 'day' ? undefined : captions.find((text) => saysNoUnits(text, context.target === 'actual'))
  for (const { name, unit } of series) {
    const said = unit && /^[A-Z]{3}$|\p{Sc}/u.test(unit) && currencyNamed(unit) && !isPack(unit) ? unit : caption
    const key = `Units despite ${said}`
    if (!said || saidYes(context, key)) continue
    const text = `The file says ${quoted(said)}. Are its figures the units of each period all the same? If not, export those.`
    doubt(context, yesOrNoQuestion(text, key, 'yes, they are units'), 'They are read as units.', { item: name })
  }
}

/** A unit such as "000s" is a scale. */
function withoutScaledUnit({ unit, ...series }: Series): Series {
  const scale = unit ? scaleIn(unit)?.scale : undefined
  return scale ? scaled(series, scale) : { ...series, ...(unit && { unit }) }
}

export function checked(context: Context, reading: Readings[ImportKind]): Readings[ImportKind] {
  askAboutUnknownColumns(context)
  if ('items' in reading) return { ...reading, ...notesOf(context) }
  const captions = captionsOf(context)
  const all = statedScale(context, captions)
  const scaleOf = (item: string): number => answerFor(context.options.scales, item) ?? all
  if ('series' in reading) {
    const stated = captions.some((text) => saysRunningTotal(wordsOf(text)))
    const series =
      context.target === 'plan'
        ? reading.series
        : withoutRunningTotals(context, withoutSums(context, reading.series), stated)
    checkMeasure(context, series, captions)
    reading.series = series.map((each) =>
      scaleOf(each.item ?? each.name) === 1 ? withoutScaledUnit(each) : scaled(each, scaleOf(each.item ?? each.name)),
    )
  } else if ('forecasts' in reading) {
    for (const { item, made } of reading.forecasts)
      for (const each of made) each.values = each.values.map((value) => value && tidy(value * scaleOf(item)))
  } else
    for (const row of 'lots' in reading ? reading.lots : [...reading.orders, ...(reading.undated ?? [])])
      row.quantity = tidy(row.quantity * scaleOf(row.item))
  return { ...reading, ...notesOf(context) }
}
