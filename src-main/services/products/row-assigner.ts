import type { Reading, Unmatched } from '../../contract/import'
import { note, type Note } from '../../contract/notes/index'
import { inputError } from '../../contract/problem'
import { listed, quoted } from '../../importer/wording'
import { Matcher, type Identity } from './match'

interface Owner extends Identity {
  name: string
  notes: Note[]
  problem?: string
}

/** A reading's warnings about single products, by product. The demand file's own do not name it. */
export function notesByProduct({ notes }: Reading, file?: string): Map<string, Note[]> {
  return new Map(
    notes?.byProduct.map(([product, texts], i) => [
      product,
      texts.map((text, n) => note('read', { file, text, topic: notes.topics?.[i][n] ?? text })),
    ]),
  )
}

/** Hands one file's rows to their products. */
export class RowAssigner {
  readonly unmatched: Unmatched[] = []
  private readonly matcher: Matcher

  constructor(
    private readonly products: Owner[],
    private readonly chosen?: number,
  ) {
    this.matcher = new Matcher(products)
  }

  /** The products that a name in this reading may mean. A file that names none means all. */
  whose(reading: Reading): (identity: Identity) => number[] {
    const aliases = new Map(reading.aliases)
    return ({ item, site }) => {
      if (!item || this.products.every((product) => !product.item)) return [...this.products.keys()]
      // A series of a customer is now a part of its product.
      for (const name of [item, item.split(' / ').slice(0, -1).join(' / '), item.split(' / ')[0]]) {
        const { owners, unsure = [] } = this.matcher.match({ item: name, site, aliases: aliases.get(name) }, true)
        if (owners.length || unsure.length) return [...owners, ...unsure]
      }
      return []
    }
  }

  /** `shared` rows, as of an item list without sites, serve every site. `what` names the rows in messages. */
  assign<Row extends Identity & { name?: string }>(
    { file, reading }: { file: string; reading: Reading },
    rows: Row[],
    what: string,
    { shared = false, quiet = false } = {},
  ): Row[][] {
    const { products } = this
    const assigned = products.map((): Row[] => [])
    const aliases = new Map(reading.aliases)
    const users = new Map<string, number>()
    for (const alias of [...aliases.values()].flat()) users.set(alias, (users.get(alias) ?? 0) + 1)
    const notes = notesByProduct(reading, file)
    const groups = new Map<string, { identity: Identity; rows: Row[]; problem?: string }>()
    const groupOf = ({ item, site, parts }: Identity): { rows: Row[]; problem?: string } => {
      const key = JSON.stringify([item, site, parts])
      return groups.get(key) ?? groups.set(key, { identity: { item, site, parts }, rows: [] }).get(key)!
    }
    for (const row of rows) groupOf(row).rows.push(row)
    for (const problem of reading.problems ?? []) groupOf(problem).problem ??= problem.message
    // A product whose rows were all left out is still one of the file's.
    const named = [...groups.values()].map(({ identity }) => identity.item)
    const items = [...new Set([...named, ...('series' in reading ? [] : notes.keys())])]
    const only = this.chosen ?? (products.length === 1 ? 0 : undefined)
    const nameless = only !== undefined && products[only].item === ''
    if (nameless && items.length > 1)
      throw inputError(
        `${file} holds ${items.length} products: ${listed(items.map(quoted))}. Pick one with --series NAME.`,
      )
    const noted = new Set<string>()
    const add = (i: number, each: Note): void => {
      const key = JSON.stringify([i, each])
      if (!quiet && !noted.has(key)) products[i].notes.push(each)
      noted.add(key)
    }
    for (const { identity, rows, problem } of groups.values()) {
      const { item, site } = identity
      if (item === '' && only === undefined && !(shared && groups.size === 1))
        throw inputError(
          `${file} does not say which product its rows belong to. Name that column with --role "HEADER=product", or pick one product with --series.`,
        )
      const own = (aliases.get(item) ?? []).filter((alias) => users.get(alias) === 1)
      const {
        owners,
        unsure = [],
        elsewhere = [],
      } = item === '' && only === undefined
        ? { owners: products.map((_, i) => i) }
        : item === '' || nameless
          ? new Matcher([{ ...products[only!], item }]).match(identity, shared).owners.length
            ? { owners: [only!] }
            : { owners: [], elsewhere: [only!] }
          : this.matcher.match({ ...identity, aliases: own }, shared)
      const name = [item, site].filter(Boolean).join(' / ')
      for (const i of owners) {
        for (const row of rows) assigned[i].push(row)
        products[i].problem ??= problem
        if (nameless && item) add(i, note('rowsOfOneProduct', { file, item }))
        for (const each of notes.get(rows[0]?.name ?? item) ?? []) add(i, each)
      }
      if (quiet) continue
      for (const i of unsure)
        products[i].problem ??=
          `${file}: the ${what} of ${quoted(name)} could belong to ${listed(unsure.map((other) => quoted(products[other].name)))}. Give the file a site column with these sites, or the products' exact codes.`
      for (const i of elsewhere) add(i, note('rowsAtOtherSite', { file, count: rows.length, item, site: site! }))
      if (!owners.length) this.unmatched.push({ file, name, rows: rows.length })
    }
    // A product all of whose rows were left out has nothing but its notes.
    for (const [item, own] of notes)
      for (const i of only !== undefined && (nameless || !item) ? [only] : this.matcher.match({ item }, true).owners)
        if (!assigned[i].length) for (const each of own) add(i, each)
    assigned.forEach((own, i) => {
      const sites = [...new Set(own.flatMap(({ site }) => site ?? []))]
      if (sites.length > 1 && !shared && products[i].site === undefined && !products[i].parts?.length)
        add(i, note('sitesAddedUp', { file, rows: what, sites }))
      if (own.length || i !== only || !groups.size) return
      const named = [...groups.values()].map(({ identity }) =>
        [identity.item, identity.site].filter(Boolean).join(' / '),
      )
      add(i, note('noRows', { file, rows: what, product: products[i].name, named }))
    })
    return assigned
  }
}
