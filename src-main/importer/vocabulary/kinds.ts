// The words by which the kind of a file is guessed.
import { withoutFolder } from '../../domain/format'
import { anyOf, being, matching, wordsOf } from './words'

export const PAST = matching(
  'histor* actuals? sales sold consumption usage issues? issued dispensed shipments transactions? movements? invoices? ist absatz verbrauch ventes ventas vendite storico',
)
export const AHEAD = matching('forecasts? fcst plan budget *prognose* prevision* pronostico*')
export const ORDER = matching(
  'po purchase purchasing orders? supplier vendor *bestell* lieferant commandes? pedidos? ordin[ei]',
  'sales customer min minimum multiple interval',
)

export const namesLedger = matching('movement transaction customer')
export const namesArrival = matching('eta due')
export const isBarePeriod = being('date datum fecha period')
export const namesCostOrPrice = matching('*(cost|price)*')
export const namesStock = matching('on_hand stock inventory soh *bestand')

const SYNTHETIC = anyOf('synthetic')
/** Whether the file's name, or one of these captions, says that its figures are made up. */
export const saysSynthetic = (file: string, ...captions: string[]): boolean =>
  [withoutFolder(file), ...captions].some((text) => SYNTHETIC.test(wordsOf(text)))

/** The dates of a record or a contract, which are no periods of demand. */
export const namesOtherDay = matching(
  'last created changed modified updated expir* valid* contract licen[cs]e launch* approv* review*',
)
