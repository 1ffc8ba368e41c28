import { expect, it } from 'vitest'
import { applyPlan, pathFromActuals } from '../../src-main/importer/apply'
import { parseScenario } from '../../src-main/domain/formats'
import { dateCell, read, refusal, workbook } from './support'
import { plannersForecast } from '../../src-main/services/planning/demand'

const LOT = { item: 'A', lot: '0301', quantity: 1200, expires: '2027-05-31' }
const ORDER = { item: 'A', quantity: 60, due: '2027-05-14' }

it.each([
  'Stock report||SKU,Description,Batch No.,Mfg date,Exp. date,Qty on hand,Stock value|A,Vial,0301,01/13/2025,05/31/2027,"1,200",9|Total,,,,,"1,200",9',
  'Material;Werk;Charge;Verfallsdatum;Frei verwendbar;Gesperrt|A;1000;0301;31.05.2027;1.200;4',
  'Code article;N° de lot;Date de péremption;Quantité|A;0301;mai-27;1 200',
  'Producto;Lote;Fecha de caducidad;Cantidad|A;0301;05/27;1200',
  'Articolo;Lotto;Scadenza;Giacenza|A;0301;2027-05-00;1200',
  'Material,Batch,SLED/BBD,Unrestricted,Blocked|A,0301,20270531,1200,7',
  'Item,Lot,Expiry,Quantity,Status|A,0301,EXP 05/2027,1200,Released|A,2,05/2027,5,Quarantine|A,3,05/2027,-5,',
])('reads the lots of %s', async (file) => {
  expect((await read(file, { kind: 'stock' })).lots).toMatchObject([LOT])
})

it('reads a date cell that shows no day as its whole month, and 9999 as never', async () => {
  const rows = [
    ['Item', 'Lot', 'Expiry', 'Quantity'],
    ['A', '0301', dateCell('2027-05-01', 'mmm-yy'), 1200],
    [null, 7, dateCell('9999-12-31'), 1],
  ]
  expect((await read(workbook({ Lots: rows }), { kind: 'stock' })).lots).toEqual([
    LOT,
    { item: 'A', lot: '7', quantity: 1, expires: null },
  ])
})

it.each([
  'Item,Material,Document date,Delivery date,Order quantity,Still to be delivered (qty)|10,A,2026-01-05,2027-05-14,100,60',
  'Bestellung;Artikel;Bestelldatum;Liefertermin;Bestellmenge;Gelieferte Menge;Status|1;A;05.01.2026;14.05.2027;100;40;Teilweise geliefert|2;A;05.01.2026;;9;0;Storniert',
  'Produit;Date de commande;Date de livraison;Quantité commandée;Quantité reçue|A;05/01/2026;14/05/2027;100;40',
  'SKU,Requested date,Confirmed date,Qty,Status|A,2027-04-01,2027-05-14,60,Not delivered|A,2027-04-01,2027-05-14,9,Closed',
  'Item,ETA,Open qty,Received|A,14 May 2027,60,40',
])('reads the orders of %s', async (file) => {
  expect((await read(file, { kind: 'orders' })).orders).toMatchObject([ORDER])
})

it.each([
  ['stock', 'Item,Expiry,Quantity|A,2027-02-30,5', /2027-02-30.*B2/],
  ['stock', 'Item,Expiry,Quantity|A,#REF!,5', /#REF!/],
  ['stock', 'Item,Expiry,Book qty,Counted qty|A,2027-02-03,5,4', /--column/],
  ['orders', 'Item,Buyer,Quantity|A,Lee,5', /due date/],
  ['orders', 'Item,Due,Quantity|A,,5', /B2.*no due date/],
] as const)('refuses %s: %s', async (kind, file, message) => {
  expect(await refusal(file, { kind })).toMatch(message)
})

const base = parseScenario(
  {
    synthetic: true,
    demand: {
      forecast: [1, 2, 3, 4, 5, 6],
      start: '2027-01-01',
      error: { kind: 'absolute', value: [1, 1, 1, 1, 1, 1] },
    },
    supply: { leadTime: 1, shelfLife: 4 },
    costs: { holding: 1, lostSale: 9, expiry: 2 },
    plan: [1],
  },
  'base',
)
it("aligns a plan and actuals with the scenario's calendar", async () => {
  const [early] = (await read('Month,Forecast,Planned orders|2026-12,1,5|2027-01,1,20|2027-02,1,40', { kind: 'plan' }))
    .series
  expect(applyPlan(base, early).scenario.plan).toEqual([20, 40, 0, 0, 0, 0])
  expect(pathFromActuals(early, base, 'file')).toEqual({ demand: [20, 40] })
  const late = { ...early, start: '2027-03-01' }
  expect(applyPlan(base, late).scenario.plan).toEqual([0, 0, 5, 20, 40, 0])
  expect(() => pathFromActuals(late, base, 'file')).toThrow(/starts on 2027-01-01/)
  expect(() => applyPlan(base, { ...early, period: 'week' })).toThrow(/--aggregate/)
})

it("keeps a file's error as a share where it is one, and says which it assumes otherwise", async () => {
  const [series] = (await read('Month,Forecast|2028-01,100|2028-02,110')).series
  const { demand, notes } = plannersForecast(series, undefined, base.demand)
  expect(demand).toMatchObject({ start: '2028-01-01', error: { kind: 'relative', value: 0.15 } })
  expect(notes[0]).toEqual({ kind: 'errorAssumed', values: { share: 0.15, ofPeak: false } })
  const errorWith = (errorSd: number[]) => plannersForecast({ ...series, errorSd }).demand.error
  expect([errorWith([20, 22]), errorWith([20, 20])]).toEqual([
    { kind: 'relative', value: 0.2 },
    { kind: 'absolute', value: [20, 20] },
  ])
})
