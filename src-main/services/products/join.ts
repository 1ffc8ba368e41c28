import type { Reading, Series, Sources, Unmatched } from '../../contract/import'
import { note } from '../../contract/notes/index'
import { inputError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import { addPeriods } from '../../domain/calendar'
import { mergeSettings } from '../../domain/settings'
import type { Details } from '../../importer/items/details'
import { onCalendar } from '../../importer/series/rebucket'
import { UNNAMED } from '../../importer/wording'
import { checkCountAge, checkScales, countsOf, doubtNotes, shareOut } from './checks'
import { added, forecastsOn, historyBeside } from './histories'
import { Matcher, type Identity } from './match'
import { chooseOffers, inOneCurrency } from './offers'
import { withPooledDemand, type Pooled } from './pooling'
import { addDoubt, fileOf, type JoinedProduct } from './product'
import { notesByProduct, RowAssigner } from './row-assigner'
import { applyOnOrder, applyPacks, applyWastage } from './terms'
import { inOneUnit, unitOf } from './units'

export interface Joined {
  products: JoinedProduct[]
  /** To learn from: these, the others under `only`, and histories without a forecast. */
  all?: JoinedProduct[]
  unmatched: Unmatched[]
  /** Those that concern whole files. */
  warnings: string[]
  synthetic: boolean
}

const blank = (): Pick<JoinedProduct, 'lots' | 'orders' | 'deliveries' | 'settings' | 'notes' | 'doubts'> => ({
  lots: [],
  orders: [],
  deliveries: [],
  settings: {},
  notes: [],
  doubts: [],
})

function identityOf({ name, item = name, site }: Pick<Series, 'name' | 'item' | 'site'>): Identity {
  return {
    item: name === UNNAMED ? '' : item,
    site,
    parts: item === name ? [] : name.split(' / ').filter((part) => !item.split(' / ').includes(part)),
  }
}

/** A product to join files to, which has no series of its own: that of a scenario. */
export function bareProduct(name: string, period: Period, start: string | null, site?: string): JoinedProduct {
  return { name, ...identityOf({ name, item: name.split(' / ')[0], site }), period, start, ...blank() }
}

function takeDetails(product: JoinedProduct, { settings, onHand, problem, ...texts }: Details): void {
  for (const key of ['supplier', 'group'] as const) product[key] = texts[key] ?? product[key]
  product.unit ??= texts.unit
  product.packSize ??= texts.packSize
  product.settings = mergeSettings(product.settings, settings)
  product.problem ??= problem
  if (onHand !== undefined)
    product.lots = onHand > 0 ? [{ item: product.item, lot: '', quantity: onHand, expires: null }] : []
}

function productsOf(reading: Reading & { series: Pooled[] }, isHistory: boolean): JoinedProduct[] {
  const aliases = new Map(reading.aliases)
  const notes = notesByProduct(reading)
  return reading.series.map((series) => {
    const { name, period, start, unit, actuals, problem } = series
    const product: JoinedProduct = {
      name,
      ...identityOf(series),
      aliases: aliases.get(series.item ?? name),
      daysHidden: series.daysHidden,
      unit,
      period,
      start,
      ...blank(),
      problem,
    }
    for (const part of series.parts ?? [name]) product.notes.push(...(notes.get(part) ?? []))
    if (series.parts) product.notes.push(note('demandAddedUp', { header: series.splitBy!.header, parts: series.parts }))
    if (series.details) takeDetails(product, series.details)
    if (problem) return product
    if (!isHistory) return { ...product, series, history: historyBeside(series) }
    return {
      ...product,
      start: start && addPeriods(start, period, actuals!.length),
      history: { start, actuals: actuals! },
    }
  })
}

function joinHistory(product: JoinedProduct, file: string, own: Series[]): void {
  const faulty = own.find(({ problem }) => problem)
  if (faulty) return void product.notes.push(note('historyFaulty', { problem: faulty.problem! }))
  const history = onCalendar(added(own), product.period, product.start)
  if (!history)
    product.notes.push(note('historyByOtherPeriod', { file, period: own[0].period, wanted: product.period }))
  else Object.assign(product, { history, daysHidden: own[0].daysHidden })
}

/** How a project adds what it knows from earlier files. */
export interface ProjectProducts {
  /** Called with the products of the demand files, to which it may add, before any other row is given out. */
  add(products: JoinedProduct[]): void
  /** Called once the files have had their say, and before quantities are brought to one unit. */
  complete(products: JoinedProduct[]): void
}

/** Joins files to `products`, which it changes. Rows that name no product go to the `chosen` one, or the only one. */
export function joinTo(
  products: JoinedProduct[],
  sources: Sources,
  chosen?: number,
  { project, today, currency, historyIsMain }: JoinOptions & { historyIsMain?: boolean } = {},
): Unmatched[] {
  const assigner = new RowAssigner(products, chosen)
  const { items, forecasts, stock, orders } = sources
  // Without a forecast, the products may be those of the history.
  const history = historyIsMain ? undefined : sources.history
  const rows = products.map(({ series }): Details[] => (series?.details ? [series.details] : []))
  if (sources.forecast && rows.flat().some((details) => details.currency))
    inOneCurrency(products, rows, fileOf(sources, 'forecast'), {}, currency).forEach(([details], i) => {
      if (details) products[i].settings = details.settings
    })
  if (items) {
    const offers = assigner.assign(items, items.reading.items, 'settings', { shared: true })
    const chosenRows = products.map((product, i) =>
      chooseOffers(product, offers[i], fileOf(sources, 'items'), today ?? product.start),
    )
    inOneCurrency(products, chosenRows, fileOf(sources, 'items'), items.reading.rates, currency).forEach((own, i) => {
      for (const item of own) takeDetails(products[i], item)
      if (own.length) products[i].cleared = items.reading.cleared
      products[i].currency = own.findLast((item) => item.currency)?.currency
      rows[i].push(...own)
    })
  }
  const histories = history
    ? assigner.assign(
        history,
        history.reading.series.map((series) => ({ ...series, ...identityOf(series) })),
        'sales',
      )
    : []
  if (forecasts || history) {
    const past = forecasts ? assigner.assign(forecasts, forecasts.reading.forecasts, 'past forecasts') : []
    products.forEach((product, i) => {
      if (histories[i]?.length) joinHistory(product, history!.file, histories[i])
      const start = product.history?.start
      if (!past[i]?.length) return
      if (past[i].length === 1 && start && past[i][0].period === product.period)
        product.history = { ...product.history!, forecasts: forecastsOn(start, past[i][0]) }
      else product.notes.push(note('pastForecastsUnused', { file: forecasts!.file }))
    })
  }
  if (stock) assigner.assign(stock, stock.reading.lots, 'lots').forEach((lots, i) => (products[i].lots = lots))
  if (stock?.reading.withheld)
    assigner
      .assign(stock, stock.reading.withheld, 'held lots', { quiet: true })
      .forEach((lots, i) => (products[i].withheld = lots))
  if (orders) {
    assigner.assign(orders, orders.reading.orders, 'open orders').forEach((open, i) => (products[i].orders = open))
    assigner
      .assign(orders, orders.reading.deliveries ?? [], 'deliveries', { quiet: true })
      .forEach((past, i) => (products[i].deliveries = past))
  }
  const undated =
    orders?.reading.undated &&
    assigner.assign(orders, orders.reading.undated, 'open orders', { quiet: !!orders.reading.orders.length })
  const terms = stock?.reading.terms && assigner.assign(stock, stock.reading.terms, 'terms', { quiet: true })
  const counts = stock?.reading.counted && countsOf(products, stock.reading.counted, assigner.whose(stock.reading))
  products.forEach((product, i) => {
    const day = today ?? product.start
    applyPacks(product, rows[i], unitOf(product, histories[i]?.[0]?.unit), sources)
    applyWastage(product, rows[i], sources)
    applyOnOrder(product, { undated: undated?.[i] ?? [], terms: terms?.[i] ?? [], listed: rows[i] }, sources, day)
  })
  shareOut(products, sources, assigner, today)
  project?.complete(products)
  products.forEach((product, i) => {
    inOneUnit(
      product,
      histories[i]?.[0]?.unit,
      (question, unit, assumed) => {
        const kind = product.lots.some((lot) => lot.unit === unit)
          ? 'stock'
          : product.orders.some((order) => order.unit === unit)
            ? 'orders'
            : histories[i]?.[0]?.unit === unit
              ? 'history'
              : 'forecast'
        if (sources[kind]) addDoubt(product, fileOf(sources, kind), question, assumed)
      },
      today !== undefined,
    )
    if (today && counts?.[i]) checkCountAge(product, fileOf(sources, 'stock'), counts[i], today)
  })
  checkScales(products, sources)
  return assigner.unmatched
}

export function generalWarnings(sources: Sources, main?: keyof Sources): string[] {
  return Object.entries(sources).flatMap(([kind, { file, reading }]) =>
    (reading.notes?.general ?? reading.warnings).map((text) => (kind === main ? text : `${file}: ${text}`)),
  )
}

export interface JoinOptions {
  /** The one product that is wanted, by its whole name. The others still keep their own rows. */
  only?: string
  /** What to call the one product of a file that names none. */
  rename?: string
  /** With both files, a product that has a history and no forecast is a product too, and not unmatched. */
  withHistoryOnly?: boolean
  /** With it, neither a forecast nor a history is needed. */
  project?: ProjectProducts
  /** The day of a review: terms are those valid on it, and a count is as old as it is then. */
  today?: string
  currency?: string
}

/** The products of the forecast, or else of the history, each with its own rows of the other files. */
export function joinProducts(read: Sources, options: JoinOptions = {}): Joined {
  const { only, rename, withHistoryOnly, project } = options
  const sources = only === undefined ? withPooledDemand(read, options.today !== undefined) : read
  const { forecast } = sources
  const main = forecast ?? sources.history
  if (!main && !project) throw inputError('A forecast or a history is needed. Give one of them.')
  const products = main ? productsOf(main.reading, !forecast) : []
  if (rename !== undefined && products[0]?.item === '') Object.assign(products[0], { name: rename, item: rename })
  const matcher = new Matcher(products)
  const alone = (
    forecast && sources.history && products.every(({ item }) => item) ? productsOf(sources.history.reading, true) : []
  ).filter((product) => {
    const { owners, unsure } = matcher.match(product, false)
    return product.item && !owners.length && !unsure
  })
  if (withHistoryOnly) for (const product of alone) products.push({ ...product, notes: [] })
  project?.add(products)
  const chosen =
    only === undefined
      ? undefined
      : Math.max(
          0,
          products.findIndex(({ name }) => name === only),
        )
  const unmatched = joinTo(products, sources, chosen, { ...options, historyIsMain: !forecast })
  // A review makes alerts of its doubts.
  if (!options.today) for (const product of products) product.notes.push(...doubtNotes(product, read))
  return {
    products: chosen === undefined ? products : [products[chosen]],
    all: withHistoryOnly
      ? products
      : [...products, ...alone.map((product) => ({ ...product, start: products[0].start }))],
    unmatched,
    warnings: generalWarnings(sources, forecast ? 'forecast' : 'history'),
    synthetic: main?.reading.synthetic ?? false,
  }
}
