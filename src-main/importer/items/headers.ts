import type { ITEM_ROLES } from '../../contract/import'
import type { TimeUnit } from '../../contract/settings'
import { being, PACK_SIZE_TESTS, SUPPLIER_TESTS, UNIT_TESTS } from '../values/headers'
import { isPack, PACK_WORDS } from '../values/units'
import { anyOf, wordsOf } from '../values/vocabulary'

export type Detail = Exclude<(typeof ITEM_ROLES)[number], 'product' | 'site'>

const TIME_WORDS: [TimeUnit, string][] = [
  ['day', 'days? d tagen? kalendertagen? jours? j dias? giorn[io] gg dagen'],
  ['week', 'weeks? wks? w wochen? semaines? semanas? settiman[ae] weken'],
  ['month', 'months? monthly mths? mos? monat(en?)? mois mes(es)? mes[ei] maanden'],
  ['quarter', 'quarters? quartale? trimestres?'],
  ['year', 'years? yrs? yearly annual annum p_a jahr(en?)? ans? annees? anos? ann[io] annuel anual annuo'],
  ['period', 'periods? perioden? periodes periodos?'],
]
const TIMES = TIME_WORDS.map(([unit, words]) => [unit, anyOf(words)] as const)
export const timeUnitIn = (text: string): TimeUnit | undefined =>
  TIMES.find(([, test]) => test.test(wordsOf(text)))?.[0]

/** Words that only say what a setting is measured in, or that it is the one in force. */
const DRESS = new RegExp(
  anyOf(`${TIME_WORDS.map(([, words]) => words).join(' ')} in en per pro par por of a the de del du di della la calendar working business
    % pct percent eur usd gbp chf [$€£¥] supplier vendor item product default standard std(?!_dev) current agreed supply costs(?=_\\p{L}) opening`)
    .source,
  'gu',
)

// Each must be the whole of a header: "Lead time std dev" and "Days on hand" only resemble a setting.
const NAMES: [Detail, (words: string) => boolean][] = [
  [
    'leadTime',
    being(`((total|planned|average|avg|mean|purchase|purchasing|procurement|replenishment|order|delivery)_)?(lead_time|lt) (planned_)?(delivery|deliv)_time plifz
    (plan)?lieferzeit wiederbeschaffungszeit wbz delai(_(livraison|approvisionnement|appro|fournisseur))? (plazo|tiempo|prazo|tempo)(_(entrega|consegna|reposicion|approvvigionamento)) plazo levertijd`),
  ],
  [
    'minRemainingLife',
    being(
      '(min|minimum|required)_(remaining|rem|residual)_(shelf_)?life(_at_sale)? mindestrestlaufzeit mhdrz life_needed_at_sale',
    ),
  ],
  [
    'shelfLife',
    being(
      '((total|max|maximum)_)?shelf_life (gesamt)?haltbarkeit(sdauer)? laufzeit mhdhb duree_(vie|conservation|validite) vida_util validita validade houdbaarheid',
    ),
  ],
  [
    'orderInterval',
    being(`(order|ordering|reorder|review|replenishment)_(interval|cycle|frequency|every) review time_between_orders bestell(intervall|rhythmus|zyklus)
    (intervalle|frequence|periodicite)_commande (intervalo|frecuencia)_pedidos? (intervallo|frequenza)_(ordine|riordino)`),
  ],
  [
    'minOrder',
    being(`moq (min|minimum)_(order|purchase|lot|batch)(_(qty|quantity|size))? order_minimum mindest(bestell|abnahme)?menge mindestlosgrosse (quantite|qte)_minim(um|ale)(_commande)?
    minimum_commande commande_minim(um|ale) pedido_minimo (cantidad|quantidade)_minima(_pedido)? (ordine|lotto|lote)_minimo (quantita_minima|minimo)_(d_)?ordine`),
  ],
  ['maxBatches', being('(max|maximum)_(number_)?batches batch_(cap|limit)')],
  [
    'multiple',
    being(`((order|ordering|purchase|lot)_)?(qty_|quantity_)?multiples? order_increment (fixed_)?(batch|lot)_size rounding_(value|qty|quantity) rundungswert losgrosse chargengrosse
    bestellvielfaches taille_lot multiple_commande tamano_lote multiplo(_(pedido|ordine))? dimensione_lotto`),
  ],
  ['yieldLoss', being('((max|maximum)_)?yield_loss')],
  [
    'holdingCost',
    being(
      '((inventory|stock)_)?(holding|carrying|storage)(_costs?)?(_rate)? lager(haltungs)?kosten(satz)? (cout|taux)_(possession|stockage) cost[eo]_(almacenamiento|mantenimiento|posesion)',
    ),
  ],
  [
    'lostSaleCost',
    being(
      'lost_sales?(_(cost|penalty))? cost_lost_sale (shortage|stock_out)_(cost|penalty) fehlmengenkosten cout_rupture',
    ),
  ],
  ['expiryCost', being('(expiry|expiration|disposal|waste|scrap)_cost entsorgungskosten')],
  [
    'unitCost',
    being(`((average|avg|landed|purchase|purchasing)_)?cost(_price)? (purchase|purchasing|buying|buy|moving_average)_price cogs stuckkosten (einkaufs|einstands|standard|ek_)preis ek
    cout(_unitaire)? prix_(achat|revient) (cost[eo]|custo)(_unitario)? (precio|preco)_compra prezzo_acquisto inkoopprijs kostprijs`),
  ],
  [
    'price',
    being(
      '((selling|sales?|sell|list|retail|net)_)?price (verkaufs|vk_)?preis vk prix(_(vente|unitaire))? (precio|preco)(_(venta|venda|unitario))? pvp prezzo(_(vendita|unitario))? verkoopprijs',
    ),
  ],
  [
    'fillRate',
    being(`((target|min|minimum|required)_)?(fill_rate|service_level)(_(target|goal))? service_target (ziel_)?(servicegrad|lieferbereitschaft(sgrad)?) (taux|niveau)_service(_cible)?
    (nivel|livello)_(servicio|servizio|servico)(_objetivo)?`),
  ],
]
const ON_HAND =
  being(`((current|opening|available|total)_)?((stock|inventory|qty|quantity|units)_)?on_hand(_(qty|quantity|stock|units))? ((current|opening|available)_)?(stock|inventory)(_(qty|quantity|units))? soh qoh
  (lager)?bestand existencias giacenza`)
const GROUP = being(
  '((product|item|material|therapeutic)_)?(group|family|category|area) warengruppe produktgruppe famille familia categori[ae] famiglia',
)
const COUNTED = /(?<![^ ])(units?|each|ea|pcs|pieces|stuck|stk|unites?|unidades|unita)(?![^ ])/g

/** The setting or detail that a header names, if it names one and nothing else. */
export function detailOf(header: string): Detail | undefined {
  const words = wordsOf(header)
  if (ON_HAND(words)) return 'onHand'
  if (GROUP(words)) return 'group'
  if (SUPPLIER_TESTS.some((test) => test(words))) return 'supplier'
  if (UNIT_TESTS.some((test) => test(words))) return 'unit'
  if (PACK_SIZE_TESTS.some((test) => test(words))) return 'packSize'
  if (words === 'costs unit' || /^(standard|std) price$/.test(words)) return 'unitCost'
  // SAP's price unit is the quantity that a price is for.
  if (words === 'price unit') return undefined
  if (words === 'costs expiry') return 'expiryCost'
  const core = words.replace(DRESS, ' ').replace(COUNTED, ' ').replace(/ +/g, ' ').trim()
  const detail = NAMES.find(([, test]) => test(core))?.[0]
  const inPacks = isPack(core) && NAMES.find(([, test]) => test(core.replace(anyOf(PACK_WORDS), '').trim()))?.[0]
  if (inPacks === 'minOrder' || inPacks === 'multiple') return inPacks
  const timed = timeUnitIn(words.replace(/\bd\b/, '')) !== undefined
  // "Annual cost" is no unit cost, and "Lead time unit" no lead time.
  if (timed && (detail === 'unitCost' || detail === 'price' || detail === 'minOrder')) return undefined
  return isTime(detail) && /\bunit$/.test(words) ? undefined : detail
}

export const isTime = (detail?: Detail): detail is 'leadTime' | 'shelfLife' | 'orderInterval' | 'minRemainingLife' =>
  detail === 'leadTime' || detail === 'shelfLife' || detail === 'orderInterval' || detail === 'minRemainingLife'
