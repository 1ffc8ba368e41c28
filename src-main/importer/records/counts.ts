import type { StockReading } from '../../contract/import'
import { groupBy } from '../../domain/group-by'
import { textOf } from '../cells'
import { ask, givenRole, insist, unlessRefused, warn, type Context } from '../context'
import { parseLabel } from '../values/labels'
import { namesPlace } from '../vocabulary/rows'
import { AS_OF, isLastEvent, namesCount, namesEvent, namesPeriodOfReport, namesReportDate } from '../vocabulary/stock'
import { isBareDate, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { claim, unclaimed, type Column, type List } from './columns'
import type { Entries } from './entries'
import type { Entry } from './entry'
import { cellAt, datesIn, distinctIn, holdsDates } from './values'

type Counted = NonNullable<StockReading['counted']>

/** The day of a title such as "Stock as of 1 October 2026". */
function countedInTitle(context: Context, { headerRow }: List): Counted {
  return context.sheet!.rows.slice(0, headerRow).flatMap((cells = []) => {
    const label = parseLabel(AS_OF.exec(cells.map(textOf).join(' ').trim().slice(0, 300))?.[1] ?? '')
    const dates =
      label?.kind !== 'date' ? [] : label.dotted ? [label.readings.dmy] : [label.readings.dmy, label.readings.mdy]
    const date = dates.filter(Boolean).sort().at(-1)
    return date ? [{ item: '', date }] : []
  })
}

/** Reduces stock that was counted on several dates to what is there now, and gives each product's latest day of count. */
export function keepLatestCount(
  context: Context,
  list: List,
  entries: Entries,
  identity: (Column | undefined)[],
  onlySnapshots: boolean = false,
): Counted {
  const column = dropEarlierCounts(context, list, entries, identity, onlySnapshots)
  if (onlySnapshots) return []
  const rows = entries.all.map(({ row }) => row)
  const words = wordsOf(column?.header ?? '')
  const isCount = column && (context.fields.get(column.header) === 'counted' || namesCount(words) || isBareDate(words))
  if (!isCount || (isLastEvent(words) && !givenRole(context, column.header))) return countedInTitle(context, list)
  claim(context, column, 'counted')
  const dates = unlessRefused(() => datesIn(context, rows, column, 'last', new Map())) ?? []
  const dated = entries.all.flatMap(({ item, site }, i) => (dates[i] ? [{ item, site, date: dates[i] }] : []))
  return [...groupBy(dated, ({ item, site }) => `${item}\n${site}`).values()].map((own) =>
    own.reduce((a, b) => (b.date > a.date ? b : a)),
  )
}

/** Returns the column of dates that it went by. `identity` are the columns that tell lots apart. */
function dropEarlierCounts(
  context: Context,
  list: List,
  entries: Entries,
  identity: (Column | undefined)[],
  onlySnapshots: boolean,
): Column | undefined {
  const rows = entries.all.map(({ row }) => row)
  const given = list.columns.find(({ header }) => givenRole(context, header) === 'counted')
  const dated = unclaimed(context, list).filter((column) => holdsDates(context, rows, column))
  const named = (test: (words: string) => boolean): Column | undefined =>
    dated.find(({ header }) => test(wordsOf(header)))
  const snapshot = named(
    (words) => namesReportDate(words) && !namesEvent(words) && !(onlySnapshots && namesPeriodOfReport(words)),
  )
  const places = [...identity, ...list.columns.filter(({ header }) => namesPlace(wordsOf(header)))]
  const lotOf = (entry: Entry): string => entries.keyOf(entry, places)
  function repeatsUnder(date: Column): boolean {
    const written = new Map<string, string>()
    return entries.all.some((entry) => {
      const text = textOf(cellAt(context, entry.row, date))
      return (written.get(lotOf(entry)) ?? written.set(lotOf(entry), text).get(lotOf(entry))) !== text
    })
  }
  const others = onlySnapshots ? [] : dated.filter(({ header }) => !namesEvent(wordsOf(header)))
  const column =
    given ??
    snapshot ??
    others.find(({ header }) => namesCount(wordsOf(header))) ??
    others.find(repeatsUnder) ??
    others[0]
  if (!column) return undefined
  if (given ?? snapshot) claim(context, column, 'counted')
  if (distinctIn(context, rows, column, 2).length < 2) return column
  const repeats = repeatsUnder(column)
  let rule = context.options.counts
  if (!repeats && !snapshot && !given && !rule) {
    if (!isLastEvent(wordsOf(column.header)))
      warn(context, `No lot stands twice, so rows of every date under ${quoted(column.header)} are counted (--counts)`)
    return column
  }
  claim(context, column, 'counted')
  let previous = ''
  const dateAt = new Map(
    datesIn(context, rows, column, 'last').map((date, i) => [rows[i], (previous = date ?? previous)]),
  )
  function latestBy(keyOf: (entry: Entry) => string): (entry: Entry) => boolean {
    const latest = new Map<string, string>()
    for (const entry of entries.all)
      if (dateAt.get(entry.row)! >= (latest.get(keyOf(entry)) ?? '')) latest.set(keyOf(entry), dateAt.get(entry.row)!)
    return (entry) => dateAt.get(entry.row) === latest.get(keyOf(entry))
  }
  const isLatest = { latest: latestBy(({ site }) => site ?? ''), lot: latestBy(lotOf), add: (): boolean => true }
  const ofProduct = latestBy(({ item, site }) => `${item}\n${site}`)
  // A lot that the latest snapshot lacks is gone. One that the latest count lacks may only not have been counted.
  const isSettled = (entry: Entry): boolean =>
    (snapshot ?? given)
      ? isLatest.latest(entry) === ofProduct(entry)
      : namesCount(wordsOf(column.header)) && isLatest.latest(entry) === isLatest.lot(entry)
  if (!rule && entries.all.every(isSettled)) rule = 'latest'
  if (!rule) {
    const choices = { latest: 'only the latest date', lot: 'the latest row of each lot', add: 'every row, added up' }
    const question = ask(
      context,
      `The rows stand under several dates in ${quoted(column.header)}. Which hold now?`,
      'counts',
      choices,
    )
    insist(context, question, 'The latest row of each lot is counted.')
    rule = 'lot'
  }
  entries.sift((entry) => {
    if (isLatest[rule](entry)) return undefined
    warn(context, 'Earlier counts are left out (--counts)', dateAt.get(entry.row))
    return `An earlier count, of ${dateAt.get(entry.row)}`
  })
  return column
}
