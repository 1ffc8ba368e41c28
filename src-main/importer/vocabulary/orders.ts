// The words of an order file.
import {
  hasStatusWord,
  NOT_A_COUNT,
  PRODUCT_TESTS,
  QUANTITY_WORDS,
  SITE_TESTS,
  STATUS_WORDS,
  SUPPLIER_TESTS,
  type Vocabulary,
} from './headers'
import { EXPIRY_TESTS } from './stock'
import { anyOf, being, matching } from './words'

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
export const isStep =
  matching(`${PLACED} ${PLANNED} original ship* dispatch* departure approv* confirm* acknowledg* sent changed modified updated invoic* pay* manufactur* mfg need* release* print* valid* report snapshot export*
  cancel* clos* delet* versand* bestatig* expedition`)

export const ORDER_VOCABULARY: Vocabulary = {
  status: [hasStatusWord],
  due: [
    matching(
      'confirmed revised rescheduled new_(due_|delivery_)?date promised eta expected bestatigt* confirmee? confirmada confermata prevue? prevista',
      `${NOT_DUE} original by ship* on`,
    ),
    matching('due', NOT_DUE),
    matching(DELIVERY, NOT_DUE),
    matching(
      'need_by required requested scheduled planned date datum fecha data month week period',
      `${NOT_DUE} ${PLACED} ${RECEIVED} ship* approv* cancel* clos* chang* modif* updat* manufactur* mfg`,
    ),
  ],
  ordered: [
    matching(
      `${PLACED} raised creation bestellt* bedat`,
      `${DELIVERY} ${PLANNED} ${RECEIVED} ship* confirm* clos* cancel*`,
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

export const isPartial = matching('partial* partly part teil* parcial* parzial* partiel*')
export const namesRevision = matching('revision rev version amendment')
export const namesCancelled = matching('cancel* storniert* annulee? anulad[oa]')
export const ORDER_SHEET = anyOf('orders? pos? *bestellung* commandes? pedidos? ordini')
export const namesOrderLine = being(
  '((po|order)_)?(line|item|pos|position)(_(no|nr|number|id|item))? ebelp ligne linea riga',
)
/** What tells the receipts of one order line apart. */
export const namesReceiptDetail = matching(
  'receipt grn gr delivery_note packing_slip material_document lieferschein* wareneingang* bon_de_(livraison|reception) albaran',
  'status qty quantity expected planned',
)

export const isShipped = matching('*(ship|versand|exped)*')
export const namesDelivery = matching(DELIVERY)
export const isPlanned = matching(PLANNED)
export const isConfirmed = matching('*(confirm|bestatig|revised)*')
export const isDayOfReceipt = being('(receipt|reception|recepcion)(_date)? (date|fecha)(_de)?_(reception|recepcion)')

export const namesBuyer = being('(customer|client|cliente|kunde|sold_to)(_(name|no|nr|number|id|code|party))?')
