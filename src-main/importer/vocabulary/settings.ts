import type { ITEM_ROLES } from '../../contract/import'
import { isSetting, SETTING_NAMES, SETTINGS, type Duration, type Measure, type TimeUnit } from '../../contract/settings'
import { PACK_SIZE_TESTS, PRODUCT_TESTS, SITE_TESTS, SUPPLIER_TESTS, UNIT_TESTS, type Vocabulary } from './headers'
import { isPack, PACK_WORDS } from './units'
import { anyOf, being, exactly, wordsOf } from './words'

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
const NAMES = SETTING_NAMES.flatMap((name) => {
  const { headers } = SETTINGS[name]
  return headers ? [[name, being(headers)] as const] : []
})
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
  if (inPacks && measuredIn(inPacks) === 'units') return inPacks
  const timed = timeUnitIn(words.replace(/\bd\b/, '')) !== undefined
  // "Annual cost" is no unit cost, and "Lead time unit" no lead time.
  if (timed && (detail === 'unitCost' || detail === 'price' || detail === 'minOrder')) return undefined
  return measuredIn(detail) === 'time' && /\bunit$/.test(words) ? undefined : detail
}

export const measuredIn = (detail?: Detail): Measure | undefined =>
  detail && isSetting(detail) ? SETTINGS[detail].measure : undefined

export const NONE = exactly('none never unlimited no_limit no_expiry keine unbegrenzt')
export const WORKING_DAYS = anyOf('working business workdays? arbeitstage* werktage* ouvres? habiles lavorativi')
/** SAP keeps these in days. */
export const IN_DAYS = anyOf('planned_deliv* planlieferzeit plifz')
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
  unitCost: [(words) => detailOf(words) !== undefined],
}
export const ITEM_SHEET = anyOf(
  'items? products? master settings parameters? artikel* stamm* articles? articulos articoli',
)
