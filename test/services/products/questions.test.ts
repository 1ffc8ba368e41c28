import { expect, it } from 'vitest'
import { withAnswer } from '../../../src-main/domain/answers'
import { guessContent } from '../../../src-main/importer/guess'
import { flat, MONTHS, questionsOf, reviewed, unitsOf } from './support'

const PAST = MONTHS.replaceAll('2027', '2026')
const stockOf = ({ lots }) => unitsOf(lots)
const ordersOf = ({ orders }) => unitsOf(orders)
const forecastOf = ({ series }) => series.forecast[1]
const lastSold = ({ history }) => history.actuals.at(-1)
const setting =
  (name) =>
  ({ settings }) =>
    settings[name]
const ledger = (header, a, b) =>
  `Item,${header},Qty,Xq|${['09', '10', '11', '12'].map((month) => `A,${a},400,2026-${month}-02|A,${b},50,2026-${month}-30`).join('|')}`

// The files, what the question names, the answer, and a figure of product A before and after it.
it.each([
  [
    { items: 'Item,Unit cost,Voorraadnorm|A,4,600' },
    'Voorraadnorm',
    'safetyStock',
    setting('safetyStock'),
    undefined,
    600,
  ],
  [
    { items: 'Item,Unit cost,Monthly allocation cap|A,4,250' },
    'allocation',
    'maxOrder',
    setting('maxOrder'),
    undefined,
    250,
  ],
  [
    { items: 'Item,Unit cost,Cooling period (days)|A,4,20' },
    'Cooling',
    'releaseTime',
    setting('releaseTime'),
    undefined,
    { value: 20, unit: 'day' },
  ],
  [
    { items: 'Item,Unit cost,Target cover (months)|A,4,3' },
    'Target cover',
    'minCover',
    setting('minCover'),
    undefined,
    { value: 3, unit: 'month' },
  ],
  [
    { stock: 'Item,Qty,Open sales orders|A,100,900' },
    'sales orders',
    'backorders',
    setting('backorders'),
    undefined,
    900,
  ],
  [
    { items: 'Item,Unit cost,Stock required by law|A,4,600' },
    'by law',
    'safetyStock',
    setting('safetyStock'),
    undefined,
    600,
  ],
  [{ items: 'Item,Unit cost,New cost|A,3,4' }, 'New cost', 'unitCost', setting('unitCost'), 3, 4],
  [
    { items: 'Item,Import licence (days)|A,45' },
    'Import licence',
    'transitTime',
    setting('transitTime'),
    undefined,
    { value: 45, unit: 'day' },
  ],
  [
    { items: 'Item,Unit cost,Comments|A,4,Use up the stock' },
    'Use up',
    'skip',
    setting('status'),
    undefined,
    'blocked',
  ],
  [{ items: 'Item,Unit,Pack size,Cost per box|A,bottle,50,100' }, 'box', 20, setting('unitCost'), 100, 5],
  [{ items: 'Item,Unit cost,MOQ|A,4,€5000' }, '€5000', 'ignore', setting('minOrder'), undefined, undefined],
  [{ items: 'Item,Unit,Pack size,Max stock (pallets)|A,vial,10,2' }, 'pallets', 900, setting('maxStock'), 2, 1800],
  [
    { items: 'Item,Unit cost,Notes|A,4,Minimum order 5000' },
    'Minimum order 5000',
    'ignore',
    setting('minOrder'),
    undefined,
    undefined,
  ],
  [{ items: 'Item,Lead time (days)|A,999' }, '999', 'yes', setting('leadTime'), { value: 999, unit: 'day' }, undefined],
  [{ stock: 'Item,Lot,Qty,Customer|A,1,100,|A,2,300,Clinic' }, 'Clinic', 'skip', stockOf, 400, 100],
  [{ stock: 'Item,Qty|A,-200' }, 'below zero', 'yes', setting('backorders'), undefined, 200],
  [{ stock: 'Item,Lot,Qty|A,1,173|A,2,173|B,3,90|B,4,90' }, 'same quantity', 'yes', stockOf, 346, 173],
  [{ stock: 'Item,Qty,Pack size|A,7,50' }, 'count packs', 'packs', stockOf, 7, 350],
  [{ orders: 'Order no,Customer,Item,Qty,Due|1,Clinic,A,90,2027-02-01' }, "customers' orders", 'yes', ordersOf, 90, 0],
  [
    { forecast: `Item,Unit cost,Currency,${MONTHS}|A,400,JPY,${flat(300)}|B,4,USD,${flat(300)}|C,5,USD,${flat(300)}` },
    'JPY',
    0.01,
    setting('unitCost'),
    undefined,
    4,
  ],
  [{ stock: 'Item,Lot,Qty,Days to expiry|A,1,100,45' }, 'Days to expiry', 'ignore', stockOf, 100, 100],
  [{ stock: 'Item,Lot,Qty|A,1,100|A,1,100' }, 'very same', 'first', stockOf, 200, 100],
  [{ forecast: `Forecast in EUR|Item,${MONTHS}|A,${flat(90)}` }, 'EUR', 'yes', forecastOf, 90, 90],
  [{ items: 'Item,Status|A,Z4|B,Active' }, 'Z4', 'skip', setting('status'), undefined, 'blocked'],
  [
    { items: 'Item,Unit cost,Notes|A,4,Discontinued from March' },
    'Discontinued',
    'skip',
    setting('status'),
    undefined,
    'discontinued',
  ],
  [{ items: 'Item,Unit,Pack size,Cost|A,tablet,100,7' }, 'pack', 'yes', setting('unitCost'), 7, 0.07],
  [{ items: 'Item,Pack size|A,28' }, 'single units', 'no', setting('purchasePack'), 28, undefined],
  [
    { items: 'Item,Lead time|A,7' },
    'unit',
    'day',
    setting('leadTime'),
    { value: 7, unit: 'period' },
    { value: 7, unit: 'day' },
  ],
  [{ items: 'Item,Supplier,Unit cost|A,Ash,3|A,Oak,4' }, 'supplier', 'Oak', setting('unitCost'), 3, 4],
  [{ items: 'Item,Unit cost,Valid to|A,3,2026-06-30' }, 'valid', 'yes', setting('unitCost'), 3, 3],
  [
    {
      items: 'Item,Unit cost|A,USD 10|B,EUR 5|C,EUR 5',
      forecast: `Item,${MONTHS}|A,${flat(3)}|B,${flat(4)}|C,${flat(5)}`,
    },
    'USD',
    0.9,
    setting('unitCost'),
    undefined,
    9,
  ],
  [{ items: 'Item,Wastage rate|A,25%' }, 'wastage', 'yes', forecastOf, 300, 400],
  [{ stock: 'Item,Lot,Qty,Status|A,1,5,Q7|A,2,8,Released' }, 'Q7', 'skip', stockOf, 13, 8],
  [{ stock: 'Item,Lot,Qty,Supplier|A,1,5,Oak (consignment)|A,2,8,Oak' }, 'consignment', 'skip', stockOf, 13, 8],
  [{ stock: 'Item,Site,Qty|A,Hub,400|A,North,100|A,South,300' }, 'Hub', 'yes', stockOf, 800, 400],
  [{ stock: 'Item,Saldo,Stock total|A,40,502.00|A,10,125.50' }, 'money', 'Stock total', stockOf, 50, 627.5],
  [{ stock: 'Stock as of 1 October 2026|Item,Qty|A,1000' }, '92 days', 'no', stockOf, 1000, 93],
  [{ stock: 'Item,Qty|A,300000' }, 'years', 1000, forecastOf, 300, 300000],
  [
    { stock: 'Item,Qty,On order|A,5,700', orders: 'Item,Qty,Due|A,200,2027-03-01' },
    'more on order',
    'yes',
    ordersOf,
    200,
    700,
  ],
  [
    { orders: 'PO,Item,Qty,Due,Drop ship|7,A,90,2027-02-01,Y|8,A,5,2027-02-01,N' },
    'Drop ship',
    undefined,
    ordersOf,
    5,
    5,
  ],
  [{ orders: 'PO,Item,Qty,Due|7,A,90,2027-02-01|R1,A,-20,2027-02-01' }, 'negative', 'yes', ordersOf, 90, 70],
  [
    { forecast: `Item,${MONTHS}|A,${flat(3)}`, history: `Item,${PAST}|A,${flat(310)}` },
    'smaller',
    100,
    forecastOf,
    3,
    300,
  ],
  [
    { forecast: `Item,Key figure,${MONTHS}|A,Forecast,${flat(300)}|A,Promo uplift,${flat(50)}` },
    'Promo',
    'more',
    forecastOf,
    300,
    350,
  ],
  [{ forecast: `Item,Strom,${MONTHS}|A,X,${flat(100)}|A,Y,${flat(250)}` }, 'Strom', 'customer', forecastOf, 100, 350],
  [
    { forecast: `Item,Country,${MONTHS}|A,DE,${flat(100)}|A,FR,${flat(250)}`, stock: 'Item,Qty|A,9' },
    'one stock',
    'yes',
    forecastOf,
    350,
    350,
  ],
  [
    { history: `Item,${PAST}|A,50,101,149,200,252,300,351,400,449,500,551,600` },
    'running totals',
    'yes',
    lastSold,
    600,
    49,
  ],
  [{ history: ledger('Customer', 'Inter-branch transfer', 'Clinic') }, 'transfer', 'count', lastSold, 50, 450],
  [{ history: ledger('Kierunek', 'PZ', 'WZ') }, 'Kierunek', 'ignore', lastSold, 450, 450],
])('asks about %j, and takes the answer', async (files, about, answer, figureOf, before, after) => {
  const [product] = await reviewed(files)
  expect([questionsOf([product]), product.problem]).toEqual([[expect.stringContaining(about)], undefined])
  expect(figureOf(product)).toEqual(before)
  if (answer === undefined) return
  const answered = await reviewed(files, { [product.doubts[0].kind]: withAnswer({}, product.doubts[0], answer) })
  expect([questionsOf(answered), figureOf(answered[0])]).toEqual([[], after])
})

it('asks only the products that a column has a value for, and not about a column that was confirmed', async () => {
  const files = { items: 'Item,Unit cost,Xq|A,4,0|B,4,35' }
  expect((await reviewed(files)).map(({ doubts }) => doubts.length)).toEqual([0, 1])
  expect(questionsOf(await reviewed(files, { items: { confirmed: ['Item', 'Unit cost', 'Xq'] } }))).toEqual([])
})

const HARMLESS = {
  'Generic name': 'Heparin',
  Brand: 'Hepa',
  Strength: '5000 IU',
  'Dosage form': 'Injection',
  Route: 'IV',
  'ATC code': 'B01AB01',
  'Therapeutic class': 'Blood',
  Manufacturer: 'Oak',
  'MA holder': 'Oak Ltd',
  'Country of origin': 'IE',
  GTIN: '05012345678900',
  'HS code': '3004.90',
  'Net weight (kg)': '0.12',
  'Length (cm)': '12',
  'Volume (l)': '0.4',
  'Min temperature': '2',
  'Max temperature': '8',
  'Storage condition': 'Fridge',
  'Cold chain': 'Y',
  'Controlled drug': 'N',
  Hazardous: 'N',
  'Batch managed': 'Y',
  Serialised: 'Y',
  'ABC class': 'A',
  'Created by': 'LEE',
  Planner: 'P01',
  Buyer: 'Lee',
  'MRP controller': '001',
  'Purchasing group': '110',
  'Profit centre': '4100',
  'GL account': '140000',
  'VAT rate': '20%',
  'Payment terms': 'Net 30',
  Incoterms: 'DAP',
  'Created on': '2019-03-04',
  'Last changed': '2026-12-04',
  'Changed by': 'LEE',
  'Licence expiry': '2027-06-30',
  'Legacy code': '88123',
  'Bin location': 'A-01-03',
  'Cases per pallet': '48',
  'Reorder point': '420',
}

it.each(Object.entries(HARMLESS))(
  'knows %s to be harmless in an item list, beside a forecast and beside lots',
  async (header, value) => {
    const products = await reviewed({
      items: `Item,Unit cost,${header}|A,4,${value}`,
      forecast: `Item,${header},${MONTHS}|A,${value},${flat(300)}`,
      ...(header !== 'Cases per pallet' && { stock: `Item,Lot,Expiry,Qty,${header}|A,L1,2028-01-31,400,${value}` }),
    })
    expect([questionsOf(products), products[0].settings, stockOf(products[0]) || 400]).toEqual([
      [],
      { unitCost: 4 },
      400,
    ])
  },
)

it('still asks about a term among 40 harmless columns', async () => {
  const items = `Item,Unit cost,${Object.keys(HARMLESS)},Supplier quota|A,4,${Object.values(HARMLESS)},250`
  expect(questionsOf(await reviewed({ items }))).toEqual([expect.stringContaining('quota')])
})

it('plans sites against one stock only when told to', async () => {
  const files = { forecast: `Item,Hospital,${MONTHS}|A,X,${flat(10)}|A,Y,${flat(30)}`, stock: 'Item,Qty|A,50' }
  const [first] = await reviewed(files)
  expect(first.problem).toContain('could belong to')
  const answered = await reviewed(files, { forecast: withAnswer({}, first.doubts[0], 'yes') })
  expect(answered.map((each) => [each.name, forecastOf(each), stockOf(each), each.problem])).toEqual([
    ['A', 40, 50, undefined],
  ])
})

it('asks once about the unknown columns of a whole table, and later only about new ones', async () => {
  const table = (headers, values) => ({
    items: `Item,Unit cost,${Object.keys(HARMLESS)},${headers}|A,4,${Object.values(HARMLESS)},${values}`,
  })
  expect(questionsOf(await reviewed(table('Flavourant,Wq', 'Cherry,Y')))).toEqual([])
  const files = table('Xq,Yq', '600,7')
  const [{ doubts }] = await reviewed(files)
  expect(doubts.map(({ text }) => text)).toEqual([expect.stringContaining('"Xq", "Yq"')])
  const [yes, no] = ['yes', 'no'].map((answer) => ({ items: withAnswer({}, doubts[0], answer) }))
  expect(questionsOf(await reviewed(files, yes))).toEqual([])
  expect(questionsOf(await reviewed(files, no))).toEqual([
    expect.stringMatching(/^"Xq"/),
    expect.stringMatching(/^"Yq"/),
  ])
  expect(questionsOf(await reviewed(table('Xq,Yq,Wq', '600,7,9'), yes))).toEqual([expect.stringContaining(': "Wq".')])
})

it('asks once about many unknown columns that tell lots apart, or may be parts of them', async () => {
  const stock = 'Item,Lot,Qty,Xq,Yq,Wq,Xr,Yr,Wr|A,1,50,ab,cd,ef,0,0,0|A,2,80,gh,ij,kl,5,6,7'
  expect(questionsOf(await reviewed({ stock }))).toEqual([
    expect.stringContaining('"Xq", "Yq", "Wq", "Xr", "Yr", "Wr"'),
  ])
})

it.each([
  [
    { items: 'Item,Unit cost,"Price 1,000+",Price from 5000|A,4,3.5,3' },
    {
      unitCost: 4,
      priceBreaks: [
        { from: 1000, unitCost: 3.5 },
        { from: 5000, unitCost: 3 },
      ],
    },
  ],
  [
    { items: 'Item,Lead time,Shelf life|A,6-8 weeks,18 to 24 months' },
    { leadTime: { value: 8, unit: 'week' }, shelfLife: { value: 18, unit: 'month' } },
  ],
  [
    { items: 'Item,MOQ,Safety stock,Safety stock type|A,5k,30,Days|B,1,600,Quantity' },
    { minOrder: 5000, minCover: { value: 30, unit: 'day' } },
  ],
  [{ items: 'Item,Unit,Packaging|A,tablet,Box of 100' }, { purchasePack: 100, purchaseUnit: 'Box of 100' }],
  [{ stock: 'Item,Qty,Mfg date,Shelf life (months)|A,5,2026-03-01,12' }, { shelfLife: { value: 12, unit: 'month' } }],
  [{ forecast: `Item,Life cycle,${MONTHS}|A,Run-off,${flat(300)}` }, { status: 'discontinued' }],
])('reads %j without a question', async (files, settings) => {
  const products = await reviewed(files)
  expect([questionsOf(products), products[0].settings]).toEqual([[], settings])
})

it.each([
  'Item,Supplier,Units per box,Unit cost,Valid to|A,Oak,25,4,2027-12-31|A,Ash,10,5,2027-06-30',
  'Item,Unit cost,Date created|A,4,2020-01-01|B,4,2021-10-31',
  'Item,Supplier,Qty from,Qty to,Price|A,Oak,1,999,4|A,Oak,1000,,3.5',
])('takes %s for an item list, whatever its dates and quantities', async (text) => {
  const content = { name: 'export.csv', text: text.replaceAll('|', '\n') }
  expect(await guessContent({ content, options: {}, today: '2027-01-01' })).toMatchObject([{ kind: 'items' }])
})
