// The project's products, joined to a review's files. A file updates what it gives, and what it omits is kept.
import type { Sources } from '../../contract/import'
import type { Review, ReviewProduct, ReviewSettings } from '../../contract/review'
import type { Left } from '../../contract/review-cycle'
import type { MovedStock } from '../../contract/review-portfolio'
import type { ProductRecord } from '../../contract/review-record'
import { SETTINGS, type SettingName } from '../../contract/settings'
import { caseless, loose } from '../../domain/codes'
import { groupBy } from '../../domain/group-by'
import { mergeSettings } from '../../domain/settings'
import { bareProduct, joinProducts, type Joined } from '../products/join'
import type { JoinedProduct } from '../products/product'
import { productsOfEvents, successionsIn } from './events/new-products'
import { nameSites, newId, overlaps, sameProducts } from './identity'
import { decidedMoves } from './portfolio/moved-stock'
import type { Earlier } from './storage'

/** What describes a product beside its settings. Each is kept until a file gives another. */
export const TERMS = ['description', 'supplier', 'group', 'unit', 'packSize', 'aliases'] as const

/** A product as the review of `asOf` left it. One that had left the worklist has no `product`. */
export interface Known extends Pick<ProductRecord, 'name' | 'item' | 'site'> {
  asOf: string
  record: ProductRecord
  product?: ReviewProduct
  /** The transfers that were decided or on their way, and that its record does not show yet. */
  moved?: MovedStock
}

export function knownIn(review?: Review): Known[] {
  if (!review) return []
  const moves = decidedMoves(review)
  const entry = (record: ProductRecord, product?: ReviewProduct): Known => {
    const { id, name, item, site } = record
    return { name, item, site, asOf: review.asOf, record, product, moved: moves.get(id) }
  }
  return [
    ...review.products.map((product) => entry(product.record, product)),
    ...review.formerProducts.map((record) => entry(record)),
  ]
}

/** A run of the same date knows all that the review before it did, unless that review was run again since. */
function allKnown({ replaced, previous }: Earlier): Known[] {
  const [today, before] = [knownIn(replaced), knownIn(previous?.review)]
  const paired = sameProducts(before, today)
  return [...today, ...before.filter((each) => !paired.has(each))]
}

/** A joined product, with what the project knew of it. */
export interface ProjectProduct extends JoinedProduct {
  id: string
  known?: Known
  /** No forecast or history of this review names it. */
  unlisted?: boolean
  /** For each term that no file of this review gave, the date of the review whose files did. */
  kept: Record<string, string>
}

export interface JoinedToProject extends Omit<Joined, 'products'> {
  products: ProjectProduct[]
  /** Those whose demand the files now count by other sites or periods. They take no row of any file. */
  regrouped: ProductRecord[]
}

/** A name that never had any data is a slip in a file, and goes with it. */
const hasData = ({ actuals, own, lots, orders, left }: ProductRecord): boolean =>
  Boolean(actuals.length || own || lots.length || orders.length || left)

function keepTerms(product: ProjectProduct, { record, asOf }: Known, today: string): void {
  const keep = (name: string): void => {
    const since = record.kept[name] ?? asOf
    if (since < today) product.kept[name] = since
  }
  for (const name of TERMS)
    if (product[name] === undefined && record[name] !== undefined) {
      Object.assign(product, { [name]: record[name] })
      keep(name)
    }
  // A block that a newer item list leaves blank has been lifted, and what was owed on another day is no longer known.
  const isOver = (name: SettingName): boolean =>
    Boolean(product.cleared?.includes(name) || (SETTINGS[name].lapses && asOf < today))
  const lasting = Object.entries(record.settings).filter(([name]) => !isOver(name as SettingName))
  const settings = mergeSettings(Object.fromEntries(lasting), product.settings)
  for (const name of Object.keys(settings)) if (!(name in product.settings)) keep(name)
  product.settings = settings
}

/** "Acme" and "acme" are one supplier, spelt as most of its products have it. */
function unifySpelling(products: JoinedProduct[], key: 'supplier' | 'group'): void {
  const named = products.filter((product) => product[key] !== undefined)
  for (const same of groupBy(named, (product) => caseless(product[key]!)).values()) {
    const [[spelling]] = [...groupBy(same, (product) => product[key]!)].sort((a, b) => b[1].length - a[1].length)
    for (const product of same) product[key] = spelling
  }
}

/** `itemsSince` is the date of an item list that is kept from an earlier review. */
export function joinToProject(
  sources: Sources,
  earlier: Earlier,
  asOf: string,
  itemsSince?: string,
  { currency, events }: Pick<ReviewSettings, 'currency' | 'events'> = {},
): JoinedToProject {
  const known = allKnown(earlier)
  const regrouped: ProductRecord[] = []

  function add(products: JoinedProduct[]): void {
    const others = [...products, ...known.filter(({ record }) => hasData(record))]
    const like = products[0] ?? known[0]?.record
    const items = sources.items?.reading.items ?? []
    const successions = successionsIn(items, asOf).filter(({ product }) =>
      others.some(({ item }) => loose(item) === loose(product!)),
    )
    if (like)
      products.push(...productsOfEvents([...(events ?? []), ...successions], items, others, like.period, like.start))
    const pairs = sameProducts(products, known)
    const paired = new Set(pairs.values())
    const listed = groupBy(products, ({ item }) => loose(item))
    const period = products[0]?.period
    const ids = new Set(known.map(({ record }) => record.id))
    const unlisted: ProjectProduct[] = []
    for (const each of known.filter((each) => !paired.has(each) && hasData(each.record))) {
      const { id, name, item, site, left } = each.record
      const replaced = listed.get(loose(item))?.some((product) => overlaps(product, each)) || (!item && products.length)
      if (replaced || (period && period !== each.record.period) || left?.why === 'regrouped') {
        const since: Left = left ?? { on: asOf, why: 'regrouped' }
        regrouped.push({ ...each.record, left: since })
      } else {
        const bare = bareProduct(name, each.record.period, each.record.start, site)
        unlisted.push({ ...bare, item, id, aliases: each.record.aliases, known: each, unlisted: true, kept: {} })
      }
    }
    for (const product of products) {
      const was = pairs.get(product)
      // A file of the only site need not name it.
      if (was?.site !== undefined && product.item) product.site ??= was.site
      Object.assign(product, { id: was?.record.id ?? newId(product.name, ids), known: was, kept: {} })
    }
    for (const product of unlisted) products.push(product)
    if (known.length) nameSites(products, known)
  }

  function complete(products: JoinedProduct[]): void {
    const byItem = groupBy(known, ({ item }) => loose(item))
    for (const product of products as ProjectProduct[]) {
      const own = product.series?.details?.settings ?? {}
      if (itemsSince)
        for (const name of Object.keys(product.settings)) if (!(name in own)) product.kept[name] = itemsSince
      // A new site of a known item starts from the terms that its other sites agree on.
      const siblings =
        product.known || Object.keys(product.settings).length ? [] : (byItem.get(loose(product.item)) ?? [])
      const agree = new Set(siblings.map(({ record }) => JSON.stringify(record.settings))).size === 1
      const lender = product.known ?? (agree ? siblings[0] : undefined)
      if (lender?.record.period === product.period) keepTerms(product, lender, asOf)
      product.supplier ??= product.orders.find(({ supplier }) => supplier)?.supplier
    }
    unifySpelling(products, 'supplier')
    unifySpelling(products, 'group')
  }

  const joined = joinProducts(sources, { withHistoryOnly: true, today: asOf, currency, project: { add, complete } })
  return { ...joined, products: joined.products as ProjectProduct[], regrouped }
}
