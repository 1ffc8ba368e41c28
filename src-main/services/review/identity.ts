// A product at a site is the same product in every review, whatever its files call it that month.
import { caseless, loose } from '../../domain/codes'
import { groupBy } from '../../domain/group-by'

export interface Named {
  name: string
  item: string
  site?: string
}

/** What tells the products of one item apart beside their site, such as a market. Files name it only where it does. */
function partsOf({ name, item, site }: Named): string {
  const said = [...item.split(' / '), site]
  return name === item || !item
    ? ''
    : loose(
        name
          .split(' / ')
          .filter((part) => !said.includes(part))
          .join(' / '),
      )
}

const placeOf = (product: Named): string => `${loose(product.site ?? '')}\n${partsOf(product)}`

/** Whether one could be the other, named in more or less detail. */
export function overlaps(a: Named, b: Named): boolean {
  const agree = (one: string, other: string): boolean => !one || !other || one === other
  return agree(loose(a.site ?? ''), loose(b.site ?? '')) && agree(partsOf(a), partsOf(b))
}

/** From the strictest to the most tolerant. The last finds a product whose files begin, or cease, to name its site. */
const KEYS: ((product: Named) => string)[] = [
  ({ name, item, site }) => JSON.stringify([name, item, site]),
  (product) => `${product.item}\n${placeOf(product)}`,
  (product) => `${caseless(product.item)}\n${placeOf(product)}`,
  (product) => `${loose(product.item)}\n${placeOf(product)}`,
  ({ item, site }) => `${loose(item)}\n${loose(site ?? '')}`,
  ({ item }) => loose(item),
]

/** Each of `now` that is one of `known`. Two are paired only where neither could be another. */
export function sameProducts<Now extends Named, Known extends Named>(now: Now[], known: Known[]): Map<Now, Known> {
  const [pairs, left] = [new Map<Now, Known>(), new Set(known)]
  for (const keyOf of KEYS) {
    const candidates = groupBy(left, keyOf)
    const open = now.filter((product) => !pairs.has(product))
    for (const [key, [product, twin]] of groupBy(open, keyOf)) {
      const [found, other] = candidates.get(key) ?? []
      if (found && !other && !twin && overlaps(product, found) && left.delete(found)) pairs.set(product, found)
    }
  }
  // A file of one product need not name it.
  if (now.length === 1 && known.length === 1 && !(now[0].item && known[0].item)) pairs.set(now[0], known[0])
  return pairs
}

const namesSite = ({ name, site }: Named): boolean => site !== undefined && ` / ${name} / `.includes(` / ${site} / `)

/** A file of one site leaves it out of its names. Where the project has several, every name gets its site. */
export function nameSites(products: Named[], known: Named[]): void {
  const sites = new Set(products.flatMap(({ site }) => (site === undefined ? [] : [loose(site)])))
  if (sites.size < 2 && !known.some(namesSite)) return
  for (const product of products)
    if (product.site !== undefined && product.item && !namesSite(product)) product.name += ` / ${product.site}`
}

/** An identity is the product's first name, and is never given to another. */
export function newId(name: string, taken: Set<string>): string {
  let id = name
  for (let count = 2; taken.has(id); count++) id = `${name} #${count}`
  taken.add(id)
  return id
}
