// The words by which the kind of a file is guessed.
import { anyOf, matching } from './words'

export const PAST = matching(
  'histor* actuals? sales sold consumption usage issues? issued dispensed shipments transactions? movements? invoices? ist absatz verbrauch ventes ventas vendite storico',
)
export const AHEAD = matching('forecasts? fcst plan budget *prognose* prevision* pronostico*')
export const ORDER = matching(
  'po purchase purchasing orders? supplier vendor *bestell* lieferant commandes? pedidos? ordin[ei]',
  'sales customer min minimum multiple interval',
)

export const SYNTHETIC = anyOf('synthetic')
