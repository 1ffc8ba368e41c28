// Which of an item list's rows hold for a product on a day, and in what currency.
import { STOCK_TERMS, type Item } from '../../contract/import'
import { note } from '../../contract/notes/index'
import type { ItemSettings } from '../../contract/settings'
import { supplierKey, yesOrNoQuestion } from '../../domain/answers'
import { groupBy } from '../../domain/group-by'
import { listed, quoted } from '../../domain/quoting'
import { sum } from '../../domain/statistics'
import { timesMoney, withoutMoney } from '../../domain/terms'
import { answerFor, saidYes, sameName } from '../../importer/context'
import { preferredOf } from '../../importer/items/offers'
import { currencyNamed } from '../../importer/vocabulary/currencies'
import { addDoubt, type FileAsked, type JoinedProduct } from './product'

function chooseOne(product: JoinedProduct, offers: Item[], file: FileAsked, day: string | null): Item {
  const started = offers.filter(({ validFrom }) => !day || !validFrom || validFrom <= day)
  const valid = started.filter(({ validTo }) => !day || !validTo || validTo >= day)
  const byStart = (a: Item, b: Item): number => (b.validFrom ?? '').localeCompare(a.validFrom ?? '')
  if (!valid.length) {
    const key = `Terms out of date on ${day}`
    const question = yesOrNoQuestion(
      `None of the product's terms is valid on ${day}. Do the nearest still hold?`,
      key,
      'yes, use them',
    )
    if (!saidYes(file, key)) addDoubt(product, file, question, 'They are used.')
  }
  const usable = valid.length ? valid : started.length ? started : offers.toSorted(byStart).slice(-1)
  const suppliersOf = (some: Item[]): string[] => [...new Set(some.flatMap(({ supplier }) => supplier ?? []))]
  const best = preferredOf(usable).toSorted(byStart)
  const key = supplierKey(product.item)
  const answer = answerFor(file.options?.answers, key)
  const chosen = usable.toSorted(byStart).find(({ supplier }) => supplier && answer && sameName(supplier, answer))
  if (!chosen && suppliersOf(best).length > 1) {
    const text = `${quoted(best[0].item)} has several suppliers, and none is marked as preferred. Which supplier is it ordered from?`
    const choices = suppliersOf(best).map((value) => ({ value, label: value }))
    addDoubt(
      product,
      file,
      { text, option: 'answers', key, choices },
      `The terms of ${quoted(best[0].supplier ?? '')} are used.`,
    )
  }
  const offer = chosen ?? best[0]
  const { supplier, validFrom, validTo } = offer
  const others = suppliersOf(usable).filter((other) => other !== supplier)
  if (others.length) product.suppliers = suppliersOf(usable)
  if (others.length || validFrom || validTo)
    product.notes.push(note('termsChosen', { supplier, others, validFrom, validTo }))
  return offer
}

/** The general row, and then the site's own, which wins. */
export function chooseOffers(product: JoinedProduct, offers: Item[], file: FileAsked, day: string | null): Item[] {
  const chosen = [...groupBy(offers, ({ item, site }) => `${item}\n${site}`).values()].map((own) =>
    chooseOne(product, own, file, day),
  )
  const kinds = [chosen.filter(({ site }) => site === undefined), chosen.filter(({ site }) => site !== undefined)]
  // What each site may hold, or is owed, need not agree where their stock is planned as one.
  const termsOf = ({ settings }: Item): string =>
    JSON.stringify(
      Object.entries(settings).filter(([name]) => !STOCK_TERMS.some((term) => term === name) && name !== 'status'),
    )
  if (kinds.some((rows) => new Set(rows.map(termsOf)).size > 1))
    product.problem ??= `${file.file} gives ${quoted(product.name)} different settings in several rows. Keep one, or name the site in the demand file.`
  const [general, sited] = kinds
  if (sited.length < 2) return [...general, ...sited]
  const isOrdered = sited.some(({ settings }) => (settings.status ?? 'active') === 'active')
  return [
    ...general,
    ...sited.slice(0, -1),
    {
      ...sited.at(-1)!,
      settings: { ...sited.at(-1)!.settings, ...addedTerms(sited), ...(isOrdered && { status: 'active' }) },
    },
  ]
}

/** The limits and backorders of several sites, as those of one stock. */
export function addedTerms(rows: Pick<Item, 'settings'>[]): ItemSettings {
  const settings: ItemSettings = {}
  for (const name of ['backorders', 'safetyStock', 'maxStock'] as const)
    if (rows.some((row) => row.settings[name] !== undefined))
      settings[name] = sum(rows.map((row) => row.settings[name] ?? 0))
  return settings
}

/** Each product's rows in the review's currency. Where a rate is lacking, its costs are left out, so that no sum mixes currencies. */
export function inOneCurrency<Row extends Pick<Item, 'currency' | 'settings'>>(
  products: JoinedProduct[],
  rows: Row[][],
  file: FileAsked,
  rates: Record<string, number> = {},
  wanted?: string,
): Row[][] {
  const counts = groupBy(
    rows.flat().flatMap(({ currency }) => currency ?? []),
    (currency) => currency,
  )
  // A list in one currency is planned in it, though it may give a rate to that of a parent company.
  const isMixed = counts.size > 1 || Object.keys(rates).length > 1
  const rateOf = (currency: string): number | undefined =>
    answerFor(file.options?.rates, currency) ?? (isMixed ? answerFor(rates, currency) : undefined)
  const all = [...counts.keys()]
  const priced = sum([...counts.values()].map(({ length }) => length))
  const majority = all.find((currency) => 2 * counts.get(currency)!.length > priced)
  const named = wanted ? currencyNamed(wanted) : undefined
  const main = named ?? all.find((currency) => rateOf(currency) === 1) ?? majority
  return rows.map((own, i) =>
    own.map((item) => {
      const { currency } = item
      if (!currency) return item
      const rate = rateOf(currency) ?? (currency === main ? 1 : undefined)
      if (rate === 1) return item
      if (rate) products[i].notes.push(note('currencyConverted', { currency, rate }))
      else {
        const text = `Costs are in ${currency}, and others in ${listed([...new Set([main ?? [], all].flat())].filter((each) => each !== currency))}. What is one ${currency} worth in ${main ?? 'the currency of the review (1 if it is that currency)'}?`
        addDoubt(products[i], file, { text, option: 'rates', key: currency }, 'Its costs are left out of every sum.')
      }
      return { ...item, settings: rate ? timesMoney(item.settings, rate) : withoutMoney(item.settings) }
    }),
  )
}
