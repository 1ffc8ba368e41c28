// The long checks behind docs/validation.md. `npm run validate -- SECTION…` runs some of them.
import { presetRequest } from '../../src-main/services/sweep/presets'
import { sweep } from '../../src-main/services/sweep/sweep'
import { createPool } from '../../src-main/services/jobs/pool'
import { built, setup } from '../support/engine'
import { atLeast, atMost, mean, percent, printTable, runSections } from '../support/targets'
import {
  FIVE_YEAR_OPTIMA,
  fixedCostSetup,
  LOST_SALE_COSTS,
  PUBLISHED,
  publishedSetup,
  TWENTY_YEAR,
  TWENTY_YEAR_BASE,
} from './references'
import { erosion } from './erosion'
import { cycle } from './cycle'
import { acrossProducts } from './across'
import { real } from './real'
import { otherShape } from './shapes'
import { realSupply } from './supply'
import { warehouse } from './warehouse'

const pool = createPool(built('worker.js'))

const worstError = (pairs) => Math.max(...pairs.map(([value, reference]) => Math.abs(value / reference - 1)))
const byPolicy = ({ policies, settings }) => ({
  ...Object.fromEntries(policies.map((result) => [result.policy, result])),
  settings,
})
const cellOf = async (job) => byPolicy(await pool.run('cell', job))

async function study(id, options = {}) {
  const request = await presetRequest(pool, id)
  return (await sweep(pool, { ...request, options: { ...request.options, ...options } })).cells.map(byPolicy)
}

async function fiveYear() {
  const cells = await study('five-year', { episodes: 10_000 })
  const ids = ['out', 'pil', 'lookahead', 'ppo']
  const bounded = ({ tuning }) => `${tuning.lower} / ${tuning.chosen} / ${tuning.upper}`
  const rows = cells.map((cell) => [
    ...Object.values(cell.settings),
    cell.optimal.expectedCost.toFixed(2),
    bounded(cell.out),
    bounded(cell.pil),
    ...ids.map((id) => percent(cell[id].gapToOptimal)),
  ])
  printTable(
    'Five-year study: lower / best / upper safety stock, and gaps to the optimum',
    ['Error', 'm', 'w', 'b', 'Optimum', 's', 'u', ...ids],
    rows,
  )
  const gaps = (id) => cells.map((cell) => cell[id].gapToOptimal)
  printTable(
    'Gaps',
    ['Policy', 'Least', 'Mean', 'Most'],
    ids.map((id) => [id, ...[Math.min(...gaps(id)), mean(gaps(id)), Math.max(...gaps(id))].map(percent)]),
  )
  const found = (...settings) =>
    cells.find((cell) => Object.values(cell.settings).join() === settings.join()).optimal.expectedCost
  const optima = FIVE_YEAR_OPTIMA.flatMap(([kind, life, values]) =>
    values.map((value, i) => [found(kind, life, 2, LOST_SALE_COSTS[i]), value]),
  )
  return [
    atMost('optimal against the 24 reference optima', worstError(optima), 0.001),
    atMost('lookahead above optimal, mean', mean(gaps('lookahead')), 0.01),
    atMost('lookahead above optimal, most', Math.max(...gaps('lookahead')), 0.02),
    atMost('ppo above optimal, mean', mean(gaps('ppo')), 0.05),
  ]
}

async function published() {
  const rows = await Promise.all(
    PUBLISHED.map(async (instance) => {
      const exact = async (horizon) =>
        (await cellOf(publishedSetup(instance, horizon, { policies: ['optimal'], episodes: 1 }))).optimal.expectedCost
      const optimal = instance.unsolved ? undefined : ((await exact(100)) - (await exact(60))) / 40
      const cell = await cellOf(publishedSetup(instance, 5000, { policies: ['out', 'lookahead'], episodes: 400 }))
      const [out, lookahead] = [cell.out, cell.lookahead].map(({ cost }) => cost.mean / (5000 - instance.leadTime))
      return { ...instance, optimal, out, lookahead }
    }),
  )
  const shown = rows.map((row) => [
    row.name,
    row.optimum,
    row.optimal?.toFixed(3) ?? '',
    row.lookahead.toFixed(3),
    row.baseStock,
    row.out.toFixed(3),
  ])
  printTable(
    'Published instances: cost a period',
    ['Instance', 'Published optimum', 'optimal', 'lookahead', 'Published base stock', 'out'],
    shown,
  )
  const fixed = await cellOf(fixedCostSetup({ policies: ['optimal', 'lookahead'], episodes: 50_000 }))
  const solved = rows.filter((row) => !row.unsolved)
  const matching = solved.filter(
    (row) => Math.abs(row.optimal - row.optimum) <= Math.max(0.001 * row.optimum, 0.5 * 10 ** -row.digits),
  )
  return [
    {
      name: 'optimal within 0.1% or the printed digits',
      measured: `${matching.length}`,
      target: `all ${solved.length}`,
      met: matching.length === solved.length,
    },
    atMost('optimal with a fixed order cost', worstError([[fixed.optimal.expectedCost, 332.177]]), 0.001),
    atMost('out against the published base stock', worstError(rows.map((row) => [row.out, row.baseStock])), 0.01),
    atMost(
      'lookahead above the optimum, most',
      Math.max(fixed.lookahead.gapToOptimal, ...rows.map((row) => row.lookahead / row.optimum - 1)),
      0.02,
    ),
  ]
}

async function twentyYear() {
  const cells = await study('twenty-year', { episodes: 8000 })
  const ids = ['out', 'pil', 'bms', 'plan', 'lookahead', 'ppo']
  const saving = (cell, id) => 1 - cell[id].cost.mean / Math.min(cell.out.cost.mean, cell.pil.cost.mean)
  const rows = cells.map((cell) => [
    ...Object.values(cell.settings),
    ...ids.map((id) => cell[id].cost.mean.toFixed(0)),
    percent(saving(cell, 'lookahead')),
    percent(saving(cell, 'ppo')),
  ])
  printTable('Twenty-year cases', ['Yield loss', 'b', ...ids, 'lookahead saves', 'ppo saves'], rows)
  const seeds = await Promise.all(
    [1, 2, 3].map((seed) => cellOf(setup({}, { seed, policies: ['out', 'ppo'] }, 'twenty-year'))),
  )
  const classical = cells.flatMap((cell, i) => [
    [cell.out.cost.mean, TWENTY_YEAR[i][2]],
    [cell.pil.cost.mean, TWENTY_YEAR[i][3]],
  ])
  return [
    atMost(
      'out, pil, bms and plan against the reference, base case',
      worstError(Object.entries(TWENTY_YEAR_BASE).map(([id, cost]) => [cells[6][id].cost.mean, cost])),
      0.02,
    ),
    atMost('out and pil against the reference, nine cases', worstError(classical), 0.02),
    atLeast(
      'lookahead below the better of out and pil, least',
      Math.min(...cells.map((cell) => saving(cell, 'lookahead'))),
      0.18,
    ),
    atLeast('ppo below the better of out and pil, least', Math.min(...cells.map((cell) => saving(cell, 'ppo'))), 0.15),
    ...seeds.map(({ out, ppo }, i) =>
      atLeast(`ppo below out, base case, seed ${i + 1}`, 1 - ppo.cost.mean / out.cost.mean, 0.3),
    ),
  ]
}

/** `SHAPES_FROM` draws other scenarios. Those whose optimum takes long are passed over. */
async function shapes() {
  const jobs = []
  for (let seed = Number(process.env.SHAPES_FROM ?? 100); jobs.length < 48; seed++) {
    const job = otherShape(seed, { policies: ['optimal', 'lookahead', 'ppo'], episodes: 10_000 })
    const { policies, refusals } = await pool.run('lineup', job)
    if (!refusals.length && policies[0].effort < 3) jobs.push(job)
  }
  const cells = await Promise.all(jobs.map(cellOf))
  const gaps = (id) => cells.map((cell) => cell[id].gapToOptimal)
  printTable(
    'Other shapes: gaps to the optimum',
    ['Scenario', 'lookahead', 'ppo'],
    jobs.map(({ scenario }, i) => [scenario.name, percent(gaps('lookahead')[i]), percent(gaps('ppo')[i])]),
  )
  return [
    atMost('lookahead above optimal, mean', mean(gaps('lookahead')), 0.01),
    atMost('lookahead above optimal, most', Math.max(...gaps('lookahead')), 0.02),
    atMost('ppo above optimal, mean', mean(gaps('ppo')), 0.05),
  ]
}

async function floor() {
  const job = (policy) => setup({ minFillRate: 0.998, 'costs.lostSale': 10 }, { policies: [policy] }, 'twenty-year')
  return Promise.all(
    ['ppo', 'lookahead', 'pil', 'out'].map(async (id) => {
      const { fillRate, cost } = (await cellOf(job(id)))[id]
      return {
        name: `${id} under a floor of 0.998 (cost ${cost.mean.toFixed(0)})`,
        measured: fillRate.toFixed(5),
        target: '0.9978 to 0.9988',
        met: fillRate >= 0.9978 && fillRate <= 0.9988,
      }
    }),
  )
}

async function paths() {
  const [few, many] = await Promise.all(
    [256, 2000].map((count) => cellOf(setup({ 'pil.paths': count }, { policies: ['pil'] }, 'twenty-year'))),
  )
  const { mean: cost, ci95 } = many.pil.cost
  return [
    atMost(
      'pil with 256 paths against 2,000; the limit is the 95% margin',
      worstError([[few.pil.cost.mean, cost]]),
      ci95[1] / cost - 1,
    ),
  ]
}

async function grid() {
  const cells = await study('twenty-year-grid')
  const gaps = (among, id) => among.map((cell) => cell[id].cost.mean / cell.ppo.cost.mean - 1)
  const range = (values) => [Math.min(...values), mean(values), Math.max(...values)].map(percent).join(' / ')
  const groups = Object.keys(cells[0].settings).flatMap((path) =>
    [...new Set(cells.map(({ settings }) => settings[path]))].map((value) => [
      `${path} = ${value}`,
      cells.filter(({ settings }) => settings[path] === value),
    ]),
  )
  printTable(
    'Twenty-year grid: cost above ppo, least / mean / most',
    ['Cells', 'out', 'pil'],
    [['all', cells], ...groups].map(([name, among]) => [name, range(gaps(among, 'out')), range(gaps(among, 'pil'))]),
  )
  const ran = cells.filter((cell) => cell.ppo).length
  return [{ name: 'cells that ran', measured: `${ran}`, target: '120', met: ran === 120 }]
}

/** `SUPPLY_FROM` draws other scenarios. */
async function supply() {
  const policies = ['lookahead', 'safety', 'cover', 'out', 'pil']
  const first = Number(process.env.SUPPLY_FROM ?? 1)
  const jobs = Array.from({ length: 100 }, (_, i) =>
    realSupply(first + i, { policies, tuningEpisodes: 500, episodes: 1000 }),
  )
  const cells = await Promise.all(jobs.map((job) => pool.run('cell', job)))
  const gaps = cells.map(({ verdict, policies: [lookahead, ...others] }) => {
    const best = Math.min(...others.map(({ cost }) => cost.mean))
    const behind = verdict.savings.find(({ over }) => over === 'lookahead')
    return { gap: lookahead.cost.mean / best - 1, beyondMargin: behind ? behind.ci95[0] / best : -1 }
  })
  const behind = gaps.flatMap(({ gap, beyondMargin }, i) =>
    gap > 0.005 ? [[jobs[i].scenario.name, percent(gap), percent(beyondMargin)]] : [],
  )
  printTable(
    'Where lookahead costs over 0.5% more than the best rule',
    ['Scenario', 'Gap', 'Less the 95% margin'],
    behind,
  )
  console.log(`On average it costs ${percent(-mean(gaps.map(({ gap }) => gap)))} less than the best of the four.`)
  return [
    atMost(
      'lookahead above the best rule, less the 95% margin, most',
      Math.max(...gaps.map((each) => each.beyondMargin)),
      0.01,
    ),
  ]
}

export async function main(words) {
  const last = words.findLastIndex((word) => ['real', 'erosion', 'across'].includes(word))
  const folder = last < 0 ? undefined : words[last + 1]
  const wanted = words.filter((word) => word !== folder)
  const usual = { published, 'twenty-year': twentyYear, floor, paths, 'five-year': fiveYear, shapes, supply, cycle }
  const onData = {
    real: () => real(pool, folder),
    erosion: () => erosion(pool, folder),
    across: () => acrossProducts(folder),
    warehouse,
  }
  await runSections({ ...usual, grid, ...onData }, wanted, Object.keys(usual)).finally(pool.close)
}
