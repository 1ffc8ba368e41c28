// The words by which a file names its products and sites.
import { STATUS_WORDS } from './headers'
import { being, matching, productRank, wordsOf, type Test } from './words'

export const isVague = being('id code reference referencia codigo codice series')
export const isSite = being(
  '(site|plant|warehouse|depot|branch|facility)(_(id|code|name|no))? werk lager standort usine entrepot planta almacen stabilimento magazzino',
)
/** A filter that picks more than one. */
export const isSeveral = matching('all any various multiple alle tous toutes todos todas tutti tutte to bis')

export const saysNoProduct = matching(
  `${STATUS_WORDS} lot batch po order reference invoice document line row bin shelf rack zone location type unit uom reason`,
)
export const mayNameProduct = matching(
  'name description desc generic brand text *bezeichnung',
  'supplier vendor customer user buyer site warehouse location',
)

/** A bare "Item" or "ID" beside the product's code may number the rows. */
export const isAlias = (header: string): boolean =>
  /^(description|name|bezeichnung|designation|descripcion|descrizione)$/.test(wordsOf(header)) ||
  (productRank(header) > 0 && !/^(id|item|reference|code)$/.test(wordsOf(header)))

export const namesVariant = being(
  'strength dose dosage (dosage_|dose_)?form presentation starke darreichungsform forme forma concentracion dosaggio',
)

/** From the surest header of a description to the loosest. */
export const DESCRIPTION_TESTS: Test[] = [
  (words) => productRank(words) === 1,
  being(
    '((short|long|full)_)?(description|descr?|text) name bezeichnung benennung kurztext maktx designation libelle descripcion descrizione descricao denominacion omschrijving nazwa nazev naam navn benamning nome nombre (trade|brand)_name',
  ),
  (words) =>
    productRank(words) === 2 &&
    /^(product|item|article|drug|medicine|medication|artikel|produit|producto)$/.test(words),
]
