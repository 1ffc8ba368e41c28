import { read, utils, write } from '@e965/xlsx'
import { createPool } from '../../src-main/services/jobs/pool'
import { built } from '../support/engine'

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

/** The import runs in a worker, as in the app, so its time includes handing the file over and the reading back. */
export async function benchImport(): Promise<{ name: string; measured: string; target: string; met: boolean }[]> {
  const [small, large] = [workbook(1000), workbook(10_000)]
  const library = await bestSeconds(4, () => read(small, { dense: true }))
  const ours = await bestSeconds(4, () => importAll(small, 1000))
  const tenfold = await bestSeconds(2, () => importAll(large, 10_000)).finally(pool.close)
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
  ]
}
