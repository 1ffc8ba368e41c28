// The words by which a column bears on whether a row counts.
import { NOT_A_COUNT, STATUS_WORDS } from './headers'
import { being, matching } from './words'

export const isPaperwork = matching(
  'pay* paid invoic* bill billed billing tax* print* export* sync* e?mail* acknowledg* ack confirmation rechnung* zahl* factur*',
)
export const saysStatus = matching(
  STATUS_WORDS,
  '(storage|delivery|ship_to|vendor|supplier|customer)_(condition|state) ^state_(code|name|province)',
)
export const namesStatus = matching(
  'stock_(type|category|class) inventory_type bestandsart (type|tipo)_(de_|di_)?stock usage_decision quality qc qa availability',
  'by user name',
)
export const namesMovement = matching(
  `(movement|mvt|transaction|trans|txn|tran|entry|document|doc|record|voucher|posting|billing|order|line)_(type|kind|code|category) ^(type|typ|tipo|kind|art|movement|transaction|operation|activity|direction|event)$
   bwart bewegungsart buchungsart belegart vorgang* mouvement movimiento movimento causale in_out richtung sens sentido`,
  'date datum fecha qty quantity no number id product item customer',
)
export const namesKind = matching(
  'type kind category code indicator ind flag reason grade *kennzeichen kz *art typ tipo',
)
export const namesPlace = matching(
  'location loc sloc bin aisle zone area shelf rack subinventory locator room lagerort lagerplatz emplacement ubicacion ubicazione',
  'life',
)
export const namesRoute = being(
  '(from|to|source|destination)(_(location|warehouse|store|type))? von nach origen destino',
)
export const namesReceipt = matching('grn goods_receipt (receipt|gr)_(no|nr|number|id|document|ref)')
export const namesNumbering = matching(
  'qty quantity units menge days line item pos no nr number version revision rev count size per',
)
/** Words that a flag's header may have beside the one that gives its meaning. */
export const isDress =
  being(`is flag indicator ind kz kennzeichen marked mark on in under for lot batch stock line order po item delivery goods fully qa qc quality status y n yes sale use date at
  reason code by customer temp temperature final en de a la pour vente`)

export const isPlaceholder = matching('custom extra field attribute attr user udf misc other info')
/** Places whose stock may be someone else's, or not yet checked. */
export const isDoubtfulPlace = matching(
  'receiving inbound goods_in samples? retain* consign* customers? vendors? suppliers? virtual adjustment loss wareneingang muster',
)

export const isNoCount = matching(`${NOT_A_COUNT} ${STATUS_WORDS} code by on no number id reason`)

/** Figures that are known to be no part of a lot or an order. */
export const isNoPart = matching(
  `min* max* safety reorder point level target par lead life age months? weeks? years? line item pos nr version revision rev seq* index rank score rating
   transit incoming order* sold sales issued usage consumption demand forecast average avg bin shelf rack aisle zone discount percent % packs? boxes cases pallets cartons
   available unrestricted free open remaining outstanding balance confirmed shipped invoiced billed counted variance difference`,
)

/** A date under such a header is the day on which the row ceased to count. */
export const namesUndoing = matching('*(cancel|delet|clos|storn|annul|anul|recall|dispos|destr|scrap)*')
/** "QC" and "QC stock" over small numbers count units, and are no status. */
export const countsInspected = matching('*(qty|quantity)* *stock$ ^q[ac]$')
export const namesDays = matching('day* *tage jours dias giorni')
