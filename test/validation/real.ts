// Replays on public demand histories, which are no part of the project: docs/backtest.md says where they come from.
import { join } from 'node:path'
import { runOptionsSchema } from '../../src-main/contract/policy'
import { addPeriods, periodIndex } from '../../src-main/domain/calendar'
import { scenarioSettingsOf } from '../../src-main/domain/settings'
import { percentile, sum } from '../../src-main/domain/statistics'
import { backtest } from '../../src-main/services/backtest/backtest'
import { backtestRequest } from '../../src-main/services/backtest/request'
import { readSources } from '../../src-main/services/products/sources'
import { simulateByAge } from '../engine/plain-model'
import { setup } from '../support/engine'
import { atLeast, between, mean, percent, printTable } from '../support/targets'

/** By lead time: the score of the best of three rules on Theta forecasts, with its setting chosen in hindsight. */
const SETS = {
  hospital: { from: '2004-01-01', bestRule: { 6: 3.177, 3: 1.26 }, saving: 0.1 },
  pbs: { from: '2005-07-01', bestRule: { 6: 4.007, 3: 1.17 }, saving: 0.1 },
  carparts: { from: '2000-10-01', bestRule: { 6: 20.98, 3: 8.577 }, saving: 0 },
}
const LOST_SALE = { 6: 100, 3: 19 }

const monthly = (leadTime, lostSale, minFillRate = null) => ({
  supply: { leadTime, shelfLife: 12 },
  costs: { holding: 1, lostSale, expiry: 3 },
  minFillRate,
})
const range = (from, to, step) => Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step)

async function historyOf(pool, folder, name) {
  const path = join(folder, `${name}.csv`)
  return readSources(pool, { history: { source: { name: path, path }, options: {} } })
}

function replay(pool, sources, settings, choices, policies = ['lookahead']) {
  const like = scenarioSettingsOf(setup(settings).scenario)
  return backtest(pool, backtestRequest(sources, { like }, runOptionsSchema.parse({ policies }), choices))
}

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
async function bestRuleOnOurForecasts(pool, { products, start, periods }) {
  const scenarios = products.map(({ scenario }) => scenario)
  const beliefs = await pool.run('believe', { scenarios, start, periods })
  const span = scenarios[0].supply.leadTime + 1
  const score = (target) =>
    mean(
      scenarios.map((scenario, i) => {
        const { forecasts, errors, demand } = beliefs[i]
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

/** Real ÷ promised, in units and with each product counted alike. */
function kept({ products }, figure) {
  const ratioBy = (weight) => {
    const total = (of) => sum(products.map((product) => weight(product) * of(product.policies[0])[figure]))
    return total((outcome) => outcome) / total(({ promised }) => promised)
  }
  return [ratioBy(() => 1), ratioBy(({ scenario }) => 1 / mean(scenario.demand.history.actuals))]
}

async function monthlyReplays(pool, folder, names) {
  const [checks, rows] = [[], []]
  for (const name of names) {
    const { from, bestRule, saving } = SETS[name]
    const sources = await historyOf(pool, folder, name)
    for (const leadTime of [6, 3]) {
      const result = await replay(pool, sources, monthly(leadTime, LOST_SALE[leadTime]), { from }, [
        'lookahead',
        'bms',
        'safety',
        'cover',
      ])
      const [{ score, fillRate }, ...rules] = result.totals
      const [costs, losses] = [kept(result, 'cost'), kept(result, 'lost')]
      const scores = [
        score,
        bestRule[leadTime],
        await bestRuleOnOurForecasts(pool, result),
        ...rules.map((rule) => rule.score),
      ]
      const best = rules.find(({ policy }) => policy === result.bestRule).saving
      rows.push([
        name,
        leadTime,
        ...scores.map((value) => value.toFixed(3)),
        percent(fillRate),
        `${percent(best.share)} (${best.shareCi95.map(percent).join(' to ')})`,
      ])
      const label = `${name}, lead time ${leadTime}`
      checks.push(atLeast(`${label}: below the best rule in hindsight`, 1 - score / bestRule[leadTime], saving))
      for (const [i, basis] of ['in all', 'products alike'].entries())
        checks.push(
          between(`${label}: real ÷ promised cost, ${basis}`, costs[i], 0.75, 1.33),
          between(`${label}: real ÷ promised loss, ${basis}`, losses[i], 0.5, 2),
        )
    }
    if (!saving) continue
    const { totals } = await replay(pool, sources, monthly(3, 2, 0.98), { from })
    checks.push(between(`${name}: fill rate under a target of 98%, in percent`, 100 * totals[0].fillRate, 97, 99.5))
  }
  printTable(
    'Scores',
    [
      'Set',
      'Lead time',
      'lookahead',
      'Hindsight, Theta',
      'Hindsight, ours',
      'bms',
      'safety',
      'cover',
      'Fill rate',
      'Total cost below the best rule',
    ],
    rows,
  )
  return checks
}

async function accuracy(pool, folder) {
  const histories = (await historyOf(pool, folder, 'hospital')).history.reading.series.map(({ actuals }) => actuals)
  const inputs = histories.map((actuals) => ({
    period: 'month',
    start: null,
    span: 7,
    history: { actuals: actuals.slice(0, -12) },
  }))
  const learned = await pool.run('learn', { inputs })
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
async function weekly(pool, folder) {
  const sources = await historyOf(pool, folder, 'weekly-retail')
  const { series } = sources.history.reading
  const histories = series.map(({ actuals }) => actuals)
  const settings = { supply: { leadTime: 2, shelfLife: null }, costs: { holding: 0.2, lostSale: 1, expiry: 0 } }
  const covers = range(2, 5, 0.25)
  const rows = []
  for (const origin of range(-48, -8, 8).map((back) => histories[0].length + back)) {
    const [from, to] = [origin, origin + 7].map((t) => addPeriods(series[0].start, 'week', t))
    const { products } = await replay(pool, sources, settings, { from, to })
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
      ours: sum(complete.map((i) => products[i].policies[0].cost)),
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
  return [atLeast('weekly-retail: below the benchmark at its best cover', 1 - ours / totals[best], 0)]
}

/** `REAL_SETS` names some of hospital, pbs, carparts and weekly-retail. */
export async function real(pool, folder) {
  if (!folder) throw new Error('Give the folder of the histories: npm run validate -- real FOLDER')
  const names = process.env.REAL_SETS?.split(',') ?? [...Object.keys(SETS), 'weekly-retail']
  await typicalErrors(
    pool,
    folder,
    names.filter((name) => SETS[name]?.saving),
  )
  return [
    ...(await monthlyReplays(
      pool,
      folder,
      names.filter((name) => name in SETS),
    )),
    ...(names.includes('hospital') ? await accuracy(pool, folder) : []),
    ...(names.includes('weekly-retail') ? await weekly(pool, folder) : []),
  ]
}
