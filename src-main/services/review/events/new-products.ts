import type { PlannerEvent } from '../../../contract/events'
import type { Item } from '../../../contract/import'
import type { Period } from '../../../contract/scenario'
import type { ItemSettings } from '../../../contract/settings'
import { loose } from '../../../domain/codes'
import { productsGivenDemand } from '../../../domain/events'
import { stopOf } from '../../../domain/terms'
import { bareProduct } from '../../products/join'
import type { JoinedProduct } from '../../products/product'
import type { Named } from '../identity'

const isCalled = ({ name, item }: Named, wanted: string): boolean =>
  [name, item].some((own) => loose(own) === loose(wanted))

/** Whether an event gives demand to a product that is none of these. */
export const namesNewProduct = (events: PlannerEvent[] | undefined, products: Named[]): boolean =>
  productsGivenDemand(events).some(({ name }) => !products.some((product) => isCalled(product, name)))

/** The products that only the item list and an event name, such as a launch. `known` are all the others. */
export function productsOfEvents(
  events: PlannerEvent[] | undefined,
  items: Item[],
  known: Named[],
  period: Period,
  start: string | null,
): JoinedProduct[] {
  const added: JoinedProduct[] = []
  const namesSites = known.some(({ name, item, site }) => site !== undefined && name !== item)
  for (const { name, site, after } of productsGivenDemand(events)) {
    const rows = items.filter(({ item }) => loose(item) === loose(name))
    if (!rows.length) continue
    const { item } = rows[0]
    const all = [...known, ...added]
    const replaced = after === undefined ? [] : all.filter((product) => isCalled(product, after))
    const own = all.filter((product) => isCalled(product, item))
    const usual = new Set(known.map((product) => product.site))
    const listed = own.length ? [] : usual.size === 1 ? [...usual] : rows.map((row) => row.site)
    for (const at of new Set(
      site !== undefined ? [site] : replaced.length ? replaced.map((product) => product.site) : listed,
    )) {
      if (own.some((product) => product.site === undefined || at === undefined || loose(product.site) === loose(at)))
        continue
      added.push({ ...bareProduct(at !== undefined && namesSites ? `${item} / ${at}` : item, period, start, at), item })
    }
  }
  return added
}

/** A successor may be named long before it comes, and a block may be lifted. */
export const handsOver = (settings: ItemSettings, asOf: string): boolean =>
  Boolean(settings.replacedBy && (settings.endOfLife || (stopOf(settings, asOf) ?? 'blocked') !== 'blocked'))

/** The successions that an item list names, so that a successor is planned though no demand file has it yet. */
export function successionsIn(items: Item[], asOf: string): PlannerEvent[] {
  return items
    .filter(({ settings }) => handsOver(settings, asOf))
    .map(({ item, settings }) => ({ kind: 'replaced', product: item, from: asOf, other: settings.replacedBy }))
}
