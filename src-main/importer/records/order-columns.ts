import { ask, givenRole, refuse, warn, type Context } from '../context'
import {
  being,
  matching,
  NOT_A_COUNT,
  PRODUCT_TESTS,
  QUANTITY_WORDS,
  SITE_TESTS,
  STATUS_WORDS,
  SUPPLIER_TESTS,
} from '../values/headers'
import { anyOf, wordsOf } from '../values/vocabulary'
import { quoted } from '../wording'
import { candidatesFor, claim, unclaimed, type Column, type List, type Vocabulary } from './columns'
import { EXPIRY_TESTS } from './stock'
import { cellAt, holdsDates } from './values'

const STILL_OPEN =
  'qty_due quantity_due due_qty due_quantity open outstanding remaining balance pending to_be_delivered to_deliver to_receive offen* rest* noch_zu_liefern* reliquat restante? ouverte? pendiente residu* apert*'
const RECEIVED =
  'received delivered recd rcvd gr geliefert* erhalten* wareneingang* we_menge recue?s? livree?s? recibid* entregad* ricevut* consegnat* recebid* ontvangen'
const PLACED =
  'order ordered po created document issue* placed bestelldatum belegdatum auftragsdatum commande pedido ordine'
const DELIVERY =
  'delivery deliv arrival arrives? receipt expected liefer(datum|ung|tag|woche)? *termin fallig* ankunft* eindt livraison echeance reception arrivee entrega llegada recepcion consegna arrivo leverdatum поставки'
const ACTUAL = 'actual ist tatsachlich* reelle? real effective effettiva'
const PLANNED =
  'expected planned scheduled promised confirmed requested required estimated due eta etd soll geplant* prevue? prevista'
const NOT_DUE = `${QUANTITY_WORDS} ${STATUS_WORDS} ${ACTUAL} address note terms number no completed? days cost value payment invoice flag indicator site location`
export const isOpenQuantity = matching(STILL_OPEN, `${NOT_A_COUNT} invoice* bill*`)
const isArrival = matching(`${DELIVERY} ${RECEIVED} date datum fecha data`)
const isActual = matching(ACTUAL, 'ship* dispatch* departure')
/** Dates on an order's way, none of which says that it has come. */
const isStep =
  matching(`${PLACED} ${PLANNED} original ship* dispatch* departure approv* confirm* acknowledg* sent changed modified updated invoic* pay* manufactur* mfg need* release* print* valid* report snapshot export*
  cancel* clos* delet* versand* bestatig* expedition`)

export const ORDER_VOCABULARY: Vocabulary = {
  status: [matching(STATUS_WORDS)],
  due: [
    matching(
      'confirmed revised promised eta expected bestatigt* confirmee? confirmada confermata prevue? prevista',
      `${NOT_DUE} original by ship* on`,
    ),
    matching('due', NOT_DUE),
    matching(DELIVERY, NOT_DUE),
    matching(
      'need_by required requested scheduled planned date datum fecha data month week period',
      `${NOT_DUE} ${PLACED} ${RECEIVED} ship* approv* cancel* clos* chang* modif* updat* manufactur* mfg`,
    ),
  ],
  receivedOn: [
    (words) => isActual(words) && isArrival(words),
    matching(`${RECEIVED} arrived ata grn goods_receipt we_datum eingang*`, `${PLANNED} ${STILL_OPEN}`),
  ],
  expires: [
    (words) => EXPIRY_TESTS[0](words) && !/\b(po|order|contract|quote|valid|vencimiento|scadenza)\b/.test(words),
  ],
  site: SITE_TESTS,
  supplier: SUPPLIER_TESTS,
  reference: [
    being(
      '(po|order|purchase_order|purchasing_document|bestellung|bestell|commande|pedido|ordine)(_(no|nr|number|nummer|id|ref|reference))? ebeln einkaufsbeleg (n|no|numero)_(de_)?(commande|pedido|ordine)',
    ),
  ],
  product: PRODUCT_TESTS,
  received: [matching(RECEIVED, `${NOT_A_COUNT} ${STILL_OPEN} on by`)],
  quantity: [
    isOpenQuantity,
    matching(
      `${QUANTITY_WORDS} ordered bestellt`,
      `${NOT_A_COUNT} ${RECEIVED} invoiced billed cancel* shipped rejected returned min minimum`,
    ),
    matching('amount volume', NOT_A_COUNT),
  ],
}

/** The columns that say when an order is due, from the surest, and those that say when it came. */
export function dateColumns(context: Context, list: List): { due: Column[]; receivedOn: Column[] } {
  const dates = (): List => ({
    ...list,
    columns: list.columns.filter(
      (column) => givenRole(context, column.header) || holdsDates(context, list.rows, column),
    ),
  })
  const receivedOn: Column[] = []
  const isNew = (column: Column): boolean => !receivedOn.includes(column)
  for (const columns of [dates().columns, unclaimed(context, dates())])
    for (const column of candidatesFor(context, { ...list, columns }, ORDER_VOCABULARY, 'receivedOn').filter(isNew))
      receivedOn.push(claim(context, column, 'receivedOn')!)
  const [due, ...rivals] =
    [dates(), list].map((each) => candidatesFor(context, each, ORDER_VOCABULARY, 'due')).find(({ length }) => length) ??
    []
  if (!due) throw refuse(context, 'no column is named like a due date. Name it with --role "HEADER=due".')
  claim(context, due, 'due')
  const spare: Column[] = []
  const isGappy = (column: Column): boolean =>
    list.rows.some((row) => cellAt(context, row, column) === undefined && cellAt(context, row, due) !== undefined)
  for (const column of unclaimed(context, dates())) {
    const words = wordsOf(column.header)
    const mayBeDue = ORDER_VOCABULARY.due!.some((test) => test(words))
    // "Delivery date" beside "Due date" may be the day on which it came, and a date that only some orders have may be too.
    const mayBeArrival =
      !isStep(words) &&
      (isGappy(column) ||
        (anyOf(DELIVERY).test(words) &&
          anyOf(PLANNED).test(wordsOf(due.header)) &&
          !/confirm|bestatig|revised/i.test(due.header)))
    if (mayBeArrival && (!receivedOn.length || !mayBeDue)) {
      if (/^(receipt|reception|recepcion)( date)?$|^(date|fecha)( de)? (reception|recepcion)$/.test(words))
        receivedOn.push(claim(context, column, 'receivedOn')!)
      else {
        const choices = {
          receivedOn: 'when the order came, so that it is no longer open',
          due: 'when it is due',
          ignore: 'something else',
        }
        throw ask(context, `What are the dates under ${quoted(column.header)}?`, 'roles', choices, column.header)
      }
    } else if (mayBeDue) spare.push(column)
  }
  for (const { header } of rivals)
    if (context.fields.get(header) !== 'receivedOn')
      warn(context, `${quoted(due.header)} is read as the due date (--role), and not`, quoted(header))
  return { due: [due, ...spare], receivedOn }
}
