import { z } from 'zod'
import { LIMITS } from './limits'

const amount = z.number().min(0).max(LIMITS.magnitude)
const share = z.number().min(0).max(1)

/** `period` is the forecast's own, whatever its length. */
export const timeUnitSchema = z.enum(['day', 'week', 'month', 'quarter', 'year', 'period'])
export type TimeUnit = z.infer<typeof timeUnitSchema>

export const durationSchema = z.strictObject({ value: amount, unit: timeUnitSchema })
export type Duration = z.infer<typeof durationSchema>

/** What a setting is measured in. That decides how a cell is read, which field edits it, and how it is worded. */
export type Measure = 'time' | 'units' | 'count' | 'share' | 'yearly share' | 'money' | 'money a period'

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
  /** What null means, where the schema allows it. */
  none?: string
  /** Where 0 is no value. Systems write 0 into fields that were never filled in. */
  zero?: 'not given' | 'refused'
  /** A time without a unit is taken to be in periods only up to this many years. */
  plausibleYears?: number
  /** A review reads it from files, but its Settings have no field for it. */
  scenarioOnly?: boolean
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
  },
  minRemainingLife: {
    label: 'life needed at sale',
    help: 'The life that a unit must still have when it is sold.',
    measure: 'time',
    schema: durationSchema,
    plausibleYears: 2,
    headers:
      '(min|minimum|required)_(remaining|rem|residual)_(shelf_)?life(_at_sale)? mindestrestlaufzeit mhdrz life_needed_at_sale',
  },
  minOrder: {
    label: 'minimum order',
    help: 'The least that the supplier takes an order for.',
    measure: 'units',
    schema: amount,
    headers: `moq (min|minimum)_(order|purchase|lot|batch)(_(qty|quantity|size))? order_minimum mindest(bestell|abnahme)?menge mindestlosgrosse (quantite|qte)_minim(um|ale)(_commande)?
      minimum_commande commande_minim(um|ale) pedido_minimo (cantidad|quantidade)_minima(_pedido)? (ordine|lotto|lote)_minimo (quantita_minima|minimo)_(d_)?ordine`,
  },
  multiple: {
    label: 'order multiple',
    help: 'Orders are whole multiples of this.',
    measure: 'units',
    schema: amount.positive(),
    zero: 'not given',
    headers: `((order|ordering|purchase|lot)_)?(qty_|quantity_)?multiples? order_increment (fixed_)?(batch|lot)_size rounding_(value|qty|quantity) rundungswert losgrosse chargengrosse
      bestellvielfaches taille_lot multiple_commande tamano_lote multiplo(_(pedido|ordine))? dimensione_lotto`,
  },
  maxBatches: {
    label: 'largest order in batches',
    help: 'A batch is one order multiple.',
    measure: 'count',
    schema: amount.int().nullable(),
    none: 'none',
    scenarioOnly: true,
    headers: '(max|maximum)_(number_)?batches batch_(cap|limit)',
  },
  yieldLoss: {
    label: 'largest yield loss',
    help: 'The largest share of an order that fails to come.',
    measure: 'share',
    schema: share,
    scenarioOnly: true,
    headers: '((max|maximum)_)?yield_loss',
  },
  unitCost: {
    label: 'unit cost',
    help: 'What you pay for one unit.',
    measure: 'money',
    schema: amount,
    headers: `((average|avg|landed|purchase|purchasing)_)?cost(_price)? (purchase|purchasing|buying|buy|moving_average)_price cogs stuckkosten (einkaufs|einstands|standard|ek_)preis ek
      cout(_unitaire)? prix_(achat|revient) (cost[eo]|custo)(_unitario)? (precio|preco)_compra prezzo_acquisto inkoopprijs kostprijs`,
  },
  price: {
    label: 'price',
    help: 'What one unit sells for. A lost sale costs this, unless its cost is given.',
    measure: 'money',
    schema: amount,
    zero: 'not given',
    headers:
      '((selling|sales?|sell|list|retail|net)_)?price (verkaufs|vk_)?preis vk prix(_(vente|unitaire))? (precio|preco)(_(venta|venda|unitario))? pvp prezzo(_(vendita|unitario))? verkoopprijs',
  },
  lostSaleCost: {
    label: 'cost of a lost sale',
    help: 'For each unit, with the lost revenue.',
    measure: 'money',
    schema: amount,
    scenarioOnly: true,
    headers:
      'lost_sales?(_(cost|penalty))? cost_lost_sale (shortage|stock_out)_(cost|penalty) fehlmengenkosten cout_rupture',
  },
  holdingRate: {
    label: 'holding rate',
    help: 'As a percentage of the unit cost.',
    measure: 'yearly share',
    schema: amount,
    fieldLabel: 'Holding cost a year',
  },
  holdingCost: {
    label: 'holding cost',
    help: 'For a unit and a period. It takes the place of the holding rate.',
    measure: 'money a period',
    schema: amount,
    scenarioOnly: true,
    headers:
      '((inventory|stock)_)?(holding|carrying|storage)(_costs?)?(_rate)? lager(haltungs)?kosten(satz)? (cout|taux)_(possession|stockage) cost[eo]_(almacenamiento|mantenimiento|posesion)',
  },
  expiryCost: {
    label: 'disposal cost',
    help: 'For each unit that expires, beside its unit cost.',
    measure: 'money',
    schema: amount,
    scenarioOnly: true,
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
