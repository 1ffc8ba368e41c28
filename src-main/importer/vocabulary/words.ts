import type { Period } from '../../contract/scenario'

export const unaccented = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/ß/g, 'ss')

/** A header as plain words: "LeadTime_(days)" becomes "lead time days". */
export function wordsOf(header: string): string {
  const spaced = header
    .slice(0, 200)
    .replace(/(Uo|Mo|Do|Wo|Eo)([MSHL])(?!\p{Ll})/gu, (letters) => letters.toUpperCase())
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[%$€£¥±]/g, ' $& ')
  return unaccented(spaced)
    .replace(/[^\p{L}\d%$€£¥±]+/gu, ' ')
    .trim()
}

// Word lists are in English, German, French, Spanish and Italian. `_` is a space, and `*` any further letters.
const pattern = (words: string): string =>
  words.trim().split(/\s+/).join('|').replaceAll('_', ' ?').replaceAll('*', '\\p{L}*')

/** Matches words that hold one of these. */
export const anyOf = (words: string): RegExp => new RegExp(`(?<![^ ])(?:${pattern(words)})(?![^ \\d])`, 'u')
/** Matches words that are one of these, and nothing more. */
export const exactly = (words: string): RegExp => new RegExp(`^(?:${pattern(words)})$`, 'u')

const CODE = 'id|code|no|nr|n|num|number|nummer|numero|codigo|codice|cod|ref|key'
const NAME =
  'name|nom|nombre|nome|desc|descr|description|descripcion|descrizione|bezeichnung|text|kurztext|libelle|designation'
function namingOne(things: string): RegExp {
  const qualifier = `(?:${CODE}|${NAME})`
  return new RegExp(`^(?:${qualifier} (?:de |del |du |di |d )?)?(?:${pattern(things)})s?(?: ?${qualifier})?$`, 'u')
}

const PRODUCT =
  namingOne(`sku item product prod prd material matnr article part drug medicine medication ndc gtin ean upc pzn
  cip cip13 aic dfu unique series time_series dmd_unit artikel produkt produit medicament producto articulo medicamento prodotto articolo
  materiale kod indeks towar farmaco generic inn molecule commodity produto artigo obat produk товар препарат 产品 品目 品名 제품 stock_code reference referencia id code codigo codice`)
const PRODUCT_NAME = new RegExp(`(?:${NAME})$`)
const CUSTOMERS = `customer cust channel account kunde client cliente (customer|sales|distribution|demand)_(group|channel|segment|type|stream|class) segment ship_to sold_to payer ward
  program(me)? indication kundengruppe (vertriebs)?kanal canal(_de_(venta|distribution))? canale klant`
const MARKETS = 'market country region markt land pays marche pais mercado paese mercato'
const VERSIONS = 'version scenario model'
const [CUSTOMER, MARKET, VERSION] = [CUSTOMERS, MARKETS, VERSIONS].map(namingOne)
const DIMENSION =
  namingOne(`location loc site plant warehouse store dc depot werk lager standort entrepot almacen planta magazzino stabilimento
  ${CUSTOMERS} ${MARKETS} ${VERSIONS}`)
const NOTE = anyOf(
  'note* comment* remark* bemerkung* kommentar* notiz* hinweis* remarque* observa* nota notas comentario*',
)

/** How surely a header names the product: 2 for its code, 1 for its name, else 0. */
export function productRank(header: string): number {
  const words = wordsOf(header)
  return PRODUCT.test(words) ? (PRODUCT_NAME.test(words) ? 1 : 2) : 0
}
export const namesDimension = (header: string): boolean => DIMENSION.test(wordsOf(header))
export const namesCustomer = (header: string): boolean => CUSTOMER.test(wordsOf(header))
export const namesMarket = (header: string): boolean => MARKET.test(wordsOf(header))
export const namesVersion = (header: string): boolean => VERSION.test(wordsOf(header))
export const namesNote = (header: string): boolean => NOTE.test(wordsOf(header))

const KEY_FIGURE =
  exactly(`key_figures? kf measures? metrics? variable kpi data_series indicator kennzahl* indicateur mesure ratio
  indicador medida indicatore misura`)
export const namesKeyFigure = (header: string): boolean => KEY_FIGURE.test(wordsOf(header))

const PERIOD_WORDS: [RegExp, Period | undefined][] = [
  [anyOf('week wk cw kw *woche semaine semana settimana yearweek calweek 0calweek isoweek yyyyww'), 'week'],
  [anyOf('quarter qtr quartal trimestre yearquarter 0calquarter'), 'quarter'],
  [anyOf('month mth *monat mois mes mese bulan maand miesiac месяц yearmonth calmonth 0calmonth yyyymm'), 'month'],
  [anyOf('day tag jour dia giorno calday 0calday'), 'day'],
  [
    anyOf(
      'date datum fecha data tanggal дата 日期 日付 날짜 period periode periodo periodid bucket time timestamp timeline zeitraum 0?fiscper',
    ),
    undefined,
  ],
  [exactly('ds t dt'), undefined],
]
const FISCAL = anyOf('fiscal* fy gj geschaftsjahr* exercice ejercicio esercizio 0?fiscper')
const NOT_A_PERIOD = anyOf('per pro par por lead life cover supply working qty quantity units sales demand')

/** Undefined unless the header is that of a column of periods. */
export function periodHint(header: string): { period?: Period; fiscal: boolean } | undefined {
  const words = wordsOf(header)
  const found =
    words.length > 40 || NOT_A_PERIOD.test(words) ? undefined : PERIOD_WORDS.find(([test]) => test.test(words))
  return found && { period: found[1], fiscal: FISCAL.test(words) }
}

const YEAR = exactly('(fiscal_|calendar_|iso_)?year yr fy gj *jahr annee an ano anno exercice ejercicio esercizio')
export const namesYear = (header: string): boolean => YEAR.test(wordsOf(header))
export const namesFiscal = (header: string): boolean => FISCAL.test(wordsOf(header))

const SNAPSHOT = anyOf(
  'snapshot cutoff cut_off as_of created creation origin version run cycle issued updated modified stand erstellt*',
)
/** A date that says when the forecast was made, not what it is for. */
export const namesSnapshot = (header: string): boolean => SNAPSHOT.test(wordsOf(header))

const TOTAL_WORDS = `totals? subtotals? sub_total totale?s? totaux totali subtotale sum summe *summe gesamt* ergebnis *ergebnis
  insgesamt somme suma somma result`
const TOTAL = new RegExp(
  `^(?:(?:grand|overall|sous|gran|year|annual|row|column) )?(?:${pattern(`${TOTAL_WORDS} average avg durchschnitt mittelwert moyenne promedio ytd all_products`)})(?: (?:general|generale|complessivo|all|year|(?:fy ?|q|h)?\\d+))*$`,
  'u',
)
const WITH_TOTAL = anyOf(`${TOTAL_WORDS} all(?=_\\p{L}*$) ytd full_year`)
export const isTotal = (text: string): boolean => /^\*+$|^Σ$/.test(text) || TOTAL.test(wordsOf(text))
/** "Oncology total" is a total, but "Total parenteral nutrition" is a product: only the figures can tell. */
export const mentionsTotal = (text: string): boolean => WITH_TOTAL.test(wordsOf(text))
export const withoutTotal = (text: string): string => wordsOf(text).replace(WITH_TOTAL, '').trim()

const CONTINENTAL =
  anyOf(`monat datum woche prognose menge bedarf absatz artikel produkt fehler charge bestand mois semaine prevision*
  quantite produit ventes mes fecha semana pronostico cantidad demanda producto mese settimana quantita domanda prodotto periode periodo`)
/** Its writer's language puts a comma before decimals. */
export const isContinental = (header: string): boolean => CONTINENTAL.test(wordsOf(header))

export const NO_DATE = exactly(
  `never none no_expiry no_exp no_expiration(_date)? no_date non_expiring does_not_expire not_applicable n_a n_d indefinite unlimited tbd tbc unknown keine?s? ohne unbegrenzt aucune? sans sin_caducidad nessuna
   0+(_0+){0,} 9{2,}(_9{2,})+ 9{6,8} 0?[01]_0?[01]_(0001|1900|1753)(_0+){0,} (0001|1900|1753)_01_0[01](_0+){0,} 1899_12_3[01](_0+){0,} 3[01]_12_1899`,
)
export const DATE_WORDS = /\b(date|datum|fecha|data|dt|day|month|week|period|on|eta|yy\w*|exp\w*)\b|datum/

/** A test of a header or a value, as `wordsOf` gives it. */
export type Test = (words: string) => boolean

export function matching(words: string, unless: string = '$^'): Test {
  const [wanted, unwanted] = [anyOf(words), anyOf(unless)]
  return (header) => wanted.test(header) && !unwanted.test(header)
}

export function being(words: string): Test {
  const wanted = exactly(words)
  return (header) => wanted.test(header)
}

export const mentionsAll = matching(
  `${TOTAL_WORDS} ^(all|alle|tous|toutes|todos|todas|tutti|tutte) overall consolidated combined company_wide`,
  'parenteral',
)
export const namesEnd = matching('end ending ends ended to until ende bis fin hasta fine')

export const isBareDate = being('date datum fecha data')
export const namesPercent = matching('% percent* pct')
/** The stand-in for a header that a column lacks, such as "Column C". */
export const isUnnamed = (header: string): boolean => header.startsWith('Column ')

export const namesDeadline = matching('*(exp|due)*')
export const namesLot = matching('^(lot|batch)*')
