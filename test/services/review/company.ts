// A synthetic company that lives day by day and keeps its own ledger. It shares no code with the review.
import { csv } from './support'

const DAY = 86_400_000
export const dayOf = (date) => Date.parse(date) / DAY
export const dateOf = (day) => new Date(day * DAY).toISOString().slice(0, 10)
const total = (rows) => rows.reduce((sum, { quantity }) => sum + quantity, 0)

export function seeded(seed) {
  let state = seed
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  for (let i = 0; i < 5; i++) uniform()
  return uniform
}

/** `from` and `until` are the months in which a product sells. */
const PRODUCTS = [
  { item: 'QUICK', lead: 10, cost: 4, rate: 9 },
  { item: 'MONTH', lead: 30, cost: 7, rate: 5 },
  { item: 'SLOW', lead: 80, cost: 12, rate: 7 },
  { item: 'RARE', lead: 20, cost: 90, rate: 0.04 },
  { item: 'SHORT', lead: 15, cost: 3, rate: 4, opening: [900, '2027-03-31'] },
  { item: 'ENDING', lead: 25, cost: 5, rate: 3, until: '2027-05', opening: [900, '2027-08-31'] },
  { item: 'LAUNCH', lead: 40, cost: 20, rate: 6, from: '2027-04' },
  { item: 'QUICK', site: 'North', lead: 10, cost: 4, rate: 3, from: '2027-06' },
]

export function createCompany(seed) {
  const random = seeded(seed)
  let [today, serial] = [dayOf('2027-01-01'), 100]
  const newLot = (quantity, expires = dateOf(today + 540)) => ({ lot: `L${serial++}`, quantity, expires })
  const sells = ({ from = '', until = '9' }, month) => month >= from && month <= until
  const demandOf = ({ rate }) => (rate < 1 ? Number(random() < rate) : Math.round(rate * (0.4 + 1.2 * random())))
  const products = PRODUCTS.map((terms) => {
    const product = { site: 'Central', ...terms, lots: [], orders: [], sales: new Map(), expired: [], recalled: [] }
    if (terms.from) return product
    product.lots.push(terms.opening ? newLot(...terms.opening) : newLot(Math.ceil(terms.rate * (terms.lead + 25)) + 4))
    for (let day = dayOf('2025-01-01'); day < today; day++) {
      const month = dateOf(day).slice(0, 7)
      product.sales.set(month, (product.sales.get(month) ?? 0) + demandOf(product))
    }
    return product
  })

  function liveOneDay(product) {
    const [date, month] = [dateOf(today), dateOf(today).slice(0, 7)]
    if (product.from && date === `${product.from}-01`) product.lots.push(newLot(product.rate * 110))
    for (const order of product.orders.filter(({ state }) => state === 'placed')) {
      if (order.cancelledOn === today) order.state = 'missing'
      else if (order.comes === today) {
        order.state = 'received'
        product.lots.push(newLot(order.quantity))
      }
    }
    let wanted = sells(product, month) ? demandOf(product) : 0
    for (const lot of product.lots.filter(({ status }) => !status).sort((a, b) => a.expires.localeCompare(b.expires))) {
      const sold = Math.min(wanted, lot.quantity)
      lot.quantity -= sold
      wanted -= sold
      if (sold) product.sales.set(month, (product.sales.get(month) ?? 0) + sold)
      if (lot.expires !== date) continue
      product.expired.push({ day: today, quantity: lot.quantity })
      // Half of the time, an expired lot stays in the stock file for a while.
      if (random() < 0.5) lot.status = 'Expired'
      else lot.quantity = 0
    }
    product.lots = product.lots.filter(({ quantity }) => quantity > 0)
  }

  const rowsOf = (rows) =>
    products.flatMap((product) => rows(product).map((row) => [product.item, product.site, ...row]))
  return {
    products,
    find: ({ item, site }) => products.find((each) => each.item === item && each.site === site),
    onHand: (product) => total(product.lots.filter(({ status }) => !status)),
    onOrder: (product) => total(product.orders.filter(({ state }) => state === 'placed')),
    between: (events, from, to) => total(events.filter(({ day }) => day >= dayOf(from) && day < dayOf(to))),
    liveUntil(date) {
      for (; today < dayOf(date); today++) products.forEach(liveOneDay)
    },
    /** The newest lot is recalled, and stays in the stock file. */
    recall(product) {
      const lot = product.lots.findLast(({ status }) => !status)
      if (!lot) return
      lot.status = 'Recalled'
      product.recalled.push({ day: today - 1, quantity: lot.quantity })
    },
    /** The buyer forgets one order in six, and the supplier is late with one in four and cancels one in ten. */
    order(product, quantity) {
      const due = today + product.lead
      product.orders.push({
        decidedOn: dateOf(today),
        reference: `PO${serial++}`,
        quantity,
        due: dateOf(due),
        comes: due + (random() < 0.25 ? Math.ceil(25 * random()) : 0),
        cancelledOn: random() < 0.1 ? today + Math.ceil(product.lead * random()) : undefined,
        state: random() < 1 / 6 ? 'missing' : 'placed',
      })
    },
    /** The history has the whole months from `since`, and no row for a product that sold nothing in them. */
    files(since) {
      const months = []
      for (let day = dayOf(`${since}-01`); dateOf(day).slice(0, 7) < dateOf(today).slice(0, 7); day++)
        if (dateOf(day).endsWith('-01')) months.push(dateOf(day).slice(0, 7))
      const sold = ({ sales }) =>
        months.some((month) => sales.get(month)) ? [months.map((month) => sales.get(month) ?? 0)] : []
      const open = ({ orders }) => orders.filter(({ state }) => state === 'placed')
      return {
        history: csv(['Product', 'Site', ...months], ...rowsOf(sold)),
        stock: csv(
          ['Product', 'Site', 'Lot', 'Quantity', 'Expiry date', 'Status'],
          ...rowsOf(({ lots }) =>
            lots.map(({ lot, quantity, expires, status = 'Released' }) => [lot, quantity, expires, status]),
          ),
        ),
        orders: csv(
          ['Product', 'Site', 'PO number', 'Open quantity', 'Due date'],
          ...rowsOf((product) => open(product).map(({ reference, quantity, due }) => [reference, quantity, due])),
        ),
        items: csv(
          ['Product', 'Lead time (days)', 'Shelf life (months)', 'Unit cost'],
          ...products.filter(({ site }) => site === 'Central').map(({ item, lead, cost }) => [item, lead, 18, cost]),
        ),
      }
    },
  }
}
