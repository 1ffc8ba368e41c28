// The words of a history of transactions, and of past forecasts.
import { NOT_A_COUNT, PRODUCT_TESTS, QUANTITY_WORDS, SITE_TESTS, type Vocabulary } from './headers'
import { measureOf } from './measures'
import { anyOf, matching, periodHint } from './words'

const NOT_SOLD = `${NOT_A_COUNT} stock balance hand opening closing received receipts? in return* retour* transfer* adjust* no number id to by amount revenue net_sales eur usd gbp`
export const namesDocument = matching(
  'invoice document doc transaction txn receipt_no voucher order_(no|number|id) line_id beleg* rechnung* facture factura fattura customer client kunde cliente',
  'date datum qty quantity type',
)
const isSold = matching(
  'sold issued issues dispensed consumed consumption shipped delivered invoiced billed demand usage (qty|quantity)_out out_(qty|quantity) absatz* verbrauch* abgang verkauft* vendue?s? vendid[oa]s? vendut[oaie]',
  NOT_SOLD,
)

export const LEDGER_VOCABULARY: Vocabulary = {
  product: PRODUCT_TESTS,
  site: SITE_TESTS,
  period: [
    matching('(posting|transaction|movement|invoice|billing|sales?|issue|dispens*)_date buchungsdatum'),
    (words) =>
      (!!periodHint(words) || /datum$/.test(words)) &&
      !/\b(exp\w*|due|created|updated|birth|mfg|manufact\w*|verfall\w*)\b/.test(words),
  ],
  quantity: [
    isSold,
    matching(QUANTITY_WORDS, NOT_SOLD.replace(' in ', ' ').replace(' number ', ' ')),
    (words) => ['demand', 'actual'].includes(measureOf(words).kind),
  ],
}

export const namesMaking =
  matching(`made snapshot cutoff cut_off as_of as_at created creation origin version run cycle issued? vintage published submitted
  prepared stand erstellt* stichtag etabli* emission elaborad* creacion creazione`)
export const namesLag = matching('lag horizon ahead offset step h vorlauf')
export const PAST_FORECAST_VOCABULARY: Vocabulary = {
  product: PRODUCT_TESTS,
  site: SITE_TESTS,
  made: [namesMaking],
  period: [(words) => !!periodHint(words)],
  quantity: [
    (words) => measureOf(words).kind === 'forecast' && !periodHint(words),
    matching(`${QUANTITY_WORDS} value demand`, NOT_A_COUNT.replace('value ', '')),
  ],
}

export const convertsPacks = matching('pack_size conversion per_packs?')
export const PAST_FORECAST_SHEET = anyOf('forecasts past snapshots? archive')
export const mentionsLag = matching('lag*')
/** A forecast is made after its cutoff, and counts from the next period. */
export const isCutoff = matching('cut_off')

/** The 2 of "M+2", "Lag 2" or "2 months ahead". */
export function lagIn(header: string): number | undefined {
  const match =
    /^(?:forecast |fc )?(?:(?:[mwtnhp]|month|week|lag|horizon)?[ _]?\+?[ _]?(\d\d?)|(\d\d?) (?:months?|weeks?|periods?) ahead)$/i.exec(
      header,
    )
  return match ? Number(match[1] ?? match[2]) : /^[mwtn]$/i.test(header) ? 0 : undefined
}
