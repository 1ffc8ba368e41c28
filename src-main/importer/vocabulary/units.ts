import { anyOf, exactly, matching, wordsOf } from './words'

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

export const SCALED = /\b(thousands?|millions?|000 ?s?|tsd|tausend|mio|milliers|miles|millones|migliaia|milioni)\b/

export const countsPacks = matching(PACK_WORDS)
export const countsSingles = matching(
  'units base stock_(qty|quantity|uom) each eaches pieces pcs tablets doses stuck unites unidades pezzi basis*',
)
