// A network of sites for decisions across products: real or drawn demand, with stock, suppliers and lanes made up.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { Random } from '../../src-main/engine/model/random'

/** A lost sale costs so many times the unit cost, by item in turn. */
export const LOST_SALE_MULTIPLES = [2, 5, 20]
export const LANE = { days: 3, costPerUnit: 0.2 }
const SUPPLIERS = 12

export const MONTHS = Array.from({ length: 60 }, (_, t) => new Date(Date.UTC(2021, t)).toISOString().slice(0, 7))
const lastDayOf = (t) => new Date(Date.UTC(2021, t + 1, 0)).toISOString().slice(0, 10)
const rowsOf = (path) => Papa.parse(readFileSync(path, 'utf8').trim()).data.slice(1)

function withTerms(series, costs) {
  const items = [...costs.keys()]
  return series.map((each) => {
    const at = items.indexOf(each.item)
    return {
      ...each,
      cost: costs.get(each.item),
      multiple: LOST_SALE_MULTIPLES[at % 3],
      supplier: `Supplier ${Math.floor(at / 3) % SUPPLIERS}`,
    }
  })
}

/** 60 drugs in the 7 regions of England, from January 2021. docs/backtest.md says where the files come from. */
export function realRegions(folder) {
  const costs = new Map(rowsOf(join(folder, 'regions-items.csv')).map(([item, cost]) => [item, Number(cost)]))
  const series = rowsOf(join(folder, 'regions.csv')).map(([item, site, ...demand]) => ({
    item,
    site,
    demand: demand.map(Number),
  }))
  return withTerms(series, costs)
}

export function drawnRegions(items = 60) {
  const random = new Random(25, 'evaluation', 0)
  const costs = new Map(
    Array.from({ length: items }, (_, i) => [`Drug ${i}`, Math.round(200 * 50 ** random.uniform()) / 100]),
  )
  const series = [...costs.keys()].flatMap((item) =>
    Array.from({ length: 7 }, (_, site) => {
      let level = 300 * 100 ** random.uniform()
      const demand = Array.from({ length: 48 }, () =>
        Math.round((level *= Math.exp(0.02 * random.normal())) * Math.exp(0.05 * random.normal())),
      )
      return { item, site: `Region ${site}`, demand }
    }),
  )
  return withTerms(series, costs)
}

/**
 * Each series with its stock at the start of month `now`, in months of its recent demand: 1 to 1.3. Where it is
 * `uneven`, one in seven has under a month, and one in seven holds 3 to 6 months that expire within three.
 */
export function withStock(series, now, uneven = false) {
  return series.map((each, i) => {
    const random = new Random(now, 'evaluation', i)
    const usual = each.demand.slice(now - 3, now).reduce((a, b) => a + b) / 3
    const [kind, size] = [uneven ? Math.floor(7 * random.uniform()) : -1, random.uniform()]
    const months = kind === 0 ? 0.3 + 0.6 * size : kind === 1 ? 3 + 3 * size : 1 + 0.3 * size
    const lastMonth = now + (kind === 1 ? 2 : 15)
    return { ...each, lot: `L${i}`, stock: Math.round(months * usual), lastMonth }
  })
}

/** Each series with the mean of its last twelve months in stock. */
export function withMonthOfStock(series, now) {
  return withStock(series, now).map((each) => ({
    ...each,
    stock: Math.round(each.demand.slice(now - 12, now).reduce((a, b) => a + b) / 12),
  }))
}

/** The texts of a review's files at the start of month `now`, by their flags. The lead time is a month. */
export function filesOf(series, now) {
  const table = (header, row) =>
    Papa.unparse([['Product', 'Site', ...header], ...series.map((each) => [each.item, each.site, ...row(each)])])
  return {
    history: table(MONTHS.slice(0, now), ({ demand }) => demand.slice(0, now)),
    stock: table(['Lot', 'Quantity', 'Expiry date'], ({ lot, stock, lastMonth }) => [lot, stock, lastDayOf(lastMonth)]),
    items: table(['Supplier', 'Lead time (months)', 'Unit cost', 'Lost sale cost'], ({ supplier, cost, multiple }) => [
      supplier,
      1,
      cost,
      (cost * multiple).toFixed(2),
    ]),
  }
}

export function lanesOf(series) {
  const sites = [...new Set(series.map(({ site }) => site))]
  const lanes = sites.flatMap((from) =>
    sites.filter((to) => to !== from).map((to) => [from, to, LANE.days, LANE.costPerUnit]),
  )
  return Papa.unparse([['From site', 'To site', 'Days', 'Cost per unit'], ...lanes])
}
