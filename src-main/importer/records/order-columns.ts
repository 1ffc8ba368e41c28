import { ask, insist, refuse, warn, type Context } from '../context'
import { isConfirmed, isDayOfReceipt, isPlanned, isStep, namesDelivery, ORDER_VOCABULARY } from '../vocabulary/orders'
import { wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { candidatesFor, claim, unclaimed, withDatesOnly, type Column, type List } from './columns'
import { cellAt } from './values'

/** The columns that say when an order is due, from the surest, and those that say when it came. */
export function dateColumns(context: Context, list: List): { due: Column[]; receivedOn: Column[]; ordered?: Column } {
  const dated = withDatesOnly(context, list)
  const receivedOn: Column[] = []
  const isNew = (column: Column): boolean => !receivedOn.includes(column)
  for (const columns of [dated.columns, unclaimed(context, dated)])
    for (const column of candidatesFor(context, { ...list, columns }, ORDER_VOCABULARY, 'receivedOn').filter(isNew))
      receivedOn.push(claim(context, column, 'receivedOn')!)
  const [due, ...rivals] =
    [dated, list].map((each) => candidatesFor(context, each, ORDER_VOCABULARY, 'due')).find(({ length }) => length) ??
    []
  claim(context, due, 'due')
  const ordered = claim(context, candidatesFor(context, dated, ORDER_VOCABULARY, 'ordered')[0], 'ordered')
  if (!due && ordered) return { due: [], receivedOn, ordered }
  if (!due) throw refuse(context, 'no column is named like a due date. Name it with --role "HEADER=due".')
  const spare: Column[] = []
  const isGappy = (column: Column): boolean =>
    list.rows.some((row) => cellAt(context, row, column) === undefined && cellAt(context, row, due) !== undefined)
  for (const column of unclaimed(context, dated)) {
    const words = wordsOf(column.header)
    const mayBeDue = ORDER_VOCABULARY.due!.some((test) => test(words))
    // "Delivery date" beside "Due date" may be the day on which it came, and a date that only some orders have may be too.
    const mayBeArrival =
      !isStep(words) &&
      (isGappy(column) || (namesDelivery(words) && isPlanned(wordsOf(due.header)) && !isConfirmed(wordsOf(due.header))))
    if (mayBeArrival && (!receivedOn.length || !mayBeDue)) {
      if (isDayOfReceipt(words)) receivedOn.push(claim(context, column, 'receivedOn')!)
      else {
        const choices = {
          receivedOn: 'when the order came, so that it is no longer open',
          due: 'when it is due',
          ignore: 'something else',
        }
        const question = ask(
          context,
          `What are the dates under ${quoted(column.header)}?`,
          'roles',
          choices,
          column.header,
        )
        insist(context, question, 'They are left out.')
      }
    } else if (mayBeDue) spare.push(column)
  }
  for (const { header } of rivals)
    if (context.fields.get(header) !== 'receivedOn')
      warn(context, `${quoted(due.header)} is read as the due date (--role), and not`, quoted(header))
  return { due: [due, ...spare], receivedOn, ordered }
}
