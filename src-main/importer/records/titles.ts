import { textOf } from '../cells'
import { warn, type Context } from '../context'
import { isSeveral, isSite, isVague } from '../vocabulary/products'
import { productRank, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import type { List } from './columns'

const LABELS = {
  product: (label: string): boolean => productRank(label) > 0 && !isVague(wordsOf(label)),
  site: (label: string): boolean => isSite(wordsOf(label)),
}

/** Every way to take a row as labels with values: "Item: A", "Item" beside "A", and "Stock of item A10". */
function pairsIn(cells: string[]): [label: string, value: string][] {
  return cells.flatMap((cell, i) => {
    const written = cell.split(/[;|]| {2,}|, (?=[^,]*:)/).flatMap((part): [string, string][] => {
      const [label, value] = part.split(/[:=]/)
      return value?.trim() ? [[label, value]] : []
    })
    const coded = [...cell.matchAll(/(\p{L}+)(?: no\.?| code| number)? #?(\p{L}+-?\d[\w-]*|\d{5,})(?!\S)/gu)]
    const beside: [string, string][] =
      cells[i + 1] && (/:$/.test(cell) || cells.length === 2) ? [[cell, cells[i + 1]]] : []
    return [...written, ...beside, ...coded.map(([, label, code]): [string, string] => [label, code])]
  })
}

/** The one product or site that the lines above a list name. It stands in for a column that the list lacks. */
export function namedInTitle(context: Context, { headerRow }: List, what: keyof typeof LABELS): string | undefined {
  const value = context
    .sheet!.rows.slice(0, headerRow)
    .flatMap((cells) => pairsIn((cells ?? []).map((cell) => textOf(cell).slice(0, 300)).filter(Boolean)))
    .find(([label]) => LABELS[what](label))?.[1]
    .trim()
  if (!value || !wordsOf(value) || /[*,]|\.\./.test(value) || isSeveral(wordsOf(value))) return undefined
  // A code may be followed by its description.
  const name = /^(\p{L}+-?\d\S*|\d{4,})\s/u.exec(value)?.[1] ?? value
  warn(context, `No column names the ${what}, so all rows are taken to be of ${quoted(name)}, as the title says`)
  return name
}
