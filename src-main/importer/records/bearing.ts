import type { Context } from '../context'
import { isNumeric } from '../values/numbers'
import { saysQuantity } from '../vocabulary/headers'
import { isHarmless, LOTS, marksReturn, ORDERS, SALES, yesOrNo, type Lexicon } from '../vocabulary/meanings'
import { namesBuyer } from '../vocabulary/orders'
import {
  countsInspected,
  isDress,
  isPaperwork,
  namesDays,
  namesKind,
  namesMovement,
  namesNumbering,
  namesPlace,
  namesReceipt,
  namesRoute,
  namesStatus,
  namesUndoing,
  saysStatus,
} from '../vocabulary/rows'
import { namesNote, wordsOf } from '../vocabulary/words'
import { cellAt, distinctIn, holdsDates, type Column } from './values'

/**
 * How a column that is not read as anything else may bear on a row.
 * `status`, `movement`: each value is understood or asked about. `place`, `remark`: a value that looks suspect is.
 * `leaveOut`, `keep`, `return`: a yes/no whose meaning is plain. `mark`: one whose meaning is not. `filled`: any entry is suspect.
 * `label`: only a value that is plainly a status is. `unknown`: it tells a product's rows apart, and nothing says how.
 */
export type Bearing =
  'status' | 'movement' | 'place' | 'remark' | 'leaveOut' | 'keep' | 'return' | 'mark' | 'filled' | 'label' | 'unknown'

/** A column with more values than this is no status. */
const MOST_STATES = 30

/** Whether a column tells rows of one product apart. Undefined where too few products have several rows to show it. */
export function variesWithinProducts(
  context: Context,
  rows: number[],
  column: Column,
  itemOf: (row: number) => string,
): boolean | undefined {
  const first = new Map<string, unknown>()
  const repeated = new Set<string>()
  for (const row of rows) {
    const [item, value] = [itemOf(row), cellAt(context, row, column)]
    if (!first.has(item)) first.set(item, value)
    else if (first.get(item) !== value) return true
    else repeated.add(item)
  }
  return repeated.size >= 5 ? false : undefined
}

/** "On hold" and "Not released" are plain. "Hold released" and "Documents received" are not, and are asked about. */
function plainly(words: string, { leaves, keeps }: Lexicon): 'leaveOut' | 'keep' | undefined {
  if (/^(do )?(not|non|nicht) (for )?\S+$/.test(words))
    return leaves(words) && !leaves(words.split(' ').at(-1)!) ? 'leaveOut' : undefined
  const telling = words.split(' ').filter((word) => !isDress(word))
  if (!telling.length) return leaves(words) ? 'leaveOut' : undefined
  return telling.every(leaves) ? 'leaveOut' : telling.every(keeps) ? 'keep' : undefined
}

function ofFlag(words: string, lexicon: Lexicon): Bearing | undefined {
  if (lexicon === SALES && marksReturn(words)) return 'return'
  const plain = plainly(words, lexicon)
  if (plain || isPaperwork(words)) return plain
  if (lexicon.leaves(words) || lexicon.keeps(words)) return 'mark'
  if (saysStatus(words) || namesStatus(words)) return 'status'
  return isHarmless(words) || namesNumbering(words) ? undefined : 'unknown'
}

/** By its header where that is known, and by its values whatever the header. */
export function bearingOf(
  context: Context,
  rows: number[],
  column: Column,
  lexicon: Lexicon,
  itemOf: (row: number) => string,
): Bearing | undefined {
  const words = wordsOf(column.header)
  const values = distinctIn(context, rows, column, MOST_STATES + 1)
  if (!values.length || lexicon.harmless(words)) return undefined
  const remark = lexicon === SALES ? undefined : 'remark'
  if (namesNote(column.header)) return remark
  if (values.every((value) => yesOrNo(value) !== undefined))
    return saysQuantity(words) || namesDays(words) ? undefined : ofFlag(words, lexicon)
  if (holdsDates(context, rows, column)) {
    // A date of quarantine may be that of its end; one of cancellation leaves no doubt.
    if (namesUndoing(words) && plainly(words.replace(/\bby\b/, '?'), lexicon)) return 'leaveOut'
    return lexicon === LOTS && lexicon.leaves(words) ? 'filled' : undefined
  }
  const isNumber = values.every(isNumeric)
  const isUnreceipted =
    lexicon === ORDERS && ![...context.fields.values()].some((role) => role === 'received' || role === 'receivedOn')
  if (isUnreceipted && namesReceipt(words) && !isPaperwork(words)) return 'mark'
  if (
    saysStatus(words) &&
    !isPaperwork(words) &&
    !(words === 'state' && lexicon === SALES && !values.some(lexicon.meaningOf)) &&
    values.length <= MOST_STATES
  )
    return 'status'
  if (lexicon === SALES && namesMovement(words) && values.length <= MOST_STATES) return 'movement'
  // Where only some lots name a customer, those are most likely set aside.
  if (lexicon === LOTS && namesBuyer(words) && rows.some((row) => cellAt(context, row, column) === undefined))
    return 'filled'
  if (lexicon === LOTS && namesPlace(words)) return 'place'
  if (isNumber)
    return namesStatus(words) &&
      !lexicon.leaves(words) &&
      !countsInspected(words) &&
      values.length < 10 &&
      values.every((value) => value.length < 3)
      ? 'status'
      : undefined
  if (lexicon.leaves(words) && !isPaperwork(words))
    return plainly(words, lexicon) ? 'leaveOut' : isHarmless(words) ? 'label' : 'status'
  if (isHarmless(words))
    return isPaperwork(words) || values.length > MOST_STATES || lexicon === SALES ? undefined : 'label'
  if (namesStatus(words)) return 'status'
  if (lexicon === SALES && namesRoute(words)) return values.length > 1 ? 'unknown' : undefined
  if (values.length > MOST_STATES) return remark
  const known = values.filter(lexicon.meaningOf).length
  if (known >= values.length / 2 || (known && lexicon.keeps(words))) return lexicon === SALES ? 'movement' : 'status'
  const isState = values.length <= 8 && (values.length < rows.length / 2 || values.every((value) => !/\d/.test(value)))
  if (!isState || !variesWithinProducts(context, rows, column, itemOf)) return remark
  return namesKind(words) ? 'status' : 'unknown'
}
