// The headers of a file of events, and the words for their kinds.
import type { EventKind } from '../../contract/events'
import { SUPPLIER_WORDS } from './headers'
import { isSite } from './products'
import { being, matching, namesNote, productRank, type Test } from './words'

export const EVENT_HEADERS = {
  other: matching('other successor* replaced_by replacement new_product like nachfolge* successeur remplace* sucesor'),
  knownSince: matching('known since announced bekannt connu conocido'),
  award: matching('award* decision zuschlag attribution adjudicacion'),
  kind: being('event(_(type|kind))? type(_of_event)? kind ereignis(art)? art evenement evento tipo'),
  product: (words) => productRank(words) > 0 && words !== 'id',
  site: (words) => isSite(words) || words === 'location',
  group: matching('group family category *gruppe groupe famille grupo gruppo'),
  supplier: matching(SUPPLIER_WORDS),
  from: being(
    '(valid_)?from(_date)? (start|begin)s?(_(date|on))? date(_from)? von ab beginn debut du desde inicio dal inizio',
  ),
  to: being('(valid_)?to(_date)? until ends?(_(date|on))? date_to bis ende fin au hasta al fine'),
  chance: matching('chance probability likelihood prob wahrscheinlichkeit probabilite probabilidad probabilita'),
  percent: matching('percent* pct % prozent pourcent* porcentaje'),
  quantity: matching('quantity qty units volume amount menge quantite cantidad quantita'),
  note: namesNote,
  off: being('off switched_off'),
} satisfies Record<string, Test>

export const EVENT_WORDS: Record<EventKind, Test> = {
  extra: being('extra(_demand)? additional_demand tender ausschreibung appel_d_offres licitacion gara'),
  change: being('(demand_|step_|level_)?change anderung changement cambio'),
  'one-off': being('one_off one_time outlier exception* einmalig ponctuel'),
  launch: being('launch new_product einfuhrung lancement lanzamiento lancio'),
  replaced: being('replaced(_by)? replacement successor superseded ersetzt nachfolger remplace sustituido'),
  stop: being('stop(ped)? discontinu* withdrawn end_of_life eingestellt arret'),
  'generic entry': being('generics?(_entry)? loss_of_exclusivity loe patent_expiry generika generique generico'),
  'no supply': being('no_supply (supplier_|plant_)?shutdown supply_(stop|gap) lieferstopp rupture'),
}
