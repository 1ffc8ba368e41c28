import type { OpenOrder, OrdersReading } from '../../contract/import'
import { textOf, type Sheet } from '../cells'
import { at, givenRole, refuse, warn, warningsOf, type Context } from '../context'
import { anyOf, wordsOf } from '../values/vocabulary'
import { amount, quoted } from '../wording'
import {
  candidatesFor,
  claim,
  findList,
  matching,
  PRODUCT_TESTS,
  quantityColumn,
  recordsOf,
  type Vocabulary,
} from './columns'
import { NOT_A_COUNT, QUANTITY_WORDS } from './stock'
import { cellAt, datesIn, numbersIn } from './values'

const STILL_OPEN =
  'qty_due quantity_due due_qty due_quantity open outstanding remaining balance pending to_be_delivered to_deliver to_receive offen* rest* noch_zu_liefern* reliquat restante? ouverte? pendiente residu* apert*'
const RECEIVED =
  'received delivered recd rcvd gr geliefert* erhalten* wareneingang* we_menge recue?s? livree?s? recibid* entregad* ricevut* consegnat*'
const PLACED =
  'order ordered po created document issue* placed bestelldatum belegdatum auftragsdatum commande pedido ordine'
const DELIVERY =
  'delivery deliv arrival arrives? receipt expected liefer* *termin fallig* ankunft* eindt livraison echeance reception arrivee entrega llegada recepcion consegna arrivo'
const NOT_DUE = `${QUANTITY_WORDS} status address note terms number no completed? actual days cost value`
const isOpenQuantity = matching(STILL_OPEN, NOT_A_COUNT)

const VOCABULARY: Vocabulary = {
  status: [matching('status state zustand *status statut etat estado stato')],
  due: [
    matching(
      'confirmed revised promised eta expected bestatigt* confirmee? confirmada confermata',
      `${NOT_DUE} original by`,
    ),
    matching('due', NOT_DUE),
    matching(DELIVERY, NOT_DUE),
    matching(
      'need_by required requested scheduled planned date datum fecha data month week period',
      `${NOT_DUE} ${PLACED} ${RECEIVED}`,
    ),
  ],
  product: PRODUCT_TESTS,
  received: [matching(RECEIVED, `${NOT_A_COUNT} ${STILL_OPEN} on by`)],
  quantity: [
    isOpenQuantity,
    matching(`${QUANTITY_WORDS} ordered bestellt`, `${NOT_A_COUNT} ${RECEIVED} invoiced cancel* shipped min minimum`),
    matching('amount volume', NOT_A_COUNT),
  ],
}

const IS_FINISHED = matching(
  `cancel* closed complete* delivered received deleted void* rejected done fulfilled storn* geschlossen abgeschlossen erledigt geliefert geloscht
  annul* clotur* livree? recue? soldee? anulad* cerrad* entregad* recibid* chius* consegnat* ricevut* evaso`,
  'part* teil* parcial* parzial* not non no nicht to be awaiting',
)
const IS_DRAFT = anyOf('draft proposed entwurf brouillon borrador bozza')

export function readOrders(context: Context, sheets: Sheet[]): OrdersReading {
  const sheetName = anyOf('orders? pos? *bestellung* commandes? pedidos? ordini')
  const list = findList(context, sheets, VOCABULARY, 'due', sheetName, 'Item, Quantity and Due date')
  const [status, product] = (['status', 'product'] as const).map((role) =>
    claim(context, candidatesFor(context, list, VOCABULARY, role)[0], role),
  )
  const [due, ...otherDates] = candidatesFor(context, list, VOCABULARY, 'due')
  if (!due) throw refuse(context, 'no column is named like a due date. Name it with --role "HEADER=due".')
  claim(context, due, 'due')
  for (const { header } of otherDates)
    warn(context, `${quoted(due.header)} is read as the due date (--role), and not`, quoted(header))
  const quantity = quantityColumn(context, list, VOCABULARY)
  const [delivered] = candidatesFor(context, list, VOCABULARY, 'received')
  const isNet = isOpenQuantity(wordsOf(quantity.header)) && !(delivered && givenRole(context, delivered.header))
  const received = isNet ? undefined : claim(context, delivered, 'received')

  const records = recordsOf(context, list, product, quantity, [due]).filter(({ row }) => {
    const state = textOf(cellAt(context, row, status))
    const finished = state !== '' && (IS_FINISHED(wordsOf(state)) || IS_DRAFT.test(wordsOf(state)))
    if (finished) warn(context, 'Orders that are not open are left out', `${quoted(state)} in row ${row + 1}`)
    return !finished
  })
  const rows = records.map(({ row }) => row)
  const [ordered, arrived = []] = [quantity, ...(received ? [received] : [])].map((column) =>
    numbersIn(context, rows, column),
  )
  // Closed orders' dates are not needed, but they may show whether the day comes first.
  const dated = list.rows.filter((row) => /^\d+[/-]\d+[/-]\d+$/.test(textOf(cellAt(context, row, due))))
  const dates = datesIn(context, [...rows, ...dated], due, 'first')
  const orders = records.flatMap(({ row, item }, i): OpenOrder[] => {
    const units = ordered[i]
    const place = at(context, row, quantity.index)
    if (units === null) warn(context, 'Orders with a blank quantity are left out', place)
    else if (units < 0) warn(context, 'Orders with a negative quantity are left out', `${amount(units)} in ${place}`)
    const open = Number(((units ?? 0) - (arrived[i] ?? 0)).toPrecision(14))
    if (open <= 0) return []
    if (dates[i]) return [{ item, quantity: open, due: dates[i] }]
    throw refuse(
      context,
      `the open order in ${at(context, row, due.index)} has no due date. Give it one, or remove the row.`,
    )
  })
  if (!orders.length) warn(context, 'The list has no open orders')
  return { orders, warnings: warningsOf(context) }
}
