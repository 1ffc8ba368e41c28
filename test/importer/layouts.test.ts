import { expect, it } from 'vitest'
import { dateCell, read, refusal, workbook } from './support'

const A = { name: 'A', start: '2027-01-01', forecast: [100, 110, 120] }
const B = { name: 'B', start: '2027-01-01', forecast: [10, 20, 30] }
const ONE = { start: '2027-01-01', forecast: [100, 110, 120] }
const MONTHS = 'Jan-27,Feb-27,Mar-27'
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1))

it.each([
  ['no header', '2027-01,100|2027-02,110|2027-03,120', [ONE]],
  ['one period', 'Month,Forecast|2027-01,100', [{ forecast: [100] }]],
  ['one period across', 'SKU,Jan-27|A,100', [{ forecast: [100] }]],
  ['no product across', `${MONTHS}|100,110,120`, [ONE]],
  ['periods last', 'Forecast,Month|100,2027-01|110,2027-02|120,2027-03', [ONE]],
  [
    'a preamble with dates',
    'Created,2026-12-01,Version,3|Horizon,2027-01,2027-03||Month,Forecast|2027-01,100|2027-02,110|2027-03,120',
    [ONE],
  ],
  [
    'a range right above the header',
    'From,2027-01,To,2027-03|Month,Forecast|2027-01,100|2027-02,110|2027-03,120',
    [ONE],
  ],
  [
    'notes, blanks and totals',
    'Plan||,Month,Forecast|,Total,330|,2027-01,100||,2027-02,110|,2027-03,120|,Average,110||Source: S&OP, May 2026',
    [ONE],
  ],
  ['a bare total', 'Month,Forecast|2027-01,100|2027-02,110|2027-03,120|,330', [ONE]],
  [
    'a row of units',
    'Month,Forecast,Error|,units,%|2027-01,100,10|2027-02,110,10|2027-03,120,10',
    [{ ...ONE, errorSd: [10, 11, 12] }],
  ],
  ['a row of units across', `SKU,${MONTHS}|,-,-,-|A,100,110,120`, [A]],
  [
    'remarks',
    'Month,Season,Forecast,Comment|2027-01,Winter,100,launch|2027-02,Winter,110,|2027-03,Spring,120,total rethink',
    [ONE],
  ],
  ['a repeated header', 'Month,Forecast|2027-01,100|2027-02,110|Month,Forecast|2027-03,120', [ONE]],
  [
    'start and end dates',
    'Start,End,Forecast|2027-01-01,2027-01-31,100|2027-02-01,2027-02-28,110|2027-03-01,2027-03-31,120',
    [ONE],
  ],
  [
    'a snapshot date',
    'Snapshot date,Period,Qty|2026-12-05,2027-01,100|2026-12-05,2027-02,110|2026-12-05,2027-03,120',
    [ONE],
  ],
  ['year, quarter and month', 'Year,Quarter,Month,Forecast|2027,Q1,1,100|,,2,110|,,3,120', [ONE]],
  ['year, month and day', 'Jahr,Monat,Tag,Menge|2027,1,1,100|2027,1,2,110|2027,1,3,120', [{ ...ONE, period: 'day' }]],
  ['year and week', 'Année;Semaine;Prévision|2026;53;100|2027;1;110', [{ period: 'week', start: '2026-12-28' }]],
  [
    'years as headings',
    'Month,Forecast|2026,|Dec,90|2027,|Jan,100|Feb,110',
    [{ start: '2026-12-01', forecast: [90, 100, 110] }],
  ],
  [
    'years down, months across',
    'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec|2026,,,,,,,,,,,,90|2027,100,110,,,,,,,,,,',
    [{ start: '2026-12-01', forecast: [90, 100, 110] }],
  ],
  ['months down, years across', 'Month,2027,Total|Jan,100,100|Feb,110,110|Mar,120,120', [ONE]],
  [
    'years over months',
    ',2026,2027,|SKU,Dec,Jan,Feb|A,90,100,110',
    [{ name: 'A', start: '2026-12-01', forecast: [90, 100, 110] }],
  ],
  ['years over month numbers', 'Year,2027,2027,2027|Month,1,2,3|A,100,110,120', [A]],
  [
    'quarters over months',
    ',Q1 2027,,,Q2 2027|SKU,Jan,Feb,Mar,Apr|A,100,110,120,5',
    [{ ...A, forecast: [100, 110, 120, 5] }],
  ],
  ['products as columns', 'Month,A,B,Total|2027-01,100,10,110|2027-02,110,20,130|2027-03,120,30,150', [A, B]],
  [
    'numbered products as columns',
    'Month,1001,1002|2027-01,100,10|2027-02,110,20|2027-03,120,30',
    [
      { ...A, name: '1001' },
      { ...B, name: '1002' },
    ],
  ],
  [
    'products named like periods',
    'Month,P1,P2|2027-01,100,10|2027-02,110,20|2027-03,120,30',
    [
      { ...A, name: 'P1' },
      { ...B, name: 'P2' },
    ],
  ],
  [
    'product rows named like periods',
    `Product,${MONTHS}|M1,100,110,120|M2,10,20,30`,
    [
      { ...A, name: 'M1' },
      { ...B, name: 'M2' },
    ],
  ],
  [
    'products over measures',
    ',A,,B,|Month,Forecast,SD,Forecast,SD|2027-01,100,1,10,4|2027-02,110,2,20,5|2027-03,120,3,30,6',
    [
      { ...A, errorSd: [1, 2, 3] },
      { ...B, errorSd: [4, 5, 6] },
    ],
  ],
  [
    'products within headers',
    'Month,A forecast,A error %,B forecast,B error %|2027-01,100,10,10,20|2027-02,110,10,20,20|2027-03,120,10,30,20',
    [
      { ...A, errorSd: [10, 11, 12] },
      { ...B, errorSd: [2, 4, 6] },
    ],
  ],
  [
    'measures within periods',
    'SKU,Jan-27 Fcst,Jan-27 Act,Feb-27 Fcst,Feb-27 Act,Fcst Mar 2027|A,100,96,110,104,120',
    [{ forecast: [100, 110, 120], actuals: [96, 104, null] }],
  ],
  ['actuals, then forecast', `,Actual,,Forecast,,|SKU,Nov-26,Dec-26,${MONTHS}|A,80,90,100,110,120`, [A]],
  [
    'a pivot outline',
    'Product,Month,Qty|A,2027-01,100|,2027-02,110|,2027-03,120|A Total,,330|B,2027-01,10|,2027-02,20|,2027-03,30|Grand Total,,390',
    [A, B],
  ],
  [
    'a period for several rows',
    'Month,Product,Qty|2027-01,A,100|,B,10|2027-02,A,110|,B,20|2027-03,A,120|,B,30',
    [A, B],
  ],
  [
    'two keys',
    `SKU,Market,${MONTHS}|A,DE,100,110,120|,FR,10,20,30|A total,,110,130,150`,
    [
      { ...A, name: 'A / DE' },
      { ...B, name: 'A / FR' },
    ],
  ],
  ['subtotals', `Group,SKU,${MONTHS}|Onc,A,100,110,120|Onc,B,10,20,30|Total Onc,,110,130,150|,,110,130,150`, [A, B]],
  [
    'a product named Total',
    `Product,${MONTHS}|A,100,110,120|Total parenteral nutrition,10,20,30`,
    [A, { ...B, name: 'Total parenteral nutrition' }],
  ],
  [
    'other columns',
    `Material,Description,Lead time,${MONTHS},FY27,Unit cost|007,Vial,3,100,110,120,330,2.5`,
    [{ ...A, name: '007', attributes: { Description: 'Vial', 'Lead time': 3, 'Unit cost': 2.5 } }],
  ],
  ['settings under the table', `SKU,${MONTHS}|A,100,110,120||Lead time,3`, [A]],
  ['a block of costs', `Units|SKU,${MONTHS}|A,100,110,120||Cost $|SKU,${MONTHS}|A,7,8,9`, [A]],
  [
    'a block for each measure',
    `Actuals|SKU,${MONTHS}|A,96,104,131||Forecast|SKU,${MONTHS}|A,100,110,120`,
    [{ ...A, actuals: [96, 104, 131] }],
  ],
  [
    'a block for each product',
    'A|Month,Forecast|2027-01,100|2027-02,110|2027-03,120||B|Month,Forecast|2027-01,10|2027-02,20|2027-03,30',
    [A, B],
  ],
  [
    'blocks side by side',
    'A,,,B|Month,Forecast,,Month,Forecast|2027-01,100,,2027-01,10|2027-02,110,,2027-02,20|2027-03,120,,2027-03,30',
    [A, B],
  ],
  [
    'a block for each year',
    'SKU,Nov-26,Dec-26|A,80,90||SKU,Jan-27,Feb-27|A,100,110',
    [{ start: '2026-11-01', forecast: [80, 90, 100, 110] }],
  ],
  [
    'a table of prices below',
    'Month,Forecast|2027-01,100|2027-02,110|2027-03,120||Month,Price|2027-01,5|2027-02,6',
    [ONE],
  ],
  ['assumptions below', 'Month,Forecast|2027-01,100|2027-02,110|2027-03,120||Parameter,Value|Lead time,3', [ONE]],
  [
    'product headings over measures',
    `,${MONTHS}|A|Forecast,100,110,120|Error %,10,10,10|B|Forecast,10,20,30|Error %,20,20,20`,
    [
      { ...A, errorSd: [10, 11, 12] },
      { ...B, errorSd: [2, 4, 6] },
    ],
  ],
  [
    'an error for one product only',
    `SKU,Measure,${MONTHS}|A,Forecast,100,110,120|A,SD,1,2,3|B,Forecast,10,20,30`,
    [
      { ...A, errorSd: [1, 2, 3] },
      { ...B, errorSd: null },
    ],
  ],
  [
    'markets as columns',
    'Month,DE,FR,IT,SE|2027-01,1,2,3,4',
    ['DE', 'FR', 'IT', 'SE'].map((name) => ({ name, errorSd: null })),
  ],
  ['years as decimals', 'Year,Month,Forecast|2027.0,1.0,100|2027.0,2.0,110|2027.0,3.0,120', [ONE]],
  [
    'SAP IBP',
    'Product ID,Location ID,Key Figure,JAN 2027,FEB 2027,MAR 2027|A,DC1,Actuals Qty,96,,|,,Consensus Demand Plan,100,110,120|,,Projected Stock,5,5,5',
    [{ ...A, actuals: [96, null, null] }],
  ],
  [
    'SAP APO',
    'Produkt;Kennzahl;Einheit;M 01.2027;M 02.2027;M 03.2027|A;Prognose;ST;100,000;110,000;1.120,000',
    [{ forecast: [100, 110, 1120] }],
  ],
  [
    'Kinaxis',
    'Part,Site,Category,Due Date,Quantity|A,S1,Consensus,01-01-27,100|A,S1,Consensus,02-01-27,110|A,S1,Consensus,03-01-27,120',
    [A],
  ],
  [
    'key figures down',
    'Item,Date,Measure,Value|A,2027-01,Forecast,100|A,2027-01,Actual,96|A,2027-02,Forecast,110|A,2027-03,Forecast,120',
    [{ ...A, actuals: [96, null, null] }],
  ],
  [
    'Prophet',
    ',ds,trend,yhat_lower,yhat_upper,trend_lower,trend_upper,yearly,yhat|0,2027-01-01,90,87.18,112.82,89,91,10,100|1,2027-02-01,91,84.37,135.63,90,92,19,110',
    [{ forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  [
    'R forecast',
    '"","Point Forecast","Lo 80","Hi 80","Lo 95","Hi 95"|"Jan 2027",100,87.18,112.82,80.4,119.6|"Feb 2027",110,84.37,135.63,70.8,149.2',
    [{ forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  [
    'R on the console',
    '         Point Forecast Lo 95 Hi 95|Jan 2027            100  80.4 119.6|Feb 2027            110  70.8 149.2',
    [{ start: '2027-01-01', forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  [
    'Nixtla',
    'unique_id,ds,AutoARIMA,AutoARIMA-lo-95,AutoARIMA-hi-95|7,2027-01-31,100,80.4,119.6|7,2027-02-28,110,70.8,149.2',
    [{ name: '7', forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  ['Nixtla history', 'unique_id,ds,y|A,2027-01-01,100|A,2027-02-01,110|A,2027-03-01,120', [A]],
  [
    'statsmodels',
    ',mean,mean_se,mean_ci_lower,mean_ci_upper|2027-01-01,100,10,80.4,119.6|2027-02-01,110,20,70.8,149.2',
    [{ forecast: [100, 110], errorSd: [10, 20] }],
  ],
  [
    'quantiles',
    'item_id,date,p10,p50,p90|A,2027-01-01T00:00:00Z,87.18,100,112.82|A,2027-02-01T00:00:00Z,84.37,110,135.63',
    [{ forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  [
    "Excel's forecast sheet",
    'Timeline,Values,Forecast,Lower Confidence Bound,Upper Confidence Bound|2026-12-01,90,,,|2027-01-01,,100,80.4,119.6|2027-02-01,,110,70.8,149.2',
    [{ start: '2027-01-01', forecast: [100, 110], errorSd: near(10, 20) }],
  ],
  [
    'Spanish',
    'Mes;Previsión;Desviación estándar|ene-27;100;1,5|feb-27;110;2|mar-27;120;3',
    [{ ...ONE, errorSd: [1.5, 2, 3] }],
  ],
  [
    'Italian',
    'Codice articolo;Anno;Mese;Previsione;Errore %|A;2027;gennaio;100;10%|A;2027;febbraio;110;10%|A;2027;marzo;120;10%|Totale;;;330;',
    [{ ...A, errorSd: [10, 11, 12] }],
  ],
  [
    'an HTML export',
    '<html><table><tr><td>SKU</td><td>01/01/2027</td><td>01/02/2027</td></tr><tr><td>007</td><td>1.234,5</td><td>7</td></tr></table></html>',
    [{ name: '007', period: 'month', forecast: [1234.5, 7] }],
  ],
])('reads %s', async (_, file, series) => {
  expect((await read(file)).series).toMatchObject(series)
})

it.each([
  [
    'two forecasts',
    'Month,Statistical forecast,Consensus forecast|2027-01,1,2|2027-02,3,4',
    /--column.*"Statistical forecast", "Consensus forecast"/,
  ],
  ['two models', 'unique_id,ds,AutoETS,Naive|A,2027-01-01,1,2|A,2027-02-01,3,4', /--column/],
  ['several measures', 'cost,date,items,packs|8,2027-01-01,22,100|9,2027-02-01,25,110', /--column/],
  ['sales beside units', 'Month,Sales,Units|2027-01,90,1|2027-02,270,3', /--column/],
  ['money alone', 'Month,Revenue €|2027-01,1|2027-02,3', /--column/],
  ['two tables of the same rows', `SKU,${MONTHS}|A,1,2,3||SKU,${MONTHS}|A,4,5,6`, /--table/],
  [
    'a duplicate with another remark',
    'Month,Owner,Forecast|2027-01,x,1|2027-02,x,2|2027-02,y,3|2027-03,x,4',
    /duplicate/,
  ],
  ['an unquoted thousands comma', 'Month,Forecast|2027-01,980|2027-02,1,050', /line 3 has more fields/],
  ['a mistyped first period', 'Month,Forecast|Jnu 2027,1|Feb 2027,2|Mar 2027,3', /Jnu 2027/],
  ['a mistyped last period', 'Month,Forecast|Jan 2027,1|Feb 2027,2|Mra 2027,3', /Mra 2027/],
  ['no periods', 'Name,Price|A,1|B,2', /no table of periods/],
  ['a header alone', 'Month,Forecast', /no table of periods/],
])('refuses %s', async (_, file, message) => {
  expect(await refusal(file)).toMatch(message)
})

it('takes the interval of the chosen model', async () => {
  const file =
    'unique_id,ds,ETS,ETS-lo-95,ETS-hi-95,Naive,Naive-lo-95,Naive-hi-95|A,2027-01-01,100,80.4,119.6,90,50.8,129.2'
  expect((await read(file, { column: 'naive' })).series).toMatchObject([{ forecast: [90], errorSd: near(20) }])
})

it('keeps rows of one name apart unless told to add them', async () => {
  const file = `SKU,${MONTHS}|A,100,110,120|A,10,20,30`
  expect(await read(file)).toMatchObject({
    series: [A, { ...B, name: 'A (2)' }],
    warnings: [expect.stringContaining('--duplicates')],
  })
  expect((await read(file, { duplicates: 'add' })).series).toMatchObject([{ forecast: [110, 130, 150] }])
})

it('follows the roles that the user gives', async () => {
  const roles = { When: 'period', Guess: 'forecast', Forecast: 'actual', Spread: 'errorSd', Who: 'product' } as const
  const { series } = await read('Who,When,Forecast,Guess,Spread|5,1,9,100,2|5,2,8,110,3', { roles })
  expect(series).toMatchObject([{ name: '5', forecast: [100, 110], actuals: [9, 8], errorSd: [2, 3] }])
})

it('spares the other products of a lenient reading', async () => {
  const { series } = await read(`SKU,${MONTHS}|A,100,110,120|B,1,#DIV/0!,3`, { lenient: true })
  expect(series).toMatchObject([A, { name: 'B', forecast: [], problem: expect.stringMatching(/C3.*#DIV\/0!/) }])
})

it('picks the sheet by its content and name, and otherwise asks', async () => {
  const table = (first: number) => [
    ['Month', 'Qty'],
    [dateCell('2027-01-01'), first],
    [dateCell('2027-02-01'), 5],
  ]
  const notes = [['Read me'], ['Updated', dateCell('2026-12-01')]]
  expect((await read(workbook({ Notes: notes, Actuals: table(1), Forecast: table(2) }))).series[0].forecast).toEqual([
    2, 5,
  ])
  const markets = workbook({ North: table(1), South: table(2) })
  expect(await refusal(markets)).toMatch(/--sheet.*"North", "South"/)
  expect((await read(markets, { sheet: 'south' })).series[0].forecast).toEqual([2, 5])
})
