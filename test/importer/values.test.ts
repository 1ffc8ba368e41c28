import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { IMPORT_LIMITS } from '../../src-main/contract/import'
import { read, refusal, workbook } from './support'

const column = (cells: string[], header = 'Month\tForecast') =>
  [header, ...cells.map((cell, i) => `2027-0${i + 1}\t${cell}`)].join('|')

it.each([
  [
    ['1,234.5', '1,300'],
    [1234.5, 1300],
  ],
  [
    ['1.234,5', '1.300'],
    [1234.5, 1300],
  ],
  [
    ['1\u202f234,5', '1\u00a0300'],
    [1234.5, 1300],
  ],
  [
    ["1'234.5", '1’300'],
    [1234.5, 1300],
  ],
  [
    ['12,34,567', '5'],
    [1234567, 5],
  ],
  [
    ['1.2E+06', '.5'],
    [1.2e6, 0.5],
  ],
  [
    [' $ 1,200.00 ', ' $ -   '],
    [1200, 0],
  ],
  [
    ['980', '1.050'],
    [980, 1050],
  ],
  [
    ['0.125', '1.050'],
    [0.125, 1.05],
  ],
  [
    ['1,200', '1,345'],
    [1200, 1345],
  ],
  [
    ['12 units', '+7'],
    [12, 7],
  ],
])('reads %j', async (cells, forecast) => {
  expect((await read(column(cells))).series[0].forecast).toEqual(forecast)
})

it('asks what 1.234 is, unless the language tells', async () => {
  expect(await refusal(column(['1.234', '2.345']))).toMatch(/"1.234" in line 2.*--decimal/)
  expect((await read(column(['1.234', '2.345']), { decimal: 'point' })).series[0].forecast).toEqual([1.234, 2.345])
  expect((await read(column(['1.234', '2.345'], 'Monat\tPrognose'))).series[0].forecast).toEqual([1234, 2345])
})

it.each(['tbd', '#N/A', 'NaN', '15%', '1,5', '1e999', '10-20', '1O0'])(
  'refuses %s among quantities, and names its cell',
  async (cell) => {
    expect(await refusal(column(['1.5', cell, '2.5']))).toContain('B3')
  },
)

it.each([
  ['', /Blank.*2027-02.*B3/],
  ['-5', /Negative.*2027-02.*B3/],
  ['(5)', /Negative/],
  ['5-', /Negative/],
])('reads "%s" as zero, and says so', async (cell, warning) => {
  expect(await read(column(['1', cell, '3']))).toMatchObject({
    series: [{ forecast: [1, 0, 3] }],
    warnings: [expect.stringMatching(warning)],
  })
})

it.each([
  ['Error %', '15'],
  ['Error', '±15 %'],
  ['Forecast error (%)', '0.15'],
  ['CV', '0.15'],
  ['MAPE', '15'],
  ['Std dev', '30'],
  ['Écart-type', '30'],
])('reads the error under %s', async (header, cell) => {
  expect((await read(`Month,Forecast,${header}|2027-01,200,${cell}|2027-02,200,`)).series[0].errorSd).toEqual([30, 30])
})

it('does not guess the unit of an error or the level of an interval', async () => {
  const plain = 'Month,Forecast,Error|2027-01,200,15'
  expect(await refusal(plain)).toContain('--error-as')
  expect((await read(plain, { errorAs: 'sd' })).series[0].errorSd).toEqual([15])
  const bounds = 'Month,Forecast,Lower,Upper|2027-01,100,83.551,116.449'
  expect(await read(bounds)).toMatchObject({
    series: [{ errorSd: null }],
    warnings: expect.arrayContaining([expect.stringContaining('--interval-level')]),
  })
  expect((await read(bounds, { intervalLevel: 90 })).series[0].errorSd![0]).toBeCloseTo(10, 3)
})

it('estimates error and bias from the past, also from before the range', async () => {
  const { series } = await read('Month,Forecast,Actual|2027-01,100,70|2027-02,100,110|2027-03,100,', {
    from: '2027-03-01',
  })
  expect(series[0]).toMatchObject({
    forecast: [100],
    errorSd: null,
    history: { periods: 2, error: expect.closeTo(Math.sqrt(0.05)), bias: 0.1 },
  })
})

function editedWorkbook(edit: (sheet: string) => string) {
  const parts = unzipSync(
    workbook({
      Plan: [
        ['Month', 'Forecast'],
        ['2027-01', 100],
        ['2027-02', 110],
      ],
    }),
  )
  parts['xl/worksheets/sheet1.xml'] = strToU8(edit(strFromU8(parts['xl/worksheets/sheet1.xml'])))
  return Buffer.from(zipSync(parts, { level: 1 }))
}

it('reads formulas by their stored values, and refuses one that has none', async () => {
  expect(
    (await read(editedWorkbook((xml) => xml.replace('<v>110</v>', '<f>B2+10</f><v>110</v>')))).series[0].forecast,
  ).toEqual([100, 110])
  expect(await refusal(editedWorkbook((xml) => xml.replace('<v>110</v>', '<f>B2+10</f>')))).toMatch(
    /B3.*without a stored value/,
  )
})

it('reads a small sheet that declares a huge range', async () => {
  const corner = '<row r="1048576"><c r="XFD1048576" t="str"><v>end</v></c></row></sheetData>'
  const file = editedWorkbook((xml) => xml.replace('A1:B3', 'A1:XFD1048576').replace('</sheetData>', corner))
  expect((await read(file)).series[0].forecast).toEqual([100, 110])
})

it('refuses what is past the limits', async () => {
  const file = editedWorkbook((xml) => xml)
  const size = file.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24
  file.writeUInt32LE(IMPORT_LIMITS.unpackedBytes + 1, size)
  expect(await refusal(file)).toContain('500 MB')
  file.writeUInt32LE(10, size)
  expect(await refusal(file)).toContain('damaged')
  expect(await refusal('1,'.repeat(IMPORT_LIMITS.columns + 1))).toContain('16,384 cells')
  expect(await refusal('1,'.repeat(IMPORT_LIMITS.textCells + 1))).toContain('cells')
  const products = Array.from({ length: IMPORT_LIMITS.series + 1 }, (_, i) => `S${i}x,1,2`)
  expect(await refusal(['SKU,2027-01,2027-02', ...products].join('|'))).toContain('20,000 series')
})

it('counts the repeats of an OpenDocument sheet before expanding them', async () => {
  const parts = unzipSync(workbook({ Plan: [[1]] }, 'ods'))
  const xml = strFromU8(parts['content.xml'])
    .replace('<table:table-row', '$& table:number-rows-repeated="1000000"')
    .replace('<table:table-cell', '$& table:number-columns-repeated="1000"')
  expect(await refusal(zipSync({ ...parts, 'content.xml': strToU8(xml) }))).toContain('cells')
})

it('keeps the zeros that a number format gives a code', async () => {
  const file = workbook({
    Plan: [
      ['SKU', '2027-01', '2027-02'],
      [{ t: 'n', v: 168846, z: '0000000' }, 1, 2],
    ],
  })
  expect((await read(file)).series[0].name).toBe('0168846')
})

it('reads another code page when it is named', async () => {
  const file = Buffer.from('SKU,2027-01,2027-02\n\xc0\xf1,1,2', 'latin1')
  expect((await read(file)).warnings.join()).toContain('--encoding')
  expect((await read(file, { encoding: 'windows-1251' })).series[0].name).toBe('Ас')
})
