// What the quantities of a stock file show, taken product by product.
import type { Item } from '../../contract/import'
import { groupBy } from '../../domain/group-by'
import { sum } from '../../domain/statistics'
import { settle, type Context } from '../context'
import type { Entries } from '../records/entries'
import type { Entry } from '../records/entry'

const byProduct = (entries: Entries): Entry[][] => [
  ...groupBy(entries.all, (entry) => entries.keyOf(entry, [])).values(),
]

/** A report may print a product's total on each of its lots. Equal lots of a round size are more likely whole batches. */
export function shareRepeatedTotals(context: Context, entries: Entries): void {
  const several = byProduct(entries).filter((own) => own.length > 1 && own[0].quantity! > 0)
  const repeats = several.every((own) => own.every(({ quantity }) => quantity === own[0].quantity))
  if (several.length < 2 || !repeats || !several.some(([{ quantity }]) => quantity! > 20 && quantity! % 5)) return
  const check = {
    key: 'Totals repeat on each lot',
    text: "Every lot of a product has the same quantity. Is that the product's total, repeated on each row?",
    yes: 'share it equally between the lots',
    no: 'count every row',
  }
  for (const own of several.filter(([first]) => settle(context, check, false, first)))
    for (const entry of own) {
      const part = entry.quantity! / own.length
      entries.tally.leave('A total that is repeated', (entry.quantity! - part) * entry.factor, 0)
      entry.quantity = part
    }
}

/** A stock below zero is a booking error in some systems, and what is owed to customers in others. Gives what is owed. */
export function owedByNegativeStock(context: Context, entries: Entries): Item[] {
  const check = {
    key: 'Negative stock is owed',
    text: "A product's stock is below zero. Are those units owed to customers?",
    yes: 'count them as backorders',
    no: 'take the stock to be nothing',
  }
  if (!entries.all.some(({ quantity }) => quantity! < 0)) return []
  return byProduct(entries).flatMap((own) => {
    const [{ item, site, unit }] = own
    const backorders = -sum(own.map(({ quantity, factor }) => (quantity ?? 0) * factor))
    return backorders > 0 && settle(context, check, false, own[0])
      ? [{ item, site, unit, settings: { backorders } }]
      : []
  })
}
