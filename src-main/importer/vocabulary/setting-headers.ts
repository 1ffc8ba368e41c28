// The headers that name each setting, as word lists (see words.ts). Each must be the whole header, less its unit.
import type { SettingName } from '../../contract/settings'

export type SettingHeaders = Partial<Record<SettingName, string>>

export const SETTING_HEADERS: SettingHeaders = {
  leadTime: `((total|planned|average|avg|mean|purch|purchase|purchasing|procurement|replenishment|order|delivery)_)?(lead_time|lt)(_calculation)? from_order_to_(delivery|receipt) czas_dostawy leveranstid (planned_)?(delivery|deliv)_time plifz
    (plan)?lieferzeit wiederbeschaffungszeit wbz delai(_(livraison|approvisionnement|appro|fournisseur))? (plazo|tiempo|prazo|tempo)(_(entrega|consegna|reposicion|approvvigionamento)) plazo levertijd`,
  shelfLife:
    '((total|max|maximum)_)?shelf_life (gesamt)?haltbarkeit(sdauer)? laufzeit mhdhb duree_(vie|conservation|validite) vida_util validita validade houdbaarheid',
  orderInterval: `(order|ordering|reorder|review|replenishment)_(interval|cycle|frequency|every) review time_between_orders bestell(intervall|rhythmus|zyklus)
    (intervalle|frequence|periodicite)_commande (intervalo|frecuencia)_pedidos? (intervallo|frequenza)_(ordine|riordino)`,
  minRemainingLife:
    '(min|minimum|required)_(remaining|rem|residual)_(shelf_)?life(_at_sale)? mindestrestlaufzeit mhdrz life_needed_at_sale',
  minOrder: `moq (min|minimum)_(order|purchase|lot|batch)(_(qty|quantity|size))? order_minimum mindest(bestell|abnahme)?menge mindestlosgrosse (quantite|qte)_minim(um|ale)(_commande)?
    minimum_commande commande_minim(um|ale) pedido_minimo (cantidad|quantidade)_minima(_pedido)? (ordine|lotto|lote)_minimo (quantita_minima|minimo)_(d_)?ordine`,
  multiple: `((order|ordering|purchase|lot)_)?(qty_|quantity_)?multiples? order_increment order_(lots|multiples) spq (fixed_)?(batch|lot)_size rounding_(value|qty|quantity) rundungswert losgrosse chargengrosse
    bestellvielfaches taille_lot multiple_commande tamano_lote multiplo(_(pedido|ordine))? dimensione_lotto`,
  maxBatches: '(max|maximum)_(number_)?batches batch_(cap|limit)',
  yieldLoss: '((max|maximum)_)?yield_loss',
  unitCost: `((average|avg|landed|purchase|purchasing)_)?cost(_price)? (purchase|purchasing|buying|buy|moving_average)_price cogs stuckkosten (einkaufs|einstands|standard|ek_)preis ek
    cout(_unitaire)? prix_(achat|revient) (cost[eo]|custo)(_unitario)? (precio|preco)_compra prezzo_acquisto inkoopprijs kostprijs`,
  price:
    '((selling|sales?|sell|list|retail|net)_)?price (verkaufs|vk_)?preis vk prix(_(vente|unitaire))? (precio|preco)(_(venta|venda|unitario))? pvp prezzo(_(vendita|unitario))? verkoopprijs',
  lostSaleCost:
    'lost_sales?(_(cost|penalty))? cost_lost_sale (shortage|stock_out)_(cost|penalty) fehlmengenkosten cout_rupture',
  holdingCost:
    '((inventory|stock)_)?(holding|carrying|storage)(_costs?)?(_rate)? lager(haltungs)?kosten(satz)? (cout|taux)_(possession|stockage) cost[eo]_(almacenamiento|mantenimiento|posesion)',
  expiryCost: '(expiry|expiration|disposal|waste|scrap)_cost entsorgungskosten',
  fillRate: `((target|min|minimum|required)_)?(fill_rate|service_level)(_(target|goal))? service_target (ziel_)?(servicegrad|lieferbereitschaft(sgrad)?) (taux|niveau)_service(_cible)?
    (nivel|livello)_(servicio|servizio|servico)(_objetivo)?`,
  transitTime: `(transit|transport|transportation|shipping|shipment|freight|(sea|ocean|road)(_freight)?|customs(_clearance)?|(import_|port_)?clearance)(_(lead_)?(time|lt|duration))
    (transit|transport|versand|zoll)(zeit|dauer) (delai|temps|duree)_(transport|transit|douane|dedouanement|acheminement) (tiempo|plazo|tempo)_(transito|transporte|trasporto|aduana)`,
  releaseTime: `((qc|qa|qp|quality|batch|lab)_)?(release|inspection|testing|quarantine|qc|qa|quality_control)(_(lead_)?(time|lt|period|duration)) (gr|goods_receipt|receipt|receiving|inbound)(_processing)?_(lead_)?time
    (put_away|dock_to_stock|post_processing)_(lead_)?time webaz (we|wareneingangs)_bearbeitungszeit (freigabe|pruf|quarantane)(zeit|dauer) (delai|temps|duree)_(liberation|controle(_qualite)?|quarantaine|reception)
    (tiempo|plazo|tempo)_(liberacion|cuarentena|rilascio|quarantena)`,
  closedFrom:
    '((plant|factory)_)?(closed|closure|shut_down|holidays?|no_(supply|deliveries|delivery)|betriebsferien|werksferien|geschlossen|fermeture|cierre|chiusura)_(from|start|starts|begin|von|ab|debut|desde|inicio|dal)(_date)?',
  closedUntil:
    '((plant|factory)_)?(closed|closure|shut_down|holidays?|no_(supply|deliveries|delivery)|betriebsferien|werksferien|geschlossen|fermeture|cierre|chiusura)_(to|until|till|through|end|ends|bis|au|fin|hasta|al)(_date)? reopens?(_(on|date))?',
  maxOrder: `(max|maximum|largest)_(order|purchase|po|lot|batch)(_(qty|quantity|size))? order_(max|maximum|limit|cap|ceiling) (max|maximum)_(qty|quantity)_order bstma
    (hochst|maximal|maximale_)(bestellmenge|losgrosse) (quantite|qte)_maxim(um|ale)_commande commande_maxim(um|ale) pedido_maximo cantidad_maxima_pedido (ordine|lotto)_massimo`,
  safetyStock: `((mandatory|required|minimum|min|target|legal|statutory|regulatory|contractual|compulsory|strategic|emergency)_)?((safety|buffer|security|reserve)_(stock|inventory)|stockpile|buffer)(_(qty|quantity|level|required))?
    (min|minimum|mandatory|required|strategic|emergency|statutory)_(stock|inventory|on_hand|reserve|balance|stock_holding)(_(qty|quantity|level))? (min|minimum)_level (stock|inventory)_(min|minimum|floor) eisbe ss pflichtlager
    (sicherheits|mindest|pflicht)(lager)?bestand stock_(securite|seguridad|minimo|mini) existencias?_minimas? scorta_(sicurezza|minima) estoque_(minimo|seguranca) veiligheidsvoorraad`,
  minCover: `(min|minimum|least|required|mandatory|safety)_((stock|inventory)_)?(cover|coverage|mos|dos|wos|doh) (stock_)?(cover|coverage|mos)_(min|minimum|required) safety_(lead_)?time (mindest|sicherheits)reichweite sicherheitszeit
    couverture_(min|mini|minimum|minimale) cobertura_minima copertura_minima`,
  maxStock: `(max|maximum)_(stock|inventory|on_hand|storage|balance|stock_holding)(_(qty|quantity|level|capacity))? (max|maximum)_level (stock|inventory|storage)_(max|maximum|limit|ceiling|cap) (storage|warehouse|store|shelf|bin|fridge|cold_(room|store|chain))_capacity
    mabst (hochst|maximal)(lager)?bestand lagerkapazitat stock_(maximo|maxi) capacite_stockage existencias?_maximas? capacidad_almacen(amiento)? scorta_massima estoque_maximo`,
  maxCover: `(max|maximum|most)_((stock|inventory)_)?(cover|coverage|mos|dos|wos|doh) (cover|coverage|mos)_(max|maximum) (hochst|maximal|maximale_)reichweite couverture_(max|maxi|maximum|maximale) cobertura_maxima copertura_massima`,
  backorders: `((customer|open|sales|outstanding)_)?((qty|quantity)_)?(on_)?(back_order(s|ed)?|backlog|dues?_out|owed(_to)?(_(customers?|patients?))?|owing)(_(qty|quantity))? (unfilled|unfulfilled|overdue)_(customer|sales)_orders
    (kunden|liefer|auftrags)?ruckstand(smenge|e)? reliquats?_clients? pedidos_atrasados arretrati`,
  critical: `(is_)?(critical|vital|life_saving)(_(flag|medicine|drug|y_n))? criticality ve[nd](_(class|category))? (versorgungs)?kritisch kritikalitat critique criticite critic[oa] criticidad`,
  endOfLife: `(date_)?(end_life|eol|discontinu(ed|e|ation)|obsolete|obsolescence|phase_out|delist(ed|ing)?|withdrawal|withdrawn|end_(sales?|marketing) (sell|sales?)_end|last_(time_)?buy|effective_out|inactive|run_out)(_(date|on|from|as))?
    auslauf(datum|termin) (date_)?(fin_(vie|commercialisation)|arret(_commercialisation)?) (fecha_)?(baja|fin_vida|descatalogacion) (data_)?fine_vita`,
  replacedBy: `(replaced|superseded|superceded|succeeded)_(by|with)(_(code|sku|material))? (successor|replacement|follow_up|superseding)(_(code|sku|material|article|no))? nachfolge(r|artikel|material|produkt) ersetzt_durch remplace remplacant
    (sustituido|reemplazado) sostituito_da`,
}

/** These are read as the setting only where no column has one of `SETTING_HEADERS`. */
export const LOOSER_SETTING_HEADERS: SettingHeaders = {
  leadTime: `(average|avg)_delivery (processing|production|manufacturing|mfg|make|factory|ex_works|dispatch|fulfil+ment|order_processing)_(lead_)?(time|lt) production manufacturing lead delivery
    in_house_production_time (produktions|fertigungs|eigenfertigungs)zeit delai_(fabrication|production) (plazo|tiempo)_(fabricacion|produccion|proveedor)`,
  minRemainingLife:
    '(customer_)?(min|minimum|required)_(customer_)?(shelf_life|rsl)(_(remaining|left|required))?(_(at|on|for)_(sale|dispatch|shipment|issue))? customer_(remaining_)?shelf_life(_required)? (remaining|residual)_(shelf_)?life_(required|needed|min|minimum) sellable stop_ship restlaufzeit',
  minOrder: '(min|minimum)_(buy|ordering|purchase_order|po)(_(qty|quantity))? bstmi',
  unitCost: `(contract|tender|buy_in|acquisition|procurement|invoice|net_purchase|last_purchase|ex_works|fob|cif|valuation|moving_avg)_(price|cost|rate) (purchase|buying)_rate
    (buying|net|last|latest)_cost nettopreis bestellpreis gleitender_preis verpr stprs netpr`,
  transitTime: 'transit transport shipping ((sea|ocean|road)_)?freight customs(_clearance)? clearance transito',
  releaseTime:
    '((qc|qa|qp|quality|batch)_)?(release|inspection|testing|quarantine|hold) qc qa (gr|goods_receipt)(_processing)? dock_to_stock put_away freigabe liberation liberacion',
  minCover: 'min minimum safety',
  maxCover: 'max maximum',
}
