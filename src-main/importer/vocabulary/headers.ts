import type { Role } from '../../contract/import'
import { PACK_WORDS } from './units'
import { being, matching, productRank, wordsOf, type Test } from './words'

export const QUANTITY_WORDS = `qty quantity quantities units packs pieces count *menge anzahl stuck quantite qte cantidad unidades quantita qta pezzi
  quantidade qtd qtde aantal ilosc antal jumlah miktar количество 数量 수량 boxes cartons cases packungen boites cajas confezioni`
export const NOT_A_COUNT = `value val wert valeur valor valore price preis prix precio prezzo cost per pro par por size measure uom date datum fecha data days type
  status location factor weight`
export const STATUS_WORDS = `status state zustand *status statut etat estado stato situacao situacion situazione disposition condition stage
  durum статус состояние 状态 状態 상태`
export const hasStatusWord = matching(STATUS_WORDS)

const PLACE_DETAIL =
  'type status address manager qty quantity stock cost from to supplier vendor customer ship source supplying manufactur* count'

export const PRODUCT_TESTS: Test[] = [
  // Beside "Material", SAP's "Item" is the line of the order.
  (words) => productRank(words) === 2 && !/^(id|code|reference|item)$/.test(words),
  (words) => words === 'item',
  (words) => productRank(words) === 1,
  matching(
    'id code reference description name bezeichnung designation descripcion descrizione',
    `lot batch po order supplier vendor location site plant warehouse store depot facility bin customer user status unit uom line row
     transaction invoice document reason movement type currency`,
  ),
]

/** Where stock is planned: a plant or a warehouse, and failing those a location. A bin is neither. */
export const SITE_TESTS: Test[] = [
  matching(
    `site plant facility depot branch dc werks? standort filiale niederlassung usine etablissement centro planta sede sucursal
     stabilimento sito vestiging`,
    PLACE_DETAIL,
  ),
  matching(
    'warehouse whse wh store hospital pharmacy clinic lager entrepot magasin almacen bodega magazzino deposito armazem magazijn gudang склад 仓库',
    PLACE_DETAIL,
  ),
  being('(ship_to_|delivery_|deliver_to_|destination_)?(location|loc)(_(id|code|name))? destination market markt'),
]

export const UNIT_TESTS: Test[] = [
  being(`((order|ordering|purchase|purchasing|sales|selling|entry|qty|quantity|dispensing|issue|counting|packing|packaging)_)?(uom|u_o_m|u_m|um|unit|units?_of_(measure|measurement|entry|issue))(_(code|name))?
    einheit mengeneinheit bestellmengeneinheit me bme meins unite(_de_mesure)? udm unidad(_de_medida)? unita(_di_misura)? unidade(_de_medida)? eenheid satuan`),
  being(
    '(base|stock|stocking|inventory)_(uom|unit|unit_of_measure) bun basismengeneinheit basis_me units measure pack_type packaging',
  ),
]

/** A factor always converts its row; a pack size only where the row counts packs. */
export const isFactor = matching(
  'conversion conv factor umrechnung* *faktor facteur fattore fator multiplier',
  'currency exchange price cost safety weight',
)
const PACK = `(${PACK_WORDS.trim().split(/\s+/).join('|')})`
export const PACK_SIZE_TESTS: Test[] = [
  isFactor,
  matching(
    `${PACK}_(size|content|contents) (per|pro|je|par|por|in)_${PACK} (qty|quantity|units?|pcs)_per_(uom|unit) packsize packungsgrosse packungsinhalt gebindegrosse
     vpe conditionnement colisage (taille|tamano)_(du_|de_|del_|de_la_)?${PACK}`,
    'price cost value preis prix precio prezzo weight volume (qty|quantity|stock|hand)_in',
  ),
  being(`(units?|qty|quantity|pcs|pieces|tablets?|tabs|doses|vials)_${PACK} inhalt contenido pack`),
]

export const SUPPLIER_WORDS = 'supplier* vendor* lieferant* fournisseur* proveedor* fornitore fornecedor leverancier'
export const SUPPLIER_TESTS: Test[] = [
  being(`((preferred|main|primary|default)_)?(supplier|vendor|lieferant|fournisseur|proveedor|fornitore|fornecedor|leverancier)(_?name)?
    (name_of|nom_du|nombre_del)_(supplier|vendor|fournisseur|proveedor) lieferantenname`),
  being('(supplier|vendor)_(id|code|no|number) manufacturer hersteller'),
]

export const namesSite = (header: string): boolean => SITE_TESTS.some((test) => test(wordsOf(header)))
export const namesUnit = (header: string): boolean =>
  !/^(units|measure)$/i.test(header) && UNIT_TESTS.some((test) => test(wordsOf(header)))

/** For each role, tests of a header's words from the surest to the loosest. */
export type Vocabulary = Partial<Record<Role, ((words: string) => boolean)[]>>

export const countsUnits = matching(QUANTITY_WORDS)
export const mayNameMoney = matching(
  'amount total sales values? net turnover betrag importe montant importo valor ventes ventas',
)
/** Figures that a quantity may be a multiple of, without being money. */
export const isNoUnits = matching(`${PACK_WORDS} ${NOT_A_COUNT} patients? no id line`)

/** Under such a header, noughts and ones are figures, and no flag. */
export const saysQuantity = matching('qty quantity units *menge')
export const isBareItem = being('item')
export const isBareReference = being('ref reference')
/** Beside a barcode, such a column is the product's own code, unless it only numbers the rows. */
export const mayBeOwnCode = being('item code no nr number')
export const isRowNumber = (header: string): boolean => /^(unnamed: 0|index|#|no\.?|nr\.?|row)$/i.test(header)
/** A count of things, such as "Active customers", is no name of one. */
export const countsThings = matching('*(item|part|article|store|customer|client|site|product)s$')
/** Over noughts and ones, these are flags, where another column has the quantity. */
export const mayBeFlag = being(
  '(is_)?(available|usable|saleable|sellable|open|pending|shipped|delivered|invoiced|billed)',
)
export const saysFlag = (header: string): boolean => /^is|flag|\?/i.test(header)
