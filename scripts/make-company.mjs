// Writes the synthetic example company: resources/examples/company/MONTH/KIND.csv for January and February 2027.
// February's open orders are those that January's review proposes, so build first.
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'

const FOLDER = 'resources/examples/company'
const TITLE = 'Synthetic example company: every figure is made up'
/** Months count from January 2024, so 36 is January 2027. */
const NOW = 36
const AHEAD = 15

/** Each with its lead time in months. */
const SUPPLIERS = [
  ['Alder Generics', 2],
  ['Birch Sterile', 4],
  ['Cedar Biologics', 5],
  ['Dogwood Labs', 3],
  ['Elm Wholesale', 1],
]

/** Name, supplier, units a month, unit cost, the winter's swing, and the problem that it shows. */
const RANGE = [
  ['Amoxicillin 500 mg capsules', 0, 5200, 2.4, 0.3, 'short'],
  ['Insulin glargine pens', 2, 900, 31, 0, 'lateCover'],
  ['Ceftriaxone 1 g vials', 1, 2600, 3.8, 0.1, 'overdue'],
  ['Oxytocin 10 IU ampoules', 1, 1400, 1.9, 0, 'expiring'],
  ['Atorvastatin 20 mg tablets', 0, 3800, 3.1, 0, 'excess'],
  ['Apixaban 5 mg tablets', 3, 1100, 38, 0, 'biased'],
  ['Lidocaine 2% ampoules', 1, 700, 2.2, 0, 'stale'],
  ['Zinc sulfate 20 mg tablets', 4, 450, 1.5, 0, 'unlisted'],
  ['Budesonide 200 mcg inhalers', 3, 520, 12, 0.1, 'unreadable'],
  ['Salbutamol 100 mcg inhalers', 3, 2100, 4.6, 0.2, 'surge'],
  ['Enoxaparin 40 mg syringes', 2, 1500, 19, 0, 'notPlaced'],
  ['Omeprazole 20 mg capsules', 0, 4300, 1.8, 0, 'revised'],
  ['Paracetamol 500 mg tablets', 4, 9800, 0.9, 0.2],
  ['Ibuprofen 400 mg tablets', 4, 6100, 1.2, 0.1],
  ['Metformin 850 mg tablets', 0, 7200, 1.6, 0],
  ['Amlodipine 5 mg tablets', 0, 4900, 1.1, 0],
  ['Losartan 50 mg tablets', 0, 3300, 2, 0],
  ['Levothyroxine 50 mcg tablets', 3, 2800, 2.7, 0],
  ['Sertraline 50 mg tablets', 3, 1900, 3.4, 0],
  ['Cetirizine 10 mg tablets', 4, 2400, 1, -0.35],
  ['Azithromycin 250 mg tablets', 0, 1300, 4.2, 0.3],
  ['Prednisolone 5 mg tablets', 3, 1600, 1.7, 0.1],
  ['Furosemide 40 mg tablets', 0, 2200, 0.8, 0],
  ['Ondansetron 4 mg ampoules', 1, 850, 5.5, 0],
  ['Vancomycin 500 mg vials', 1, 380, 9.8, 0],
  ['Meropenem 1 g vials', 1, 420, 14, 0],
  ['Propofol 1% vials', 1, 1150, 6.3, 0],
  ['Heparin 5000 IU vials', 2, 980, 8.9, 0],
  ['Filgrastim 30 MU syringes', 2, 160, 64, 0],
  ['Rituximab 500 mg vials', 2, 45, 780, 0],
  ['Trastuzumab 150 mg vials', 2, 70, 410, 0],
  ['Hepatitis B vaccine syringes', 2, 640, 11, 0],
  ['Oral rehydration salts', 4, 3000, 0.4, -0.25],
  ['Digoxin antibody vials', 2, 9, 950, 0],
]
/** These are also held at a second, smaller site. */
const AT_TWO_SITES = [12, 13, 14, 15, 17, 19]
/** The second site holds more of this one than it can sell in time, and the first could use it. */
const STRANDED = 17
const MINIMUMS = { 'Alder Generics': 45000, 'Birch Sterile': 18000, 'Elm Wholesale': 10000 }

const EVENTS = [
  'Product,Site,Event,From,To,Quantity,Percent,Chance,Award date,Other product,Known since,Note',
  'Vancomycin 500 mg vials,Central,extra,2027-05-10,2027-05-31,900,,60%,2027-01-25,,2026-12-01,Regional tender',
  'Losartan 50 mg tablets,Central,replaced,2027-05-01,2027-06-30,,100%,,,Amlodipine 5 mg tablets,2026-12-01,Change of formulary',
  'Trastuzumab 150 mg vials,Central,generic entry,2027-04-01,,,,,,,2026-10-01,',
].map((line) => line.split(','))

/** Park and Miller's generator, so that the files come out the same everywhere. */
function randomFrom(seed) {
  let state = seed
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) }
}

const dayOf = (month, day = 1) => new Date(Date.UTC(2024, month, day)).toISOString().slice(0, 10)
const lastDayOf = (month) => dayOf(month + 1, 0)
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i)
let serial = 4100

function productOf([name, supplierAt, volume, cost, swing, story], site, at) {
  const random = randomFrom(104729 * (at + 7))
  const [supplier, leadTime] = SUPPLIERS[supplierAt]
  const size = site === 'North' ? volume / 4 : volume
  const multiple = size > 2000 ? 100 : size > 300 ? 20 : size > 100 ? 5 : 1
  const rounded = (units) => Math.max(1, Math.round(units / multiple)) * multiple
  const season = (month) => 1 + swing * Math.cos((Math.PI * month) / 6)
  const levels = [size * 0.92]
  for (const month of range(0, NOW + 1)) levels.push(levels[month] * Math.exp(0.002 + 0.025 * random.normal()))
  const noise = Math.hypot(0.06 + 0.04 * random.uniform(), 1 / Math.sqrt(size))
  const demand = range(0, NOW + 1).map((month) => {
    const surge = story === 'surge' && month === NOW ? 1.7 : 1
    return Math.max(0, Math.round(surge * levels[month] * season(month) * (1 + noise * random.normal())))
  })
  /** What the planners said of `month` in month `made`. They see the level a little late. */
  const forecast = (made, month) => {
    const factor = story === 'biased' ? 1.3 : story === 'revised' && made > NOW ? 1.35 : 1
    return Math.round(factor * levels[Math.max(0, made - 1)] * season(month))
  }
  const usual = forecast(NOW, NOW)
  const shelfLife = supplierAt === 2 ? 18 : supplierAt === 1 ? 24 : 30
  const lot = (months, lasts) => ({
    lot: `L${serial++}`,
    quantity: Math.ceil(months * usual),
    expires: lastDayOf(NOW + lasts),
  })
  const order = (quantity, due) => ({ reference: `PO-${serial++}`, quantity: rounded(quantity), due })
  const cover = 1.3 + 0.1 * leadTime + 2 * noise + 0.4 * random.uniform()
  const steady = range(1, leadTime).map((ahead) => order(forecast(NOW, NOW + ahead), dayOf(NOW + ahead)))
  const position = {
    short: () => ({ lots: [lot(0.7, 14)], orders: [] }),
    lateCover: () => ({ lots: [lot(1.6, 11)], orders: [order(4 * usual, dayOf(NOW + 4))] }),
    overdue: () => ({ lots: [lot(0.8, 15)], orders: [order(1.3 * usual, dayOf(NOW - 1, 8)), ...steady] }),
    expiring: () => ({ lots: [lot(1.5, 0), lot(3.2, 2), lot(1, 16)], orders: steady.slice(-1) }),
    stranded: () => ({ lots: [lot(5.5, 2), lot(1, 14)], orders: steady }),
    excess: () => ({ lots: [lot(5, 19), lot(6, 25)], orders: [order(4 * usual, dayOf(NOW + 1))] }),
  }[story]?.() ?? { lots: [lot(0.4 * cover, 9), lot(0.6 * cover, 14)], orders: steady }
  return { name, site, supplier, leadTime, shelfLife, multiple, cost, story, demand, forecast, ...position }
}

const products = [
  ...RANGE.map((line, at) => productOf(line, 'Central', at)),
  ...AT_TWO_SITES.map((at) =>
    productOf(at === STRANDED ? RANGE[at].toSpliced(5, 1, 'stranded') : RANGE[at], 'North', at + 100),
  ),
]

function write(now) {
  const folder = `${FOLDER}/${dayOf(now).slice(0, 7)}`
  mkdirSync(folder, { recursive: true })
  const file = (kind, header, rowsOf, more = []) => {
    const rows = products.flatMap((product) => rowsOf(product).map((row) => [product.name, product.site, ...row]))
    const lines = [[TITLE], ['Product', 'Site', ...header], ...rows, ...more]
    writeFileSync(`${folder}/${kind}.csv`, `${lines.map((line) => line.join(',')).join('\n')}\n`)
    return [`--${kind}`, `${folder}/${kind}.csv`]
  }
  const labels = (months) => months.map((month) => dayOf(month).slice(0, 7))
  // As a planning system does, the forecast file keeps each past month's last forecast.
  const [past, planned] = [range(0, now), range(now - 18, now + AHEAD)]
  return [
    file('forecast', labels(planned), ({ forecast, story }) => [
      planned.map((month) =>
        story === 'unreadable' && now === NOW && month === NOW + 2
          ? 'ask sales'
          : forecast(Math.min(month, now), month),
      ),
    ]),
    file('history', labels(past), ({ demand, story }) => [
      past.map((month) => (story === 'stale' && month >= NOW - 4 ? '' : demand[month])),
    ]),
    file(
      'stock',
      ['Lot', 'Quantity', 'Expiry date'],
      ({ lots }) => lots.map(({ lot, quantity, expires }) => [lot, quantity, expires]),
      [['Ranitidine 150 mg tablets', 'Central', 'L3977', 240, '2027-06-30']],
    ),
    file('orders', ['PO number', 'Open quantity', 'Due date'], ({ orders }) =>
      orders.map(({ reference, quantity, due }) => [reference, quantity, due]),
    ),
    file(
      'items',
      [
        'Supplier',
        'Lead time (months)',
        'Shelf life (months)',
        'Minimum order',
        'Order multiple',
        'Unit cost',
        'Price',
      ],
      ({ supplier, leadTime, shelfLife, multiple, cost, story }) =>
        story === 'unlisted'
          ? []
          : [
              [
                supplier,
                leadTime,
                shelfLife,
                multiple * (multiple > 1 ? 5 : 1),
                multiple,
                cost,
                (1.6 * cost).toFixed(2),
              ],
            ],
    ),
  ].flat()
}

/** These are given once, and the project keeps them. */
function writeTerms() {
  const lanes = [
    ['From site', 'To site', 'Days', 'Cost per unit'],
    ['Central', 'North', 3, 0.04],
    ['North', 'Central', 3, 0.04],
  ]
  const suppliers = [['Supplier', 'Minimum order value'], ...Object.entries(MINIMUMS)]
  for (const [kind, rows] of Object.entries({ lanes, suppliers, events: EVENTS }))
    writeFileSync(`${FOLDER}/${dayOf(NOW).slice(0, 7)}/${kind}.csv`, `${[TITLE, ...rows].join('\n')}\n`)
}

/** January passes: demand takes the oldest lots, and the review's orders are placed, all but one. */
function passMonth(review) {
  for (const [at, product] of products.entries()) {
    const { order } = review.products.find(({ item, site }) => item === product.name && site === product.site)
    let unserved = product.demand[NOW]
    for (const lot of product.lots) {
      const sold = Math.min(unserved, lot.quantity)
      lot.quantity -= sold
      unserved -= sold
    }
    product.lots = product.lots.filter(({ quantity }) => quantity > 0)
    if (order?.quantity && product.story !== 'notPlaced')
      product.orders.push({ reference: `PO-${27001 + at}`, quantity: order.quantity, due: order.arrives })
  }
}

const flags = ['out/main/cli.js', 'review', '--as-of', dayOf(NOW), '--json', ...write(NOW)]
passMonth(JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8', maxBuffer: 2 ** 26 })))
write(NOW + 1)
writeTerms()
