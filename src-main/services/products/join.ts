import type {
  Delivery,
  Item,
  Lot,
  OpenOrder,
  Reading,
  Series,
  Sources,
  Unmatched,
  WithheldLot,
} from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { History, Period } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { addPeriods } from '../../domain/calendar'
import { mergeSettings } from '../../domain/settings'
import { onCalendar } from '../../importer/series/rebucket'
import { quoted, UNNAMED } from '../../importer/wording'
import { RowAssigner } from './row-assigner'
import { added, forecastsOn, historyBeside } from './histories'
import { Matcher, type Identity } from './match'
import { inOneUnit } from './units'

/** All that the files say about one product at one site. It is plain data, and holds no default. */
export interface JoinedProduct extends Identity {
  name: string
  supplier?: string
  group?: string
  unit?: string
  packSize?: number
  period: Period
  /** The first period to plan: the forecast's first, or the one after the history. */
  start: string | null
  /** The planners' forecast, where there is one. */
  series?: Series
  history?: History
  lots: Lot[]
  withheld?: WithheldLot[]
  orders: OpenOrder[]
  deliveries: Delivery[]
  /** From the item list, over those beside the forecast. */
  settings: ItemSettings
  notes: string[]
  problem?: string
}

export interface Joined {
  products: JoinedProduct[]
  /** To learn from: these, the others under `only`, and histories without a forecast. */
  all?: JoinedProduct[]
  unmatched: Unmatched[]
  /** Those that concern whole files. */
  warnings: string[]
  synthetic: boolean
}

const blank = (): Pick<JoinedProduct, 'lots' | 'orders' | 'deliveries' | 'settings' | 'notes'> => ({
  lots: [],
  orders: [],
  deliveries: [],
  settings: {},
  notes: [],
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

function takeDetails(
  product: JoinedProduct,
  { settings, onHand, problem, ...texts }: Omit<Item, 'item' | 'site'>,
): void {
  for (const key of ['supplier', 'group'] as const) product[key] = texts[key] ?? product[key]
  product.unit ??= texts.unit
  product.packSize ??= texts.packSize
  product.settings = mergeSettings(product.settings, settings)
  product.problem ??= problem
  if (onHand !== undefined)
    product.lots = onHand > 0 ? [{ item: product.item, lot: '', quantity: onHand, expires: null }] : []
}

function productsOf(reading: Reading & { series: Series[] }, isHistory: boolean): JoinedProduct[] {
  const aliases = new Map(reading.aliases)
  const notes = new Map(reading.notes?.byProduct)
  return reading.series.map((series) => {
    const { name, period, start, unit, actuals, problem } = series
    const product: JoinedProduct = {
      name,
      ...identityOf(series),
      aliases: aliases.get(series.item ?? name),
      unit,
      period,
      start,
      ...blank(),
      problem,
    }
    product.notes.push(...(notes.get(name) ?? []))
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
  if (faulty) return void product.notes.push(`The history is not used. ${faulty.problem}`)
  const history = onCalendar(added(own), product.period, product.start)
  if (!history)
    product.notes.push(
      `${file}: the history is by ${own[0].period} and the forecast by ${product.period}, so it is not used.`,
    )
  else product.history = history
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
  sources: Omit<Sources, 'forecast'>,
  chosen?: number,
  project?: ProjectProducts,
): Unmatched[] {
  const assigner = new RowAssigner(products, chosen)
  const { items, history, forecasts, stock, orders } = sources
  if (items) {
    assigner.assign(items, items.reading.items, 'settings', { shared: true }).forEach((own, i) => {
      // A site's own row comes last, and so wins.
      const [general, sited] = [
        own.filter(({ site }) => site === undefined),
        own.filter(({ site }) => site !== undefined),
      ]
      const differ = (rows: Item[]): boolean => new Set(rows.map(({ settings }) => JSON.stringify(settings))).size > 1
      if (differ(general) || differ(sited))
        products[i].problem ??=
          `${items.file} gives ${quoted(products[i].name)} different settings in several rows. Keep one, or name the site in the demand file.`
      for (const item of [...general, ...sited]) takeDetails(products[i], item)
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
      else
        product.notes.push(
          `${forecasts!.file}: the past forecasts are not used. They need a dated history with the same periods and sites.`,
        )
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
  project?.complete(products)
  products.forEach((product, i) => inOneUnit(product, histories[i]?.[0]?.unit))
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
}

/** The products of the forecast, or else of the history, each with its own rows of the other files. */
export function joinProducts(sources: Sources, { only, rename, withHistoryOnly, project }: JoinOptions = {}): Joined {
  const { forecast, ...others } = sources
  const main = forecast ?? sources.history
  if (!main && !project) throw inputError('A forecast or a history is needed. Give one of them.')
  if (!forecast) delete others.history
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
  const unmatched = joinTo(products, others, chosen, project)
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
