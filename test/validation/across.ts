// Decisions across products, scored on the demand that really came in the `regions` set.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sum } from '../../src-main/domain/statistics'
import { flagsFor } from '../services/review/support'
import { cliJson } from '../support/engine'
import {
  filesOf,
  LANE,
  lanesOf,
  LOST_SALE_MULTIPLES,
  MONTHS,
  realRegions,
  withMonthOfStock,
  withStock,
} from '../support/regions'
import { atLeast, atMost, percent, printTable } from '../support/targets'

const REVIEWS = ['2023-05', '2023-11', '2024-05'].map((month) => MONTHS.indexOf(month))
/** The stock at a review. The first is how the monthly replays start; with the second, the budget about equals the forecast need. */
const POSITIONS = { 'A month of last year': withMonthOfStock, '1 to 1.3 recent months': withStock }
const SHARE = 0.75
const whole = (amount) => Math.round(amount).toLocaleString('en')

async function review(folder, series, now, more = {}, ...flags) {
  const files = flagsFor(folder, { ...filesOf(series, now), ...more })
  const result = await cliJson('review', '--as-of', MONTHS[now], ...files, ...flags)
  const rows = new Map(result.products.map((row) => [`${row.item} ${row.site}`, row]))
  return { ...result, rows: series.map(({ item, site }) => rows.get(`${item} ${site}`)) }
}

/** The rules of thumb, each spending the whole budget. None orders more than was proposed. */
function simpleCuts(series, rows, budget) {
  const proposed = rows.map(({ order }) => order.quantity)
  function largest(ordersAt, high) {
    let low = 0
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2
      if (sum(ordersAt(middle).map((units, at) => units * series[at].cost)) > budget) high = middle
      else low = middle
    }
    return ordersAt(low)
  }
  const within = (units, at) => Math.max(0, Math.min(proposed[at], units))
  const rank = ({ multiple }) => LOST_SALE_MULTIPLES.toReversed().indexOf(multiple)
  return {
    'All alike': largest((share) => proposed.map((units) => share * units), 1),
    'Equal cover': largest(
      (cover) =>
        rows.map(({ grid, onHand }, at) =>
          within(cover * grid[1].forecast - Math.max(0, onHand - grid[0].forecast), at),
        ),
      10,
    ),
    'Most critical first': largest(
      (classes) => series.map((each, at) => within((classes - rank(each)) * proposed[at], at)),
      3,
    ),
  }
}

async function budgetAt(folder, series, now) {
  const plain = await review(folder, series, now)
  const budget = Math.floor(SHARE * plain.totals.orderValue)
  const fitted = await review(folder, series, now, {}, '--budget', String(budget))
  const shortageCost = (orders) =>
    sum(
      series.map(
        ({ demand, stock, cost, multiple }, at) =>
          cost * multiple * Math.max(0, demand[now + 1] - orders[at] - Math.max(0, stock - demand[now])),
      ),
    )
  const rules = Object.values(simpleCuts(series, plain.rows, budget)).map(shortageCost)
  const own = shortageCost(fitted.rows.map(({ order }) => order.quantity))
  return { rules, own, ratio: own / Math.min(...rules), spent: fitted.totals.orderValue / budget }
}

/** The margin lost in the first month, before any order can come, and the write-off of the lots. Demand is even within a month. */
function realCost({ demand, cost, multiple }, lots, now) {
  let loss = 0
  const held = lots.map((lot) => ({ ...lot })).sort((a, b) => a.lastMonth - b.lastMonth)
  for (let month = now; month < now + 3; month++) {
    for (let day = 0; day < 30; day++) {
      let wanted = demand[month] / 30
      for (const lot of held.filter(({ comes = 0 }) => month > now || comes <= day)) {
        const sold = Math.min(wanted, lot.stock)
        lot.stock -= sold
        wanted -= sold
      }
      if (month === now) loss += wanted * cost * (multiple - 1)
    }
  }
  return loss + cost * sum(held.filter(({ lastMonth }) => lastMonth < now + 3).map(({ stock }) => stock))
}

async function transfersAt(folder, all, now) {
  const series = withStock(all, now, true)
  const { transfers } = await review(folder, series, now, { lanes: lanesOf(series) })
  const byLot = new Map(series.map((each) => [each.lot, each]))
  const costWith = (moves) =>
    LANE.costPerUnit * sum(moves.map(({ quantity }) => quantity)) +
    sum(
      series.map((each) => {
        const stock = each.stock - sum(moves.filter(({ lot }) => lot === each.lot).map(({ quantity }) => quantity))
        const coming = moves
          .filter(({ item, to }) => item === each.item && to === each.site)
          .map(({ lot, quantity }) => ({ stock: quantity, lastMonth: byLot.get(lot).lastMonth, comes: LANE.days }))
        return realCost(each, [{ stock, lastMonth: each.lastMonth }, ...coming], now)
      }),
    )
  const [without, withThem] = [costWith([]), costWith(transfers)]
  return [transfers.length, without, withThem, without - withThem, sum(transfers.map(({ saving }) => saving))]
}

export async function acrossProducts(dataFolder) {
  if (!dataFolder) throw new Error('Name the folder that holds regions.csv: npm run validate -- across FOLDER')
  const [all, folder] = [realRegions(dataFolder), mkdtempSync(join(tmpdir(), 'shelfwise-across-'))]
  const [budgets, transfers] = [[], []]
  try {
    for (const now of REVIEWS) {
      for (const [position, stocked] of Object.entries(POSITIONS))
        budgets.push({ position, now, ...(await budgetAt(folder, stocked(all, now), now)) })
      transfers.push([MONTHS[now], ...(await transfersAt(folder, all, now)).map(whole)])
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  printTable(
    `Real shortage cost of the month served, with ${percent(SHARE)} of the money (£)`,
    ['Stock', 'Review', 'All alike', 'Equal cover', 'Most critical first', 'Shelfwise', '÷ best rule', 'Spent'],
    budgets.map(({ position, now, rules, own, ratio, spent }) => [
      position,
      MONTHS[now],
      ...[...rules, own].map(whole),
      ratio.toFixed(2),
      percent(spent),
    ]),
  )
  printTable(
    'Real lost margin, write-off and freight, from uneven stock (£)',
    ['Review', 'Transfers', 'Without', 'With', 'Saved', 'Promised'],
    transfers,
  )
  return [
    ...Object.keys(POSITIONS).map((position) => {
      const ratios = budgets.filter((each) => each.position === position).map(({ ratio }) => ratio)
      return atMost(`${position}: shortage cost ÷ that of the best rule, worst review`, Math.max(...ratios), 0.5)
    }),
    atLeast('Budget spent, least', Math.min(...budgets.map(({ spent }) => spent)), 0.98),
    atMost('Budget spent, most', Math.max(...budgets.map(({ spent }) => spent)), 1),
  ]
}
