import { z } from 'zod'
import { LIMITS } from './limits'

const amount = z.number().min(0).max(LIMITS.magnitude)
const share = z.number().min(0).max(1)

/** `period` is the forecast's own, whatever its length. */
export const timeUnitSchema = z.enum(['day', 'week', 'month', 'quarter', 'year', 'period'])
export type TimeUnit = z.infer<typeof timeUnitSchema>

export const durationSchema = z.strictObject({ value: amount, unit: timeUnitSchema })
export type Duration = z.infer<typeof durationSchema>

/** Only an active product is ordered. */
export const STATUSES = {
  active: 'active',
  discontinued: 'discontinued',
  blocked: 'blocked for purchase',
  notBought: 'not bought',
}
export type Status = keyof typeof STATUSES
/** Why a product is not ordered. */
export type Stop = Exclude<Status, 'active'> | 'replaced' | 'ended'

const day = z.iso.date('must be a date written as 2027-01-31')
const text = z.string().min(1).max(500)

/** The parts of the Settings dialog. */
export const SECTIONS = ['Supply', 'Orders', 'Stock', 'Costs', 'Status'] as const

/** What a setting is measured in. That decides how a cell is read, which field edits it, and how it is worded. */
export type Measure =
  | 'time'
  | 'units'
  | 'count'
  | 'share'
  | 'yearly share'
  | 'money'
  | 'money a period'
  | 'date'
  | 'status'
  | 'flag'
  | 'text'
  | 'price breaks'

export interface SettingDeclaration {
  /** As it stands in a sentence. */
  label: string
  /** Over its field in a form, where that differs from the label. */
  fieldLabel?: string
  help: string
  measure: Measure
  schema: z.ZodType
  /** The headers that name it, as a word list (see `importer/vocabulary/words.ts`). Each must be the whole header, less its unit. */
  headers?: string
  /** Headers that are read as it only where no column has one of `headers`. */
  looserHeaders?: string
  /** What several columns come to. Without this, they must agree. */
  several?: 'sum' | 'largest' | 'smallest'
  /** What null means, where the schema allows it. */
  none?: string
  /** Where 0 is no value. Systems write 0 into fields that were never filled in. */
  zero?: 'not given' | 'refused'
  /** A time without a unit is taken to be in periods only up to this many years. */
  plausibleYears?: number
  /** Where its field stands in a review's Settings. Without one, it comes from files alone. */
  section?: (typeof SECTIONS)[number]
  /** A blank under its header means that there is none, so that an earlier file's is not kept. */
  blankIsNone?: boolean
  /** It describes one day, and is not carried to a later review. */
  lapses?: boolean
}

const DECLARED = {
  leadTime: {
    label: 'lead time',
    help: 'From order to saleable stock.',
    measure: 'time',
    schema: durationSchema,
    plausibleYears: 1,
    headers: `((total|planned|average|avg|mean|purchase|purchasing|procurement|replenishment|order|delivery)_)?(lead_time|lt) (planned_)?(delivery|deliv)_time plifz
      (plan)?lieferzeit wiederbeschaffungszeit wbz delai(_(livraison|approvisionnement|appro|fournisseur))? (plazo|tiempo|prazo|tempo)(_(entrega|consegna|reposicion|approvvigionamento)) plazo levertijd`,
    section: 'Supply',
    looserHeaders: `(production|manufacturing|mfg|make|factory|ex_works|dispatch|fulfil+ment|order_processing)_(lead_)?(time|lt) production manufacturing lead delivery
      in_house_production_time (produktions|fertigungs|eigenfertigungs)zeit delai_(fabrication|production) (plazo|tiempo)_(fabricacion|produccion|proveedor)`,
  },
  shelfLife: {
    label: 'shelf life',
    help: 'What is left on receipt.',
    measure: 'time',
    schema: durationSchema.nullable(),
    none: 'unlimited',
    zero: 'refused',
    plausibleYears: 10,
    headers:
      '((total|max|maximum)_)?shelf_life (gesamt)?haltbarkeit(sdauer)? laufzeit mhdhb duree_(vie|conservation|validite) vida_util validita validade houdbaarheid',
    section: 'Supply',
  },
  orderInterval: {
    label: 'order interval',
    help: 'The time from one order to the next.',
    measure: 'time',
    schema: durationSchema,
    zero: 'not given',
    plausibleYears: 1,
    headers: `(order|ordering|reorder|review|replenishment)_(interval|cycle|frequency|every) review time_between_orders bestell(intervall|rhythmus|zyklus)
      (intervalle|frequence|periodicite)_commande (intervalo|frecuencia)_pedidos? (intervallo|frequenza)_(ordine|riordino)`,
    section: 'Orders',
  },
  minRemainingLife: {
    label: 'life needed at sale',
    help: 'The life that a unit must still have when it is sold.',
    measure: 'time',
    schema: durationSchema,
    plausibleYears: 2,
    headers:
      '(min|minimum|required)_(remaining|rem|residual)_(shelf_)?life(_at_sale)? mindestrestlaufzeit mhdrz life_needed_at_sale',
    section: 'Stock',
    looserHeaders:
      '(customer_)?(min|minimum|required)_(customer_)?(shelf_life|rsl)(_(remaining|left|required))?(_(at|on|for)_(sale|dispatch|shipment|issue))? customer_(remaining_)?shelf_life(_required)? (remaining|residual)_(shelf_)?life_(required|needed|min|minimum) sellable stop_ship restlaufzeit',
  },
  minOrder: {
    label: 'minimum order',
    help: 'The least that the supplier takes an order for.',
    measure: 'units',
    schema: amount,
    headers: `moq (min|minimum)_(order|purchase|lot|batch)(_(qty|quantity|size))? order_minimum mindest(bestell|abnahme)?menge mindestlosgrosse (quantite|qte)_minim(um|ale)(_commande)?
      minimum_commande commande_minim(um|ale) pedido_minimo (cantidad|quantidade)_minima(_pedido)? (ordine|lotto|lote)_minimo (quantita_minima|minimo)_(d_)?ordine`,
    section: 'Orders',
    looserHeaders: '(min|minimum)_(buy|ordering|purchase_order|po)(_(qty|quantity))? bstmi',
  },
  multiple: {
    label: 'order multiple',
    help: 'Orders are whole multiples of this.',
    measure: 'units',
    schema: amount.positive(),
    zero: 'not given',
    headers: `((order|ordering|purchase|lot)_)?(qty_|quantity_)?multiples? order_increment (fixed_)?(batch|lot)_size rounding_(value|qty|quantity) rundungswert losgrosse chargengrosse
      bestellvielfaches taille_lot multiple_commande tamano_lote multiplo(_(pedido|ordine))? dimensione_lotto`,
    section: 'Orders',
  },
  maxBatches: {
    label: 'largest order in batches',
    help: 'A batch is one order multiple.',
    measure: 'count',
    schema: amount.int().nullable(),
    none: 'none',
    headers: '(max|maximum)_(number_)?batches batch_(cap|limit)',
  },
  yieldLoss: {
    label: 'largest yield loss',
    help: 'The largest share of an order that fails to come.',
    measure: 'share',
    schema: share,
    headers: '((max|maximum)_)?yield_loss',
  },
  unitCost: {
    label: 'unit cost',
    help: 'What you pay for one unit.',
    measure: 'money',
    schema: amount,
    headers: `((average|avg|landed|purchase|purchasing)_)?cost(_price)? (purchase|purchasing|buying|buy|moving_average)_price cogs stuckkosten (einkaufs|einstands|standard|ek_)preis ek
      cout(_unitaire)? prix_(achat|revient) (cost[eo]|custo)(_unitario)? (precio|preco)_compra prezzo_acquisto inkoopprijs kostprijs`,
    section: 'Costs',
    looserHeaders: `(contract|tender|buy_in|acquisition|procurement|invoice|net_purchase|last_purchase|ex_works|fob|cif|valuation|moving_avg)_(price|cost|rate) (purchase|buying)_rate
      (buying|net|last|latest)_cost nettopreis bestellpreis gleitender_preis verpr stprs netpr`,
  },
  price: {
    label: 'price',
    help: 'What one unit sells for. A lost sale costs this, unless its cost is given.',
    measure: 'money',
    schema: amount,
    zero: 'not given',
    headers:
      '((selling|sales?|sell|list|retail|net)_)?price (verkaufs|vk_)?preis vk prix(_(vente|unitaire))? (precio|preco)(_(venta|venda|unitario))? pvp prezzo(_(vendita|unitario))? verkoopprijs',
    section: 'Costs',
  },
  lostSaleCost: {
    label: 'cost of a lost sale',
    help: 'For each unit, with the lost revenue.',
    measure: 'money',
    schema: amount,
    headers:
      'lost_sales?(_(cost|penalty))? cost_lost_sale (shortage|stock_out)_(cost|penalty) fehlmengenkosten cout_rupture',
  },
  holdingRate: {
    label: 'holding rate',
    help: 'As a percentage of the unit cost.',
    measure: 'yearly share',
    schema: amount,
    fieldLabel: 'Holding cost a year',
    section: 'Costs',
  },
  holdingCost: {
    label: 'holding cost',
    help: 'For a unit and a period. It takes the place of the holding rate.',
    measure: 'money a period',
    schema: amount,
    headers:
      '((inventory|stock)_)?(holding|carrying|storage)(_costs?)?(_rate)? lager(haltungs)?kosten(satz)? (cout|taux)_(possession|stockage) cost[eo]_(almacenamiento|mantenimiento|posesion)',
  },
  expiryCost: {
    label: 'disposal cost',
    help: 'For each unit that expires, beside its unit cost.',
    measure: 'money',
    schema: amount,
    headers: '(expiry|expiration|disposal|waste|scrap)_cost entsorgungskosten',
  },
  fillRate: {
    label: 'fill-rate target',
    help: 'The least share of demand to serve.',
    measure: 'share',
    schema: share.nullable(),
    none: 'none',
    zero: 'not given',
    headers: `((target|min|minimum|required)_)?(fill_rate|service_level)(_(target|goal))? service_target (ziel_)?(servicegrad|lieferbereitschaft(sgrad)?) (taux|niveau)_service(_cible)?
      (nivel|livello)_(servicio|servizio|servico)(_objetivo)?`,
    section: 'Stock',
  },
  transitTime: {
    label: 'transit time',
    help: 'On the way and in customs. It is added to the lead time.',
    measure: 'time',
    schema: durationSchema,
    section: 'Supply',
    several: 'sum',
    plausibleYears: 0.5,
    headers: `(transit|transport|transportation|shipping|shipment|freight|(sea|ocean|road)(_freight)?|customs(_clearance)?|(import_|port_)?clearance)(_(lead_)?(time|lt|duration))
      (transit|transport|versand|zoll)(zeit|dauer) (delai|temps|duree)_(transport|transit|douane|dedouanement|acheminement) (tiempo|plazo|tempo)_(transito|transporte|trasporto|aduana)`,
    looserHeaders: 'transit transport shipping ((sea|ocean|road)_)?freight customs(_clearance)? clearance transito',
    blankIsNone: true,
  },
  releaseTime: {
    label: 'release time',
    help: 'From receipt until it may be sold. It is added to the lead time.',
    measure: 'time',
    schema: durationSchema,
    section: 'Supply',
    several: 'sum',
    plausibleYears: 0.5,
    headers: `((qc|qa|qp|quality|batch|lab)_)?(release|inspection|testing|quarantine|qc|qa|quality_control)(_(lead_)?(time|lt|period|duration)) (gr|goods_receipt|receipt|receiving|inbound)(_processing)?_(lead_)?time
      (put_away|dock_to_stock|post_processing)_(lead_)?time webaz (we|wareneingangs)_bearbeitungszeit (freigabe|pruf|quarantane)(zeit|dauer) (delai|temps|duree)_(liberation|controle(_qualite)?|quarantaine|reception)
      (tiempo|plazo|tempo)_(liberacion|cuarentena|rilascio|quarantena)`,
    looserHeaders:
      '((qc|qa|qp|quality|batch)_)?(release|inspection|testing|quarantine|hold) qc qa (gr|goods_receipt)(_processing)? dock_to_stock put_away freigabe liberation liberacion',
    blankIsNone: true,
  },
  closedFrom: {
    label: 'no deliveries from',
    help: 'The first day on which nothing can arrive, as in a shutdown.',
    measure: 'date',
    schema: day,
    section: 'Supply',
    headers:
      '((plant|factory)_)?(closed|closure|shut_down|holidays?|no_(supply|deliveries|delivery)|betriebsferien|werksferien|geschlossen|fermeture|cierre|chiusura)_(from|start|starts|begin|von|ab|debut|desde|inicio|dal)(_date)?',
    blankIsNone: true,
  },
  closedUntil: {
    label: 'no deliveries until',
    help: 'The last day on which nothing can arrive.',
    measure: 'date',
    schema: day,
    section: 'Supply',
    headers:
      '((plant|factory)_)?(closed|closure|shut_down|holidays?|no_(supply|deliveries|delivery)|betriebsferien|werksferien|geschlossen|fermeture|cierre|chiusura)_(to|until|till|through|end|ends|bis|au|fin|hasta|al)(_date)? reopens?(_(on|date))?',
    blankIsNone: true,
  },
  maxOrder: {
    label: 'largest order',
    help: 'The most that the supplier takes an order for.',
    measure: 'units',
    schema: amount.positive(),
    section: 'Orders',
    zero: 'not given',
    several: 'smallest',
    headers: `(max|maximum|largest)_(order|purchase|po|lot|batch)(_(qty|quantity|size))? order_(max|maximum|limit|cap|ceiling) (max|maximum)_(qty|quantity)_order bstma
      (hochst|maximal|maximale_)(bestellmenge|losgrosse) (quantite|qte)_maxim(um|ale)_commande commande_maxim(um|ale) pedido_maximo cantidad_maxima_pedido (ordine|lotto)_massimo`,
    blankIsNone: true,
  },
  purchasePack: {
    label: 'units in a pack',
    help: 'Orders are whole packs, and are shown in both units.',
    measure: 'count',
    schema: amount.positive(),
    section: 'Orders',
    zero: 'not given',
  },
  purchaseUnit: {
    label: 'purchase unit',
    help: 'What the supplier calls a pack, such as box or case.',
    measure: 'text',
    schema: text,
    section: 'Orders',
  },
  priceBreaks: {
    label: 'price breaks',
    help: 'The unit cost of an order from this many units on.',
    measure: 'price breaks',
    schema: z.array(z.strictObject({ from: amount, unitCost: amount })).max(100),
    section: 'Costs',
    blankIsNone: true,
  },
  safetyStock: {
    label: 'required safety stock',
    help: 'The least stock to keep, whatever it costs.',
    measure: 'units',
    schema: amount,
    section: 'Stock',
    several: 'largest',
    headers: `((mandatory|required|minimum|min|target|legal|statutory|regulatory|contractual|compulsory|strategic|emergency)_)?((safety|buffer|security|reserve)_(stock|inventory)|stockpile|buffer)(_(qty|quantity|level|required))?
      (min|minimum|mandatory|required|strategic|emergency|statutory)_(stock|inventory|on_hand|reserve|balance|stock_holding)(_(qty|quantity|level))? (min|minimum)_level (stock|inventory)_(min|minimum|floor) eisbe
      (sicherheits|mindest|pflicht)(lager)?bestand stock_(securite|seguridad|minimo|mini) existencias?_minimas? scorta_(sicurezza|minima) estoque_(minimo|seguranca) veiligheidsvoorraad`,
    blankIsNone: true,
  },
  minCover: {
    label: 'least cover',
    help: 'The least stock to keep, as a time of coming demand.',
    measure: 'time',
    schema: durationSchema,
    section: 'Stock',
    several: 'largest',
    plausibleYears: 2,
    headers: `(min|minimum|least|required|mandatory|safety)_((stock|inventory)_)?(cover|coverage|mos|dos|wos|doh) (stock_)?(cover|coverage|mos)_(min|minimum|required) safety_(lead_)?time (mindest|sicherheits)reichweite sicherheitszeit
      couverture_(min|mini|minimum|minimale) cobertura_minima copertura_minima`,
    looserHeaders: 'min minimum safety',
    blankIsNone: true,
  },
  maxStock: {
    label: 'most stock',
    help: 'The most that may be in store.',
    measure: 'units',
    schema: amount.positive(),
    section: 'Stock',
    zero: 'not given',
    several: 'smallest',
    headers: `(max|maximum)_(stock|inventory|on_hand|storage|balance|stock_holding)(_(qty|quantity|level|capacity))? (max|maximum)_level (stock|inventory|storage)_(max|maximum|limit|ceiling|cap) (storage|warehouse|store|shelf|fridge|cold_(room|store|chain))_capacity
      mabst (hochst|maximal)(lager)?bestand lagerkapazitat stock_(maximo|maxi) capacite_stockage existencias?_maximas? capacidad_almacen(amiento)? scorta_massima estoque_maximo`,
    blankIsNone: true,
  },
  maxCover: {
    label: 'most cover',
    help: 'The most that may be in store, as a time of coming demand.',
    measure: 'time',
    schema: durationSchema,
    section: 'Stock',
    zero: 'not given',
    several: 'smallest',
    plausibleYears: 3,
    headers: `(max|maximum|most)_((stock|inventory)_)?(cover|coverage|mos|dos|wos|doh) (cover|coverage|mos)_(max|maximum) (hochst|maximal|maximale_)reichweite couverture_(max|maxi|maximum|maximale) cobertura_maxima copertura_massima`,
    looserHeaders: 'max maximum',
    blankIsNone: true,
  },
  minRemainingShare: {
    label: 'share of life needed at sale',
    help: 'The share of its shelf life that a unit must still have when it is sold.',
    measure: 'share',
    schema: share,
    section: 'Stock',
  },
  backorders: {
    label: 'backorders',
    help: 'Units owed to customers on the day of the review.',
    measure: 'units',
    schema: amount,
    section: 'Stock',
    lapses: true,
    several: 'largest',
    headers: `((customer|open|sales|outstanding)_)?((qty|quantity)_)?(on_)?(back_order(s|ed)?|backlog|dues?_out|owed(_to)?(_(customers?|patients?))?|owing)(_(qty|quantity))? (unfilled|unfulfilled|overdue)_(customer|sales)_orders
      (kunden|liefer|auftrags)?ruckstand(smenge|e)? reliquats?_clients? pedidos_atrasados arretrati`,
  },
  status: {
    label: 'status',
    help: 'Only an active product is ordered.',
    measure: 'status',
    schema: z.enum(Object.keys(STATUSES) as [Status, ...Status[]]),
    section: 'Status',
    blankIsNone: true,
  },
  critical: {
    label: 'critical',
    help: 'Under a budget, its order is cut last.',
    measure: 'flag',
    schema: z.boolean(),
    section: 'Status',
    headers: `(is_)?(critical|vital|life_saving)(_(flag|medicine|drug|y_n))? criticality ve[nd](_(class|category))? (versorgungs)?kritisch kritikalitat critique criticite critic[oa] criticidad`,
    blankIsNone: true,
  },
  endOfLife: {
    label: 'end of life',
    help: 'Nothing is ordered from this day on.',
    measure: 'date',
    schema: day,
    section: 'Status',
    several: 'smallest',
    headers: `(date_)?(end_life|eol|discontinu(ed|e|ation)|obsolete|obsolescence|phase_out|delist(ed|ing)?|withdrawal|withdrawn|end_(sales?|marketing)|last_(time_)?buy|effective_out|inactive|run_out)(_(date|on|from|as))?
      auslauf(datum|termin) (date_)?(fin_(vie|commercialisation)|arret(_commercialisation)?) (fecha_)?(baja|fin_vida|descatalogacion) (data_)?fine_vita`,
    blankIsNone: true,
  },
  replacedBy: {
    label: 'replaced by',
    help: 'The product that takes its place. A replaced product is not ordered.',
    measure: 'text',
    schema: text,
    section: 'Status',
    headers: `(replaced|superseded|superceded|succeeded)_(by|with)(_(code|sku|material))? (successor|replacement|follow_up|superseding)(_(code|sku|material|article|no))? nachfolge(r|artikel|material|produkt) ersetzt_durch remplace remplacant
      (sustituido|reemplazado) sostituito_da`,
    blankIsNone: true,
  },
} satisfies Record<string, SettingDeclaration>

export type SettingName = keyof typeof DECLARED
/** Every setting of a product. The schema, the importer, the forms and the product's page all follow this. */
export const SETTINGS: Record<SettingName, SettingDeclaration> = DECLARED
export const SETTING_NAMES = Object.keys(DECLARED) as SettingName[]
export const isSetting = (name: string): name is SettingName => Object.hasOwn(DECLARED, name)

const shape = Object.fromEntries(SETTING_NAMES.map((name) => [name, DECLARED[name].schema])) as {
  [Name in SettingName]: (typeof DECLARED)[Name]['schema']
}

/** A product's supply and costs as a planner states them. What is left out comes from elsewhere. */
export const itemSettingsSchema = z.strictObject(shape).partial()
export type ItemSettings = z.infer<typeof itemSettingsSchema>

/** What the window asks for after a new import. */
export const newSettingsSchema = z.strictObject({ settings: itemSettingsSchema, onHand: amount.optional() })
export type NewSettings = z.infer<typeof newSettingsSchema>
