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

const dateAfter = (days: number): string => new Date(Date.UTC(2007, 0, 16 + days)).toISOString().slice(0, 10)
const rowsOf = (history: string): string[][] =>
  history
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','))

/** For 16 January: a lead time of 70 to 180 days, three dated lots, and two open orders that together fill the lead time. */
function positionOf(history: string): { items: string; stock: string; orders: string } {
  const products = rowsOf(history).map((row, i) => ({
    name: row[0],
    month: Number(row.at(-1)),
    lead: 70 + ((37 * i) % 111),
  }))
  const file = (header: string, rows): string => [header, ...products.flatMap(rows)].join('\n')
  return {
    items: file('Product,Lead time (days)', ({ name, lead }) => [[name, lead]]),
    stock: file('Product,Lot,Quantity,Expiry date', ({ name, month, lead }) =>
      [1, 2, 3].map((lot) => [name, `L${lot}`, Math.ceil(0.7 * month), dateAfter(80 * lot + (lead % 29))]),
    ),
    orders: file('Product,Open quantity,Due date', ({ name, month, lead }) =>
      [1, 2].map((order) => [name, Math.ceil((month * lead) / 70), dateAfter(Math.round((order * lead) / 3))]),
    ),
  }
}

/** A hundred events, of all kinds in turn. */
function eventsOf(history: string): string {
  const rows = rowsOf(history)
  const events = Array.from({ length: 100 }, (_, i) => {
    const [[name, ...demand], [next]] = rows.slice(7 * i)
    const [from, to, month] = [dateAfter(100 + i), dateAfter(160 + i), Number(demand.at(-1))]
    const kinds = [
      ['extra', from, to, 3 * month, '', '50%', ''],
      ['change', from, '', '', '25%', '', ''],
      ['one-off', '2006-03-01', '2006-04-30', '', '', '', ''],
      ['launch', from, to, month, '', '', ''],
      ['replaced', from, to, '', '', '', next],
      ['stop', from, '', '', '', '', ''],
      ['generic entry', from, '', '', '', '', ''],
      ['no supply', from, to, '', '', '', ''],
    ]
    return [name, ...kinds[i % kinds.length]]
  })
  return ['Product,Event,From,To,Quantity,Percent,Chance,Other product', ...events].join('\n')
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
export async function benchReview({ timed, numpySeconds, bestOfThree }, dataFolder?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-review-'))
  const write = (name: string, text: string): string => (writeFileSync(join(folder, name), text), join(folder, name))
  const like = write('like.json', JSON.stringify(LIKE))
  const review = (project: string, history: string, change = (stock: string) => stock, more = {}) => {
    const { items, stock, orders } = positionOf(history)
    const files = Object.entries({ history, items, stock: change(stock), orders, ...more }).flatMap(([kind, text]) => [
      `--${kind}`,
      write(`${kind}.csv`, text),
    ])
    return timed('review --as-of 2007-01-16 --threads 2', '--like', like, '--project', join(folder, project), ...files)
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
    let whole
    const [numpy, fastest] = await bestOfThree(Math.min, numpySeconds, async () => {
      rmSync(join(folder, 'usual'), { recursive: true, force: true })
      whole = await review('usual', history)
      return whole.seconds
    })
    const again = await review('usual', history, (stock) => stock.replace(/,L1,\d+/, ',L1,1'))
    const told = await review('told', history, undefined, { events: eventsOf(history) })
    const large = await review('large', syntheticHistory(5000))
    for (const { result } of [whole, told, large])
      if (result.totals.failed) throw new Error('A product could not be planned.')
    const saved = join(folder, 'large', 'reviews', '2007-01-16.json')
    for (let month = 1; month < 12; month++)
      cpSync(saved, saved.replace('2007-01', `2006-${String(month + 1).padStart(2, '0')}`))
    const year = Math.min(await openingSeconds(join(folder, 'large')), await openingSeconds(join(folder, 'large')))
    const started = performance.now()
    JSON.parse(readFileSync(saved, 'utf8'))
    const parsing = (performance.now() - started) / 1000
    return [
      times(
        `Review of ${whole.result.totals.products} ${real ? 'hospital' : 'synthetic'} products on two threads ÷ NumPy`,
        fastest,
        numpy,
        3,
      ),
      times('The same with one product changed ÷ the whole', again.seconds, whole.seconds, 0.25),
      times('The same with 100 events ÷ without', told.seconds, whole.seconds, 1.2),
      atMost('5,000 products, peak memory', large.megabytes, 1000, `MB, in ${large.seconds.toFixed(0)} s`),
      atMost('5,000 products, saved review', statSync(saved).size / 1e6, 50, 'MB'),
      times('Listing a project with twelve such reviews ÷ parsing one', year, parsing, 0.5),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
