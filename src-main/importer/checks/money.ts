// A column that is another times a price holds money, whatever its header.
import { groupBy } from '../../domain/group-by'
import { quoted } from '../../domain/quoting'
import { ask, doubt, givenRole, type Context } from '../context'
import { countsUnits, isNoUnits, mayNameMoney } from '../vocabulary/headers'
import { wordsOf } from '../vocabulary/words'

export interface Pair {
  product: string
  /** The figure that would be read as the quantity, and the one beside it. */
  read: number
  other: number
}

/**
 * Whether `read` is `other` times a price: `other` counts whole units, and each product has one ratio throughout.
 * Units are packs times a whole number too, so a whole ratio tells only under a header that `mayBeMoney`.
 */
export function isMoney(pairs: Pair[], mayBeMoney: boolean): boolean {
  const known = pairs.filter(({ read, other }) => Number.isFinite(read) && Number.isFinite(other) && (read || other))
  if (!known.length || !known.every(({ read, other }) => Number.isInteger(other) && read / other > 0 && other !== 0))
    return false
  let shown = false
  for (const own of groupBy(known, ({ product }) => product).values()) {
    const price = own[0].read / own[0].other
    if (!own.every(({ read, other }) => Math.abs(read / other - price) <= 0.002 * price)) return false
    shown ||= own.some(({ other }) => other !== own[0].other) && price !== 1 && (mayBeMoney || !Number.isInteger(price))
  }
  return shown
}

/** Of `others`, the one whose units the column `header` is the value of. It is read in its place, with a doubt. */
export function unitsBehind<Other>(
  context: Context,
  header: string,
  others: [string, Other][],
  pairsWith: (other: Other) => Pair[],
): Other | undefined {
  const words = wordsOf(header)
  if (context.options.column !== undefined || givenRole(context, header) || countsUnits(words)) return undefined
  const found = others.find(
    ([label, other]) => !isNoUnits(wordsOf(label)) && isMoney(pairsWith(other), mayNameMoney(words)),
  )
  if (!found) return undefined
  const text = `${quoted(header)} is ${quoted(found[0])} times a price, so it seems to hold money. Which holds the quantity?`
  doubt(context, ask(context, text, 'column', [found[0], header]).question, `${quoted(found[0])} is read.`)
  return found[1]
}
