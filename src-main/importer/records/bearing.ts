import type { Context } from '../context'
import { being, matching, STATUS_WORDS } from '../values/headers'
import { isNumeric } from '../values/numbers'
import { namesNote, wordsOf } from '../values/vocabulary'
import { isHarmless, LOTS, marksReturn, ORDERS, SALES, yesOrNo, type Lexicon } from './meanings'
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

const isPaperwork = matching(
  'pay* paid invoic* bill billed billing tax* print* export* sync* e?mail* acknowledg* ack confirmation rechnung* zahl* factur*',
)
const saysStatus = matching(
  STATUS_WORDS,
  '(storage|delivery|ship_to|vendor|supplier|customer)_(condition|state) ^state_(code|name|province)',
)
const namesStatus = matching(
  'stock_(type|category|class) inventory_type bestandsart (type|tipo)_(de_|di_)?stock usage_decision quality qc qa availability',
  'by user name',
)
export const namesMovement = matching(
  `(movement|mvt|transaction|trans|txn|tran|entry|document|doc|record|voucher|posting|billing|order|line)_(type|kind|code|category) ^(type|typ|tipo|kind|art|movement|transaction|operation|activity|direction|event)$
   bwart bewegungsart buchungsart belegart vorgang* mouvement movimiento movimento causale in_out`,
  'date datum fecha qty quantity no number id product item customer',
)
const namesKind = matching('type kind category code indicator ind flag reason grade *kennzeichen kz *art typ tipo')
export const namesPlace = matching(
  'location loc sloc bin zone area shelf rack subinventory locator room lagerort lagerplatz emplacement ubicacion ubicazione',
  'life',
)
const namesRoute = being('(from|to|source|destination)(_(location|warehouse|store|type))? von nach origen destino')
const namesReceipt = matching('grn goods_receipt (receipt|gr)_(no|nr|number|id|document|ref)')
const namesNumbering = matching(
  'qty quantity units menge days line item pos no nr number version revision rev count size per',
)
/** Words that a flag's header may have beside the one that gives its meaning. */
const isDress =
  being(`is flag indicator ind kz kennzeichen marked mark on in under for lot batch stock line order po item delivery goods fully qa qc quality status y n yes sale use date at
  reason code by customer temp temperature final en de a la pour vente`)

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
    return /\b(qty|quantity|units|menge|days)\b/.test(words) ? undefined : ofFlag(words, lexicon)
  if (holdsDates(context, rows, column)) {
    // A date of quarantine may be that of its end; one of cancellation leaves no doubt.
    if (
      /cancel|delet|clos|storn|annul|anul|recall|dispos|destr|scrap/.test(words) &&
      plainly(words.replace(/\bby\b/, '?'), lexicon)
    )
      return 'leaveOut'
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
  if (lexicon === LOTS && namesPlace(words)) return 'place'
  if (isNumber)
    return namesStatus(words) &&
      !lexicon.leaves(words) &&
      !/qty|quantity|stock$|^q[ac]$/.test(words) &&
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
