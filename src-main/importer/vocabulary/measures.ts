import { anyOf, being, exactly, matching, wordsOf } from './words'

/**
 * What a header or key figure says that its figures are. `error` does not state its unit. `demand` may be the forecast
 * or what happened; `quantity` only counts something.
 */
export type MeasureKind =
  | 'forecast'
  | 'demand'
  | 'quantity'
  | 'actual'
  | 'plan'
  | 'errorPercent'
  | 'errorSd'
  | 'error'
  | 'lower'
  | 'upper'
  | 'returns'
  | 'daysOut'
  | 'daysIn'
  | 'other'
  | 'unknown'

export interface Measure {
  label: string
  kind: MeasureKind
  /** Of a bound: the interval's coverage in percent. */
  level?: number
}

const LOWER = 'lo low lower lwr lb lcl min minimum unter* inf inferieur* inferior* basse bas'
const UPPER = 'hi high upper upr ub ucl max maximum ober* sup superieur* superior* haute haut'
const SD =
  'sd std stdev stddev sigma σ standard_dev* standard_error *standardabw* stdabw ecart_type desviacion desv deviazione dev_std scarto rmse se stderr'
const ERROR = 'error err errors *fehler erreur errore uncertainty unsicherheit incertitude incertidumbre incertezza ±'
const RELATIVE =
  '% pct perc percent* prozent* pourcent* porcent* relative rel mape wmape wape smape ape cv cov coefficient_of_variation variationskoeffizient'
const FORECAST = `forecast* fcst* fcast fc fct *prognose* vorhersage prevision* previs* prev pronostico* prediction* predicted pred yhat projection
  projected consensus demand_plan* sales_plan planned_demand expected_demand absatzplan* bedarfsplan* planbedarf planabsatz`
const UNITS =
  'units? qty quantity quantities volume packs? items pieces pcs ea doses vials count stuck stk *menge anzahl einheiten quantite* qte unites cantidad unidades quantita qta unita pezzi'

const OUT_OF_STOCK =
  'out_of_stock stock_?outs? stocked_out oos dos_out without_stock no_stock ruptures? sin_(stock|existencias) desabasto agotado nicht_lieferbar fehltage ohne_bestand rottura senza_scorte'

const IS = {
  daysOut: anyOf(OUT_OF_STOCK),
  daysIn: exactly(
    '(days_)?in_stock(_(days|flag))? is_in_stock days_(with_stock|available) jours_en_stock dias_con_(stock|existencias)',
  ),
  returns: anyOf('returns? returned retouren? retourenmenge ruckgaben? retours? devoluciones res[oi]'),
  notCounted: anyOf('costs? penalty value amount rate % risk lost qty quantity units reason'),
  /** Numbers that name or count rows, and are no quantity of anything. */
  serial: anyOf(
    'id ids line row index (invoice|document|doc|order|receipt|transaction|customer|po)_(no|nr|num|number) ^(invoice|document|no|nr|beleg|rechnung)$ *nummer',
  ),
  lower: anyOf(LOWER),
  upper: anyOf(UPPER),
  sd: anyOf(SD),
  error: anyOf(`${ERROR} mape wmape wape smape cv cov coefficient_of_variation variationskoeffizient`),
  relative: anyOf(RELATIVE),
  units: anyOf(UNITS),
  other:
    anyOf(`costs? price* revenue* turnover margin spend nic [$€£¥] eur usd gbp chf teur *kosten *preis umsatz* cout* prix chiffre_d_affaires
    coste* costo* precio ingresos prezzo fatturato ricavi stock inventory on_hand backlog *bestand existencias scorta giacenza
    lead_time lieferzeit delai shelf_life haltbarkeit batch_size lot_size moq accuracy genauigkeit bias variance diff* delta growth
    cumul* kumul* ytd prior previous last_year ly py old archive* backup vorjahr* alt working_days cover* batches horizon
    received receipts? adjustments? transfers? transferred losses expired balance zugang wareneingang`),
  actual: anyOf(
    'actuals? act issues ist istwert* istmenge istabsatz reel* realise* real reales effettiv* consuntivo histor* storico observed sold shipped shipments issued dispensed consumed verkauft* vendue?s? vendid[oa]s?',
  ),
  forecast: anyOf(FORECAST),
  plan: anyOf(`orders? ordered production supply purchase* replenishment *bestell* produktion* commande* approvisionnement pedidos?
    produccion ordini ordine produzione`),
  demand: anyOf(
    'demand sales? consumption usage requirements? *bedarf absatz* nachfrage verbrauch demande ventes? consommation demanda ventas consumo domanda vendite plan budget planung',
  ),
  central: exactly('mean median point estimate fit expected p_50 q_50 q?0_5 50_% base baseline'),
  quantity: exactly(
    `((total|net|monthly|weekly|daily|in)_)?(${[...UNITS.split(' '), 'values?', 'amount', 'wert', 'valeur', 'valor', 'valore', 'scripts'].join('|')})`,
  ),
}

function kindOf(words: string): MeasureKind {
  if (IS.daysOut.test(words) && !IS.notCounted.test(words)) return 'daysOut'
  if (IS.daysIn.test(words)) return 'daysIn'
  if (IS.returns.test(words) && !IS.other.test(words) && !/%|\b(net|rate|value|amount|less|after)\b/.test(words))
    return 'returns'
  if (
    IS.serial.test(words) &&
    !IS.units.test(words) &&
    !IS.forecast.test(words) &&
    !IS.demand.test(words) &&
    !/^line/.test(words.replace(/^line (id|no|nr|number)$|^line$/, ''))
  )
    return 'other'
  if (IS.sd.test(words) && !IS.other.test(words)) return IS.relative.test(words) ? 'errorPercent' : 'errorSd'
  if (IS.other.test(words)) return 'other'
  if (IS.error.test(words)) return IS.relative.test(words) ? 'errorPercent' : IS.units.test(words) ? 'errorSd' : 'error'
  if (IS.lower.test(words)) return 'lower'
  if (IS.upper.test(words)) return 'upper'
  if (IS.central.test(words)) return 'demand'
  if (words.includes('%')) return 'other'
  if (IS.forecast.test(words)) return 'forecast'
  if (IS.actual.test(words) || words === 'y') return 'actual'
  if (IS.plan.test(words)) return 'plan'
  if (IS.demand.test(words)) return 'demand'
  return IS.quantity.test(words) ? 'quantity' : 'unknown'
}

/** The share of demand that lies below a header such as "P10", "q0.9" or "97.5%", in percent. */
function quantileOf(label: string): number | undefined {
  const match = /(?:^|[ _-])(?:p|q|quantile|percentile)[ _-]?(\d+(?:\.\d+)?)$|^(0\.\d+)$|^(\d+(?:\.\d+)?) ?%$/i.exec(
    label,
  )
  const value = Number(match?.[1] ?? match?.[2] ?? match?.[3])
  const share = value < 1 ? value * 100 : value
  return share >= 2 && share < 100 && (share * 2) % 5 === 0 ? share : undefined
}

export function measureOf(label: string): Measure {
  const kind = kindOf(wordsOf(label))
  const quantile = quantileOf(label)
  if (quantile === 50) return { label, kind: kind === 'forecast' ? kind : 'demand' }
  if (quantile) return { label, kind: quantile < 50 ? 'lower' : 'upper', level: Math.abs(100 - 2 * quantile) }
  if (kind !== 'lower' && kind !== 'upper') return { label, kind }
  const stated = Number(/(?<!\d)\d\d?([.,]\d+)?(?!\d)/.exec(label)?.[0].replace(',', '.'))
  const value = stated < 1 ? stated * 100 : stated
  // "Lower 2.5%" and "Upper 97.5%" name quantiles, not the coverage.
  const level = value < 50 || value === 97.5 ? Math.abs(100 - 2 * value) : value
  return { label, kind, level: level || undefined }
}

const NOT_A_NAME = new RegExp(
  anyOf(`${LOWER} ${UPPER} ${SD} ${ERROR} ${RELATIVE} ${FORECAST} ${UNITS} actuals? ist demand point mean bound limit interval* ci pi conf* konfidenz* grenze borne limite
    values? in of de di du la p q (p|q)?\\d+`).source.replace('(?![^ \\d])', '(?=$| |\\d)\\d*'),
  'gu',
)

/** What tells one model's or product's columns from another's: "AutoETS-lo-95" and "AutoETS" share a stem. */
export const stemOf = (label: string): string => wordsOf(label).replace(NOT_A_NAME, '').replace(/ +/g, ' ').trim()

export const namesStockDays = (label: string): boolean => ['daysOut', 'daysIn'].includes(measureOf(label).kind)

export const isError = ({ kind }: Measure): boolean =>
  ['errorPercent', 'errorSd', 'error', 'lower', 'upper'].includes(kind)

/** Unlike "Low dose" or "Stock solution", such a label is hardly a product's name. */
export function isPlainlyMeasure(label: string): boolean {
  return ['forecast', 'actual', 'demand', 'quantity', 'errorPercent', 'errorSd', 'error'].includes(
    measureOf(label).kind,
  )
}

/** Customers' orders for coming periods, as opposed to our own. */
export const namesBooked = matching(
  '(sales|customer|booked|firm_customer)_orders? booked bookings order_book open_so kundenauftr* auftragsbestand commandes_(clients?|fermes) pedidos_(de_)?(clientes?|venta) ordini_client[ei]',
  'value revenue amount price [$€£¥] eur usd count number no last prior net after less excl* forecast',
)
/** A forecast from which booked orders have been taken off. */
export const isNetForecast = matching(
  'net netted remaining unconsumed residual open (after|less|excl*)_\\p{L}+ netto* rest* nette neta netta',
)
export const saysRunningTotal = matching(
  'cumul* cum kumul* ytd year_to_date running_total acumulad[oa]s? progressiv[oi] aufgelaufen*',
)
/** What customers asked for, beside what they were given. */
export const namesRequested = matching(
  'request* requisition* demanded ordered prescribed angefordert* bestellt* demandee?s? solicitad[oa]s? richiest[oaie]',
  'value amount price date [$€£¥]',
)
export const namesUnmet = matching(
  'unmet unfilled unfulfilled unserved lost_(sales|demand|units|qty|quantity) not_(supplied|served|issued) short_(supplied|shipped) fehlmenge ventes_perdues ventas_perdidas',
  'value amount price days rate % [$€£¥]',
)
export const namesPartPeriod = matching(
  'mtd wtd qtd (month|week|quarter)_to_date to_date partial part_month so_far incomplete laufend* en_cours',
)

export const mentionsPlan = matching('*plan*')
export const mentionsDemand = matching('*demand*')
export const isNetOfReturns = matching('net*')
export const isBareSales = being('sales')
export const isBareActual = being('actuals?')
/** Beside a forecast, such a column is what happened. */
export const isBareDemand = being('demand sales ventes ventas vendite absatz consumption verbrauch')
/** Headers that leave it to another column to say what the figures are. */
export const isBareValue = being('values? wert amount qty quantity')
export const isBareVariable = being('variable')
export const mentionsPeriod = matching('*(date|month|week|period)*')
export const isMeanAbsoluteError = matching('*(mape|wape)*')
export const isVariationCoefficient = matching('cv cov coefficient')

/** The coverage that a tool gives an interval whose headers state none: Prophet's is 80%, and Excel's 95%. */
export function usualLevel(label: string): number | undefined {
  return /^yhat/.test(label) ? 80 : /\b(conf|konf|ci\b)/.test(wordsOf(label)) ? 95 : undefined
}
