import type { Delivery, OpenOrder, OrdersReading } from '../../contract/import'
import { textOf, type Sheet } from '../cells'
import { ask, at, givenRole, refuse, warn, type Context } from '../context'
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
import { isNumeric } from '../values/numbers'
import { anyOf, wordsOf } from '../values/vocabulary'
import { amount, quoted } from '../wording'
import {
  candidatesFor,
  claim,
  findList,
  productColumn,
  quantityColumn,
  recordsOf,
  unclaimed,
  type Column,
  type List,
  type Vocabulary,
} from './columns'
import { Entries } from './entries'
import { ORDERS } from './meanings'
import { countsSingles, Packs } from './packs'
import { Screen } from './screen'
import { EXPIRY_TESTS } from './stock'
import { tidy } from './tally'
import { cellAt, datesIn, distinctIn, holdsDates, numbersIn } from './values'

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
const isOpenQuantity = matching(STILL_OPEN, `${NOT_A_COUNT} invoice* bill*`)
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
function dateColumns(context: Context, list: List): { due: Column[]; receivedOn: Column[] } {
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

export function readOrders(context: Context, sheets: Sheet[]): OrdersReading {
  const sheetName = anyOf('orders? pos? *bestellung* commandes? pedidos? ordini')
  const list = findList(context, sheets, ORDER_VOCABULARY, 'due', sheetName, 'Item, Quantity and Due date')
  const packs = new Packs(context, list)
  const [expires, site, supplier, reference] = (['expires', 'site', 'supplier', 'reference'] as const).map((role) =>
    claim(context, candidatesFor(context, list, ORDER_VOCABULARY, role)[0], role),
  )
  const { due, receivedOn } = dateColumns(context, list)
  const quantity = quantityColumn(context, list, ORDER_VOCABULARY, packs)
  const product = productColumn(context, list, ORDER_VOCABULARY)
  const named =
    reference ??
    claim(
      context,
      unclaimed(context, list).find(({ header }) => /^ref(erence)?\.?$/i.test(header)),
      'reference',
    )
  // "Received" over yes and no, or over noughts and ones beside larger orders, is a flag.
  const counts = (column: Column): boolean => {
    const values = distinctIn(context, list.rows, column, 20)
    return (
      values.some(isNumeric) &&
      (values.some((value) => !/^[01]$/.test(value)) ||
        !values.includes('1') ||
        anyOf(QUANTITY_WORDS).test(wordsOf(column.header)))
    )
  }
  const [delivered] = candidatesFor(context, list, ORDER_VOCABULARY, 'received').filter(
    (column) => givenRole(context, column.header) || counts(column),
  )
  const isNet = isOpenQuantity(wordsOf(quantity.header)) && !(delivered && givenRole(context, delivered.header))
  const received = isNet ? undefined : claim(context, delivered, 'received')
  packs.measure(quantity)

  const records = recordsOf(context, list, product, quantity, due)
  const rows = records.map(({ row }) => row)
  const byRow = <Value>(values: Value[]): Map<number, Value> => new Map(values.map((value, i) => [rows[i], value]))
  const itemAt = byRow(records.map(({ item }) => item))
  const entries = new Entries(context, list, records, quantity, site)
  const everyEntry = entries.all
  entries.takeOff(
    quantity,
    isNet ? (): boolean => false : matching('cancel* storniert* annulee? anulad[oa]'),
    () => false,
  )
  entries.screen(new Screen(context, list, rows, ORDERS, (row) => itemAt.get(row)!), ORDERS, packs)
  entries.settle()

  const faults = new Map<number, Error>()
  const arrived = byRow(received ? numbersIn(context, rows, received, true, faults) : [])
  const dates = (column: Column | undefined, edge: 'first' | 'last'): Map<number, string | null> =>
    byRow(datesIn(context, rows, column, edge, faults))
  const [dueAt, expiresAt] = [dates(due[0], 'first'), dates(expires, 'last')]
  const cameAt = new Map(receivedOn.flatMap((column) => [...dates(column, 'first')].filter(([, date]) => date)))
  for (const column of due.slice(1)) {
    const undated = entries.all.filter(({ row }) => !dueAt.get(row))
    if (!undated.length) break
    const others = dates(column, 'first')
    for (const { row } of undated) dueAt.set(row, others.get(row)!)
    warn(
      context,
      `Where ${quoted(due[0].header)} is blank, ${quoted(claim(context, column, 'due')!.header)} is read as the due date`,
    )
  }
  const orders: OpenOrder[] = []
  entries.sift((entry) => {
    const { row, item, site, quantity: count, factor, unit } = entry
    const place = (): string => at(context, row, quantity.index)
    if (count === null) warn(context, 'Orders with a blank quantity are left out', place)
    else if (count < 0) warn(context, 'Orders with a negative quantity are left out', `${amount(count)} in ${place()}`)
    if (count === null || count < 0) return count === null ? 'A blank quantity' : 'A negative quantity'
    // What has come is counted in the unit of the order, unless its header says otherwise.
    const inSingles = received && packs.size && countsSingles(wordsOf(received.header))
    const taken =
      (arrived.get(row) ?? 0) *
      (packs.isConverted
        ? (inSingles ? 1 : packs.orderUnitOf(row)) * factor
        : inSingles
          ? factor / packs.sizeOf(row)
          : factor)
    const open = tidy(count * factor - taken)
    if (open <= 0) return count ? 'Received in full' : 'Nothing open'
    if (cameAt.get(row) && !isNet && !taken) {
      warn(context, 'Orders with a date of receipt are left out', `row ${row + 1}`)
      return 'Has a date of receipt'
    }
    if (faults.has(row)) throw faults.get(row)
    const date = dueAt.get(row)
    if (!date)
      throw refuse(
        context,
        `the open order in ${at(context, row, due[0].index)} has no due date. Give it one, or remove the row.`,
      )
    if (
      !isNet &&
      !received &&
      context.sheet!.rows[row]!.some(
        (cell) => typeof cell === 'string' && /^(partial|partly|teil|parcial|parzial|partiel)/i.test(cell),
      )
    ) {
      const text = `The order in row ${row + 1} has come in part, and no column says how much is left`
      warn(context, `${text}, so all of it is counted. Add a column "Received" or "Open quantity"`)
    }
    const texts = {
      site,
      unit,
      expires: expiresAt.get(row),
      reference: textOf(cellAt(context, row, named)),
      supplier: textOf(cellAt(context, row, supplier)),
    }
    orders.push({
      item,
      quantity: open,
      due: date,
      ...Object.fromEntries(Object.entries(texts).filter(([, text]) => text)),
    })
    entries.tally.read(open)
    if (taken) entries.tally.leave('Already received', taken, 0)
    return undefined
  })
  const deliveries = everyEntry.flatMap(({ row, item, site }): Delivery[] =>
    cameAt.get(row) && dueAt.get(row)
      ? [{ item, ...(site && { site }), due: dueAt.get(row)!, received: cameAt.get(row)! }]
      : [],
  )
  if (!orders.length) warn(context, 'The list has no open orders')
  return { orders, ...(deliveries.length && { deliveries }), ...entries.reading(product) }
}
