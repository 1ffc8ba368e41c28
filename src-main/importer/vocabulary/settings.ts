import type { ITEM_ROLES } from '../../contract/import'
import {
  isSetting,
  SETTING_NAMES,
  SETTINGS,
  type Duration,
  type Measure,
  type SettingName,
  type TimeUnit,
} from '../../contract/settings'
import { splitCurrency } from './currencies'
import { PACK_SIZE_TESTS, PRODUCT_TESTS, SITE_TESTS, SUPPLIER_TESTS, UNIT_TESTS, type Vocabulary } from './headers'
import { LOOSER_SETTING_HEADERS, SETTING_HEADERS, type SettingHeaders } from './setting-headers'
import { statusColumnOf } from './status'
import { PACK_WORDS } from './units'
import { anyOf, being, exactly, matching, wordsOf, type Test } from './words'

export type Detail = Exclude<(typeof ITEM_ROLES)[number], 'product' | 'site'>

const TIME_WORDS: [TimeUnit, string][] = [
  ['day', 'dos doh days? d tagen? kalendertagen? jours? j dias? giorn[io] gg dagen dni dagar'],
  ['week', 'wos weeks? wks? w wochen? semaines? semanas? settiman[ae] weken'],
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
  anyOf(`(?![mdw]os|doh)(${TIME_WORDS.flatMap(([, words]) => words.split(' ')).join('|')}) (?<=(life|time).)mos in en per pro par por of a the de del du di della la calendar working business
    % pct percent ht eur usd gbp chf [$€£¥] supplier vendor item product default standard std(?!_dev) current agreed supply costs(?=_\\p{L}) opening`)
    .source,
  'gu',
)

// Each must be the whole of a header: "Lead time std dev" and "Days on hand" only resemble a setting.
const namedBy = (headers: SettingHeaders): [SettingName, Test][] =>
  SETTING_NAMES.flatMap((name) => (headers[name] ? [[name, being(headers[name])]] : []))
const [NAMES, LOOSER_NAMES] = [namedBy(SETTING_HEADERS), namedBy(LOOSER_SETTING_HEADERS)]
const ON_HAND =
  being(`((current|opening|available|total)_)?((stock|inventory|qty|quantity|units)_)?on_hand(_(qty|quantity|stock|units))? ((current|opening|available)_)?(stock|inventory)(_(qty|quantity|units))? soh qoh
  (lager)?bestand existencias giacenza`)
const GROUP = being(
  '((product|item|material|therapeutic)_)?(group|family|category|area) warengruppe produktgruppe famille familia categori[ae] famiglia',
)
const COUNTED =
  /(?<![^ ])(units?|each|ea|pcs|pieces|tablets?|capsules?|vials?|stuck|stk|unites?|unidades|unita)(?![^ ])/g

const isPurchaseUnit =
  being(`(order|ordering|purchase|purchasing|purch|buying|buy|supplier|vendor|po)_(uom|u_m|unit|unit_of_measure|pack_type)(_(code|name))? o_un bestell(mengen)?einheit einkaufseinheit bstme
  unite_(d_achat|de_commande) unidad_de_(compra|pedido) unita_(di|d)_acquisto`)
const sizesPurchaseUnit = being(
  `\\p{L}+(_units)?_(per|pro|je|par|por|in)_(purchase|purchasing|order|buying|supplier)_(unit|uom) (purchase|order)_(unit|uom)_(size|qty|quantity|content) (case|carton|box|pack)_(qty|quantity|pack)`,
)

/** The columns of an item list that are no settings, but say what a product is or how its settings are meant. */
const OTHERS: [Detail, Test][] = [
  ['onHand', ON_HAND],
  [
    'onOrder',
    being(`((total|qty|quantity|units|stock)_)?(on_order|on_po|(in_)transit|incoming|inbound|dues?_in|pipeline|open_(po|purchase_order)s?|outstanding_(po|purchase_order)s?)(_(qty|quantity|units|stock))?
    (qty|quantity)_ordered ordered(_(qty|quantity|in_total))? (pending|expected|scheduled)_(deliveries|receipts) on_the_way bestellbestand bestellt offene_bestell(menge|ungen) transitbestand (quantite_|qte_)?en_(commande|transit) (cantidad_)?en_(pedido|transito|camino) in_(ordine|arrivo)`),
  ],
  ['group', GROUP],
  [
    'preferred',
    being(`(is_)?(preferred|primary|main|default|fixed)(_(source|flag|y_n))? is_(preferred|primary|main|default)_(supplier|vendor) (preferred|primary|default)_(supplier|vendor)_(flag|y_n)
    ((supplier|vendor|source|sourcing)_)(rank|ranking|priority|sequence|preference) preference priority rank (haupt|stamm|regel)lieferant bevorzugt prefere principal preferido preferente preferito`),
  ],
  ['supplier', (words) => SUPPLIER_TESTS.some((test) => test(words))],
  ['purchaseUnit', isPurchaseUnit],
  ['unit', (words) => UNIT_TESTS.some((test) => test(words))],
  ['packSize', (words) => PACK_SIZE_TESTS.some((test) => test(words))],
  ['unitCost', being('costs_unit (standard|std)_price')],
  ['expiryCost', being('costs_expiry')],
  // SAP's price unit is the quantity that a price is for.
  [
    'priceUnit',
    being(
      '(price|pricing)_(unit|uom|basis|base|qty|quantity|per|unit_(qty|quantity)) cost_(uom|basis|per) priced_per per preiseinheit peinh pe unite_de_prix unidad_de_precio unita_di_prezzo base_de_pre(cio|co)',
    ),
  ],
  [
    'currency',
    being(
      '((cost|price|purchase|order|supplier|vendor|po)_)?(currency|curr|ccy|crcy)(_(code|key))? wahrung waers devise monnaie moneda divisa moeda',
    ),
  ],
  [
    'exchangeRate',
    being(
      '(exchange|fx|currency)_rate(_to_\\p{L}{3})? rate_to_\\p{L}{3} (wechsel|umrechnungs)?kurs taux_de_change tipo_de_cambio tasso_di_cambio',
    ),
  ],
  [
    'validFrom',
    being(
      '((price|contract|terms|agreement)_)?((valid|validity|effective|effectivity|applies)_(from|start|since|date)|start|starting|from)(_date)? date_(from|start) gultig_(ab|von) valable_(du|des|a_partir_du?e?) (date_de_)?debut(_de_validite)? (valido|vigente)_(desde|dal?)',
    ),
  ],
  [
    'validTo',
    being(
      '((price|contract|terms|agreement)_)?((valid|validity|effective|effectivity|applies)_(to|until|till|through|thru|end)|end|ending|to|until)(_date)? date_(to|end) gultig_bis valable_(au|jusqu_au) (date_de_)?fin(_de_validite)? (valido|vigente)_(hasta|al|fino_al?)',
    ),
  ],
  [
    'breakFrom',
    being(`(min|minimum|minimal|from|scale|break|price_break|tier|threshold)_(qty|quantity|units)(_units)? (qty|quantity)(_(from|break|scale|tier|threshold))? price_break ab_menge menge_ab staffel(menge)?
    a_partir_de palier desde_cantidad cantidad_desde scaglione`),
  ],
  [
    'wastage',
    being(
      '((open|closed)_vial_|vial_|vaccine_|expected_)?wastage(_(rate|%|pct|percent)){0,2} waste_(rate|%) taux_de_perte tasa_de_(perdida|desperdicio)',
    ),
  ],
]
const PER_COUNT = /(?<![^ ])(?:per|pro|je|par|por|pour|x)? ?(1 ?0{2,3}|10|hundred|thousand)(?![^ ])/
const PACKS = new RegExp(anyOf(`${PACK_WORDS} (purchase|order)_(units?|uom)`).source, 'gu')
const IS_SHARE = anyOf('% pct percent percentage share fraction prozent')
/** A limit on stock that is given as a time is a cover. */
export const COVER_OF: Partial<Record<SettingName, SettingName>> = { safetyStock: 'minCover', maxStock: 'maxCover' }

/** What a header says of its column. */
export interface Heading {
  detail: Detail
  /** It gives way to a column whose header names the same more plainly. */
  loose?: boolean
  /** Its figures count packs, or are prices for a pack. */
  inPacks?: boolean
  /** Its prices are for this many. */
  per?: number
  /** Its prices hold for an order from this many on. */
  from?: number
}

function settingNamed(words: string): Heading | undefined {
  const core = words.replace(DRESS, ' ').replace(COUNTED, ' ').replace(/ +/g, ' ').trim()
  const timed = timeUnitIn(words.replace(/\bd\b/, '')) !== undefined || /\b[mdw]os\b/.test(words)
  const plain = NAMES.find(([, test]) => test(core))?.[0]
  const detail =
    plain ??
    LOOSER_NAMES.find(
      ([name, test]) => test(core) && (timed || SETTINGS[name].measure !== 'time' || core.includes(' ')),
    )?.[0]
  if (!detail) return undefined
  const { measure, several } = SETTINGS[detail]
  // "Safety stock (days)" is a cover, "Annual cost" no unit cost, and "Lead time unit" no lead time.
  if (timed && COVER_OF[detail]) return { detail: COVER_OF[detail] }
  if (timed && detail !== 'multiple' && ['unitCost', 'price', 'minOrder', 'maxOrder', 'backorders'].includes(detail))
    return undefined
  if (measure === 'time' && /\bunit$/.test(words)) return undefined
  if (IS_SHARE.test(words) && detail === 'minRemainingLife') return { detail: 'minRemainingShare' }
  if (measure === 'units' && /[%$€£¥]|\b(eur|usd|gbp|chf|pct|percent)\b/.test(words)) return undefined
  if (detail === 'price' && /\b(supplier|vendor)\b/.test(words)) return { detail: 'unitCost', loose: true }
  return { detail, loose: !plain && !several }
}

const FROM_QUANTITY = /(?:\b(?:from|ab|over|desde|des)\b|[≥>@]=?) *(\d+(?:[,. ]\d{3})*)|(\d+(?:[,. ]\d{3})*) *\+/i

/** "Price 1000+" and "Cost from 5,000" are price breaks. A year, as in "Price from 2027", is no quantity. */
function priceBreakIn(header: string): Heading | undefined {
  const found = FROM_QUANTITY.exec(header)
  const digits = found?.[1] ?? found?.[2]
  if (!digits || /^20(?!00)\d\d$/.test(digits)) return undefined
  const price = headingOf(header.replace(FROM_QUANTITY, ' '))
  const isCost = price?.detail === 'unitCost' || (price?.detail === 'price' && isAnyPrice(header))
  return isCost ? { ...price, detail: 'priceBreaks', loose: true, from: Number(digits.replace(/\D/g, '')) } : undefined
}

/** The setting or detail that a header names, if it names one and nothing else. */
export function headingOf(header: string): Heading | undefined {
  const priceBreak = priceBreakIn(header)
  if (priceBreak) return priceBreak
  const words = wordsOf(header)
  const other = OTHERS.find(([, test]) => test(words))?.[0]
  const whole = other && other !== 'packSize' ? { detail: other } : settingNamed(words)
  if (whole) return whole
  // "Cost per pack (SAR)" and "Price per 1,000" name a setting once what they are measured in is taken off.
  const bare = wordsOf(splitCurrency(header).rest)
  const count = PER_COUNT.exec(bare)?.[1].replace(' ', '')
  const rest = bare.replace(PER_COUNT, ' ')
  const inPacks = rest !== rest.replace(PACKS, ' ')
  const { detail } = settingNamed(rest.replace(PACKS, ' ')) ?? {}
  if (measuredIn(detail) === 'money')
    return {
      detail: detail!,
      loose: true,
      inPacks: inPacks && !count,
      per: count ? Number(count) || (count === 'hundred' ? 100 : 1000) : undefined,
    }
  if (measuredIn(detail) === 'units' && inPacks && !count && !other) return { detail: detail!, inPacks }
  return other ? { detail: other } : sizesPurchaseUnit(words) ? { detail: 'packSize', loose: true } : undefined
}

export const detailOf = (header: string): Detail | undefined => headingOf(header)?.detail

/** The setting whose unit stands under this header, as "Lead time UoM" has the lead time's. */
export function unitOfWhat(header: string): Detail | 'time' | undefined {
  const words = wordsOf(header)
  if (/^(time|period|duration) (unit|uom|indicator)$|^(zeiteinheit|periodenkennzeichen|unit of time)$/.test(words))
    return 'time'
  const rest = words.replace(
    /^(unit|uom|einheit|unite|unidad) (of |de |du )?| ?(unit of measure|units?|uom|u m|period|basis|type|in|einheit)$/,
    '',
  )
  return rest !== words ? settingNamed(rest)?.detail : undefined
}

/** A price that does not say whether it is paid or charged. */
export const isAnyPrice = (header: string): boolean => !SELLING.test(wordsOf(header))
const SELLING = anyOf('selling sales? sell list retail verkauf* vk vente venta venda vendita pvp verkoop* customer')
/** Beside a purchase unit, such a cost is for that unit, and such a one for the unit of stock. */
export const isPurchasePrice = matching(
  'purchase purchasing buying buy supplier vendor net contract invoice order einkauf* ek netto* bestell* achat compra acquisto inkoop*',
)
export const isStockCost = matching(
  'unit_cost cost_(per_)?(unit|each|piece|tablet|vial|dose) per_(unit|each|piece) standard std moving average avg valuation base stock stuck* unitaire unitario',
)
export const isWholeLeadTime = matching('total overall cumulative end_to_end gesamt* wiederbeschaffungszeit')
/** Pallets and layers say how goods are stacked, and not how they are sold. */
export const isStacking = matching('pallets? pal palette* layers? tiers? containers?')

export const measuredIn = (detail?: Detail): Measure | undefined =>
  detail && isSetting(detail) ? SETTINGS[detail].measure : undefined

export const NONE = exactly('none never unlimited no_limit no_expiry keine unbegrenzt')
export const WORKING_DAYS = anyOf('working business workdays? arbeitstage* werktage* ouvres? habiles lavorativi')
/** SAP keeps these in days. */
export const IN_DAYS = anyOf('planned_deliv* planlieferzeit plifz gr_processing webaz we_bearbeitungszeit')
export const RHYTHMS: Record<string, Duration> = {
  daily: { value: 1, unit: 'day' },
  weekly: { value: 1, unit: 'week' },
  fortnightly: { value: 2, unit: 'week' },
  monthly: { value: 1, unit: 'month' },
  quarterly: { value: 3, unit: 'month' },
  yearly: { value: 1, unit: 'year' },
  annually: { value: 1, unit: 'year' },
}

export const ITEM_VOCABULARY: Vocabulary = {
  product: PRODUCT_TESTS,
  site: SITE_TESTS,
  leadTime: [(words) => detailOf(words) === 'leadTime'],
  unitCost: [(words) => detailOf(words) !== undefined || statusColumnOf(words) !== undefined],
}
export const ITEM_SHEET = anyOf(
  'items? products? master settings parameters? artikel* stamm* articles? articulos articoli',
)

/** As a column of units abbreviates them. */
export const TIME_LETTERS = new Map<string, TimeUnit>([
  ['t', 'day'],
  ['m', 'month'],
  ['mon', 'month'],
  ['y', 'year'],
])

/** A holding cost under such a header is a share of the unit cost. */
export const namesRate = matching('% rates? percent* pct *satz taux')
export const namesLeast = matching('min*')
export const namesMost = matching('^max*')
