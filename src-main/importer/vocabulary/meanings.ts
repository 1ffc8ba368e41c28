import { anyOf, being, matching, wordsOf, type Test } from './words'

export type Meaning = 'count' | 'skip' | 'subtract'

/** What the words of one kind of list mean for a row. A value that it does not settle is asked about. */
export interface Lexicon {
  /** The rows, and what they must be to count, as in "Are the lots … free for sale?" */
  noun: string
  wanted: string
  /** The warning for rows that are left out. */
  leftOut: string
  meaningOf: (value: string) => Meaning | undefined
  /** Words that suggest that a row does not count, wherever they stand. */
  suspect: Test
  /** Headers of yes/no columns whose yes leaves a row out, and whose yes keeps it. */
  leaves: Test
  keeps: Test
  /** Headers of columns that say nothing about this kind of row, though they might about another. */
  harmless: Test
  /** Words in any column that most likely put a row outside the plan, and words that may. Both are doubts. */
  elsewhere: Test
  doubtful: Test
}

interface Words {
  /** Whole phrases that are settled before their words are. */
  countPhrases?: string
  good: string
  /** Beside a good word these are a question, as in "Hold released". */
  bad: string
  /** These leave a row out whatever stands beside them. */
  final: string
  filler: string
  /** What "not" before a good word means. */
  notGood?: Meaning
}

const all = (words: string): RegExp => new RegExp(anyOf(words).source, 'gu')
const NOT = '(not|no|non|never|nicht|pas|sin|sans|nao|niet|kein|keine)_(yet_|for_|fully_|on_|in_)?'
const either = (words: string): string => `(${words.trim().split(/\s+/).join('|')})`

/** A value counts only if every word of it is known to say so. */
function judge({
  countPhrases = '$^',
  good,
  bad,
  final,
  filler,
  notGood,
}: Words): (value: string) => Meaning | undefined {
  const [phrases, goods, bads, finals] = [countPhrases, good, bad, final].map(all)
  const [negatedGood, negatedBad] = [good, `${bad} ${final}`].map((words) => all(`(${NOT}|un)${either(words)}`))
  const fillers = all(`${filler} for in to and the of is by status en de zur zum im a \\d+`)
  return (value) => {
    let words = wordsOf(value)
    const take = (pattern: RegExp): boolean => words !== (words = words.replace(pattern, '·'))
    const cleared = [take(phrases), take(negatedBad)].includes(true)
    if (take(finals)) return 'skip'
    if (take(negatedGood)) return notGood
    const [isBad, isGood] = [take(bads), take(goods) || cleared]
    if (isBad) return isGood ? undefined : 'skip'
    return isGood && !/[\p{L}]/u.test(words.replace(fillers, '')) ? 'count' : undefined
  }
}

const SPOILT = `reject* recall* damaged? destroy* destruction dispos(e|ed|al) scrap* waste written_off write_off expired defect* failed broken lost stolen missing withdrawn
  ausschuss schrott vernicht* abgelaufen verfallen ruckruf* beschadigt* perime* rebut detruit* rejet* refuse* rappel* endommage* caducad* vencid* rechazad* danad* merma
  scadut* respint* scart[oi] danneggiat* rejeitad* afgekeurd брак`
const HELD = `block(ed)? blkd quarantin* quar hold held restricted inspection locked suspended embargo* gesperrt* sperr* *prufung quarantane* bloque* quarantaine cuarentena retenid*
  bloccat* quarantena quarentena geblokkeerd карантин заблокирован*`
const SALEABLE = `released? available avail unrestricted usable useable saleable sellable approved accepted passed conform(e|ing)? frei freigegeben* freigabe verwendbar* verfugbar*
  libere* libre disponibles? utilisable liberad[oa]s? aprobad[oa]s? rilasciat[oa] liber[oa] disponibile approvato disponivel vrij vrijgegeven beschikbaar`
const AWAY = 'returns? returned retour* devolucion* resi (in_)?transit'

/** Such stock will never be sold. */
export const isSpoilt = matching(SPOILT)

export const LOTS: Lexicon = {
  noun: 'lots',
  wanted: 'free for sale',
  leftOut: 'Lots that are not free for sale are left out',
  meaningOf: judge({
    countPhrases: '(near|nearing|close_to)_expiry short_dated expiring(_soon)? in_stock on_hand unrestricted',
    good: `${SALEABLE} ok good active valid free normal sale sound`,
    bad: `${HELD} ${AWAY} pending awaiting testing under_test inactive ^(qc|qa|qi)$ en_attente pendiente in_attesa`,
    final: SPOILT,
    filler: 'qc qa qp quality stock use lot batch utilisation utilizacion condition',
    notGood: 'skip',
  }),
  suspect: matching(
    `${SPOILT} ${HELD} ${AWAY} qc qa do_not_(use|sell|ship) ${NOT}(sale|${either(SALEABLE)}) un${either(SALEABLE.replace('unrestricted', ''))}`,
  ),
  leaves: matching(
    `${SPOILT} ${HELD} delet* obsolete inactive losch* do_not_(use|sell|ship) ${NOT}(sale|${either(SALEABLE)}) un(available|usable|saleable|sellable|released)`,
    'drug substance',
  ),
  keeps: matching(`${SALEABLE} active nettable ok`),
  harmless: () => false,
  elsewhere: matching(
    '(customer|client|third_party)_(owned|property|stock) owned_by_(customer|client) (retain(ed)?|retention|reference|stability)_samples? not_for_(re)?sale kundeneigentum',
  ),
  doubtful: matching(
    'consign* konsi* third_party on_loan loaned demo clinical_trial reserved earmarked allocated reserviert excursion*',
  ),
}

const UNPLACED = `cancel* void* deleted rejected draft proposed rfq quot(e|es|ation) request_for to_approve (pending|awaiting|for)_approval storn* geloscht
  entwurf angebot anfrage annul* brouillon devis demande_de_prix anulad* borrador presupuesto cotizacion bozza preventivo geannuleerd отменен*`
const NOT_COMING = `${UNPLACED} reversed reversal lost returns? returned requisition`
const ARRIVED = `closed complete* delivered received done fulfilled finished arrived geschlossen abgeschlossen erledigt geliefert endgeliefert clotur* livree? recue? soldee? termine*
  cerrad* entregad* recibid* chius* consegnat* ricevut* evaso recebid* entregue fechad* geleverd ontvangen закрыт*`

export const ORDERS: Lexicon = {
  noun: 'orders',
  wanted: 'still to come',
  leftOut: 'Orders that are not open are left out',
  meaningOf: judge({
    countPhrases: `(part|partly|partial|partially|teil|teilweise|partiellement|parcialmente|parzialmente)_(${either(ARRIVED)}|shipped|receipt|delivery|lieferung)
      ${either(ARRIVED)}_(in_part|partially|partiellement|parcialmente|parzialmente) (to_be|awaiting|pending)_(${either(ARRIVED)}|delivery|receipt|shipment) to_receive(_and_bill)?
      not_(yet_)?(shipped|due) purchase_order bon_de_commande`,
    good: `open opened confirmed ordered on_order placed approved released changed issued sent acknowledged accepted firm active transit shipped dispatched despatched customs backorder(ed)? back_order(ed)?
      late delayed overdue outstanding pending partial progress processing production scheduled expected on_time on_track offen bestellt bestatigt freigegeben unterwegs versandt ouverte? confirmee? commandee?
      en_cours expediee? abiert[oa] confirmad[oa] pendiente transito enviad[oa] apert[oa] confermat[oa] ordinat[oa] spedit[oa] abert[oa] besteld`,
    bad: ARRIVED,
    final: NOT_COMING,
    filler: 'order po line fully supplier vendor goods',
  }),
  suspect: matching(
    `${NOT_COMING} ${ARRIVED} hold blocked (cannot|can_t|unable_to|will_not)_(deliver|supply|ship) postponed nicht_lieferbar`,
  ),
  leaves: matching(
    `${NOT_COMING} ${ARRIVED} cancellation delet* losch* endlieferung* elikz loekz dci final_delivery inactive`,
    'not part* to_be',
  ),
  keeps: matching('open outstanding active offen ouverte? abiert[oa] apert[oa]'),
  harmless: matching(
    'gr_based gr_non goods_receipt_indicator acknowledg* ack confirmation_(required|control) late overdue',
  ),
  elsewhere: matching(
    'drop_ship* direct_(ship*|delivery|to) ^customer$ to_customer third_party return_to_(vendor|supplier) rtv strecke* direktlieferung livraison_directe entrega_directa',
  ),
  doubtful: matching(
    'blanket framework (outline|scheduling)_agreement call_off rahmen* planned_order forecast sales_order tentative',
  ),
}

const RETURN = matching(
  'returns? returned refund* credit(_(note|memo))? reversal rma *retoure* ruckgabe* gutschrift* retours? avoir devolucion* devolucao abono res[oi] возврат',
)
const NOT_DEMAND =
  matching(`receipts? received? receiving gr grn purchases? inbound transfers? transferred relocation adjust* count stocktake stock_take opening closing balance production supplier vendor
  wareneingang zugang eingang einkauf lieferant* umlagerung umbuchung inventur korrektur reception entree achat fournisseur transfert ajustement inventaire recepcion entrada compra proveedor traslado traspaso
  transferencia ajuste carico acquisto fornitore trasferimento rettifica expiry loss ${SPOILT} ${UNPLACED}`)
const sale = judge({
  good: `sales? sold invoiced? issues? issued shipments? shipped dispatch(ed)? dispens* consum* usage demand delivery delivered posted complete(d)? closed done paid billed fulfilled confirmed
    verkauf* rechnung warenausgang abgang verbrauch lieferung gebucht ventes? facture sortie livraison ventas? factura salida vendit[ae] fattura scarico vendas? verkoop продажа`,
  bad: '$^',
  final: '$^',
  filler: 'goods customer patient cash retail order gi ward',
})
/** SAP's movement types: issues to customers, their reversals and returns, and movements that are no demand. */
const SAP_MOVEMENTS: [Meaning, Test][] = [
  ['count', being('601')],
  ['subtract', being('602 651 653')],
  ['skip', being('10[1-6] 12[23] 3[0-4][1-9] 55[12] 56[12] 70[1-8]')],
]

export const SALES: Lexicon = {
  noun: 'rows',
  wanted: 'demand',
  leftOut: 'Rows that are not demand are left out',
  meaningOf(value) {
    const words = wordsOf(value)
    if (/^\d+$/.test(words)) return SAP_MOVEMENTS.find(([, test]) => test(words))?.[0]
    // The reversal of a return, or a lost sale, could go either way.
    if (/\b(revers\w* .*return|return.* revers|lost|not|no)\b/.test(words)) return undefined
    return NOT_DEMAND(words) ? 'skip' : RETURN(words) ? 'subtract' : sale(value)
  },
  suspect: () => false,
  leaves: matching('cancel* void* delet* storn* annul* anulad* transfer intercompany test'),
  keeps: matching('posted valid'),
  harmless: matching('promo* holiday weekend online discount* feiertag aktion'),
  elsewhere:
    matching(`transfers? transferred inter_(company|branch|site|depot|warehouse|store) own_(depot|warehouse|store|branch) write_off written_off destruction destroyed disposal scrap(ped)? expired stock_(adjustment|take|count)
    return_to_(vendor|supplier) umlagerung umbuchung vernichtung transfert traslado traspaso transferencia trasferimento`),
  doubtful: matching('internal intern interne interno samples? donations? loan'),
}

/** A yes under such a header makes the row a return. */
export const marksReturn = RETURN

/** Headers that describe the product, the paperwork or the people, and so cannot change what is there. */
export const isHarmless =
  matching(`name description desc text brand strength dos(e|age) form route atc abc xyz ved class(ification)? family group therap* generic manufactur* mfr mfg maker origin country city
  region address zip postal currency curr price cost value amount tax* vat gst payment paid pay invoic(e|ed|ing)_(status|state|no|number|receipt) final_invoice bill(ing)? incoterms? terms buyer planner owner_name user by contact email phone
  company org organi[sz]ation department division profit account gl ledger barcode ean gtin ndc serial* weight volume length width height dimension colou?r temp* cold fridge refrigerat* storage_conditions? controlled narcotic* hazard* hazmat
  dangerous fragile sterile rx otc prescription essential formulary managed tracked tracking track urgent priority rush print* export* sync* carrier mode freight supplier vendor customer client channel
  (product|item|material|drug|article|packaging|package|pallet|container|storage|bin|valuation|procurement|mrp|shipping)_(type|category) *bezeichnung *text *gruppe wahrung hersteller lieferant kunde kuhl* btm devise fournisseur fabricant moneda
  proveedor fabricante valuta fornitore`)

const YES = being('y yes true t 1 x ja j wahr oui o vrai si s sim vero verdadero da да 是 checked')
const NO = being('n no false f 0 nein falsch non faux nao nee falso нет 否 none na n_a null unchecked')

/** Undefined for what is neither yes nor no. A blank is no. */
export function yesOrNo(value: string): boolean | undefined {
  if (/^[✓✔☑√*]$/.test(value)) return true
  if (value === '-1') return true
  const words = wordsOf(value.replace(/^([01])[.,]0+$/, '$1'))
  return YES(words) ? true : /^[-–—☐]?$/.test(value) || NO(words) ? false : undefined
}
