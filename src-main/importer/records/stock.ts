import type { Lot, StockReading } from '../../contract/import'
import { textOf, type Sheet } from '../cells'
import { at, warn, warningsOf, type Context } from '../context'
import { isNumeric } from '../values/numbers'
import { anyOf, wordsOf } from '../values/vocabulary'
import { amount, quoted } from '../wording'
import {
  candidatesFor,
  claim,
  findList,
  matching,
  PRODUCT_TESTS,
  quantityColumn,
  recordsOf,
  type Vocabulary,
} from './columns'
import { cellAt, datesIn, numbersIn } from './values'

export const QUANTITY_WORDS =
  'qty quantity quantities units packs pieces count *menge anzahl stuck quantite qte cantidad unidades quantita qta pezzi'
export const NOT_A_COUNT =
  'value wert valeur valor valore price preis prix precio prezzo cost per size measure uom date datum fecha data days type status location'
const HELD =
  'blocked quarantin* reject* hold recall* damaged destroyed restricted inspection gesperrt* sperr* quarantane bloque* quarantaine cuarentena bloccat* quarantena'
const NOT_ON_HAND = `${NOT_A_COUNT} ${HELD} reserved allocated transit ordered safety min max initial original received`
const IS_HELD = matching(`${HELD} expired abgelaufen perime caducado scaduto`, 'not no non nicht')

const VOCABULARY: Vocabulary = {
  expires: [
    matching(
      'exp expiry expiration expires? expire expiring expdate sled bbd best_before use_by valid_(to|until) shelf_life_end end_of_shelf_life mhd vfdat verfall* ablauf* *haltbarkeitsdatum haltbar* verwendbar peremption dlc dluo dlu caducidad vencimiento scadenza',
      'days months remaining tage status',
    ),
  ],
  lot: [
    matching('lot lots batch charge* charg lote lotto los losnummer partita', `${NOT_A_COUNT} ${QUANTITY_WORDS} stock`),
  ],
  status: [matching('status state stock_type disposition zustand bestandsart statut etat estado stato')],
  product: PRODUCT_TESTS,
  quantity: [
    matching(
      'unrestricted available usable frei_verwendbar* verfugbar* labst clabs disponibles? disponibile libre_utili*',
      NOT_ON_HAND,
    ),
    matching(
      `${QUANTITY_WORDS} on_hand qoh soh stock inventory balance *bestand existencias? giacenza scorta`,
      NOT_ON_HAND,
    ),
    matching('amount volume', NOT_ON_HAND),
  ],
}

export function readStock(context: Context, sheets: Sheet[]): StockReading {
  const sheetName = anyOf('stock lots? inventory batches on_hand *bestand chargen existencias giacenz*')
  const list = findList(context, sheets, VOCABULARY, 'expires', sheetName, 'Item, Lot, Expiry and Quantity')
  const [expires, lot, status, product] = (['expires', 'lot', 'status', 'product'] as const).map((role) =>
    claim(context, candidatesFor(context, list, VOCABULARY, role)[0], role),
  )
  const quantity = quantityColumn(context, list, VOCABULARY)
  const unread = context.options.column ? [] : candidatesFor(context, list, VOCABULARY, 'quantity')
  for (const column of unread.filter((other) => list.rows.some((row) => isNumeric(cellAt(context, row, other))))) {
    warn(context, `${quoted(quantity.header)} is read as the quantity (--column), and not`, quoted(column.header))
  }
  if (!expires)
    warn(context, 'No column is named like an expiry date, so the lots have none. Name it with --role "HEADER=expires"')
  const records = recordsOf(context, list, product, quantity, [lot, expires])
  const rows = records.map(({ row }) => row)
  const quantities = numbersIn(context, rows, quantity)
  const dates = datesIn(context, rows, expires, 'last')
  const seen = new Set<string>()
  const lots = records.flatMap(({ row, item }, i): Lot[] => {
    const units = quantities[i]
    const state = textOf(cellAt(context, row, status))
    const place = at(context, row, quantity.index)
    if (units === null) warn(context, 'Lots with a blank quantity are left out', place)
    else if (units < 0) warn(context, 'Lots with a negative quantity are left out', `${amount(units)} in ${place}`)
    else if (state && IS_HELD(wordsOf(state)))
      warn(context, 'Lots that are not free for sale are left out', `${quoted(state)} in row ${row + 1}`)
    else {
      const whole = context.sheet!.rows[row]!.map(textOf).join('\n')
      if (seen.has(whole))
        warn(
          context,
          'Rows that repeat an earlier one are counted again; remove them if they are duplicates',
          `row ${row + 1}`,
        )
      seen.add(whole)
      return [{ item, lot: textOf(cellAt(context, row, lot)), quantity: units, expires: dates[i] }]
    }
    return []
  })
  if (!records.length) warn(context, 'The list has a header but no lots')
  return { lots, warnings: warningsOf(context) }
}
