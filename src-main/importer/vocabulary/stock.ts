// The words of a stock file.
import {
  hasStatusWord,
  NOT_A_COUNT,
  PRODUCT_TESTS,
  QUANTITY_WORDS,
  SITE_TESTS,
  STATUS_WORDS,
  type Vocabulary,
} from './headers'
import { anyOf, matching } from './words'

const HELD = `blocked quarantin* reject* hold held recall* damaged destroyed expired restricted inspection insp qc qa unusable unavailable gesperrt* sperr* quarantane *prufung bloque* quarantaine cuarentena
  bloccat* quarantena`
const PROMISED = 'reserved allocated committed reserviert reservee? reservad[oa] impegnat[oa]'
const LOOSE = 'loose odd singles lose vrac suelt[oa]s sfusi'
const NOT_ON_HAND = `${NOT_A_COUNT} ${HELD} ${PROMISED} back_order* backlog owed transit ordered order po cum cumul* running incoming safety min max initial original received opening sold issued category id no code ${LOOSE}`
export const isFree = matching(
  'unrestricted available usable saleable sellable frei_verwendbar* verfugbar* labst clabs disponibles? disponibile libre_utili* utilizacao_livre livre_utili*',
  NOT_ON_HAND,
)

export const EXPIRY_TESTS = [
  matching(
    `exp expiry expiration expires? expire expiring expdate sled bbd best_before use_by valid_(to|until) shelf_life_end end_of_shelf_life mhd vfdat verfall* ablauf* *haltbarkeitsdatum haltbar* verwendbar
     peremption dlc dluo dlu caducidad vencimiento scadenza validade vervaldatum tht waznosci kadaluarsa kedaluwarsa годности 有效期* 使用期限 유효기간`,
    'days months remaining tage status frei delivery arrival receipt deliv qty quantity flag',
  ),
]

export const STOCK_VOCABULARY: Vocabulary = {
  removal: [
    matching(
      're_test* reanalysis re_analysis removal remove pull (stop|last)_(ship|sale|sell)* sell_by (use|usable|sell)_until do_not_(sell|ship|use)_after next_inspection nachpruf* wiederholpruf* entnahmedatum retrait recontrole retirada reanalisis rianalisi',
      'days months qty quantity status reason by$ last_retest',
    ),
  ],
  manufactured: [
    matching(
      'manufactur(e|ed|ing) mfg mfd dom production prod produced made herstell* hsdat produktions* fabrication fabricacion fabricacao fabbricazione produzione elaboracion',
    ),
  ],
  expires: EXPIRY_TESTS,
  lot: [
    matching(
      'lot lots batch charge* charg lote lotto los losnummer partita partij seria серия партия 批号 ロット*',
      `${NOT_A_COUNT} ${QUANTITY_WORDS} ${STATUS_WORDS} ${HELD} stock managed released`,
    ),
  ],
  releasedOn: [
    matching(
      '(release|released|freigabe|liberation|liberacion)_(date|on|datum) (expected|planned)_release freigabedatum date_(of_|de_)?(release|liberation) fecha_(de_)?liberacion (available|released)_from (hold|held|blocked|quarantine|quarantined)_until',
      'qty quantity status by',
    ),
  ],
  status: [hasStatusWord],
  site: SITE_TESTS,
  product: PRODUCT_TESTS,
  quantity: [
    isFree,
    matching(
      `${QUANTITY_WORDS} on_hand qoh soh stock inventory balance *bestand existencias? giacenza scorta estoque voorraad stok остаток`,
      NOT_ON_HAND,
    ),
    matching('amount volume', NOT_ON_HAND),
  ],
}

export const namesReportDate =
  matching(`snapshot as_of as_at as_on report* extract* export* (stock|inventory|balance|position|closing|key|run)_date month period week stichtag stand bestandsdatum monat
  date_(de_|du_)?(stock|situation) arrete mois fecha_(de_)?corte mes mese`)
export const namesCount = matching(
  'count counted stocktake stock_take zahl* inventur* inventaire comptage recuento conteo inventario',
  'next due',
)
/** Dates in a lot's own life. Two rows that differ in one are two receipts, and both are there. */
export const namesEvent =
  matching(`manufactur* mfg mfd prod* made receipt received gr entry created creation next retest release* inspection purchase* order* invoice delivery
  herstell* *eingang fabrica* fabbrica* reception recepcion`)

/** Dates that are no expiry. */
export const isOtherDate = matching(
  'manufactur* mfg mfd prod* receipt received created updated last count* snapshot as_of report stock month period herstell* fabrica* stichtag',
)
/** What is left of opened packs. */
export const namesLoose = matching(LOOSE)
export const namesHeldPart = matching(HELD)
export const namesUnfreePart = matching(`${HELD} ${PROMISED}`)
export const STOCK_SHEET = anyOf('stock lots? inventory batches on_hand *bestand chargen existencias giacenz*')
/** The day of a cycle count, or of a change, in a stock account that is kept up to date. */
export const isLastEvent = matching('last* letzte* derniere? ultim[oa] chang* modif* updat*')
export const AS_OF =
  /(?:\bas (?:of|at|on)|counted(?: on)?|(?:count|stock|report) date|stichtag|\bstand|\bau|\bal|\bvom|\bper|\bon):? +(.*\d{4}(?:-\d\d-\d\d)?)/i

export const namesPeriodOfReport = matching('*(month|week|period|monat|mois|mes)*')
/** The header of a column of dates as GS1 barcodes hold them. */
export const saysYearFirst = matching('yymmdd jjmmtt aammjj aammdd gs_1')
/** What a pack prints before its expiry date. */
export const EXPIRY_PREFIX = /^(exp|mhd|cad|scad)\.?:? ?/i
