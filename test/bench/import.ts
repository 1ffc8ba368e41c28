import { read, utils, write } from '@e965/xlsx'
import Papa from 'papaparse'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createPool } from '../../src-main/services/jobs/pool'
import { built } from '../support/engine'

interface Measured {
  name: string
  measured: string
  target: string
  met: boolean
}

const pool = createPool(built('worker.js'))
const MONTHS = Array.from({ length: 240 }, (_, t) => new Date(Date.UTC(2027, t)).toISOString().slice(0, 7))

function workbook(products: number): Buffer {
  const rows = Array.from({ length: products }, (_, i) => [
    `SKU-${i}`,
    ...MONTHS.map((_, t) => (i * 7919 + t * 104_729) % 5000),
  ])
  const book = utils.book_new(utils.aoa_to_sheet([['Product', ...MONTHS], ...rows], { dense: true }), 'Forecast')
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true })
}

async function bestSeconds(runs: number, work: () => unknown): Promise<number> {
  let best = Infinity
  for (let run = 0; run < runs; run++) {
    const started = performance.now()
    await work()
    best = Math.min(best, (performance.now() - started) / 1000)
  }
  return best
}

async function importAll(bytes: Buffer, products: number): Promise<void> {
  const reading = await pool.run('readSpreadsheet', { content: { name: 'bench.xlsx', bytes }, options: {} })
  if (!('series' in reading) || reading.series.length !== products)
    throw new Error('The benchmark workbook was misread.')
}

/** Three years of 2,000 products at two sites. One row in twenty is a return, and one a receipt. */
function transactions(rows: number): { text: string; demand: number } {
  const days = Array.from({ length: 1096 }, (_, day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10))
  const lines = ['Date,Document,Item,Site,Type,Quantity']
  let demand = 0
  for (let i = 0; i < rows; i++) {
    const type = i % 19 === 0 ? 'Return' : i % 23 === 0 ? 'Receipt' : 'Sale'
    const quantity = type === 'Return' ? 1 : 20 + ((i * 31) % 80)
    demand += { Return: -1, Receipt: 0, Sale: quantity }[type]
    lines.push(
      `${days[Math.floor((i * days.length) / rows)]},D${i},SKU-${(i * 7919) % 2000},${i % 4000 < 2000 ? 'North' : 'South'},${type},${quantity}`,
    )
  }
  return { text: lines.join('\n'), demand }
}

/** The largest resident size, in GB, of a command line that imports the file. */
function peakGigabytes(text: string): number {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-bench-'))
  const report = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))'
  try {
    writeFileSync(join(folder, 'sales.csv'), text)
    const args = [
      '--import',
      report,
      built('cli.js'),
      'import',
      join(folder, 'sales.csv'),
      '--kind',
      'history',
      '--series',
      'SKU-7 / North',
    ]
    return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }).trim().split('\n').at(-1)) / 2 ** 20
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function benchTransactions(): Promise<Measured[]> {
  const { text, demand } = transactions(1_000_000)
  const bytes = Buffer.from(text)
  const library = await bestSeconds(3, () => Papa.parse(bytes.toString(), { delimiter: ',' }))
  const ours = await bestSeconds(3, async () => {
    const { reconciliation } = await pool.run('readSpreadsheet', {
      content: { name: 'sales.csv', bytes },
      options: { kind: 'history' },
    })
    if (reconciliation?.read.units !== demand) throw new Error('The benchmark transactions were misread.')
  })
  const peak = peakGigabytes(text)
  return [
    {
      name: 'Import a million transactions',
      measured: `${ours.toFixed(2)} s, ${(ours / library).toFixed(2)} × the library's parse (${library.toFixed(2)} s)`,
      target: 'at most 3 ×',
      met: ours <= 3 * library,
    },
    {
      name: 'Memory for a million transactions',
      measured: `${peak.toFixed(2)} GB`,
      target: 'under 1.5 GB',
      met: peak < 1.5,
    },
  ]
}

/** The import runs in a worker, as in the app, so its time includes handing the file over and the reading back. */
export async function benchImport(): Promise<Measured[]> {
  const [small, large] = [workbook(1000), workbook(10_000)]
  const library = await bestSeconds(4, () => read(small, { dense: true }))
  const ours = await bestSeconds(4, () => importAll(small, 1000))
  const tenfold = await bestSeconds(2, () => importAll(large, 10_000))
  const million = await benchTransactions().finally(pool.close)
  return [
    {
      name: 'Import 1,000 products × 240 months',
      measured: `${ours.toFixed(2)} s, ${(ours / library).toFixed(2)} × the library's parse (${library.toFixed(2)} s)`,
      target: 'at most 2 ×',
      met: ours <= 2 * library,
    },
    {
      name: 'Import ten times the rows',
      measured: `${tenfold.toFixed(2)} s, ${(tenfold / ours).toFixed(1)} × as long`,
      target: 'about 10 ×, at most 15 ×',
      met: tenfold <= 15 * ours,
    },
    ...million,
  ]
}
