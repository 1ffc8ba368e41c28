import { describe, expect, it } from 'vitest'
import { sourcesSchema, type ImportOptions, type SourceKind } from '../../../src-main/contract/import'
import { resolveSettings } from '../../../src-main/domain/settings'
import { noteTexts } from '../../../src-main/presentation/notes'
import { joinProducts } from '../../../src-main/services/products/join'
import { planningCase } from '../../../src-main/services/planning/case'
import { compileCase } from '../../../src-main/services/planning/compile'
import { plannersForecast } from '../../../src-main/services/planning/demand'
import { read } from '../../importer/support'

/** The readings go through JSON and their schema, as stored ones do. */
async function join(files: Partial<Record<SourceKind, string>>, options: ImportOptions = {}, only?: string) {
  const sources = {}
  for (const [kind, text] of Object.entries(files))
    sources[kind] = { file: kind, reading: await read(text, { ...options, kind: kind as SourceKind, lenient: true }) }
  return joinProducts(sourcesSchema.parse(JSON.parse(JSON.stringify(sources))), { only })
}
const forecastOf = (headers: string, ...rows: string[]) =>
  [`${headers},2027-01,2027-02,2027-03`, ...rows.map((row) => `${row},10,10,10`)].join('|')
const stockOf = ({ products }) => products.map(({ lots }) => lots.map(({ quantity }) => quantity))

describe('the join', () => {
  it('tolerates zeros, case and spaces, and lists what matches nothing', async () => {
    const joined = await join({
      forecast: forecastOf('Item', '123', 'VEL10', 'B1'),
      stock: 'Item,Qty|000123,1|vel 10,2|VEL100,4|VEL100,8|1230,16',
    })
    expect(stockOf(joined)).toEqual([[1], [2], []])
    expect(joined.unmatched).toEqual([
      { file: 'stock', name: 'VEL100', rows: 2 },
      { file: 'stock', name: '1230', rows: 1 },
    ])
  })

  it('keeps codes apart that differ only in zeros, and does not guess between them', async () => {
    const forecast = forecastOf('Item', '012', '12')
    expect(stockOf(await join({ forecast, stock: 'Item,Qty|12,1|012,2' }))).toEqual([[2], [1]])
    const unsure = await join({ forecast, stock: 'Item,Qty|00012,1' })
    expect([stockOf(unsure), unsure.products[0].problem]).toEqual([[[], []], expect.stringContaining('could belong')])
  })

  it('matches a name to a code through a description, but never two descriptions', async () => {
    const stock = 'Item,Description,Qty|V1,Velorin,1|O1,Orbatil,2|O2,Orbatil,4'
    expect(stockOf(await join({ forecast: forecastOf('Product', 'Velorin', 'Orbatil'), stock }))).toEqual([[1], []])
    expect(stockOf(await join({ forecast: forecastOf('Item,Description', 'V2,Velorin'), stock }))).toEqual([[]])
  })

  it('goes by site', async () => {
    const [sites, stock] = [
      forecastOf('Item,Site', 'A,North', 'A,South'),
      'Item,Plant,Qty|A,NORTH,1|A,South,2|A,East,4',
    ]
    expect(stockOf(await join({ forecast: sites, stock }))).toEqual([[1], [2]])
    const all = await join({ forecast: forecastOf('Item', 'A'), stock })
    expect([stockOf(all), noteTexts(all.products[0].notes)]).toEqual([
      [[1, 2, 4]],
      [expect.stringContaining('added up')],
    ])
    expect((await join({ forecast: sites, stock: 'Item,Qty|A,1' }, {}, 'A / North')).products[0].problem).toContain(
      'site column',
    )
    const items = 'Item,Site,MOQ,Unit cost|A,,5,2|A,South,7,'
    expect((await join({ forecast: sites, items })).products.map(({ settings }) => settings)).toEqual([
      { minOrder: 5, unitCost: 2 },
      { minOrder: 7, unitCost: 2 },
    ])
  })

  it('refuses rows without a product beside several products', async () => {
    const files = { forecast: forecastOf('Item', 'A', 'B'), stock: 'Lot,Qty|1,5' }
    await expect(join(files)).rejects.toThrow('which product')
    expect(stockOf(await join(files, {}, 'B'))).toEqual([[5]])
  })

  it('gives a forecast that names no product the one product of a file, also if all its lots are held', async () => {
    const forecast = 'Month,Forecast|2027-01,10|2027-02,10'
    expect(noteTexts((await join({ forecast, stock: 'Item,Qty,Hold|A,5,Y' })).products[0].notes)).toEqual([
      expect.stringContaining('Hold: Y'),
    ])
    await expect(join({ forecast, stock: 'Item,Qty,Hold|A,5,Y|B,7,N' })).rejects.toThrow('--series')
  })

  it('converts units between files, or asks', async () => {
    const files = { forecast: forecastOf('Item,UOM', 'A,Tablet'), stock: 'Item,Qty,UOM|A,3,Box' }
    expect((await join(files)).products[0].problem).toContain('--factor "A: Box=NUMBER"')
    expect(stockOf(await join(files, { factors: { 'A: Box': 28 } }))).toEqual([[84]])
    expect(stockOf(await join({ ...files, items: 'Item,Pack size|A,30' }))).toEqual([[90]])
    const mixed = await join({
      forecast: forecastOf('Item', 'A'),
      stock: files.stock,
      orders: 'Item,Qty,UOM,Due|A,50,EA,2027-02-15',
    })
    expect(mixed.products[0].problem).toContain('--factor')
  })

  it('gives each product its own warnings and problems', async () => {
    const { products, warnings } = await join({
      forecast: `${forecastOf('Item', 'A', 'B')}|C,1,,1`,
      stock: 'Item,Qty,Status|A,1,Blocked|B,2,Q2|C,4,OK',
    })
    expect(warnings).toEqual([expect.stringContaining('expiry date')])
    expect(products.map(({ notes, problem }) => [noteTexts(notes), problem])).toEqual([
      [[expect.stringContaining('Blocked')], undefined],
      [[], expect.stringContaining('Q2')],
      [[expect.stringContaining('Blank')], undefined],
    ])
  })

  it('puts past forecasts on the calendar of the history, and none before it was made', async () => {
    const forecasts = 'Item,Made on,Month,Forecast|A,2026-10-02,2026-11,5|A,2026-11-27,2026-11,8|A,2026-11-27,2026-12,6'
    const [product] = (await join({ history: 'Item,2026-10,2026-11,2026-12|A,4,,7', forecasts })).products
    expect([product.start, product.history]).toEqual([
      '2027-01-01',
      {
        start: '2026-10-01',
        actuals: [4, null, 7],
        forecasts: [
          { madeIn: 0, values: [null, 5] },
          { madeIn: 2, values: [6] },
        ],
      },
    ])
  })
})

describe('a joined product', () => {
  it('keeps own expiries and late orders, drops stale ones, and measures lateness', async () => {
    const past = ['2026-03-20', '2026-03-25', '2026-02-27', '2026-03-31', '2026-04-02'].map(
      (came) => `A,9,2026-03-15,${came},`,
    )
    const orders = [
      'Item,Qty,Due,Received on,Expiry',
      ...past,
      'A,1,2027-02-10,,2027-06-30',
      'A,2,2027-09-10,,',
      'A,4,2024-01-10,,',
      'A,8,2027-02-10,,2027-02-20',
    ].join('|')
    const items = 'Item,Shelf life (months),Minimum remaining life (days)|A,6,30'
    const [product] = (
      await join({ forecast: forecastOf('Item', 'A'), stock: 'Item,Expiry,Qty|A,2028-06-30,5', orders, items })
    ).products
    const { demand } = plannersForecast(product.series)
    const compiled = (choices) => compileCase(planningCase(product, choices), demand, { file: 'f' }).scenario
    expect(compiled({}).supply).toMatchObject({ shelfLife: 6, minRemainingLife: 1 })
    const delays = past
      .map((line) => line.split(','))
      .map(([, , due, came]) => Math.max(0, (Date.parse(came) - Date.parse(due)) / 864e5))
    expect(compiled({}).days.late).toEqual(delays.sort((a, b) => a - b))
    expect(compiled({}).opening).toEqual({
      stock: [{ quantity: 5, periodsLeft: 17, sellBy: '2028-05-31' }],
      orders: [
        { quantity: 1, arrivesIn: 1, periodsLeft: 4, due: '2027-02-10', sellBy: '2027-05-31' },
        { quantity: 2, arrivesIn: 8, due: '2027-09-10' },
      ],
    })
    expect(compiled({ today: '2026-04-01' }).supply.lateBy).toBeUndefined()
  })

  it.each([
    ['9,9,9,9,9', 'continues'],
    ['9,5,2,0,0', 'ends'],
    ['3,0,0,2,0', 'continues'],
    ['0,0,0,5,9', 'continues'],
  ])('with a forecast of %s %s', async (figures, afterwards) => {
    const [product] = (await join({ forecast: `Item,2027-01,2027-02,2027-03,2027-04,2027-05|A,${figures}` })).products
    expect(plannersForecast(product.series).demand.afterwards).toBe(afterwards)
  })
})

describe('settings', () => {
  it('come from the item, then the like, then the defaults', () => {
    const own = { leadTime: { value: 45, unit: 'day' as const }, unitCost: 12, minOrder: 95, multiple: 10 }
    expect(resolveSettings(own, { like: { supply: { leadTime: 9, shelfLife: 7 } } }, 'month')).toMatchObject({
      supply: { leadTime: 2, shelfLife: 7, batchSize: 10, minBatches: 10, maxBatches: null },
      costs: { unit: 12, holding: 0.2, lostSale: 24 },
      minFillRate: 0.98,
      defaulted: ['lostSaleCost', 'holdingRate', 'expiryCost', 'fillRate'],
    })
  })

  it('round to the safe side in any period, and take a lost sale from the price', () => {
    const days = { value: 100, unit: 'day' as const }
    const { supply, costs } = resolveSettings(
      { leadTime: days, shelfLife: days, price: 7, unitCost: 2 },
      { like: { costs: { lostSale: 40 } } },
      'week',
    )
    expect([supply.leadTime, supply.shelfLife, costs.lostSale]).toEqual([15, 14, 7])
    expect(resolveSettings({ price: 7 }, { like: { costs: { lostSale: 40 } } }, 'week').costs.lostSale).toBe(40)
    expect(resolveSettings({ price: 7, unitCost: 9 }, {}, 'week').costs.lostSale).toBe(18)
  })
})
