// A product that stands in several rows of an item list: price breaks, several suppliers, or terms for different days.
import type { Item } from '../../contract/import'
import { groupBy } from '../../domain/group-by'
import { quoted } from '../../domain/quoting'
import { ask, insist, passOver, type Context } from '../context'

export interface ItemRow {
  row: number
  item: Item
  /** The least quantity that the row's cost holds for. */
  breakFrom?: number
}

const withoutPrice = ({ item }: ItemRow): string =>
  JSON.stringify({ ...item, settings: { ...item.settings, unitCost: 0, minOrder: 0, maxOrder: 0 } })
const fromOf = ({ item, breakFrom }: ItemRow): number | undefined => breakFrom ?? item.settings.minOrder

/** Rows that differ only in a quantity and its cost become one, with price breaks. The lowest quantity is the minimum order. */
function withBreaks(rows: ItemRow[]): ItemRow[] {
  return [...groupBy(rows, withoutPrice).values()].flatMap((alike) => {
    const steps = alike.toSorted((a, b) => (fromOf(a) ?? 0) - (fromOf(b) ?? 0))
    const [first, ...others] = steps
    const areBreaks = others.every(
      (step, i) =>
        fromOf(step)! > (fromOf(steps[i]) ?? 0) && step.item.settings.unitCost! < steps[i].item.settings.unitCost!,
    )
    if (!areBreaks) return alike
    const { settings } = first.item
    if (first.breakFrom! > 1) settings.minOrder ??= first.breakFrom
    if (!others.length) return [first]
    settings.priceBreaks = others
      .slice(0, 100)
      .map((step) => ({ from: fromOf(step)!, unitCost: step.item.settings.unitCost! }))
    settings.maxOrder = others.at(-1)!.item.settings.maxOrder
    return [first]
  })
}

/** The rows that may hold on some day. Two that claim the same days and rank are a question. */
export function offersOf(context: Context, rows: ItemRow[]): Item[] {
  const rule = context.options.duplicates
  if (rows.length > 1 && (rule === 'first' || rule === 'last'))
    return offersOf(context, [rows.at(rule === 'first' ? 0 : -1)!])
  const offers = withBreaks(
    [...groupBy(rows, ({ item, breakFrom }) => JSON.stringify([item, breakFrom])).values()].map(([first]) => first),
  )
  const byDays = groupBy(offers, ({ item }) => `${item.validFrom} ${item.validTo}`)
  return [...byDays.values()].flatMap((rivals) => {
    const best = preferredOf(rivals.map(({ item }) => item))
    const [earlier, later] = rivals.filter(({ item }) => best.includes(item))
    const suppliers = new Set(best.map(({ supplier }) => supplier))
    // A review keeps the other suppliers' terms too, and chooses or asks once it knows its day.
    if (context.options.provisional && suppliers.size === best.length)
      return [...best, ...rivals.map(({ item }) => item).filter(({ supplier }) => supplier && !suppliers.has(supplier))]
    if (!later) return best
    const { item } = earlier
    const text = `${quoted(item.item)} has different settings in rows ${earlier.row + 1} and ${later.row + 1}. Remove one, or say which to keep.`
    const question = ask(context, text, 'duplicates', { first: 'keep the first', last: 'keep the last' })
    if (context.options.provisional || !context.options.lenient) insist(context, question, 'The first is kept.', item)
    else {
      passOver(context, question, item)
      item.problem = question.message
    }
    return [item]
  })
}

/** Those of the best rank, among the offers that can be ordered if there are any. */
export function preferredOf(offers: Item[]): Item[] {
  const open =
    new Set(offers.map(({ supplier }) => supplier)).size > 1
      ? offers.filter(({ settings }) => (settings.status ?? 'active') === 'active')
      : []
  const usable = open.length ? open : offers
  const best = Math.min(...usable.map(({ rank }) => rank ?? Infinity))
  return usable.filter(({ rank }) => (rank ?? Infinity) === best)
}
