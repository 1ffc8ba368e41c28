// A warehouse that lives one day at a time, written apart from the engine: the oracle for everything that counts days.

export const addDays = (date, days) => new Date(Date.parse(date) + days * 864e5).toISOString().slice(0, 10)
export const daysBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 864e5

export function addMonths(date, months) {
  const [year, month, day] = date.split('-').map(Number)
  const length = new Date(Date.UTC(year, month + months, 0)).getUTCDate()
  return new Date(Date.UTC(year, month - 1 + months, Math.min(day, length))).toISOString().slice(0, 10)
}

export function addTime(date, { value, unit }) {
  if (unit === 'day' || unit === 'week') return addDays(date, value * (unit === 'week' ? 7 : 1))
  return addMonths(date, value * (unit === 'quarter' ? 3 : 1))
}

export class PlainWarehouse {
  /** Each is `{ id, quantity, sellBy }`; those to come also have `due` and `comes`. A missing `sellBy` is set on arrival. */
  held = []
  coming = []
  owed = 0
  expiredOf = {}

  /** `sellByOf` gives the last day of a fresh delivery. */
  constructor(private sellByOf) {}

  get onHand() {
    return this.held.reduce((units, lot) => units + lot.quantity, 0)
  }

  get onOrder() {
    return this.coming.reduce((units, lot) => units + lot.quantity, 0)
  }

  take(units) {
    this.held.sort((a, b) => a.sellBy.localeCompare(b.sellBy))
    for (const lot of this.held) {
      const taken = Math.min(units, lot.quantity)
      lot.quantity -= taken
      units -= taken
    }
    this.held = this.held.filter((lot) => lot.quantity > 1e-9)
    return units
  }

  expire(before, flows) {
    for (const { id, quantity } of this.held.filter(({ sellBy }) => sellBy < before)) {
      flows.expired += quantity
      this.expiredOf[id] = quantity
    }
    this.held = this.held.filter(({ sellBy }) => sellBy >= before)
  }

  receive(date, flows) {
    for (const lot of this.coming.filter(({ comes }) => comes <= date)) {
      flows.arrived += lot.quantity
      this.held.push({ ...lot, sellBy: lot.sellBy ?? this.sellByOf(date) })
    }
    this.coming = this.coming.filter(({ comes }) => comes > date)
    this.expire(date, flows)
    const rest = this.take(this.owed)
    flows.sold += this.owed - rest
    this.owed = rest
  }

  /** Serves a day's demand, and gives what is lost of it. */
  serve(date, demand, flows) {
    const lost = this.take(demand)
    flows.sold += demand - lost
    flows.lost += lost
    this.expire(addDays(date, 1), flows)
    return lost
  }
}

export const noFlows = () => ({ arrived: 0, sold: 0, lost: 0, expired: 0 })
