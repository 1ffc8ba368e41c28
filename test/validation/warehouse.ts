// Twelve reviews in a row, through the command line, against a warehouse that lives day by day.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Random } from '../../src-main/engine/model/random'
import { addDays, addMonths, daysBetween, noFlows, PlainWarehouse } from '../engine/plain-days'
import { cliJson } from '../support/engine'
import { atLeast, percent, printTable } from '../support/targets'

const FIRST_DAY = '2024-01-01'
const [PAST_MONTHS, REVIEWS] = [36, 12]
const REVIEW_DAYS = [2, 15, 28]
const LEAD_TIMES = [4, 20, 45, 70]
const PRODUCTS = 25
const TARGET = 0.98

/** 100 a day at first. The level wanders by 5% a month, little is sold at weekends, and each day has a noise of 50%. */
function dailyDemand(product) {
  const random = new Random(20, 'evaluation', product)
  let level = 100
  return Array.from({ length: 31 * (PAST_MONTHS + REVIEWS + 4) }, (_, day) => {
    level *= Math.exp((0.05 / Math.sqrt(30)) * random.normal())
    return Math.round(level * (day % 7 < 5 ? 1.3 : 0.25) * Math.exp(0.47 * random.normal() - 0.11))
  })
}

const demandBetween = ({ demand }, from, to) =>
  demand.slice(daysBetween(FIRST_DAY, from), daysBetween(FIRST_DAY, to)).reduce((a, b) => a + b, 0)

/** It starts with the demand of its lead time and ten days more. Its figures count from the first order's arrival. */
class Site {
  warehouse = new PlainWarehouse((date) => addMonths(date, 24))
  scored = { demand: 0, lost: 0, unitDays: 0 }

  constructor(
    public product,
    public start,
  ) {
    const quantity = Math.round((demandBetween(product, addDays(start, -90), start) / 90) * (product.leadTime + 10))
    this.warehouse.held.push({ quantity, sellBy: addMonths(start, 20) })
  }

  order(date, quantity) {
    if (quantity > 0) this.warehouse.coming.push({ quantity, comes: addDays(date, this.product.leadTime) })
  }

  live(from, to) {
    const { warehouse, product, scored } = this
    for (let date = from; date < to; date = addDays(date, 1)) {
      warehouse.receive(date, noFlows())
      const demand = product.demand[daysBetween(FIRST_DAY, date)]
      const lost = warehouse.serve(date, demand, noFlows())
      if (daysBetween(this.start, date) < product.leadTime) continue
      scored.demand += demand
      scored.lost += lost
      scored.unitDays += warehouse.onHand
    }
  }

  /** From a review to the next, or after the last until the order after it could have come. */
  liveAfter(review) {
    const next = addMonths(this.start, review + 1)
    this.live(addMonths(this.start, review), review + 1 < REVIEWS ? next : addDays(next, this.product.leadTime))
  }
}

function figuresOf(sites) {
  const total = (key) => sites.reduce((sum, { scored }) => sum + scored[key], 0)
  return { fillRate: 1 - total('lost') / total('demand'), daysOfStock: total('unitDays') / total('demand') }
}

function filesOf(sites, review) {
  const months = Array.from({ length: PAST_MONTHS + review }, (_, t) => addMonths(FIRST_DAY, t))
  const table = (header, rowsOf) => [header, ...sites.flatMap(rowsOf)].join('\n')
  return {
    history: table(['Product', ...months], ({ product }) => [
      [product.name, ...months.map((month) => demandBetween(product, month, addMonths(month, 1)))],
    ]),
    stock: table('Product,Quantity,Expiry date', ({ product, warehouse }) =>
      warehouse.held.map((lot) => [product.name, lot.quantity, lot.sellBy]),
    ),
    orders: table('Product,Open quantity,Due date', ({ product, warehouse }) =>
      warehouse.coming.map((lot) => [product.name, lot.quantity, lot.comes]),
    ),
    // The margin is so thin that the target, and not the cost of a lost sale, sets the stock.
    items: table('Product,Lead time (days),Unit cost,Price', ({ product }) => [
      [product.name, product.leadTime, 10, 10.2],
    ]),
  }
}

async function playReviews(products, start, folder) {
  const sites = products.map((product) => new Site(product, start))
  for (let review = 0; review < REVIEWS; review++) {
    const asOf = addMonths(start, review)
    const flags = Object.entries(filesOf(sites, review)).flatMap(([kind, text]) => {
      writeFileSync(join(folder, `${kind}.csv`), text)
      return text.includes('\n') ? [`--${kind}`, join(folder, `${kind}.csv`)] : []
    })
    // The order does not depend on the number of simulated futures.
    const answer = await cliJson(
      'review',
      '--as-of',
      asOf,
      ...flags,
      '--episodes',
      '4',
      '--set',
      `minFillRate=${TARGET}`,
    )
    for (const site of sites) {
      site.order(asOf, answer.products.find(({ name }) => name === site.product.name).order.quantity)
      site.liveAfter(review)
    }
  }
  return sites
}

/** Tops stock and open orders up to `cover` days of the mean demand of the last `window` whole months. */
function playRule(products, start, window, cover) {
  return figuresOf(
    products.map((product) => {
      const site = new Site(product, start)
      for (let review = 0; review < REVIEWS; review++) {
        const to = addMonths(FIRST_DAY, PAST_MONTHS + review)
        const from = addMonths(to, -window)
        const wanted = (cover * demandBetween(product, from, to)) / daysBetween(from, to)
        site.order(addMonths(start, review), Math.ceil(wanted - site.warehouse.onHand - site.warehouse.onOrder))
        site.liveAfter(review)
      }
      return site
    }),
  )
}

/** The least stock on which that rule reaches the fill rate, with its window and cover chosen in hindsight. */
function leanestRule(products, start, fillRate) {
  const stocks = [3, 6, 12].map((window) => {
    let [low, high] = [products[0].leadTime, products[0].leadTime + 128]
    while (high - low > 0.2) {
      const cover = (low + high) / 2
      if (playRule(products, start, window, cover).fillRate >= fillRate) high = cover
      else low = cover
    }
    return playRule(products, start, window, high).daysOfStock
  })
  return Math.min(...stocks)
}

export async function warehouse() {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-warehouse-'))
  const products = LEAD_TIMES.flatMap((leadTime, l) =>
    Array.from({ length: PRODUCTS }, (_, i) => ({
      name: `L${leadTime}-${i}`,
      leadTime,
      demand: dailyDemand(l * PRODUCTS + i),
    })),
  )
  const cells = []
  for (const day of REVIEW_DAYS) {
    const start = addDays(addMonths(FIRST_DAY, PAST_MONTHS), day - 1)
    const sites = await playReviews(products, start, folder)
    for (const leadTime of LEAD_TIMES) {
      const own = sites.filter(({ product }) => product.leadTime === leadTime)
      const figures = figuresOf(own)
      const rule = leanestRule(
        own.map(({ product }) => product),
        start,
        figures.fillRate,
      )
      cells.push({ day, leadTime, ...figures, rule })
    }
  }
  rmSync(folder, { recursive: true })
  printTable(
    'Twelve reviews against a warehouse that lives day by day',
    ['Review day', 'Lead time', 'Fill rate', 'Days of stock', 'Of the leanest rule'],
    cells.map(({ day, leadTime, fillRate, daysOfStock, rule }) => [
      day,
      leadTime,
      percent(fillRate),
      daysOfStock.toFixed(1),
      rule.toFixed(1),
    ]),
  )
  const most = Math.max(...cells.map(({ daysOfStock, rule }) => daysOfStock / rule))
  return [
    atLeast('Fill rate under a 98% target, least', Math.min(...cells.map(({ fillRate }) => fillRate)), 0.97),
    {
      name: 'Stock ÷ that of the leanest rule, most',
      measured: most.toFixed(2),
      target: 'at most 1.4',
      met: most <= 1.4,
    },
  ]
}
