// Replays on public demand histories, which are no part of the project: docs/backtest.md says where they come from.
import { join, resolve } from 'node:path'
import { examplesOf, FITTED_SETS } from '../../scripts/prior/examples'
import { fitPrior } from '../../scripts/prior/fit'
import { runOptionsSchema } from '../../src-main/contract/policy'
import { addPeriods, periodIndex } from '../../src-main/domain/calendar'
import { scenarioSettingsOf } from '../../src-main/domain/settings'
import { percentile, sum } from '../../src-main/domain/statistics'
import { Random } from '../../src-main/engine/model/random'
import { replayedPeriods } from '../../src-main/services/backtest/periods'
import { backtestRequest } from '../../src-main/services/backtest/request'
import { readSources } from '../../src-main/services/products/sources'
import { simulateByAge } from '../engine/plain-model'
import { setup } from '../support/engine'
import { faultsOf, HISTORY_CASES } from '../support/history-cases'
import { atLeast, atMost, between, mean, percent, printTable } from '../support/targets'

/**
 * By lead time: the score of the best of three rules on Theta forecasts, with its setting chosen in hindsight. `saving`
 * is the target against it, and sets with `inEights` are also replayed as portfolios of eight.
 */
const SETS = {
  hospital: { from: '2004-01-01', bestRule: { 6: 3.177, 3: 1.26 }, saving: 0.13 },
  pbs: { from: '2005-07-01', bestRule: { 6: 4.007, 3: 1.17 }, saving: 0.3 },
  danish: { from: '2019-01-01', bestRule: { 6: 16.83, 3: 5.738 }, saving: 0.12, inEights: true },
  regions: { from: '2023-05-01', bestRule: { 6: 5.048, 3: 1.584 }, saving: 0.08, inEights: true },
  carparts: { from: '2000-10-01', bestRule: { 6: 20.98, 3: 8.577 }, saving: 0.02, inEights: true },
}
/** What release 2 saved on `weekly-retail` against the benchmark at its best cover. */
const WEEKLY_SAVING = 0.043
/** Products to a task. */
const PART = 16
export const LOST_SALE = { 6: 100, 3: 19 }

export const monthly = (leadTime, lostSale, minFillRate = null) => ({
  supply: { leadTime, shelfLife: 12 },
  costs: { holding: 1, lostSale, expiry: 3 },
  minFillRate,
})
const range = (from, to, step) => Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step)

export async function historyOf(pool, folder, name) {
  const path = join(folder, `${name}.csv`)
  return readSources(pool, { history: { source: { name: path, path }, options: {} } })
}

/** Replays `lookahead` as a backtest does, with this prior, and in random portfolios of `size` if that is given. */
export async function replay(pool, sources, settings, { prior, erosion, size = Infinity, ...choices }) {
  const like = scenarioSettingsOf(setup(settings).scenario)
  const options = runOptionsSchema.parse({ policies: ['lookahead'] })
  const requested = backtestRequest(sources, { like }, options, choices).products
  const scenarios = requested.map(({ scenario }) => scenario)
  const demands = scenarios.map(({ demand }) => demand)
  const { start, periods } = replayedPeriods(demands, choices.from, choices.to)
  const products = scenarios.map((scenario, draw) => ({ scenario, draw, factors: [] }))
  const shuffled = [...products]
  if (size < Infinity) new Random(1, 'evaluation').shuffle(shuffled)
  for (const portfolio of partsOf(shuffled, size)) {
    const members = portfolio.map(({ scenario }) => scenario)
    const told = choices.events && portfolio.map(({ draw }) => requested[draw])
    const beliefs = await pool.run('believe', { scenarios: members, start, periods, prior, told, erosion })
    portfolio.forEach((product, i) => (product.beliefs = beliefs[i]))
  }
  const parts = partsOf(products, PART).map((part) => pool.run('replay', { products: part, options }))
  const outcomes = (await Promise.all(parts)).flat()
  return products.map((product, i) => ({ ...product, periods: outcomes[i].periods, outcome: outcomes[i].policies[0] }))
}

function partsOf(items, size) {
  const parts = []
  for (let i = 0; i < items.length; i += size) parts.push(items.slice(i, i + size))
  return parts
}

const meanDemand = ({ scenario }) => mean(scenario.demand.history.actuals)
export const scoreOf = (products) => mean(products.map((each) => each.outcome.cost / (each.periods * meanDemand(each))))

const originOf = ({ demand }) => periodIndex(demand.history.start, demand.period, demand.start)

/** The scored cost of ordering up to `target(t)`, in the plain simulator. */
function costOfRule(scenario, demand, target) {
  const plain = {
    ...scenario,
    warmup: scenario.supply.leadTime,
    demand: { ...scenario.demand, afterwards: 'continues' },
  }
  const rows = simulateByAge(plain, { demand, yields: demand.map(() => 1) }, (t, position) =>
    Math.max(0, Math.ceil(target(t) - position)),
  )
  return sum(rows.map(({ cost }) => cost))
}

/** The same three rules on our own forecasts and errors, again with the best setting for the set in hindsight. */
function bestRuleOnOurForecasts(products) {
  const span = products[0].scenario.supply.leadTime + 1
  const periods = products[0].beliefs.demand.length
  const score = (target) =>
    mean(
      products.map(({ scenario, beliefs }, i) => {
        const { forecasts, errors, demand } = beliefs
        const { actuals } = scenario.demand.history
        const ahead = (t, count) => forecasts.subarray((t * forecasts.length) / periods).subarray(0, count)
        const usual = (t) => mean(actuals.slice(originOf(scenario) + t - 12, originOf(scenario) + t))
        const cost = costOfRule(scenario, [...demand], (t) =>
          target({ ahead: (count) => ahead(t, count), errors: errors[t].errors, usual: () => usual(t) }),
        )
        return cost / (products[i].periods * mean(actuals))
      }),
    )
  const deviation = (forecast, { sparse, size }) =>
    Math.sqrt(sum(forecast.map((units) => (sparse ? size * units : (size * units) ** 2))))
  return Math.min(
    ...range(0, 6, 0.25).map((k) =>
      score(({ ahead, errors }) => sum(ahead(span)) + k * deviation(ahead(span), errors)),
    ),
    ...range(span - 2, span + 8, 0.25).flatMap((cover) => [
      score(({ ahead }) => sum(ahead(Math.floor(cover))) + (cover % 1) * ahead(Math.ceil(cover)).at(-1)),
      score(({ usual }) => cover * usual()),
    ]),
  )
}

/** Real ÷ promised, with each product counted alike, and in units. */
export function kept(products, figure) {
  const ratioBy = (weight) => {
    const total = (of) => sum(products.map((product) => weight(product) * of(product.outcome)[figure]))
    return total((outcome) => outcome) / total(({ promised }) => promised)
  }
  return [ratioBy((product) => 1 / meanDemand(product)), ratioBy(() => 1)]
}

/** The largest order of any product, as a share of four times its largest month until then, plus five. */
function wildest(products) {
  const sharesOf = ({ scenario, outcome }) => {
    const largest = (t) => Math.max(...scenario.demand.history.actuals.slice(0, originOf(scenario) + t))
    return outcome.orders.map((quantity, t) => quantity / (4 * largest(t) + 5))
  }
  return Math.max(...products.map((product) => Math.max(...sharesOf(product))))
}

async function monthlyReplays(pool, folder, name, prior) {
  const { from, bestRule, saving, inEights } = SETS[name]
  const sources = await historyOf(pool, folder, name)
  const [checks, rows] = [[], []]
  for (const leadTime of [6, 3]) {
    const [label, settings] = [`${name}, lead time ${leadTime}`, monthly(leadTime, LOST_SALE[leadTime])]
    const products = await replay(pool, sources, settings, { from, prior })
    const [costs, losses] = [kept(products, 'cost'), kept(products, 'lost')]
    checks.push(
      atLeast(`${label}: below the best rule in hindsight`, 1 - scoreOf(products) / bestRule[leadTime], saving),
      between(`${label}: real ÷ promised cost`, costs[0], 0.75, 1.33),
      between(`${label}: real ÷ promised loss`, losses[0], 0.67, 1.5),
    )
    const eights = inEights && (await replay(pool, sources, settings, { from, prior, size: 8 }))
    if (eights)
      checks.push(
        atLeast(`${label}, in eights: below the best rule`, 1 - scoreOf(eights) / bestRule[leadTime], 0),
        atMost(`${label}, in eights: largest order ÷ (4 × largest month + 5)`, wildest(eights), 1),
      )
    const scores = [scoreOf(products), eights && scoreOf(eights), bestRule[leadTime], bestRuleOnOurForecasts(products)]
    const promises = [costs, losses].map(([alike, inUnits]) => `${alike.toFixed(2)} (${inUnits.toFixed(2)})`)
    rows.push([leadTime, ...scores.map((score) => score?.toFixed(3) ?? ''), ...promises, percent(fillRate(products))])
  }
  const scored = ['lookahead', 'In eights', 'Hindsight, Theta', 'Hindsight, ours']
  const promised = ['Real ÷ promised cost (in units)', 'Lost demand (in units)']
  printTable(`${name}, with a prior fitted without it`, ['Lead time', ...scored, ...promised, 'Fill rate'], rows)
  if (inEights) return checks
  const targeted = await replay(pool, sources, monthly(3, 2, 0.98), { from, prior })
  return [
    ...checks,
    between(`${name}: fill rate under a target of 98%, in percent`, 100 * fillRate(targeted), 97, 99.5),
  ]
}

export function fillRate(products) {
  const demand = sum(products.map(({ beliefs, periods }) => sum(beliefs.demand.slice(-periods))))
  return 1 - sum(products.map(({ outcome }) => outcome.lost)) / demand
}

async function accuracy(pool, folder, prior) {
  const histories = (await historyOf(pool, folder, 'hospital')).history.reading.series.map(({ actuals }) => actuals)
  const inputs = histories.map((actuals) => ({
    period: 'month',
    start: null,
    span: 7,
    history: { actuals: actuals.slice(0, -12) },
  }))
  const learned = await pool.run('learn', { inputs, prior })
  const scaled = histories.map((actuals, i) => {
    const naive = mean(actuals.slice(12, -12).map((units, t) => Math.abs(units - actuals[t])))
    return mean(actuals.slice(-12).map((units, t) => Math.abs(units - learned[i].demand.forecast[t]))) / naive
  })
  return [between('hospital: MASE of the last 12 months', mean(scaled), 0, 0.76)]
}

/** What domain/typical-errors.ts stands on: medians over all products and replayed months, at a lead time of 3. */
async function typicalErrors(pool, folder, names) {
  const rows = []
  for (const name of names) {
    const like = scenarioSettingsOf(setup(monthly(3, LOST_SALE[3])).scenario)
    const { from } = SETS[name]
    const { products } = backtestRequest(await historyOf(pool, folder, name), { like }, runOptionsSchema.parse({}), {
      from,
    })
    const beliefs = await pool.run('believe', {
      scenarios: products.map(({ scenario }) => scenario),
      start: from,
      periods: 36,
    })
    const regular = beliefs.flatMap(({ errors }) => errors.map((each) => each.errors)).filter(({ sparse }) => !sparse)
    const median = (key) => percentile(Float64Array.from(regular, (errors) => errors[key]).sort(), 0.5).toFixed(2)
    rows.push([name, ...['size', 'share', 'tails'].map(median)])
  }
  printTable('Median errors of products with regular demand', ['Set', 'Error', 'Lasting share', 'Tails'], rows)
}

/** The benchmark of the VN2 competition: one seasonal pattern for all products, and a mean of 13 weeks in stock. */
function benchmarkForecasts(histories, origin) {
  const known = (values) => values.filter((units) => units !== null)
  const weekly = range(0, origin - 1, 1).map((t) => mean(known(histories.map((actuals) => actuals[t]))))
  const seasons = range(0, 51, 1).map((week) => mean(weekly.filter((_, t) => t % 52 === week)))
  return histories.map((actuals) => {
    const recent = known(
      range(origin - 13, origin - 1, 1).map((t) => (actuals[t] === null ? null : actuals[t] / seasons[t % 52])),
    )
    return range(origin, origin + 7, 1).map((t) => (recent.length ? mean(recent) : 0) * seasons[t % 52])
  })
}

/** Six replays of eight weeks, which end with the history. Products that were out of stock in one are left out of it. */
async function weekly(pool, folder, prior) {
  const sources = await historyOf(pool, folder, 'weekly-retail')
  const { series } = sources.history.reading
  const histories = series.map(({ actuals }) => actuals)
  const settings = { supply: { leadTime: 2, shelfLife: null }, costs: { holding: 0.2, lostSale: 1, expiry: 0 } }
  const covers = range(2, 5, 0.25)
  const rows = []
  for (const origin of range(-48, -8, 8).map((back) => histories[0].length + back)) {
    const [from, to] = [origin, origin + 7].map((t) => addPeriods(series[0].start, 'week', t))
    const products = await replay(pool, sources, settings, { from, to, prior })
    const forecasts = range(0, 7, 1).map((t) => benchmarkForecasts(histories, origin + t))
    const complete = [...products.keys()].filter((i) =>
      histories[i].slice(origin, origin + 8).every((units) => units !== null),
    )
    const ruleCost = (cover, i) =>
      costOfRule(products[i].scenario, histories[i].slice(origin, origin + 8), (t) =>
        // Orders are rounded to the nearest unit.
        Math.round(sum(forecasts[t][i].map((units, ahead) => units * Math.max(0, Math.min(1, cover - ahead))))),
      )
    rows.push({
      from,
      ours: sum(complete.map((i) => products[i].outcome.cost)),
      rule: covers.map((cover) => sum(complete.map((i) => ruleCost(cover, i)))),
    })
  }
  const totals = covers.map((_, c) => sum(rows.map(({ rule }) => rule[c])))
  const [best, usual] = [totals.indexOf(Math.min(...totals)), covers.indexOf(4)]
  printTable(
    'Weekly replays',
    ['From', 'lookahead', `Benchmark, ${covers[best]} weeks`, 'Benchmark, 4 weeks'],
    rows.map(({ from, ours, rule }) => [from, ...[ours, rule[best], rule[usual]].map(Math.round)]),
  )
  const ours = sum(rows.map((row) => row.ours))
  console.log(`Below the benchmark as the competition set it: ${percent(1 - ours / totals[usual])}.`)
  return [atLeast('weekly-retail: below the benchmark at its best cover', 1 - ours / totals[best], WEEKLY_SAVING)]
}

/** The fixtures' small reviews, and a real pharmacy's, of which R03 has never sold over 384 and N05C over 50. */
async function roughHistories(folder) {
  const pharmacy = {
    name: 'pharmacy',
    args: ['--as-of', '2019-01-01', '--history', resolve(folder, 'pharmacy.csv')],
    expect: [
      { product: 'R03', path: 'order.quantity', between: [330, 750] },
      { product: 'N05C', path: 'order.quantity', between: [25, 70] },
    ],
  }
  const checks = []
  for (const each of [...HISTORY_CASES, pharmacy]) {
    const faults = await faultsOf(each)
    checks.push({ name: each.name, measured: faults.join('; ') || 'right', target: 'right', met: !faults.length })
  }
  return checks
}

/** Every set is replayed with a prior that was fitted to the other five. `REAL_SETS` names some of them. */
export async function real(pool, folder) {
  if (!folder) throw new Error('Give the folder of the histories: npm run validate -- real FOLDER')
  const all = Object.keys(FITTED_SETS)
  const names = process.env.REAL_SETS?.split(',') ?? all
  const examples = all.map((name) => examplesOf(folder, name))
  const checks = await roughHistories(folder)
  for (const name of names) {
    const prior = fitPrior(examples.filter((_, i) => all[i] !== name))
    checks.push(...(await (name in SETS ? monthlyReplays(pool, folder, name, prior) : weekly(pool, folder, prior))))
    if (name === 'hospital') checks.push(...(await accuracy(pool, folder, prior)))
  }
  await typicalErrors(
    pool,
    folder,
    names.filter((name) => ['hospital', 'pbs'].includes(name)),
  )
  return checks
}
