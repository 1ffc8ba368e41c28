import { caseless, loose } from '../../domain/codes'

/** What a file calls a product. */
export interface Identity {
  item: string
  site?: string
  /** Further parts of a series' name, such as its market. */
  parts?: string[]
  aliases?: string[]
}

/** From the strictest to the most tolerant: "0123" is "123" only where no product is called "0123". */
const SPELLINGS = [(text: string): string => text, caseless, loose]

/** "North/Shelf 2" is a place within North. */
function sameSite(own: string, other: string): boolean {
  return [other, other.split(/ ?[/>\\] ?/)[0]].some((text) => loose(text) === loose(own))
}

export interface Match {
  /** Indexes of the products that the rows belong to. */
  owners: number[]
  /** The products that they may belong to, where the file does not say which. */
  unsure?: number[]
  /** Products of that name at another site. */
  elsewhere?: number[]
}

/** Finds the product that rows of another file belong to, and never settles for a likely one. */
export class Matcher {
  private readonly byItem: Map<string, number[]>[]
  private readonly parts: Set<string>
  private readonly byAlias: Map<string, number[]>

  constructor(private readonly products: (Identity & { name: string })[]) {
    const index = (keysOf: (product: Identity & { name: string }) => string[]): Map<string, number[]> => {
      const found = new Map<string, number[]>()
      products.forEach((product, i) => {
        for (const key of new Set(keysOf(product))) (found.get(key) ?? found.set(key, []).get(key)!).push(i)
      })
      return found
    }
    this.byItem = SPELLINGS.map((spell) => index(({ item, name }) => [spell(item), spell(name)]))
    this.parts = new Set(products.flatMap(({ parts = [] }) => parts.map(loose)))
    this.byAlias = index(({ aliases = [] }) => aliases.map(caseless))
  }

  private named(text: string): number[] | undefined {
    for (const [level, spell] of SPELLINGS.entries()) {
      const found = this.byItem[level].get(spell(text))
      if (found) return found
    }
    return undefined
  }

  /** A code is compared with a description, but never two descriptions: two products may share one. */
  match({ item, site, parts = [], aliases = [] }: Identity, shared: boolean): Match {
    const whole = parts.length ? this.named([item, ...parts].join(' / ')) : undefined
    const named =
      whole ??
      this.named(item) ??
      this.byAlias.get(caseless(item)) ??
      aliases.map((alias) => this.named(alias)).find(Boolean) ??
      []
    if (new Set(named.map((i) => this.products[i].item)).size > 1) return { owners: [], unsure: named }
    const places = site === undefined ? parts : [site, ...parts]
    const placesOf = (i: number): string[] => [this.products[i].site ?? [], this.products[i].parts ?? []].flat()
    const here = named.filter((i) => {
      const own = this.products[i].site
      if (own !== undefined && site !== undefined) return sameSite(own, site)
      return placesOf(i).some((place) => places.some((other) => sameSite(place, other)))
    })
    // A site that tells other series apart is known to the demand file, and is not this product's.
    const isKnown = site !== undefined && this.parts.has(loose(site))
    const open = named.filter((i) => site === undefined || !(this.products[i].site ?? (isKnown && placesOf(i).length)))
    const owners = here.length ? here : open
    if (!owners.length) return { owners, elsewhere: named }
    return owners.length === 1 || shared ? { owners } : { owners: [], unsure: owners }
  }
}
