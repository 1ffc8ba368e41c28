// The monthly review's section of the benchmark.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync, cpSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readProject } from '../../src-main/services/projects/project'
import { listReviews } from '../../src-main/services/review/storage'

const MONTHS = Array.from({ length: 84 }, (_, t) => new Date(Date.UTC(2000, t)).toISOString().slice(0, 7))
const LIKE = { supply: { leadTime: 6, shelfLife: 12 }, costs: { holding: 1, lostSale: 100, expiry: 3 } }

/** Seven years of seasonal demand whose level wanders, from 10 to 3,000 a month. */
function syntheticHistory(count: number): string {
  let state = 1
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  const rows = Array.from({ length: count }, (_, i) => {
    let level = 10 * 300 ** (uniform() ** 2)
    const demand = MONTHS.map((_, t) => {
      level *= 1 + 0.1 * (uniform() - 0.5)
      return Math.round(level * (1 + 0.1 * Math.sin(i + t / 1.91)) * (0.75 + 0.5 * uniform()))
    })
    return [`P${i}`, ...demand]
  })
  return [['Product', ...MONTHS], ...rows].join('\n')
}

/** Each product's last month of demand on hand, and as much due in each month of the lead time. */
function positionOf(history: string): { stock: string; orders: string } {
  const rows = history
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','))
  const due = [1, 2, 3, 4, 5, 6].map((month) => `2007-0${month}-01`)
  return {
    stock: ['Product,Lot,Quantity,Expiry date', ...rows.map((row) => [row[0], 'L1', row.at(-1), '2007-10-31'])].join(
      '\n',
    ),
    orders: [
      'Product,Open quantity,Due date',
      ...rows.flatMap((row) => due.map((date) => [row[0], row.at(-1), date])),
    ].join('\n'),
  }
}

async function openingSeconds(project: string): Promise<number> {
  const started = performance.now()
  await Promise.all([readProject(project), listReviews(project)])
  return (performance.now() - started) / 1000
}

/**
 * `timed` runs a command line, and `numpySeconds` the NumPy projection. `dataFolder` holds hospital.csv; without it,
 * as many synthetic products stand in.
 */
export async function benchReview({ timed, numpySeconds }, dataFolder?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-review-'))
  const write = (name: string, text: string): string => (writeFileSync(join(folder, name), text), join(folder, name))
  const like = write('like.json', JSON.stringify(LIKE))
  const review = (project: string, history: string, change = (stock: string) => stock) => {
    const { stock, orders } = positionOf(history)
    const files = Object.entries({ history, stock: change(stock), orders }).flatMap(([kind, text]) => [
      `--${kind}`,
      write(`${kind}.csv`, text),
    ])
    return timed('review --as-of 2007-01-01 --threads 2', '--like', like, '--project', join(folder, project), ...files)
  }
  const atMost = (name: string, value: number, most: number, detail: string) => {
    return { name, measured: `${value.toFixed(2)} (${detail})`, target: `at most ${most}`, met: value <= most }
  }
  const times = (name: string, a: number, b: number, most: number) =>
    atMost(name, a / b, most, `${a.toPrecision(3)} s ÷ ${b.toPrecision(3)} s`)
  try {
    const real = dataFolder && join(dataFolder, 'hospital.csv')
    if (real && !existsSync(real)) throw new Error(`${real} does not exist. Name the folder that holds it, or none.`)
    const history = real ? readFileSync(real, 'utf8') : syntheticHistory(767)
    const numpy = Math.min(numpySeconds(), numpySeconds())
    const whole = await review('usual', history)
    const again = await review('usual', history, (stock) => stock.replace(/,L1,\d+/, ',L1,1'))
    const large = await review('large', syntheticHistory(5000))
    for (const { result } of [whole, large])
      if (result.totals.failed) throw new Error('A product could not be planned.')
    const saved = join(folder, 'large', 'reviews', '2007-01-01.json')
    for (let month = 1; month < 12; month++)
      cpSync(saved, saved.replace('2007-01', `2006-${String(month + 1).padStart(2, '0')}`))
    const year = Math.min(await openingSeconds(join(folder, 'large')), await openingSeconds(join(folder, 'large')))
    const started = performance.now()
    JSON.parse(readFileSync(saved, 'utf8'))
    const parsing = (performance.now() - started) / 1000
    return [
      times(
        `Review of ${whole.result.totals.products} ${real ? 'hospital' : 'synthetic'} products on two threads ÷ NumPy`,
        whole.seconds,
        numpy,
        5,
      ),
      times('The same with one product changed ÷ the whole', again.seconds, whole.seconds, 0.25),
      atMost('5,000 products, peak memory', large.megabytes, 1000, `MB, in ${large.seconds.toFixed(0)} s`),
      atMost('5,000 products, saved review', statSync(saved).size / 1e6, 50, 'MB'),
      times('Listing a project with twelve such reviews ÷ parsing one', year, parsing, 0.5),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
