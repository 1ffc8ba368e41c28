// Checks the planners' events, and gives each to the products that it is about.
import {
  EVENT_FIELDS,
  type EventEffect,
  type EventFault,
  type EventField,
  type PlannerEvent,
  type ProductEvent,
} from '../contract/events'
import { LIMITS } from '../contract/limits'
import type { Demand } from '../contract/scenario'
import { dayNumber } from './calendar'
import { caseless, loose } from './codes'
import { demandFan } from './demand-fan'
import { sum } from './statistics'

/** What an event can call a product by. `size` shares out a quantity that is given for several. */
export interface Addressee {
  name: string
  item: string
  site?: string
  group?: string
  supplier?: string
  aliases?: string[]
  size: number
}

export interface AssignedEvents {
  /** For each product, in the order of the list. */
  byProduct: ProductEvent[][]
  /** `products` are those that it would have been about. */
  faults: { index: number; fault: EventFault; products: number[] }[]
}

/** What is wrong with an event in itself, whatever the products. */
export function faultOf(event: PlannerEvent): EventFault | undefined {
  const { kind, from, to, award, chance, quantity, percent } = event
  if (event.fault || !kind) return { kind: 'unread', text: event.fault ?? 'It has no kind.' }
  if (!(event.product || event.site || event.group || event.supplier)) return { kind: 'missing', field: 'product' }
  const { needs, may } = EVENT_FIELDS[kind]
  const field = needs.find((name) => event[name] === undefined)
  if (field) return { kind: 'missing', field }
  const uses = (name: EventField): boolean => [...needs, ...may].includes(name) && event[name] !== undefined
  if (uses('to') && to! < from!) return { kind: 'datesOutOfOrder' }
  if (uses('award') && award! > from!) return { kind: 'awardAfterStart' }
  if (chance !== undefined && (chance < 0 || chance > 100)) return { kind: 'chance' }
  if (uses('quantity') && !(quantity! >= 0 && quantity! <= LIMITS.magnitude / 1e3)) return { kind: 'quantity' }
  if (uses('percent') && kind === 'generic entry') return Math.abs(percent!) >= 100 ? { kind: 'loss' } : undefined
  if (uses('percent') && (percent! < (kind === 'change' ? -100 : 0) || percent! > 1e6)) return { kind: 'percent' }
  return undefined
}

/** Finds products by their name, code or description. An exact spelling wins over one that differs in spaces or leading zeros. */
function finder(products: Addressee[]): (name: string) => number[] {
  const indexes = [caseless, loose].map((spell) => {
    const index = new Map<string, number[]>()
    products.forEach(({ name, item, aliases = [] }, i) => {
      for (const key of new Set([name, item, ...aliases].map(spell))) index.set(key, [...(index.get(key) ?? []), i])
    })
    return index
  })
  return (name) => indexes[0].get(caseless(name)) ?? indexes[1].get(loose(name)) ?? []
}

const agrees = (wanted?: string, own?: string): boolean =>
  !wanted || (own !== undefined && loose(wanted) === loose(own))

function forProduct(event: PlannerEvent, index: number, share: number, other?: string): ProductEvent {
  const { needs, may } = EVENT_FIELDS[event.kind!]
  const used = Object.fromEntries([...needs, ...may].map((name) => [name, event[name]]))
  const { kind, from, knownSince, note, quantity } = event
  const whole = { ...used, kind, from, knownSince, note, index, other, quantity: used.quantity && quantity! * share }
  return JSON.parse(JSON.stringify(whole))
}

/** The successions that lead back to their own start. */
function inCircles(byProduct: ProductEvent[][], products: Addressee[]): Set<number> {
  const places = new Map(products.map(({ name }, i) => [name, i]))
  const succession = (i: number): ProductEvent | undefined => byProduct[i].find(({ kind }) => kind === 'replaced')
  const circling = new Set<number>()
  byProduct.forEach((_, first) => {
    const seen = new Set<number>()
    let at = first
    for (; succession(at) && !seen.has(at); at = places.get(succession(at)!.other!)!) seen.add(at)
    if (seen.size && at === first) circling.add(succession(first)!.index)
  })
  return circling
}

export function assignEvents(events: PlannerEvent[], products: Addressee[]): AssignedEvents {
  let byProduct = products.map((): ProductEvent[] => [])
  const faults: AssignedEvents['faults'] = []
  if (!events.length) return { byProduct, faults }
  const named = finder(products)
  const seen = new Set<string>()

  function assign(event: PlannerEvent, index: number, about: number[]): EventFault | undefined {
    if (!about.length) return { kind: 'noProduct' }
    const key = JSON.stringify([about, forProduct(event, 0, 1, event.other)])
    if (seen.has(key)) return { kind: 'repeated' }
    seen.add(key)
    const needsOther = event.other !== undefined && (event.kind === 'replaced' || event.kind === 'launch')
    const others = about.map((i) => {
      const all = needsOther ? named(event.other!) : []
      return all.find((other) => products[other].site === products[i].site) ?? (all.length === 1 ? all[0] : undefined)
    })
    if (needsOther && others.includes(undefined)) return { kind: 'noOther' }
    if (event.kind === 'replaced' && about.some((i) => byProduct[i].some(({ kind }) => kind === 'replaced')))
      return { kind: 'replacedTwice' }
    const total = about.reduce((units, i) => units + products[i].size, 0)
    about.forEach((i, at) => {
      const share = total > 0 && event.kind === 'extra' ? products[i].size / total : 1 / about.length
      byProduct[i].push(forProduct(event, index, share, needsOther ? products[others[at]!].name : undefined))
    })
    return undefined
  }

  events.forEach((event, index) => {
    if (event.off) return
    const { product, site, group, supplier } = event
    const candidates = product ? named(product) : site || group || supplier ? [...products.keys()] : []
    const about = candidates.filter(
      (i) =>
        agrees(site, products[i].site) && agrees(group, products[i].group) && agrees(supplier, products[i].supplier),
    )
    const fault = faultOf(event) ?? assign(event, index, about)
    if (fault) faults.push({ index, fault, products: about })
  })
  const circling = inCircles(byProduct, products)
  for (const index of circling) {
    const about = [...products.keys()].filter((i) => byProduct[i].some((event) => event.index === index))
    faults.push({ index, fault: { kind: 'circle' }, products: about })
  }
  byProduct = byProduct.map((own) => own.filter(({ index }) => !circling.has(index)))
  const places = new Map(products.map(({ name }, i) => [name, i]))
  byProduct.forEach((own, i) => {
    for (const event of own.filter(({ kind }) => kind === 'replaced'))
      byProduct[places.get(event.other!)!].push({ ...event, kind: 'succeeds', other: products[i].name })
  })
  return { byProduct, faults: faults.sort((a, b) => a.index - b.index) }
}

/** An event's first day, and the day after its last. Without an end, it lasts for `usual` days. */
export function daysOf({ from, to }: ProductEvent, usual = 1): [from: number, until: number] {
  return [dayNumber(from), to === undefined ? dayNumber(from) + usual : dayNumber(to) + 1]
}

/** The chance that an `extra` comes, as a share. */
export const chanceOf = ({ chance = 100 }: ProductEvent): number => chance / 100

/** The days on which nothing can arrive. Undefined where there are none. */
export function closedDays(events: ProductEvent[] = []): { from: string; to: string }[] | undefined {
  const closed = events.filter(({ kind }) => kind === 'no supply').map(({ from, to }) => ({ from, to: to! }))
  return closed.length ? closed : undefined
}

export const givesDemand = ({ kind }: ProductEvent): boolean =>
  kind === 'launch' || kind === 'succeeds' || kind === 'extra'

/** A demand's forecast and its 90% band, with the extras on top that the forecast itself leaves out. */
export function withExtras(demand: Demand, effects: EventEffect[] = []): Record<'forecast' | 'p5' | 'p95', number[]> {
  const { p5, p95 } = demandFan(demand)
  const extras = effects.filter(({ event }) => event.kind === 'extra')
  // `units` hold an extra's mean. `weight` gives the share of its whole quantity that counts, from its chance.
  const raised = (values: number[], weight: (chance: number) => number): number[] =>
    values.map(
      (value, t) =>
        value +
        sum(extras.map(({ event, units }) => (units[t] ? (units[t] / chanceOf(event)) * weight(chanceOf(event)) : 0))),
    )
  return {
    forecast: raised(demand.forecast, (chance) => chance),
    p5: raised(p5, (chance) => Number(chance > 0.95)),
    p95: raised(p95, (chance) => Number(chance >= 0.05)),
  }
}

/** The first day without demand, where the product stops or is replaced. An extra after that is still served. */
export function endOfDemand(events: ProductEvent[] = []): number | undefined {
  const ends = events.filter(({ kind }) => kind === 'stop' || kind === 'replaced').map((event) => daysOf(event, 0)[1])
  const extras = events
    .filter((event) => event.kind === 'extra' && chanceOf(event) > 0)
    .map((event) => daysOf(event)[1])
  return ends.length ? Math.max(Math.min(...ends), ...extras) : undefined
}

/** The products that events give demand to, whether or not any file does. A successor comes to the sites of `after`. */
export function productsGivenDemand(events: PlannerEvent[] = []): { name: string; site?: string; after?: string }[] {
  return events
    .filter((event) => !event.off && !faultOf(event))
    .flatMap(({ kind, product, other, site }) => {
      if (kind === 'replaced') return { name: other!, site, after: product }
      return product && (kind === 'launch' || kind === 'extra') ? { name: product, site } : []
    })
}

/** The events with those of a newer file in place of all that came from a file. What was switched off stays off. */
export function withEventsOfFile(events: PlannerEvent[], fresh: PlannerEvent[]): PlannerEvent[] {
  const keyOf = (event: PlannerEvent): string =>
    JSON.stringify(
      Object.entries(event)
        .filter(([key, value]) => !['file', 'off', 'unread'].includes(key) && value !== undefined)
        .sort(),
    )
  const off = new Set(events.filter((event) => event.off).map(keyOf))
  const given = new Set(fresh.map(keyOf))
  return [
    ...events.filter((event) => event.file === undefined && !given.has(keyOf(event))),
    ...fresh.map((event) => (off.has(keyOf(event)) ? { ...event, off: true } : event)),
  ]
}
