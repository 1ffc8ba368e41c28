// The headers of a file of suppliers' minimums, and of a file of lanes.
import { SUPPLIER_WORDS } from './headers'
import { matching } from './words'

export const SUPPLIER_HEADERS = {
  minimum: matching(
    'min minimum minimal* minimo mini mov moa mindest* franco threshold',
    'qty quantity units moq *menge quantite cantidad quantita lead days life',
  ),
  supplier: matching(`${SUPPLIER_WORDS} manufacturer kreditor name`, 'code id no nr number'),
  code: matching(SUPPLIER_WORDS),
}

export const LANE_HEADERS = {
  cost: matching(
    'cost* freight rate price *kosten fracht* preis cout* prix tarif* flete',
    'days time shipment pallet kg fixed trip truck',
  ),
  days: matching(
    'days? weeks? hours? time transit duration *tage? *zeit *dauer wochen? jours? semaines? delai dias? plazo giorni',
  ),
  from: matching('from origin* source sender sending supplying shipping von abgang* quelle de depart origen desde da'),
  to: matching('to dest* receiver receiving target nach ziel* empfang* a vers arrivee hasta'),
}
export const inHours = matching('hours? hrs stunden heures horas ore')
