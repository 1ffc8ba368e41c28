// What is known of the columns that are not read: which cannot change an order, and which may.
import { isHarmless } from './meanings'
import { isPlaceholder } from './rows'
import { anyOf, matching } from './words'

/** These describe a product or its record, whatever else the header says: "Cost centre", "Max temperature". */
export const isDescriptive =
  matching(`temp temperature* temperatur* humidity weight *gewicht poids peso height width length depth dimensions? cube m_3 cbm centre center kostenstelle gl ledger tax* vat gst mwst tva iva
  tariff hs hts commodity_code barcode ean gtin upc ndc pzn cip atc unspsc cas udi created creation changed modified updated update entered erstellt* angelegt* geandert* (?<!(replaced|superseded|use|sell).)by user owner_name
  last(?!_(time|buy)) previous prior letzte* derniere? ultim[oa] ytd mtd ly py vorjahr* licen[cs]e registration authori[sz]ation patent zulassung* url link image photo e_mail phone fax address postcode zip
  payment incoterms? language strength dose dosage concentration ddd ingredients? substance wirkstoff* (?<!(order|stock).)(id|guid|uuid) count_(frequency|cycle|class) cycle_count`)

/** Over figures, these outweigh a harmless word in the same header: "Stock required by law", "New cost". */
export const surelyBears = matching(
  `(required|mandatory|statutory)_(stock|inventory|qty|quantity|level|cover*) (stock|inventory|level|cover*|qty|quantity)_(required|floor|ceiling) reserve *norm
  (min|minimum|max|maximum|target)_(stock|inventory|storage|order|cover*|[dmw]os|doh|qty|quantity|units) lead_time safety_stock contract(ed)?_(volume|qty|quantity) (new|next|future)_(unit_)?(cost|price)`,
  'changed modified updated created temp* *temperatur*',
)
/** A time under such a header is looked back on, or is none of supply: "Days since last issue", "Payment days". */
export const isNoSupplyTime =
  matching(`current actual on_hand since last age ago old pay* credit invoic* count* audit* warranty treatment therapy course dose dosage patient* horizon history demand consumption usage sales sold issued issues forecast
  amc stock_?outs? out_of_stock retention excursion opening stability zahl*`)
/** Beside a figure of stock, such a time is worked out from it. Without one, it may be the cover to keep. */
export const namesCover = matching('cover* supply stock hand [dmw]os doh reichweite')
/** In a stock file, such figures may be on their way. */
export const mayBeComing = matching(
  'order* po deliver* incoming inbound expected pending bestell* commande* pedido*',
  'no nr number id ref line item date days point level last',
)

/** Words of the terms on which a product is ordered, kept and sold. */
export const bearsOnOrders =
  matching(`required mandatory (target|desired)_(cover*|stock|inventory|mos|days|weeks|months|level) (cover*|stock)_(target|norm|policy) lead transit delay safety buffer min minimum max maximum limit cap capacity quota allocation ration* ceiling floor block* stop* hold suspend* discontinu* obsolete phase eol replac* supersed* substitut* successor
  closed closure shutdown shut holidays? wast* scrap yield shrink* spoil* attrition overage back_order* backlog owed owing unmet unfilled reserved committed allocated consign* shelf_life expir* remaining retest multiple rounding increment
  conversion factor multiplier discount* surcharge rebate free_goods bonus uplift promo* tender* campaign recall* shortage unavailable order_(days?|window|cut_off|deadline) cut_off commitment take_or_pay (days|weeks|months)_covered reporting_(rate|%) booked firm (open|confirmed)_orders? (full|whole)_(pallets?|cases?|cartons?|packs?|boxes|layers?|batch*) sales_orders? customer_orders? samples?
  donation* additional extra_demand adjust* override correction dependent component after_opening in_use_life mindest* hochst* *sperr* sicherheit* *zeit rabatt* schwund ausschuss delai securite remise perte seguridad plazo descuento merma minim[oa] maxim[oa] massim[oa] sconto`)

/** A system's own figures and classes, which a review works out for itself or has no use for. */
const isOwnFigure =
  matching(`reorder_(point|level|qty|quantity) rop eoq meldebestand point_de_commande punto_de_pedido suggested recommended proposed projected amc adu average avg mean annual totals? sum months?_of_(stock|supply) days_(of_(supply|stock)|on_hand) mos dos cover* turns turnover
  pallets? layers? val rank score rating accuracy bias mape wape error variance diff* delta growth trend budget target revenue* sales margin profit markup spend umsatz* eur usd gbp chf [$€£¥] share index seq* row line lines pos nr no number num code key ref reference version revision rev
  year quarter month week period day date_added launch* introduced first age old archive* baseline statistical stat consensus forecast* fcst actuals? demand consumption usage issued issues sold`)
const isLabel =
  matching(`category subcategory sub segment type kind hierarchy level franchise portfolio business bu area indication molecule inn formulation presentation packaging pack material size shape flavou?r label* schedule legal regulatory reimburs*
  storage store shelf bin rack aisle zone location warehouse site plant depot market territory cluster manager controller analyst responsible team pharmacist approver source system tags? keywords? notes? comments? remarks? criticality ven fsn essential
  catalog* mpn part sku item product article model method profile biologic* cytotoxic serial* batch lot light un adr gmp gdp certificate holder mah mrp purchasing valuation class* unit uom
  *klasse *kategorie *nummer *art *form *land disponent einkaufer lager* sparte marke werk famille classe categorie marque pays origine forme laborato* familia clase categoria marca pais origen forma grupo groupe gruppo`)
/** What a catalogue says of a medicine and its pack, and what a system notes on its record. */
const isCatalogued =
  matching(`pa?ediatric* geriatric adult veterinary human orphan biosimilar originator branded triangle bnf snomed rx_norm icd dci who eml chapter monograph pharmacop* pharmacolog* excipients? allergen* preservative* pregnan* lactation
  latex gluten lactose sugar alcohol halal kosher vegan organic braille tamper child_resistant recycl* sustainab* carbon co_2 imprint* marking* scored coating coated artwork leaflet insert sds msds coa spc smpc pil dossier gs_1 sscc qr rfid
  high_alert lasa psychotropic* precursor antibiotic* antimicrobial aware vaccine device diagnostic flammable frozen ambient stackable photosensitiv* single_use reusable private_label
  search alias synonym* match_code short long title display sort* thumbnail picture icon attachment* document* website web online subsidiary entity industry sector project program(me)? funding donor specialty speciality
  (data|product|business|record|process)_(owner|steward) steward author editor reviewer reviewed approved verified validated audit* timestamp legacy external internal migrat* mdm erp
  *pflichtig *konto *schlussel *bearbeiter *grosse *gut suchbegriff suchname bild zoll* compte imagen cuenta conto`)

/** Whether a header that has no word of `bearsOnOrders` is known to be harmless. */
export const isKnownHarmless = (words: string): boolean =>
  isHarmless(words) ||
  isOwnFigure(words) ||
  isLabel(words) ||
  isCatalogued(words) ||
  isPlaceholder(words) ||
  /^(col|z|x|f|var) ?\d+$/.test(words)

/** In a list of events, lanes or suppliers, these say what its figures count in, or add a cost to them. */
export const qualifiesFigures = matching(
  'units? uom einheit unite unidad per period* frequency repeat* recurr* packs? cost* price* freight fee charge',
)
export const namesCurrencies = matching('currency curr ccy wahrung devise moneda valuta')

/** In a history or in past forecasts, the rest of a stock account is no demand. */
export const isOfStockAccount =
  matching(`stock inventory balance on_hand soh opening closing beginning ending received receipts? purchases? transfers? adjust* loss(es)? expired expir* wast* damaged min minimum max maximum ordered orders? request* requisition* discount* rebate promo*
  holidays? working_days *bestand zugang`)
/** In a list of lots or orders, these are read elsewhere, or are a step on the way. */
export const isOfLotOrOrder =
  matching(`opening in out unrestricted available free blocked quarantin* inspection insp qc qa restricted hold held reject* damaged expired returns? reserved allocated committed physical on_hand stock qty quantity menge packs? boxes cases cartons
  expir* remaining shelf_life life days lead manufactur* mfg mfd production receipt received recd gr entry count* inventory report* snapshot as_of stichtag alert best_before order* po placed document posting delivery deliver* due ship* dispatch* confirm* promised requested required need* planned
  scheduled expected eta etd original approv* release* invoiced billed cancel* clos* open outstanding balance discount* tolerance moq multiple factor conversion datum date fecha data`)

export const namesMoney = matching(
  'costs? price* preis* *preis *kosten prix cout* precio coste* costo* prezzo preco custo',
)

const WEAK = new RegExp(
  anyOf(`supplier vendor customer client channel item product article material unit uom pack batch lot size site plant warehouse store storage level type family group purchasing
  (days?|weeks?|months?|years?|period)(?!_o[fn]) shelf carrier freight demand forecast`).source,
  'gu',
)
/** "Supplier" is harmless over names, but says nothing of the figures under "Supplier reliability". */
export const withoutWeakWords = (words: string): string => words.replace(WEAK, ' ').replace(/ +/g, ' ').trim()
/** A forecast that holds its adjustments and uplifts already. */
export const isFinalForecast = matching('final total consensus approved adjusted')
/** These matter beside lots and orders too, whatever else their header says. */
export const bearsOnRows = matching(
  'min minimum max maximum safety back_order* backlog on_order owed (sales|customer)_orders? free_(goods|qty|quantity) foc bonus consign* delay ^counted$ (counted|physical)_(qty|quantity|count)',
)
export const namesLifeLeft = matching('expir* remaining shelf_life life restlaufzeit')

export const countsTime = matching(
  'days weeks months [dmw]os doh *tage wochen monate jours semaines dias semanas meses giorni',
)
/** The quantity up to which a price holds, which the next price break gives too. */
export const endsBreak = matching('(qty|quantity)_(to|up_to|until) (to|up_to)_(qty|quantity) bis_menge menge_bis')

/** A remark such as "Minimum order 5,000 units" gives a term that no column does. */
export const statesTerm = matching(
  '(minimum|min|maximum|max)_(order|stock|qty|quantity|\\d+) moq lead_time safety_stock quota allocation multiples? mindest* lieferzeit delai plazo',
)
