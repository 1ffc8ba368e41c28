// The words by which an item list says whether a product is still ordered.
import type { Status } from '../../contract/settings'
import { STATUS_WORDS } from './headers'
import { being, matching, type Test } from './words'

const DISCONTINUED = `discontinued? discontd? disc obsolete obs inactive deactivated disabled archived deleted deletion delisted withdrawn retired terminated ceased dead end_of_life eol phased?_out phasing_out run_out run_down
  sell_(out|off|through) superseded replaced no_longer_\\p{L}+ not_active auslauf* ausgelaufen ausgelistet eingestellt inaktiv geloscht losch* lvorm ausser_handel arretee? supprimee? inactif fin_de_vie retiree?
  descatalogad[oa] descontinuad[oa] discontinuad[oa] obsolet[oa] inactiv[oa] inativo baja cessato dismesso fuori_produzione vervallen
  not_marketed run_off revoked fora_de_linha uit_assortiment uitgefaseerd wycofan* vyrazen* utgatt udgaet`
const BLOCKED = `block(ed)? hold suspended stop(ped)? locked do_not_(re_?)?(order|buy|purchase|use|replenish) dno dnr no_(re_?)?(order|ordering|purchase|purchasing|buy|replenishment) not_(orderable|to_be_ordered)
  *gesperrt *sperre bloquee? blocage bloquead[oa] bloqueo bloccat[oa] suspendu suspendid[oa] sospeso geblokkeerd`
const NOT_BOUGHT =
  'kit phantom bundle virtual non_(stock|stocked|inventory|purchasable) not_(stocked|bought|purchased|purchasable|procured) drop_ship(ped|ment)? service_item ^service$ dummy* nlag dienstleistung'
const STOPS: [Status, Test][] = [
  ['discontinued', matching(DISCONTINUED)],
  ['blocked', matching(BLOCKED)],
  ['notBought', matching(NOT_BOUGHT)],
]

/** The stop that these words speak of. */
export const stopIn = (words: string): Status | undefined => STOPS.find(([, test]) => test(words))?.[0]

/** Beside a stop, these make it a matter of another day or of something else: "To be discontinued", "Blocked for sale". */
export const isHedged = matching(
  'to_be will soon planned pending from after until 20\\d\\d sales? selling vertrieb* verkauf* vente venta (not|un|non)_(on_)?(blocked|discontinued|obsolete|hold) lifted',
)

/** A remark or a description that says, among other things, that the product may no longer be ordered. */
export const hintsAtStop =
  matching(`discontinu* obsolete delisted withdrawn phased?_out phasing_out end_of_life superseded replaced_by do_not_(re_?)?(order|buy|purchase|use) no_longer inactive blocked on_hold recalled last_time_buy
  phantom non_stock auslauf* gesperrt nicht_(mehr_)?bestellen ne_plus_commander arrete descatalogad[oa] descontinuad[oa] obsoleto no_pedir
  ^zz+ use_up use_\\S+_instead stop_(order|buy|purchas)* revoked suspended run_off not_marketed fora_de_linha uit_assortiment wycofan* vyrazen* utgatt udgaet`)

export const isActive = being(
  `(active|operational|live|current|released|approved|available|normal|standard|regular|ok|open|valid|enabled|new|launch(ed)?|introduction|growth|mature|maturity|marketed|commercial(ized|ised)?|listed|core|in_use|on_market|
stock(ed)?|buy|purchased?|aktiv|freigegeben|frei|lieferbar|neu|actif|actifs|activ[oa]|ativo|attivo|vigente|alta|actief|none|not_blocked|unblocked|no_block)(_(item|product))?`.replace(
    /\n/g,
    '',
  ),
)

/** A product that is made, or ordered for one customer, may or may not be planned here. */
export const mayNotBeBought = matching(
  'make made manufactured in_house produced assembl* to_order mto special_order on_demand consign* vmi eigenfertigung ^nd$ not_planned no_planning',
)

const isOrderable =
  being(`(is_)?(active|enabled|aktiv|actif|activo|attivo|ativo|orderable|purchasable|purchaseable|purchased|bought|buy|replenish(ed)?|reorder|stocked|bestellbar|achetable)(_(item|product|flag|y_n))?
  (is_)?(purchase|stock)_item (can_be|may_be|allow(ed)?|active_for)_(purchased?|purchasing|ordered|ordering|bought) (purchase|purchasing|ordering)_(ok|allowed|enabled)`)
const namesLifeCycle = matching(
  `${STATUS_WORDS} life_cycle lifecycle plc mstae mmsta lebenszyklus cycle_de_vie ciclo_de_vida`,
  'date datum since by storage conditions? origin description text',
)
const isOtherStatus = matching(
  'regulatory legal tax* vat rx otc prescription reimburs* patent controlled formulary stock inventory sync* data record forecast abc serial* registration customs gmp',
)
const namesProcurement =
  matching(`(item|product|material|article|procurement|replenishment|sourcing|supply|stock|stocking|planning|mrp|reorder|reordering)_(type|kind|method|policy|strategy) ^(type|kind)$ make_(or_)?buy
  beschaffungsart artikelart materialart type_d_article tipo_de_articulo`)

/**
 * How a column says whether a product is ordered. Yes under `stops` and no under `orderable` stop it. Each value of a
 * `status` is understood or asked about. Of a `type`, only a few values say anything.
 */
export function statusColumnOf(words: string): 'stops' | 'orderable' | 'status' | 'type' | undefined {
  if (isOrderable(words)) return 'orderable'
  if (namesLifeCycle(words)) return isOtherStatus(words) ? 'type' : 'status'
  if (namesProcurement(words)) return 'type'
  const isPlain =
    words.split(' ').length <= 4 &&
    !isHedged(words) &&
    !/\b(disc|obs|qty|stock$|date|reason|by|cost|invoice|payment|credit|%)/.test(words.replace(/\b(discont|obsol)/, ''))
  return isPlain && stopIn(words) ? 'stops' : undefined
}

/** Beside lots or a forecast, the status of the product itself. */
export const namesProductStatus = matching('(item|product|material|article|artikel|sku)_status life_cycle')

/** Under such a header, no means discontinued. Under another that allows orders, it means not bought. */
export const namesActive = matching('*(activ|aktiv|actif|attiv|ativo|enabled)*')

/** The status of an event, a lane or a supplier's minimum that does not hold. */
export const isCalledOff = being(
  'cancel* void* deleted lost rejected inactive disabled obsolete storniert inaktiv annulee? anulad[oa] annullat[oa]',
)
