import { describe, expect, it } from 'vitest'
import { guessContent } from '../../src-main/importer/guess'
import { read, refusal, workbook } from './support'

const demand = async (file: string, options = {}) =>
  (await read(file, { kind: 'history', ...options })).series.map(({ actuals }) => actuals)

describe('a history', () => {
  it.each([
    [
      'Product,2026-01,2026-02,2026-03|A,5,,0|B,n/a,OOS,2',
      [
        [5, null, 0],
        [null, null, 2],
      ],
    ],
    ['Month,Consumption,Days out of stock|2026-01,300,0|2026-02,100,14|2026-03,0,31', [[300, 200, null]]],
    ['Month,Sales,In stock|2026-01,300,TRUE|2026-02,0,FALSE', [[300, null]]],
    ['Month,Sales,Stockout|2026-01,300,0|2026-02,4,1', [[300, null]]],
    ['Month,Sales,Returns|2026-01,300,20|2026-02,100,-5', [[280, 95]]],
    ['Item,Type,2026-01,2026-02|A,Sale,10,20|A,Return,1,2|A,Receipt,50,50', [[9, 18]]],
    ['Year,Month,Item,Type,Qty|2026,1,A,Sale,5|2026,1,A,Return,1|2026,2,A,Sale,7', [[4, 7]]],
    ['Month,Item,Customer,Qty|2026-01,A,X,5|2026-01,A,Y,6|2026-02,A,X,7', [[11, 7]]],
    ['Month,Net sales,Returns|2026-01,300,20|2026-02,100,5', [[300, 100]]],
    ['Month,Opening stock,Received,Issued,Closing stock|2026-01,9,50,30,29|2026-02,29,0,20,9', [[30, 20]]],
    [
      'Item,Month,Qty|A,2026-01,1|A,2026-03,3|B,2026-01,4|B,2026-02,5',
      [
        [1, 0, 3],
        [4, 5, 0],
      ],
    ],
    [
      'Item,Month,Qty|A,2026-01,1|A,2026-03,0|B,2026-01,4|B,2026-02,5',
      [
        [1, null, 0],
        [4, 5, null],
      ],
    ],
    ['Item,Month,Type,Qty|A,2026-01,Sales,9|A,2026-01,Returns,2|A,2026-02,Sales,4|A,2026-02,Purchases,70', [[7, 4]]],
    [
      'Date,Item,Transaction type,Qty|2026-01-02,A,Issue,-10|2026-01-15,A,Receipt,500|2026-01-30,A,Issue,2|2026-02-10,A,Transfer out,-70|2026-02-27,A,Issue,-6',
      [[8, 6]],
    ],
    [
      'Buchungsdatum;Material;Bewegungsart;Menge|02.01.2026;A;601;10-|15.01.2026;A;101;500|30.01.2026;A;651;2|27.02.2026;A;601;6-',
      [[8, 6]],
    ],
    [
      'Date,Invoice no,Item,Customer,Qty,Amount|2026-01-02,7001,A,X,5,99|2026-01-02,7002,A,Y,6,99|2026-02-27,7003,A,X,7,99',
      [[11, 7]],
    ],
    ['Date,Item,Qty,Cancelled|2026-01-02,A,5,|2026-01-20,A,6,Y|2026-02-27,A,7,', [[5, 7]]],
    ['Date,Item,Qty In,Qty Out,Balance|2026-01-02,A,100,,100|2026-01-20,A,,6,94|2026-02-27,A,,7,87', [[6, 7]]],
    ['Date,Item,Qty,Unit,Pack size|2026-01-02,A,2,Box,10|2026-01-20,A,6,Tablet,10|2026-02-27,A,7,Tablet,10', [[26, 7]]],
    [
      'Date,Item,Site,Qty|2026-01-02,A,N,5|2026-01-20,A,S,6|2026-02-27,A,N,7|2026-02-27,A,S,1',
      [
        [5, 7],
        [6, 1],
      ],
    ],
  ])('reads %s', async (file, actuals) => {
    expect(await demand(file)).toEqual(actuals)
  })

  it.each([
    ['Date,Item,Type,Qty|2026-01-02,A,Sale,5|2026-01-20,A,Sample,6|2026-02-27,A,Sale,7', 'Type: Sample=count'],
    ['Date,Item,Qty|2026-01-02,A,-50|2026-01-20,A,100|2026-02-27,A,-70', 'Negative quantities=count'],
    ['Date,Item,From,Qty|2026-01-05,A,Stock,5|2026-01-28,A,Vendors,90|2026-02-25,A,Stock,20', 'From=status'],
    ['Month,Item,Qty,UOM|2026-01,A,5,Box|2026-02,A,60,Tablet', 'A: Box=NUMBER'],
  ])('asks about %s', async (file, answer) => {
    expect(await refusal(file, { kind: 'history' })).toContain(answer)
  })

  it('allows for days out of stock when days are added up', async () => {
    const days = Array.from(
      { length: 59 },
      (_, day) => `${new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10)},${day > 44 ? '0,no' : '2,yes'}`,
    )
    expect(await demand(['Date,Sales,In stock', ...days].join('|'), { aggregate: 'month' })).toEqual([[62, 56]])
  })

  it('leaves out a last month that the export cuts short', async () => {
    const days = Array.from({ length: 68 }, (_, day) => new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10))
    const { series, warnings } = await read(
      ['Date,Item,Qty', ...days.flatMap((day) => [`${day},A,1`, `${day},A,1`])].join('|'),
      { kind: 'history' },
    )
    expect(series[0].actuals).toEqual([62, 56])
    expect(warnings.join()).toMatch(/only in part.*2026-03/)
  })
})

describe('past forecasts', () => {
  it.each([
    'Item,Made in,Month,Forecast|A,2026-01,2026-02,5|A,2026-01,2026-03,6|A,2026-02,2026-03,7|A,2026-02,2026-04,8',
    'Item,Target month,Forecast date,Qty|A,2026-02,2026-01,5|A,2026-03,2026-01,6|A,2026-03,2026-02,7|A,2026-04,2026-02,8',
    'Item,Snapshot,Feb-26,Mar-26,Apr-26|A,Jan-26,5,6,|A,Feb-26,,7,8',
    'Item,Month,2026-01,2026-02|A,2026-02,5,|A,2026-03,6,7|A,2026-04,,8',
    'Item,Version,M+1,M+2|A,2026-01,5,6|A,2026-02,7,8',
    'Item,Month,Lag 1,Lag 2|A,2026-02,5,|A,2026-03,7,6|A,2026-04,,8',
    'Item,Month,Lag,Forecast|A,2026-02,1,5|A,2026-03,2,6|A,2026-03,1,7|A,2026-04,2,8',
    'unique_id,cutoff,ds,yhat|A,2025-12-01,2026-02-01,5|A,2025-12-01,2026-03-01,6|A,2026-01-01,2026-03-01,7|A,2026-01-01,2026-04-01,8',
  ])('reads %s', async (file) => {
    const made = [
      { made: '2026-01-01', start: '2026-02-01', values: [5, 6] },
      { made: '2026-02-01', start: '2026-03-01', values: [7, 8] },
    ]
    expect((await read(file, { kind: 'forecasts' })).forecasts).toEqual([{ item: 'A', period: 'month', made }])
  })

  it('asks when they were made', async () => {
    const file = 'Item,2026-02,2026-03|A,5,6'
    expect(await refusal(file, { kind: 'forecasts' })).toContain('--lag')
    expect((await read(file, { kind: 'forecasts', lag: 1 })).forecasts[0].made[0]).toEqual({
      made: '2026-01-01',
      start: '2026-02-01',
      values: [5],
    })
  })
})

describe('an item list', () => {
  const settings = async (header: string, cell: string, options = {}) =>
    (await read(`Item;MOQ;${header}|A;;${cell}|B;5;`, { kind: 'items', ...options })).items[0].settings

  it.each([
    ['Supplier lead time [weeks]', '6', { leadTime: { value: 6, unit: 'week' } }],
    ['Lead time', '45 days', { leadTime: { value: 45, unit: 'day' } }],
    ['Lead time (working days)', '20', { leadTime: { value: 4, unit: 'week' } }],
    ['Planlieferzeit', '60', { leadTime: { value: 60, unit: 'day' } }],
    ['Délai de livraison (jours)', '60', { leadTime: { value: 60, unit: 'day' } }],
    ['shelf_life_years', '2,5', { shelfLife: { value: 2.5, unit: 'year' } }],
    ['Shelf life', 'never', { shelfLife: null }],
    ['Order frequency', 'Quarterly', { orderInterval: { value: 3, unit: 'month' } }],
    ['Review period (weeks)', '4', { orderInterval: { value: 4, unit: 'week' } }],
    ['Rounding value', '50', { multiple: 50 }],
    ['Cost per unit (EUR)', '€ 1,25', { unitCost: 1.25 }],
    ['Selling price', '9', { price: 9 }],
    ['Carrying cost', '25%', { holdingRate: 0.25 }],
    ['Holding rate', '0.25', { holdingRate: 0.25 }],
    ['Holding cost % per month', '2', { holdingRate: 0.24 }],
    ['Holding cost per unit per year', '6', { holdingCost: 0.5 }],
    ['Service level', '99', { fillRate: 0.99 }],
    ['Fill-rate target', '0.95', { fillRate: 0.95 }],
    ...[
      'Lead time std dev (days)',
      'Max lead time',
      'Lead time demand',
      'Remaining shelf life',
      'Actual fill rate',
      'Total cost',
      'Annual cost',
      'Price unit',
    ].map((header) => [header, '5', {}]),
  ])('reads %s: %s', async (header, cell, expected) => {
    expect(await settings(header, cell)).toEqual(expected)
  })

  it('asks about two claims on one setting, a long time without a unit, and a product that stands twice', async () => {
    const two = 'Item,Lead time (days),Supplier lead time (days)|A,30,45'
    expect(await refusal(two, { kind: 'items' })).toContain('--role "Lead time (days)=leadTime"')
    expect(
      (await read(two, { kind: 'items', roles: { 'Lead time (days)': 'ignore' } })).items[0].settings.leadTime.value,
    ).toBe(45)
    expect(await refusal('Item,Lead time|A,90', { kind: 'items' })).toContain('--time-unit "Lead time=day"')
    expect(await settings('Lead time', '90', { timeUnits: { 'Lead time': 'day' } })).toEqual({
      leadTime: { value: 90, unit: 'day' },
    })
    expect(await refusal('Item,MOQ|A,5|A,6', { kind: 'items' })).toContain('--duplicates')
  })
})

it('guesses what each sheet holds', async () => {
  const sheets = {
    forecast: 'Item,Lead time,2027-01,2027-02,2027-03|A,2,5,6,7',
    history: 'Item,2026-01,2026-02,2026-03|A,5,6,7',
    stock: 'Item,Batch,Expiry,Qty,Unit cost|A,1,2027-05-31,5,2|B,2,2027-06-30,5,2',
    orders: 'PO,Item,Qty,Delivery date,Expiry|P1,A,5,2027-02-15,2028-01-31|P2,A,5,2027-03-15,2028-01-31',
    items: 'Item,Supplier,Lead time (days),Min order qty,Delivery terms|A,Alpha,30,500,DAP',
    forecasts:
      'Item,Made in,Month,Forecast|A,2026-01,2026-02,5|A,2026-02,2026-03,6|A,2026-03,2026-04,6|A,2026-04,2026-05,6',
  }
  const files = [
    ...Object.values(sheets),
    'Date,Item,Batch,Type,Qty|2026-01-02,A,L1,Sale,5|2026-01-09,A,L1,Sale,5',
    'Read me|Nothing here',
  ]
  const bytes = workbook(
    Object.fromEntries(files.map((file, i) => [`Sheet${i}`, file.split('|').map((line) => line.split(','))])),
  )
  const guesses = await guessContent({ content: { name: 'data.xlsx', bytes }, options: {}, today: '2026-12-21' })
  expect(guesses.map(({ kind }) => kind)).toEqual([...Object.keys(sheets), 'history', null])
})

it('takes neither a list on another sheet, nor a draft status, for transactions', async () => {
  const cells = (file: string) => file.split('|').map((line) => line.split(','))
  const book = workbook({
    Sales: cells('Date,Item,Type,Qty|2026-01-02,A,Sale,5|2026-01-20,A,Return,1|2026-02-27,A,Sale,7'),
    Forecast: cells('Item,2027-01,2027-02|A,10,20'),
  })
  expect((await read(book)).series[0].forecast).toEqual([10, 20])
  expect((await read(book, { kind: 'history' })).series[0].actuals).toEqual([4, 7])
  expect((await read('Month,Item,Status,Qty|2027-01,A,Confirmed,10|2027-02,A,Draft,20')).series[0].forecast).toEqual([
    10, 20,
  ])
})
