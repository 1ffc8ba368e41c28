// Stock that a file lists and that is not free for sale. It counts in no stock on hand, but stays in view.
import type { WithheldLot } from '../../contract/import'
import { textOf } from '../cells'
import type { Context } from '../context'
import { isSpoilt, yesOrNo } from '../vocabulary/meanings'
import { namesHeldPart } from '../vocabulary/stock'
import { wordsOf } from '../vocabulary/words'
import type { Column } from './columns'
import type { Entries } from './entries'
import { tidy } from './tally'
import { cellAt, sideDates } from './values'

export function withheldLots(
  context: Context,
  { setAside }: Entries,
  columns: { lot?: Column; releasedOn?: Column },
  expiryOf: Map<number, string | null>,
): WithheldLot[] {
  // A part that is only promised to a customer is neither held nor lost.
  const entries = setAside.filter(({ quantity, part }) => quantity! > 0 && (!part || namesHeldPart(wordsOf(part))))
  const rows = entries.map(({ row }) => row)
  const released = sideDates(context, rows, columns.releasedOn, 'last')
  return entries.map(({ row, item, site, quantity, factor, unit, reason }, i) => {
    const lost = isSpoilt(wordsOf(reason))
    // "Status: Recalled" is said by its value, and "Blocked: X" by its header.
    const [header, value = ''] = reason.split(/: (.*)/)
    return {
      item,
      ...(site && { site }),
      lot: textOf(cellAt(context, row, columns.lot)),
      quantity: tidy(quantity! * factor),
      expires: expiryOf.get(row) ?? null,
      ...(unit && { unit }),
      status: /\p{L}{2}/u.test(value) && yesOrNo(value) === undefined ? value : value ? reason : header,
      lost,
      ...(!lost && released[i] && { releasedOn: released[i] }),
    }
  })
}
