import { describe, expect, it } from 'vitest'
import { resolveSettings } from '../../../src-main/domain/settings'
import { planningCase } from '../../../src-main/services/planning/case'
import { flat, MONTHS, questionsOf, reviewed, unitsOf, type Files } from './support'

const days = (value: number) => ({ value, unit: 'day' })
const months = (value: number) => ({ value, unit: 'month' })

/** Product A, from files that must raise no question. */
async function understood(files: Files) {
  const products = await reviewed(files)
  expect([questionsOf(products), products[0].problem]).toEqual([[], undefined])
  return { ...products[0], planned: planningCase(products[0], { today: '2027-01-01' }) }
}

describe('an item list', () => {
  it.each([
    ['Lifecycle|A,Phase-out', 0],
    ['Artikelstatus|A,Auslauf', 0],
    ['Estado|A,Descatalogado', 0],
    ['Purchasing block|A,X', 0],
    ['Blocked for purchase,Unit cost|A,No,4', null],
    ['Can be Purchased|A,FALSE', 0],
    ['Is active|A,0', 0],
    ['Active|A,Yes', null],
    ['Discontinued|A,Y', 0],
    ['Do not reorder|A,1', 0],
    ['Discontinued on|A,2026-11-30', 0],
    ['End of life date|A,2029-06-30', null],
    ['EOL|A,31.12.2026', 0],
    ['Product type|A,Non-stock', 0],
    ['Material type|A,FERT', null],
    ['Superseded by|A,B', 0],
    ['Regulatory status|A,Rx only', null],
    ['Status|A,Active', null],
  ])('says whether to order: %s', async (columns, most) => {
    const { planned } = await understood({ items: `Item,${columns}` })
    expect(planned.resolved.supply.maxBatches).toBe(most)
  })

  it.each([
    ['Safety Stock Qty|A,600', { safetyStock: 600 }],
    ['Sicherheitsbestand,Höchstbestand|A,600,900', { safetyStock: 600, maxStock: 900 }],
    ['Stock de sécurité|A,600', { safetyStock: 600 }],
    ['Safety stock (days)|A,45', { minCover: days(45) }],
    ['Min MOS,Max MOS|A,3,6', { minCover: months(3), maxCover: months(6) }],
    ['Minimum months of stock,Maximum months of stock|A,3,6', { minCover: months(3), maxCover: months(6) }],
    ['Min cover (weeks),Max days of supply|A,6,120', { minCover: { value: 6, unit: 'week' }, maxCover: days(120) }],
    ['Min (months),Max (months)|A,2,5', { minCover: months(2), maxCover: months(5) }],
    ['Storage capacity (units)|A,700', { maxStock: 700 }],
    ['Max. lot size|A,250', { maxOrder: 250 }],
    ['Max order qty|A,0', {}],
    ['Planned deliv. time,GR processing time|A,30,5', { leadTime: days(35) }],
    [
      'Production lead time (weeks),Sea freight (days),Customs clearance (days),QA release (days)|A,4,30,7,10',
      { leadTime: days(75) },
    ],
    ['Supplier lead time (days),Transit time (days),Total lead time (days)|A,30,20,50', { leadTime: days(50) }],
    ['Lead time,Time unit|A,3,Weeks', { leadTime: { value: 3, unit: 'week' } }],
    ['Lieferzeit,Einh.|A,6,Wochen', { leadTime: { value: 6, unit: 'week' } }],
    ['Shelf life (months),Min remaining shelf life|A,36,25%', { minRemainingLife: months(9) }],
    ['Unit,Pack size,Order multiple|A,tablet,28,100', { multiple: 700 }],
    ['Tablets per pack,Price per pack,Supplier|A,30,6,Oak', { multiple: 30, unitCost: 0.2 }],
    ['Base unit,Order unit,Conversion factor,Net price,Vendor|A,EA,CS,24,48,Oak', { multiple: 24, unitCost: 2 }],
    ['Unit,Purchase UoM,Purchase price|A,vial,Box of 10,55', { multiple: 10, unitCost: 5.5 }],
    ['Unit,Pack size,Cost per pack,MOQ (packs)|A,capsule,100,7,20', { unitCost: 0.07, minOrder: 2000 }],
    ['Unit,Units per case,Unit cost,Case price|A,vial,12,3,36', { unitCost: 3 }],
    ['Cost per 1000|A,45', { unitCost: 0.045 }],
    ['Purchase price,Per|A,250,1000', { unitCost: 0.25 }],
    ['Unit cost|A,12.50 / 100', { unitCost: 0.125 }],
    ['Unit cost (KES)|A,120', { unitCost: 120 }],
    ['Unit cost|A,"1,250.50 INR"', { unitCost: 1250.5 }],
    ['Unit cost|A,R 14.20', { unitCost: 14.2 }],
    ['Vendor,Priority,Unit cost|A,Ash,2,3|A,Oak,1,4|A,Elm,3,5', { unitCost: 4 }],
    ['Vendor,Default supplier,Unit cost|A,Ash,,3|A,Oak,X,4', { unitCost: 4 }],
    ['Effective from,Unit cost|A,2025-01-01,3|A,2026-07-01,4|A,2027-04-01,5', { unitCost: 4 }],
    [
      'Scale quantity,Unit cost|A,1000,3.5|A,100,4',
      { unitCost: 4, minOrder: 100, priceBreaks: [{ from: 1000, unitCost: 3.5 }] },
    ],
    ['MOQ,Unit cost|A,100,4|A,1000,3.5', { unitCost: 4, minOrder: 100, priceBreaks: [{ from: 1000, unitCost: 3.5 }] }],
    ['Shutdown start,Shutdown end|A,2027-08-01,2027-08-21', { closedFrom: '2027-08-01', closedUntil: '2027-08-21' }],
    ['Unit cost,Currency,Exchange rate|A,1000,JPY,0.006|B,5,EUR,1', { unitCost: 6 }],
  ])('gives its terms: %s', async (columns, expected) => {
    const { planned } = await understood({ items: `Item,${columns}` })
    expect(planned.resolved.settings).toMatchObject(expected)
  })

  it('leaves packs alone where demand is counted in them, and converts terms that are by the tablet', async () => {
    expect((await understood({ items: 'Item,Unit,Pack size,Unit cost|A,pack,28,4' })).settings).toEqual({ unitCost: 4 })
    const { settings } = await understood({
      forecast: `Item,Unit,${MONTHS}|A,box,${flat(30)}`,
      items: 'Item,Unit,Pack size,Unit cost,MOQ|A,tablet,50,0.1,1000',
    })
    expect(settings).toEqual({ unitCost: 5, minOrder: 20 })
  })

  it('turns a largest order into whole multiples', () => {
    expect(resolveSettings({ maxOrder: 250, purchasePack: 60 }, {}, 'month').supply).toMatchObject({
      batchSize: 60,
      maxBatches: 4,
    })
  })
})

describe('stock and orders', () => {
  it.each([
    'Item,Lot,Qty,Expiry,Retest date|A,1,5,2028-01-31,2027-03-15',
    'Item,Lot,Qty,Retest date|A,1,5,2027-03-15',
    'Item,Lot,Qty,Expiry,Stop ship date|A,1,5,2027-03-15,2027-09-01',
    'Item,Lot,Qty,Mfg date|A,1,5,2025-03-15',
    'Item,Lot,Qty,Expiry,Herstelldatum|A,1,5,,2025-03-15',
  ])('end a lot on 15 March: %s', async (stock) => {
    const { planned } = await understood({ stock, items: 'Item,Shelf life (years)|A,2' })
    expect(planned.lots[0].expires).toBe('2027-03-15')
  })

  it("take a product's figure once where it stands on each lot", async () => {
    const { orders, settings } = await understood({ stock: 'Item,Lot,Qty,On order,Dues out|A,1,5,700,40|A,2,9,700,40' })
    expect([orders, settings]).toMatchObject([[{ quantity: 700, due: '2027-02-01' }], { backorders: 40 }])
  })

  it("give the product's status, and keep its lots", async () => {
    const { lots, settings } = await understood({ stock: 'Item,Qty,Item status|A,100,Discontinued|B,5,Active' })
    expect([unitsOf(lots), settings]).toEqual([100, { status: 'discontinued' }])
  })

  it('count what is on order once where both files have it', async () => {
    const { orders } = await understood({ stock: 'Item,Qty,Incoming|A,5,700', orders: 'Item,Qty,Due|A,700,2027-03-01' })
    expect(unitsOf(orders)).toBe(700)
  })

  it('expect an order with only an order date after the lead time in force', async () => {
    const product = await understood({ orders: 'PO,Item,Qty,PO date|7,A,90,2026-12-10' })
    expect(planningCase(product, { edits: { leadTime: days(45) as never } }).orders[0].due).toBe('2027-01-24')
  })

  it.each([
    ['PO,Item,Qty,Due|7,A,900,2027-02-01|7,A,-900,2027-02-01|8,A,50,2027-02-01', 50],
    ['PO,Pos,Item,Order qty,Due,GRN,Qty received|7,1,A,900,2027-02-01,G1,300|7,1,A,900,2027-02-01,G2,300', 300],
    ['PO,Line,Item,Order qty,Due,Qty received|7,1,A,900,2027-02-01,300|7,2,A,900,2027-02-01,300', 1200],
    ['PO,Item,Qty,Due|7,A,100,2027-02-01|8,A,200,2027-02-01|9,A,300,2027-02-01', 600],
    ['PO,Item,Qty,Due|,A,300,|7,A,100,2027-02-01|8,A,200,2027-03-01', 300],
  ])('have on order: %s', async (orders, units) => {
    expect(unitsOf((await understood({ orders })).orders)).toBe(units)
  })

  it.each([
    ['Item,Lot,Qty|A,1,100|A,2,200|A,3,300', 600],
    ['Item,Lot,Qty|A,1,100|A,2,300|A,,400|B,3,7|B,,7', 400],
    ['Item,Lager,Qty|A,Nord,100|A,Süd,300|A,Alle Lager,400', 400],
    ['Item,Lot,Qty,Unit|B,1,50,EA|,,50,EA|A,2,100,EA|A,3,30,EA|,,130,EA|,,180,EA', 130],
  ])('have on hand: %s', async (stock, units) => {
    expect(unitsOf((await understood({ stock })).lots)).toBe(units)
  })
})

describe('demand', () => {
  const stock = 'Item,Qty|A,400'
  it.each([
    [`Item,Sales channel,${MONTHS}|A,Retail,${flat(100)}|A,Tender,${flat(200)}`, [300, 300]],
    ['Item,Kunde,Monat,Prognose|A,X,2027-01,1|A,Y,2027-01,2|A,X,2027-02,4|A,Y,2027-02,8', [3, 12]],
    ['Item,Month,Forecast,Customer orders|A,2027-01,300,450|A,2027-02,300,20', [450, 300]],
    ['Item,Month,Remaining forecast,Booked orders|A,2027-01,30,270|A,2027-02,280,20', [300, 300]],
    [`Units ('000)|Item,${MONTHS}|A,${flat(0.3)}`, [300, 300]],
    [`Item,Unit,${MONTHS}|A,000s,${flat(0.3)}`, [300, 300]],
    ['Item,2027-01-04,2027-02-01,2027-03-01,2027-03-29,2027-04-26|A,280,280,280,280,280', [310, 280]],
    ['Item,Period ending,Forecast|A,2027-01-31,280|A,2027-02-28,280|A,2027-04-04,350|A,2027-05-02,280', [310, 280]],
    ['Item,Jan-Feb 2027,Mar-Apr 2027,May-Jun 2027,Jul-Aug 2027|A,590,610,610,620', [310, 280]],
  ])('is read from %s', async (forecast, expected) => {
    const { series, name } = await understood({ forecast, stock })
    expect([name, series!.start, series!.forecast.slice(0, 2)]).toEqual([
      'A',
      '2027-01-01',
      expected.map((units) => expect.closeTo(units)),
    ])
  })

  it.each([
    [{ items: 'Item,Item name,Unit cost|A,Heparin 5000,4' }],
    [{ orders: 'Material,Short text,Qty,Due|A,Heparin 5000,4,2027-02-01' }],
    [{ forecast: `SKU,Product,${MONTHS}|A,Heparin 5000,${flat(3)}` }],
  ])('keeps its description from %o', async (files) => {
    expect((await understood(files)).description).toBe('Heparin 5000')
  })
})
