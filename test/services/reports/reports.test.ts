import { read, utils } from '@e965/xlsx'
import { strFromU8, unzipSync } from 'fflate'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { extractText } from 'unpdf'
import { describe, expect, it } from 'vitest'
import { REPORT_FORMATS } from '../../../src-main/contract/report'
import { ledger } from '../../../src-main/services/comparison/inspect'
import { readSpreadsheet } from '../../../src-main/services/import/spreadsheets'
import { renderReport, reportFormatOf, writeReport } from '../../../src-main/services/reports'
import { temporaryFolder } from '../../support/workbench'
import { KINDS, pool, resultOf, scenario } from './subjects'

const results = Object.fromEntries(await Promise.all(KINDS.map(async (kind) => [kind, await resultOf(kind)])))
const { comparison, sweep, stress, portfolio } = results
const best = comparison.policies.find(({ policy }) => policy === comparison.verdict.policy)

const whole = (value) => Math.round(value).toLocaleString('en')
const decoded = (bytes) => new TextDecoder().decode(bytes)
const sheetsOf = (bytes) => {
  const { Sheets } = read(bytes, { cellNF: true })
  return Object.entries(Sheets).map(([name, sheet]) => ({
    name,
    sheet,
    rows: utils.sheet_to_json(sheet, { header: 1 }),
  }))
}
const pagesOf = async (bytes) =>
  (await extractText(new Uint8Array(bytes))).text.map((page) => page.replace(/-\n/g, '-').replace(/\s+/g, ' '))

/** Every cell of a sheet or a CSV file, or the words of a document. */
const READERS = {
  pdf: async (bytes) => [(await pagesOf(bytes)).join(' ')],
  html: (bytes) => [
    decoded(bytes)
      .replace(/<[^>]*>/g, ' ')
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  ],
  xlsx: (bytes) => sheetsOf(bytes).flatMap(({ rows }) => rows.flat()),
  csv: (bytes) => Papa.parse(decoded(bytes), { dynamicTyping: true }).data.flat(),
}

const SUBJECTS = {
  comparison: [
    { result: comparison },
    comparison.policies.flatMap(({ cost, risk }) => [cost.mean, risk.worstCaseMean]),
  ],
  recommendation: [
    { result: comparison, view: 'recommendation' },
    [...comparison.policies.map(({ orderNow }) => orderNow.quantity), best.timeline.ordered.mean[3]],
  ],
  sweep: [{ result: sweep }, sweep.cells.flatMap(({ policies }) => policies.map(({ cost }) => cost.mean))],
  stress: [
    { result: stress },
    stress.cases.flatMap(({ policies }) => policies.flatMap(({ cost, regret }) => [cost.mean, regret])),
  ],
  portfolio: [
    { result: portfolio },
    portfolio.products.flatMap(({ best }) => (best ? [best.cost, best.orderNow] : [])),
  ],
}

describe.each(Object.entries(SUBJECTS))('the report of a %s', (_, [subject, figures]) => {
  it.each(REPORT_FORMATS)('holds its figures, origin and warnings as %s', async (format) => {
    const cells = await READERS[format](await renderReport(pool, subject, format))
    const text = cells.join(' ')
    for (const figure of figures) {
      if (format === 'pdf' || format === 'html') expect(text).toContain(` ${whole(figure)} `)
      else expect(cells).toContainEqual(expect.closeTo(figure, 7))
    }
    const { warnings, appVersion } = subject.result
    for (const words of [scenario.name, 'prévisions.xlsx', '4711', '137', `Shelfwise ${appVersion}`, ...warnings])
      expect(text).toContain(words)
    expect(text).toMatch(/forecast is synthetic/i)
    expect(text).not.toMatch(/NaN|undefined|Infinity/)
  })
})

describe('the PDF', () => {
  it('has the recommendation, the saving with its interval, the risk and the order on page one', async () => {
    const pages = await pagesOf(await renderReport(pool, { result: comparison }, 'pdf'))
    const { mean, ci95 } = comparison.verdict.savings.find(({ over }) => over === 'plan')
    expect(pages[0]).toContain(comparison.verdict.sentence)
    expect(pages[0]).toContain(`${whole(mean)} EUR 95% interval ${whole(ci95[0])} EUR to ${whole(ci95[1])} EUR`)
    expect(pages[0]).toContain(`Fill rate ${(100 * best.fillRate).toFixed(2)}%`)
    expect(pages[0]).toContain(`Order now ${best.orderNow.quantity} packs`)
    pages.forEach((page, index) => expect(page).toContain(`Page ${index + 1} of ${pages.length}`))
  })

  it('embeds its font, draws charts as vectors, and fits the paper asked for', async () => {
    const file = async (paper) =>
      Buffer.from(await renderReport(pool, { result: stress }, 'pdf', { paper })).toString('latin1')
    const letter = await file('Letter')
    expect(letter).toContain('/MediaBox [0 0 612 792]')
    expect(letter).toContain('/FontFile2')
    expect(letter).not.toMatch(/\/Subtype \/Image|Helvetica/)
    expect(await file('A4')).toContain('/MediaBox [0 0 595.28 841.89]')
  })

  it('lists each of 1,000 products once, under a header on every page', async () => {
    const products = Array.from({ length: 1000 }, (_, i) => ({
      ...portfolio.products[0],
      name: `P${i}: ${'long name '.repeat(i % 9)}`,
    }))
    const pages = await pagesOf(await renderReport(pool, { result: { ...portfolio, products } }, 'pdf'))
    const listing = pages.filter((page) => /P\d+: [a-z ]*■/.test(page))
    expect(listing.join(' ').match(/P\d+(?=: [a-z ]*■)/g)).toEqual(products.map((_, i) => `P${i}`))
    for (const page of listing) expect(page).toContain('Best policy')
  })

  it('writes dates in English where the font lacks the script of the locale', async () => {
    const [first] = await pagesOf(await renderReport(pool, { result: comparison }, 'pdf', { locale: 'ja' }))
    expect(first).toContain('Jan 2027')
  })
})

describe('the workbook', () => {
  it('has real dates and formatted numbers under frozen headers, and a ledger that adds up', async () => {
    const source = { episode: best.episodes.typical }
    const episode = await ledger(pool, { ...comparison, policy: best.policy, source })
    const bytes = await renderReport(pool, { result: comparison, ledger: episode }, 'xlsx')
    const sheets = Object.fromEntries(sheetsOf(bytes).map((sheet) => [sheet.name, sheet]))
    expect(Object.keys(sheets)).toEqual([
      'Summary',
      'By period',
      'Expected orders',
      'Ledger',
      'Lots at risk',
      'Order plan',
      'Forecast',
      'Assumptions',
    ])
    // Excel counts days from 30 December 1899.
    expect(sheets.Ledger.sheet.A2).toMatchObject({ t: 'n', v: 46388, z: 'mmm yyyy' })
    expect(sheets['By period'].sheet.P2).toMatchObject({ t: 'n', z: '0.0%' })
    expect(sheets['By period'].rows).toHaveLength(1 + 3 * 12)
    expect(sheets.Ledger.rows.at(-1).at(-1) + episode.openingCost - episode.salvage).toBeCloseTo(episode.total, 6)
    const parts = Object.entries(unzipSync(bytes)).filter(([name]) => /worksheets\/sheet\d+\.xml$/.test(name))
    expect(parts.filter(([, xml]) => /<pane[^>]*ySplit="[12]"[^>]*frozen/.test(strFromU8(xml)))).toHaveLength(8)
  })

  it.each([
    ['month', '2027-01-01'],
    ['quarter', '2027-04-01'],
    ['week', '2027-01-04'],
    ['day', '2027-02-20'],
    ['month', null],
  ])('imports its forecast and order plan back, by %s from %s', async (period, start) => {
    const result = await resultOf(
      'comparison',
      { demand: { ...scenario.demand, period, start } },
      { policies: ['bms'] },
    )
    const source = { name: 'report.xlsx', bytes: await renderReport(pool, { result }, 'xlsx') }
    const forecast = await readSpreadsheet(pool, source, { sheet: 'Forecast' })
    expect(forecast.series).toMatchObject([{ name: scenario.name, period, start, forecast: scenario.demand.forecast }])
    expect(forecast.series[0].errorSd).toEqual(scenario.demand.forecast.map((mean) => expect.closeTo(0.15 * mean, 9)))
    expect(forecast.synthetic).toBe(true)

    const [plan] = (await readSpreadsheet(pool, source, { sheet: 'Order plan', kind: 'plan' })).series
    const written = sheetsOf(source.bytes)
      .find(({ name }) => name === 'Order plan')
      .rows.slice(1)
    expect(plan).toMatchObject({ period, start, forecast: written.map((row) => row[2]) })
    const [{ orderNow, timeline }] = result.policies
    const total = (orders) => orders.reduce((sum, order) => sum + order)
    expect(plan.forecast[0]).toBe(orderNow.quantity)
    expect(plan.forecast.filter((order) => order % 20)).toEqual([])
    expect(Math.abs(total(plan.forecast) - total(timeline.ordered.mean))).toBeLessThanOrEqual(10)
  })
})

it('writes CSV with a byte-order mark, and the separator and decimal mark asked for', async () => {
  for (const [choices, delimiter] of [
    [{ decimal: ',' }, ';'],
    [{ decimal: ',', separator: '\t' }, '\t'],
    [{ decimal: ',', separator: ',' }, ','],
  ]) {
    const bytes = await renderReport(pool, { result: comparison }, 'csv', choices)
    expect([...bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf])
    const { data, errors } = Papa.parse(decoded(bytes), { delimiter, header: true, skipEmptyLines: true })
    expect([errors, data.length]).toEqual([[], 3])
    expect(data[0]['Mean cost']).toMatch(/^\d+,\d+$/)
    expect(Number(data[0]['Mean cost'].replace(',', '.'))).toBeCloseTo(best.cost.mean, 7)
  }
})

it('writes HTML with inline charts that loads and runs nothing', async () => {
  const html = decoded(await renderReport(pool, { result: comparison }, 'html', { locale: 'de' }))
  expect(html.match(/<svg/g).length).toBeGreaterThan(8)
  expect(html).not.toMatch(/<(script|link|img|iframe)|\b(src|href)=|@import/)
  expect(html).toContain(Math.round(best.cost.mean).toLocaleString('de'))
})

it.each(['=1+1', '@SUM(A1)', '<b>x</b>', '-2+3\u0007&amp;"'])('keeps the name %j as text', async (name) => {
  const changes = {
    name,
    currency: name,
    unitName: name,
    source: { file: name },
    opening: { stock: [{ quantity: 5, lot: name }] },
  }
  const printed = name.split('\u0007')[0]
  for (const kind of ['comparison', 'stress', 'portfolio']) {
    const subject = { result: await resultOf(kind, changes, { policies: ['bms', 'plan'] }) }
    const [pdf, xlsx, html, csv] = await Promise.all(
      REPORT_FORMATS.map((format) => renderReport(pool, subject, format)),
    )
    expect((await pagesOf(pdf))[0]).toContain(printed)
    expect(sheetsOf(xlsx).flatMap(({ sheet }) => Object.values(sheet).filter((cell) => cell.f))).toEqual([])
    expect(READERS.xlsx(xlsx)).toContainEqual(expect.stringContaining(printed))
    expect(decoded(html)).not.toContain('<b>x')
    expect(READERS.html(html)[0]).toContain(printed)
    expect(READERS.csv(csv).filter((cell) => typeof cell === 'string' && /^[=+@-]/.test(cell))).toEqual([])
  }
})

it('reports one policy over one period without demand, and experiments in which nothing ran', async () => {
  const bare = { demand: { forecast: [0] }, supply: { leadTime: 3, shelfLife: null }, opening: {} }
  const failed = { policies: [], verdict: undefined, problem: 'Too large.' }
  const subjects = [
    { result: await resultOf('comparison', bare, { policies: ['out'], episodes: 1 }) },
    { result: await resultOf('comparison', bare, { episodes: 2 }), view: 'recommendation' },
    { result: { ...sweep, cells: sweep.cells.map((cell) => ({ ...cell, ...failed })) } },
    { result: { ...portfolio, products: portfolio.products.slice(2) } },
  ]
  for (const subject of subjects) {
    for (const format of REPORT_FORMATS) {
      const bytes = await renderReport(pool, subject, format)
      const text = format === 'html' ? decoded(bytes) : (await READERS[format](bytes)).join(' ')
      expect(text).toContain(scenario.name)
      expect(text).not.toMatch(/NaN|undefined|Infinity/)
    }
  }
})

it('refuses an unknown format or a target that cannot be written, and leaves nothing behind', async () => {
  expect(reportFormatOf('a.b/Report.XLSX')).toBe('xlsx')
  expect(() => reportFormatOf('report.docx')).toThrow(/report\.docx.*\.pdf, \.xlsx, \.html or \.csv/)
  const folder = temporaryFolder()
  mkdirSync(join(folder, 'taken.csv'))
  await expect(writeReport(pool, join(folder, 'taken.csv'), { result: stress })).rejects.toThrow(
    /Cannot write .*taken\.csv/,
  )
  await writeReport(pool, join(folder, 'free.csv'), { result: stress })
  expect(readdirSync(folder).sort()).toEqual(['free.csv', 'taken.csv'])
  expect(readFileSync(join(folder, 'free.csv'), 'utf8')).toContain('Regret')
})
