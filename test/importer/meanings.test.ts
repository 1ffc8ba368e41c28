import { describe, expect, it } from 'vitest'
import type { ImportOptions } from '../../src-main/contract/import'
import { read, refusal } from './support'

const total = (rows: { quantity: number }[]) => rows.reduce((sum, { quantity }) => sum + quantity, 0)
const onHand = async (file: string, options: ImportOptions = {}) =>
  total((await read(file, { ...options, kind: 'stock' })).lots)
const toCome = async (file: string, options: ImportOptions = {}) =>
  total((await read(file, { ...options, kind: 'orders' })).orders)
/** Two lots, of 100 and 40, with one more column. */
const lots = (header: string, first: string, second: string) =>
  `Item,Lot,Expiry,Quantity,${header}|A,1,2027-05-31,100,${first}|A,2,2027-06-30,40,${second}`
const orders = (header: string, first: string, second: string) =>
  `Item,Due,Quantity,${header}|A,2027-05-14,100,${first}|A,2027-06-15,40,${second}`

describe('lots', () => {
  it.each([
    ['Blocked', '0', '1'],
    ['Gesperrt', '', 'X'],
    ['Is saleable', 'TRUE', 'FALSE'],
    ['Available', '1', '0'],
    ['Libéré', 'oui', 'non'],
    ['Recalled?', 'n', 'y'],
    ['Batch status', 'Unrestricted-use', 'Restricted'],
    ['QA', 'QC passed', 'Quarantine - not released'],
    ['Stock type', 'Not blocked', 'In quality inspection'],
    ['Estado', 'Liberado', 'No conforme'],
    ['Xq7', 'Available', 'Damaged'],
    ['', '', 'Quarantine'],
    ['Temperature hold', 'N', 'Y'],
    ['Not for sale', '', 'x'],
    ['Status description', 'Released', 'Quarantine'],
    ['Bin', 'A-01-03', 'QUAR-01'],
    ['Storage location', 'Main', 'Returns'],
    ['Warehouse', 'Stores - SW', 'Rejected Items - SW'],
  ])('leaves the second out under %s: %s, %s', async (...column) => {
    expect(await onHand(lots(...column))).toBe(100)
  })

  it.each([
    ['Status', 'Released', 'Q2', { values: { 'Status: Q2': 'skip' } }],
    ['Status', 'Released', 'Conditionally released', { values: { 'conditionally released': 'skip' } }],
    ['Status', 'Released', 'Hold released', { values: { 'Hold released': 'skip' } }],
    ['Status', 'Released', '', { values: { 'Status: blank': 'skip' } }],
    ['Special ind.', '', 'K', { values: { K: 'skip' } }],
    ['Comment', 'top shelf', 'water damage, do not use', { values: { 'water damage, do not use': 'skip' } }],
    ['Location', 'Main', 'Consignment', { values: { Consignment: 'skip' } }],
    ['Storage type', 'Rack', 'Quarantine', { values: { Quarantine: 'skip' } }],
    ['Hold released', 'Y', 'N', { roles: { 'Hold released': 'keep' } }],
    ['Eigner', 'Wir', 'Fremd', { roles: { Eigner: 'status' }, values: { Wir: 'count', Fremd: 'skip' } }],
    ['Zárolt', 'N', 'Y', { roles: { Zárolt: 'leaveOut' } }],
    ['Blocked qty', '0', '40', { roles: { 'Blocked qty': 'less' } }],
    ['Reserved', '', '40', { roles: { Reserved: 'less' } }],
  ] as const)('asks about %s: %s, %s', async (header, first, second, answer) => {
    const file = lots(header, first, second.includes(',') ? `"${second}"` : second)
    expect(await refusal(file, { kind: 'stock' })).toMatch(/Answer with --(value|role) "/)
    expect(await onHand(file, answer)).toBe(100)
  })

  it('asks once for each value, and not about a row that is left out anyway', async () => {
    const file = 'Item,Quantity,Status,Hold|A,1,P,|A,2,P,|A,4,Q,|A,8,Z,yes'
    expect(await refusal(file, { kind: 'stock', values: { P: 'count' } })).toContain('"Q"')
    expect(await onHand(file, { values: { P: 'count', Q: 'skip' } })).toBe(3)
  })

  it('accounts for every row, unit and column', async () => {
    const file = 'Item,Lot,Qty,Status,Shade|A,1,100,OK,red|A,2,40,Blocked,red|A,3,5,Blocked,red|Total,,145,,'
    expect((await read(file, { kind: 'stock' })).reconciliation).toEqual({
      file: { rows: 4, units: 145 },
      read: { rows: 1, units: 100 },
      leftOut: [
        { reason: 'Totals and notes', rows: 1, units: 0 },
        { reason: 'Status: Blocked', rows: 2, units: 45 },
      ],
      unreadColumns: ['Shade'],
    })
  })

  it.each([
    ['Item,Qty,UoM,Units per pack|A,2,Box,10|A,5,Tablet,10', {}, 25],
    ['Item,Packs,Pack size,Total units|A,2,10,20|A,3,1,3', {}, 23],
    ['Artikel;Anzahl Packungen;Packungsgröße|A;2;10 x 10|A;1;28 Tabletten', {}, 228],
    ['Item,Qty,Unit|A,2,Box of 50|A,5,Each', {}, 105],
    ['Item,Qty,Unit|A,2,PCS|A,5,ea', {}, 7],
    ['Item,Qty,Unit|A,2,Boxes|A,5,Tablet|B,1,Box', { factors: { 'A: Boxes': 20 } }, 46],
    ['Item,Qty,Pack size|A,2,10', { quantityIn: 'packs' }, 20],
    ['Item,Qty,Pack size|A,2,10', { quantityIn: 'units' }, 2],
    ['Item,Cases,Units per case,Loose units|A,10,12,5', {}, 125],
    ['Item,Unrestricted,Quality inspection,Blocked|A,100,5,6', {}, 100],
    ['Item,Lot,Qty|A,1,100|A,1,-30|A,2,-5', {}, 70],
    ['Item,Lot,Qty,Month|A,1,100,2026-10|A,2,50,2026-10|A,2,30,2026-11', {}, 30],
    ['Item,Lot,Qty,Last count date|A,1,100,2026-10-03|A,2,50,2026-11-04', {}, 150],
    ['Item,Lot,Qty,Received on|A,1,100,2026-10-03|A,1,50,2026-11-04', {}, 150],
    ['Item,Lot,Qty,Count date|A,1,100,2026-10-03|A,2,7,2026-10-03|A,1,50,2026-11-04', { counts: 'lot' }, 57],
    ['Item,Plant,Qty|A,North,5|A,South,7', { site: 'north' }, 5],
  ] as const)('reads %s with %j as %d', async (file, options, units) => {
    expect(await onHand(file, options)).toBe(units)
  })

  it.each([
    ['Item,Qty,Pack size|A,2,10', '--quantity-in'],
    ['Item,Qty,Unit|A,2,Carton|A,5,Box', '--factor'],
    ['Item,Lot,Qty,Count date|A,1,100,2026-10-03|A,2,7,2026-10-03|A,1,50,2026-11-04', '--counts'],
    ['Item,Qty,Xyz|A,2,Box|A,5,Tablet', '--factor'],
    ['Item,Qty|A,2 packs|A,5 units', '--factor'],
    ['Item,Qty,Pack|A,2,28', '--quantity-in'],
    ['Item,Expiry,Qty|A,270531,5', '--date-order'],
    ['Item,Lot,Qty|A,1,5|Quarantine|A,2,5', 'Heading: Quarantine=skip'],
    ['Item,Lot,Qty,Last updated|A,1,100,2026-11-30|A,1,60,2026-12-31', '--counts'],
    ['Készítmény,Qty|Velorin,2|Orbatil,5', 'Készítmény=product'],
    ['Item,Lejárat,Qty|A,2027-05-31,2', 'Lejárat=expires'],
  ])('asks about %s', async (file, flag) => {
    expect(await refusal(file, { kind: 'stock' })).toContain(flag)
  })

  it('never pools strengths, or products that stand in headings', async () => {
    const items = async (file: string) => (await read(file, { kind: 'stock' })).lots.map(({ item }) => item)
    expect(await items('Drug,Strength,Qty|Velorin,10 mg,1|Velorin,20 mg,2')).toEqual([
      'Velorin / 10 mg',
      'Velorin / 20 mg',
    ])
    expect(await items('Lot,Qty|Item: V1|L1,1|Item: V2|L2,2')).toEqual(['V1', 'V2'])
  })

  it("keeps one product's question and warnings from the others", async () => {
    const file = 'Item,Expiry,Qty,Status|A,2027-05-31,1,OK|B,2027-05-31,2,Q2|C,2027-05-31,3,Blocked|D,soon,4,OK'
    const { lots, problems, notes } = await read(file, { kind: 'stock', lenient: true })
    expect([lots.map(({ item }) => item), problems.map(({ item }) => item)]).toEqual([['A'], ['B', 'D']])
    expect(notes).toMatchObject({ general: [], byProduct: [['C', [expect.stringContaining('Blocked')]]] })
  })
})

describe('orders', () => {
  it.each([
    ['Closed', 'No', 'Yes'],
    ['Received', '', 'x'],
    ['Received', '0', '1'],
    ['Open', 'Y', 'N'],
    ['Endlieferung', '', 'X'],
    ['Cancelled on', '', '2026-11-03'],
    ['GR date', '', '2026-11-03'],
    ['Date de réception', '', '03.11.2026'],
    ['% received', '0', '100'],
    ['Supplier status', 'Confirmed', 'Cancelled'],
    ['Cancelled qty', '0', '40'],
    ['Status', 'To Receive and Bill', 'Completed'],
    ['Status', 'Awaiting delivery', 'Pending approval'],
    ['Status', 'In transit', 'Lost'],
    ['Document type', 'Purchase order', 'Quotation'],
  ])('leaves the second out under %s: %s, %s', async (...column) => {
    expect(await toCome(orders(...column))).toBe(100)
  })

  it.each([
    ['Status', 'Open', 'On hold'],
    ['Status', 'Open', 'Not confirmed'],
    ['Status', '20', '90'],
    ['Status', 'Open', 'Partially received'],
    ['Documents received', 'N', 'Y'],
    ['GRN no', '', 'GRN-0042'],
    ['Order type', 'Standard', 'Return to vendor'],
    ['Beérkezett', '', '2026-11-03'],
    ['Delivery date', '', '2026-11-03'],
  ])('asks about %s: %s, %s', async (...column) => {
    expect(await refusal(orders(...column), { kind: 'orders' })).toContain('Answer with')
  })

  it('keeps the rest of an order that came in part, and the dates of those that came', async () => {
    const file =
      'PO,Item,Qty,Received qty,Due,Received on|P1,A,100,40,2026-10-01,2026-10-20|P2,A,50,50,2026-09-01,2026-09-02'
    expect(await read(file, { kind: 'orders' })).toMatchObject({
      orders: [{ quantity: 60, reference: 'P1' }],
      deliveries: [{ received: '2026-10-20' }, { due: '2026-09-01', received: '2026-09-02' }],
    })
  })

  it('counts the last revision, and the latest report, of an order', async () => {
    expect(await toCome('PO,Item,Qty,Due,Revision|P,A,100,2027-02-01,9|P,A,80,2027-02-01,10')).toBe(80)
    expect(await toCome('PO,Item,Qty,Due,Report date|P,A,100,2027-02-01,2026-11-30|P,A,80,2027-02-01,2026-12-31')).toBe(
      80,
    )
  })

  it('takes the requested date where none is confirmed, and converts what was received', async () => {
    const file =
      'Item,Qty,UOM,Conversion factor,Received,Requested date,Confirmed date|A,5,Box,10,2,2027-01-15,|A,1,Box,10,0,2027-01-15,2027-02-20'
    expect((await read(file, { kind: 'orders' })).orders).toMatchObject([
      { quantity: 30, due: '2027-01-15' },
      { quantity: 10, due: '2027-02-20' },
    ])
  })
})

describe('files that need no answer', () => {
  const pick = (i: number, ...values: (string | number)[]) => values[i % values.length]
  const COLUMNS: Record<string, (i: number) => string | number> = {
    'Company code': () => 1000,
    Description: (i) => `Tablets ${i % 6}`,
    Strength: (i) => `${pick(i, 5, 10)} mg`,
    'Dosage form': (i) => pick(i, 'Tablet', 'Syrup'),
    'ATC code': (i) => `J01CA0${i % 6}`,
    'Product group': (i) => pick(i, 'Oncology', 'Cardio'),
    'Material type': () => 'FERT',
    'ABC class': (i) => pick(i, 'A', 'B', 'C'),
    Manufacturer: (i) => pick(i >> 3, 'Alpha', 'Beta'),
    'Country of origin': (i) => pick(i >> 2, 'DE', 'IN', 'NO'),
    Vendor: (i) => pick(i >> 3, 'Open Pharma', 'Gamma'),
    Buyer: (i) => pick(i >> 2, 'B01', 'B02'),
    'Created by': (i) => pick(i >> 1, 'USER1', 'BATCH'),
    'Created on': (i) => `2026-03-${10 + (i % 17)}`,
    'Last changed': (i) => `2026-11-${10 + (i % 13)}`,
    'Mfg date': (i) => `2025-0${1 + (i % 9)}-15`,
    Currency: () => 'EUR',
    'Unit price': (i) => 1.25 + i,
    'Total value': (i) => 1000 + i,
    'VAT rate': () => '7%',
    'Cost center': (i) => 4000 + (i % 3),
    'G/L account': () => 140000,
    'Gross weight': (i) => 0.25 * i,
    'Weight unit': () => 'KG',
    Volume: (i) => 0.5 * i,
    EAN: (i) => 4000000000000 + (i % 6),
    'Cold chain': (i) => pick(i, 'Y', 'N'),
    'Controlled substance': (i) => pick(i, 'No', 'No', 'Yes'),
    Hazardous: (i) => pick(i, 0, 1),
    'Batch managed': () => 'X',
    'Storage condition': (i) => pick(i, '2-8 °C', 'Ambient'),
    'Pallet ID': (i) => `PAL${9000 + i}`,
    'Payment status': (i) => pick(i >> 2, 'Paid', 'Unpaid'),
    Incoterms: (i) => pick(i >> 2, 'DAP', 'EXW'),
    Priority: (i) => pick(i >> 1, 'High', 'Low'),
    Comment: (i) => pick(i, '', '', '', '', 'checked'),
    'Reorder point': (i) => 10 * (i % 6),
    'Custom 1': () => '',
    'Custom 2': (i) => `k${i * 37}`,
    'Lead time': (i) => 30 + (i % 6),
  }
  const wide = (headers: string, cells: (i: number) => string) =>
    [
      [headers, ...Object.keys(COLUMNS)].join(),
      ...Array.from({ length: 60 }, (_, i) => [cells(i), ...Object.values(COLUMNS).map((cell) => cell(i))].join()),
    ].join('|')

  it('reads clean files without a warning', async () => {
    const files = {
      stock: 'Item,Lot,Expiry,Quantity|A,1,2027-05-31,100|B,2,2027-06-30,40',
      orders: 'PO,Item,Quantity,Due date|P1,A,100,2027-05-14',
      history: 'Item,Month,Sales|A,2026-10,5|A,2026-11,0|B,2026-10,7|B,2026-11,8',
      items: 'Item,Lead time (days),Shelf life (months),MOQ,Unit cost,Supplier|A,30,24,500,1.5,Alpha',
      forecasts: 'Item,Made in,Month,Forecast|A,2026-10,2026-11,5|A,2026-10,2026-12,6',
    } as const
    for (const [kind, file] of Object.entries(files))
      expect((await read(file, { kind: kind as 'stock' })).warnings).toEqual([])
  })

  it('reads exports with 40 columns of no concern', async () => {
    expect(Object.keys(COLUMNS)).toHaveLength(40)
    expect(await onHand(wide('Material,Batch,Expiry,Quantity', (i) => `M${i % 6},L${i},2027-05-31,10`))).toBe(600)
    expect(await toCome(wide('Material,Delivery date,Quantity', (i) => `M${i % 6},2027-05-${10 + (i % 9)},10`))).toBe(
      600,
    )
    const { series } = await read(
      wide(
        'Posting date,Material,Quantity',
        (i) => `2026-0${1 + (i % 2)}-${String(1 + (i % 28)).padStart(2, '0')},M${i % 3},10`,
      ),
      { kind: 'history' },
    )
    expect(series.map(({ actuals }) => actuals)).toEqual(Array(3).fill([100, 100]))
  })
})

describe('what no header explains', () => {
  const LIST = 'Lot,Expiry,Quantity|L1,2027-05-31,900'

  it.each([
    ['Stock report for item ZOL20', { item: 'ZOL20' }],
    ['Material:,ZOL20|Plant:,South', { item: 'ZOL20', site: 'South' }],
    ['Artikel: 100234 Zolvex 20 mg', { item: '100234' }],
    ['Product: Zolvex 20 mg', { item: 'Zolvex 20 mg' }],
    ['Item: All|Warehouse: *', { item: '' }],
    ['Item stock 2027', { item: '' }],
    ['Product list: lots on hand', { item: '' }],
  ])('a list under "%s" belongs to %o', async (title, expected) => {
    const [{ item, site }] = (await read(`${title}|${LIST}`, { kind: 'stock' })).lots
    expect({ item, site }).toEqual(expected)
  })

  it('so do transactions', async () => {
    const lines = ['01-01', '01-12', '01-31', '02-09', '02-09', '02-28'].map((day) => `2026-${day},Issue,5`)
    const { series } = await read(['Item: ZOL20', 'Date,Movement type,Quantity', ...lines].join('|'), {
      kind: 'history',
    })
    expect(series).toMatchObject([{ name: 'ZOL20', actuals: [15, 15] }])
  })

  it('figures that look like a part of the quantity are asked about', async () => {
    const file = lots('Zablokowane', '85', '0')
    await expect(onHand(file)).rejects.toThrow(/"Zablokowane".*a part of/)
    expect(await onHand(file, { roles: { Zablokowane: 'less' } })).toBe(55)
    expect(await onHand(file, { roles: { Zablokowane: 'ignore' } })).toBe(140)
    await expect(toCome(orders('Dostarczono', '', '30'))).rejects.toThrow(/"Dostarczono"/)
    expect(await onHand(lots('Cena', '250', '0'))).toBe(140)
    expect(await onHand(lots('Reorder point', '50', '0'))).toBe(140)
  })
})
