// A row that is the sum of others is their total, whatever it is called.
import type { Series } from '../../contract/import'
import { groupBy } from '../../domain/group-by'
import { listed, quoted } from '../../domain/quoting'
import { sum } from '../../domain/statistics'
import { settle, type Context } from '../context'
import type { Entry } from '../records/entry'
import { cellAt, type Column } from '../records/values'
import { totalOf } from '../series/totals'
import { isTotal, mentionsAll, wordsOf } from '../vocabulary/words'

const isSame = (a: number, b: number): boolean => a > 0 && Math.abs(a - b) <= 1e-6 * a
const unitsOf = (entries: Entry[]): number => sum(entries.map(({ quantity }) => quantity ?? 0))

/**
 * The rows of a list that are totals. `details` are the columns that tell its rows apart, such as lot and expiry.
 * A sum alone may be chance, as in 100, 200 and 300. It is a total if the row also lacks a detail that its parts have.
 */
export function totalRows(
  context: Context,
  entries: Entry[],
  product: Column | undefined,
  details: Column[],
): Set<Entry> {
  const totals = new Set<Entry>()
  const has = ({ row }: Entry, column: Column): boolean => cellAt(context, row, column) !== undefined
  const saysAll = ({ row }: Entry): boolean =>
    context.sheet!.rows[row]!.some((cell) => typeof cell === 'string' && (mentionsAll(wordsOf(cell)) || isTotal(cell)))
  const isNameless = (entry: Entry): boolean =>
    !!product && !has(entry, product) && !details.some((column) => has(entry, column))
  const named = entries.filter((entry) => !isNameless(entry))
  const unsure: { entry: Entry; likely: boolean }[] = []
  let large = 0
  for (const keyOf of [({ item, site }: Entry): string => `${item}\n${site}`, ({ item }: Entry): string => item]) {
    large = 0
    for (const group of groupBy(
      named.filter((entry) => !totals.has(entry)),
      keyOf,
    ).values()) {
      if (group.length < 2) continue
      const half = unitsOf(group) / 2
      large += Number(group.length > 2)
      for (const entry of group.filter(({ quantity }) => isSame(quantity ?? 0, half))) {
        const parts = group.filter((other) => other !== entry)
        const isBare = details.some((column) => !has(entry, column) && parts.every((part) => has(part, column)))
        const isAlike = details.every((column) =>
          parts.every((part) => cellAt(context, part.row, column) === cellAt(context, entry.row, column)),
        )
        if (parts.some((part) => totals.has(part))) break
        if ((saysAll(entry) && !parts.some(saysAll)) || (isBare && parts.length > 1)) totals.add(entry)
        else if (isBare && !details.some((column) => has(entry, column))) unsure.push({ entry, likely: true })
        else if (isAlike && parts.length > 1 && parts.every(({ site }) => site !== entry.site))
          unsure.push({ entry, likely: false })
      }
    }
  }
  // A place that holds the sum of the others for one product among several does so by chance.
  const isRule = unsure.filter(({ likely }) => !likely).length >= large
  const hasTotals = totals.size > 0
  for (const { entry, likely } of unsure.filter((each) => each.likely || isRule)) {
    const which = likely ? `without ${quoted(details[0].header)}` : `of ${quoted(entry.site ?? '')}`
    const check = {
      key: `Rows ${which.replaceAll('"', '')} are totals`,
      text: `The rows ${which} hold the sum of their product's other rows. Are they totals?`,
      yes: 'leave them out',
      no: 'count them',
    }
    if ((likely && hasTotals) || settle(context, check, likely, { item: entry.item })) totals.add(entry)
  }
  // A row without a product may add up the rows since the last total, those of the product above, or all.
  const running = { all: 0, since: 0, product: 0, item: '' }
  for (const entry of entries.filter((each) => !totals.has(each))) {
    const units = entry.quantity ?? 0
    if (
      isNameless(entry) &&
      [running.all, running.since, running.product, unitsOf(running.all ? [] : named)].some((total) =>
        isSame(total, units),
      )
    ) {
      totals.add(entry)
      running.since = 0
      continue
    }
    if (entry.item !== running.item) Object.assign(running, { product: 0, item: entry.item })
    for (const key of ['all', 'since', 'product'] as const) running[key] += units
  }
  return totals
}

export const figuresIn = ({ forecast, actuals }: Series): (number | null)[] =>
  forecast.length ? forecast : (actuals ?? [])

/** Without the series that are, period by period, the sum of the rest of their product or of the file. */
export function withoutSums(context: Context, all: Series[]): Series[] {
  const dropped = new Set<Series>()
  const byItem = [...groupBy(all, ({ item, name }) => item ?? name).values()]
  for (const whole of [...byItem, all]) {
    const group = whole.filter((series) => !series.problem && !dropped.has(series))
    if (group.length < 3) continue
    const totals = group.map(totalOf)
    const half = sum(totals) / 2
    const total = group.find((_, i) => half > 0 && Math.abs(totals[i] - half) <= 0.005 * half)
    if (!total) continue
    const parts = group.filter((series) => series !== total)
    const figures = figuresIn(total)
    // Each part may have been rounded to a whole number.
    const leeway = (units: number): number => Math.max(0.002 * units, Math.min(parts.length / 2, 0.02 * units)) + 1e-9
    const addsUp = figures.every(
      (units, t) => Math.abs((units ?? 0) - sum(parts.map((part) => figuresIn(part)[t] ?? 0))) <= leeway(units ?? 0),
    )
    // Flat figures add up by chance too often to say anything of different products.
    const varies = new Set(figures).size > 2 && parts.filter((part) => totalOf(part) > 0).length > 1
    if (!addsUp || (!varies && whole === all)) continue
    const check = {
      key: `${total.name} is a total`,
      text: `${quoted(total.name)} is the sum of ${listed(parts.map(({ name }) => quoted(name)))} in every period. Is it their total?`,
      yes: 'leave it out',
      no: 'plan it too',
    }
    const likely = varies && whole !== all
    if (settle(context, check, likely, { item: whole === all ? total.name : (total.item ?? total.name) }))
      dropped.add(total)
  }
  return all.filter((series) => !dropped.has(series))
}
