// Where stock ran short, what was issued is less than demand, and a column beside it may hold what was asked for.
import { quoted } from '../../domain/quoting'
import { ask, doubt, givenRole, type Context } from '../context'
import { namesRequested } from '../vocabulary/measures'
import { wordsOf } from '../vocabulary/words'
import type { Pair } from './money'

/**
 * Of `others`, the one that is hardly ever less than the column `header`. It is read in its place, with
 * a doubt. One that goes its own way is what was asked of a supplier.
 */
export function requestsBehind<Other>(
  context: Context,
  header: string,
  others: [string, Other][],
  pairsWith: (other: Other) => Pair[],
): Other | undefined {
  if (context.options.kind !== 'history' || context.options.column !== undefined || givenRole(context, header))
    return undefined
  const found = others.find(([label, other]) => {
    if (!namesRequested(wordsOf(label))) return false
    const pairs = pairsWith(other).filter(({ read, other }) => read >= 0 && other >= 0)
    const short = pairs.filter(({ read, other }) => read < other).length
    return short > 0 && pairs.filter(({ read, other }) => read > other).length <= 0.1 * pairs.length
  })
  if (!found) return undefined
  const text = `${quoted(header)} falls short of ${quoted(found[0])} at times. Which is your customers' demand?`
  doubt(context, ask(context, text, 'column', [found[0], header]).question, `${quoted(found[0])} is read.`)
  return found[1]
}
