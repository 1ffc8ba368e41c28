import { anyOf, being, exactly, matching, wordsOf } from './words'

export const PACK_WORDS = `packs? packets? packages? pk pkg pck pac pak box boxes bx cases? cs cartons? ctn kar pallets? pal outers? shippers? strips? blisters?
  *packung* *karton* schachtel* palette* boites? bte colis cajas? paquetes? envases? confezion[ei] scatol[ae] caixas? embalage(m|ns) dozen doos opakowan*`

/** What a quantity is in once its packs are multiplied out. */
export const SINGLE = 'unit'

const SYNONYMS: [string, RegExp][] = [
  [
    SINGLE,
    exactly('units? u un und ea each pcs? pce pieces? nos st stk stuck unites? unidad(es)? uds? pz pezz[oi] unita szt'),
  ],
  ['box', exactly('box boxes bx boites? bte cajas? scatol[ae] caixas? schachteln?')],
  ['pack', exactly('packs? packets? packages? pk pkg pck pac pak packung(en)? paquetes? confezion[ei]')],
  ['case', exactly('cases? cs')],
  ['carton', exactly('cartons? ctn kar kartons?')],
  ['tablet', exactly('tabs? tbl tablets? tabletten? comprim(e|ido)s? compress[ae]')],
  ['capsule', exactly('caps? capsules? kapseln?')],
  ['vial', exactly('vials? vl viales')],
  ['bottle', exactly('bottles? btl bot flaschen?')],
  ['ampoule', exactly('amps? ampoules? ampules? ampullen?')],
]
const PACK = anyOf(PACK_WORDS)

/** One spelling for each unit of measure: "PCS", "ea" and "Stück" are the same. */
export function unitKey(unit: string): string {
  const words = wordsOf(unit)
  return SYNONYMS.find(([, test]) => test.test(words))?.[0] ?? words.replace(/(?<=\p{L}{3})s$/u, '')
}

export const isPack = (unit: string): boolean => PACK.test(wordsOf(unit).replace(/(\d+)/g, ' $1 '))

/** A unit that is known to be one piece, as a tablet is. */
export const isSingle = (unit: string): boolean => !isPack(unit) && SYNONYMS.some(([key]) => key === unitKey(unit))

/** The 100 of "Box of 100". */
export function sizeInName(unit: string): number | undefined {
  const numbers = unit.match(/\d+/g)
  return isPack(unit) && numbers?.length === 1 && !/\d ?(mg|ml|g|l)\b/i.test(unit) ? Number(numbers[0]) : undefined
}

export const countsPacks = matching(PACK_WORDS)
export const countsSingles = matching(
  'units base stock_(qty|quantity|uom) each eaches pieces pcs tablets doses stuck unites unidades pezzi basis*',
)

const SCALES: [number, RegExp][] = [
  [
    1e3,
    anyOf(
      'thousands? (?<!\\d.)000_?s? (in|x)_1_000s? k_(units|packs|doses|pcs) tsd tausend milliers (en_)miles migliaia',
    ),
  ],
  [1e6, anyOf('millions? mio mn millionen millones milioni')],
]
const OF_MONEY = anyOf(
  '[$€£¥] eur usd gbp chf euros? dollars? values? revenues? costs? umsatz per population inhabitants',
)

/** The 1,000 of "Forecast in thousands". It is not `sure` where the same text speaks of money or of a rate. */
export function scaleIn(text: string): { scale: number; sure: boolean } | undefined {
  const words = wordsOf(text)
  const scale = SCALES.find(([, test]) => test.test(words))?.[0]
  return scale ? { scale, sure: !OF_MONEY.test(words) } : undefined
}

/** "10 x 10", "28 tablets" and "100's" are pack sizes; "100 ml" is what one bottle holds. */
export function packSizeIn(cell: string): number | undefined {
  const text = cell.replace(/^(box|pack|bottle) of /i, '')
  const parts = /^(\d+)(?: ?[x×*] ?(\d+))?(?: ?['’]?s| ?\p{L}{1,}\.?)?$/iu.exec(text)
  if (!parts) return undefined
  if (/\d ?(ml|mg|g|l|iu)$/i.test(text)) return parts[2] ? Number(parts[1]) : 1
  return Number(parts[1]) * Number(parts[2] ?? 1)
}

/** A unit that holds no smaller one. A bottle may hold tablets. */
export const isPiece = (unit: string): boolean =>
  !isPack(unit) && ['tablet', 'capsule', 'vial', 'ampoule', 'dose', 'syringe', SINGLE].includes(unitKey(unit))

const NO_UNITS = anyOf(
  'in_([$€£¥]|eur|euros?|usd|gbp|chf|dollars|value|kg) (sales|net|gross)_value revenues? turnover umsatz chiffre_d_affaires patients daily_(rate|average|run_rate) average_daily per_(working_)?day',
)
const MOVING_TOTAL = anyOf('mat moving_annual rolling_\\d+ trailing_\\d+ r_12 ltm')
const OF_UNITS = anyOf('units? qty quantity quantities volumes? packs? doses vials tablets menge stuck')

/** Whether a caption says that the figures are money, patients, a daily rate or, of the past, a moving total. */
export function saysNoUnits(text: string, isPast: boolean): boolean {
  const words = wordsOf(text)
  return (
    (NO_UNITS.test(words) && (/day|daily/.test(words) || !OF_UNITS.test(words))) || (isPast && MOVING_TOTAL.test(words))
  )
}

export const isBarePack = being('pack')
/** The unit in which stock is kept, whatever it is bought in. */
export const namesBaseUnit = matching('^(base|stock|inventory|bun|basis)*')
export const mentionsBase = matching('*(base|stock|basis)*')
/** Boxes and tablets under such a header describe the product, and are not what its row is counted in. */
export const isNoUnitColumn = matching('*(name|descr|product|item|form|bin|location|type)* id$')
export const isNoPackCount = matching('*(price|cost|value|amount)*')

/** No demand is counted in these, so a figure in them needs their size. */
export const isOuterPack = matching('pallets? pal palette* cases? cs cartons? ctn *karton* outers? shippers? colis')
export const isThousand = being('k tsd thousand')
