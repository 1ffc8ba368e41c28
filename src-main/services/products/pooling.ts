// Demand by customer or channel draws on one stock, and is planned as one.
import type { Series, Sources } from '../../contract/import'
import { loose } from '../../domain/codes'
import { groupBy } from '../../domain/group-by'
import { quoted } from '../../domain/quoting'
import { doubtOf, saidYes } from '../../importer/context'
import { unitKey } from '../../importer/vocabulary/units'
import { added } from './histories'

/** `parts` are the names of the series that were added up. */
export type Pooled = Series & { parts?: string[] }

/** Lists that start on different days, added up from the earliest. */
function addedFrom(
  all: Series[],
  listOf: (series: Series) => (number | null)[] | null | undefined,
  startOf: (series: Series) => string | null | undefined,
): { start: string | null; values: (number | null)[] } {
  const lists = all
    .filter(listOf)
    .map((series) => ({ ...series, start: startOf(series) ?? null, actuals: listOf(series)! }))
  const { start, actuals } = added(lists)
  return { start, values: actuals! }
}

function pooled(all: Series[], name: string): Pooled {
  const [first] = all
  const whole = { ...first, name, history: undefined, parts: all.map((each) => each.name) }
  const units = new Set(all.flatMap(({ unit }) => (unit ? [unitKey(unit)] : [])))
  const mixed =
    units.size > 1
      ? `The demand of ${quoted(name)} is in several units of measure. Give it in one, or give a factor (--factor).`
      : undefined
  const problem = all.find((each) => each.problem)?.problem ?? mixed
  if (problem) return { ...whole, problem }
  if (!first.forecast.length) return { ...added(all), name, parts: whole.parts }
  const total = (listOf: (series: Series) => (number | null)[] | null): (number | null)[] =>
    addedFrom(all, listOf, ({ start }) => start).values
  const past = (list: 'actuals' | 'forecast'): ReturnType<typeof addedFrom> =>
    addedFrom(
      all,
      ({ past }) => past?.[list],
      ({ past }) => past?.start,
    )
  const hasPast = all.every((each) => each.past)
  return {
    ...whole,
    start: all.map(({ start }) => start).sort()[0],
    forecast: total(({ forecast }) => forecast).map((units) => units ?? 0),
    // The customers' errors are taken to be independent.
    errorSd: all.every(({ errorSd }) => errorSd)
      ? total(({ errorSd }) => errorSd!.map((sd) => sd * sd)).map((variance) => Math.sqrt(variance ?? 0))
      : null,
    actuals: all.every(({ actuals }) => actuals) ? total(({ actuals }) => actuals) : null,
    past: hasPast
      ? { start: past('actuals').start, actuals: past('actuals').values, forecast: past('forecast').values }
      : undefined,
  }
}

/** Sites each have a stock of their own, unless the user says that the one in a stock file without sites serves them all. */
function withSitesAsked<Source extends NonNullable<Sources['forecast']>>(source: Source): Source {
  const { series, doubts = [] } = source.reading
  const check = {
    key: 'One stock for all sites',
    text: 'The demand is split by site, and the stock is not. Does one stock serve them all?',
    yes: 'add the demand up',
    no: 'keep the sites apart',
  }
  const groups = [...groupBy(series, ({ item, name }) => item ?? name)]
  const products = groups
    .filter(([, own]) => own.length > 1 && own.every(({ site }) => site))
    .map(([item]) => ({ item }))
  const answer = saidYes(source, check.key)
  if (!products.length || answer === false) return source
  const [question, assumed] = doubtOf(check, false)
  const splitBy = { header: 'Site', surely: true }
  const reading = answer
    ? { series: groups.map(([item, own]) => ({ ...pooled(own, item), site: undefined, splitBy })) }
    : { doubts: [...doubts, { ...question, assumed, products }] }
  return { ...source, reading: { ...source.reading, ...reading } }
}

/**
 * Customers are added up in a review, and wherever there is a stock file. Markets are only where a stock file does not
 * name them, and that is a doubt.
 */
export function withPooledDemand(sources: Sources, isReview: boolean): Sources {
  const result = { ...sources }
  const places = new Set(
    [...(sources.stock?.reading.lots ?? []), ...(sources.orders?.reading.orders ?? [])].flatMap(({ site }) =>
      site ? [loose(site)] : [],
    ),
  )
  for (const kind of ['forecast', 'history'] as const) {
    const source = sources[kind]
    const split = source?.reading.series[0]?.splitBy
    if (source && !split && isReview && sources.stock?.reading.lots.length && !places.size)
      result[kind] = withSitesAsked(source)
    if (!source || !split || !(sources.stock || (isReview && split.surely))) continue
    const { series, doubts = [] } = source.reading
    const partsOf = ({ name, item = '', site }: Series): string[] =>
      name.split(' / ').filter((part) => part !== site && !item.split(' / ').includes(part))
    const key = `One stock for each ${split.header}`
    if (series.some((each) => partsOf(each).some((part) => places.has(loose(part)))) || saidYes(source, key) === false)
      continue
    const groups = [...groupBy(series, ({ item, site }) => `${item}\n${site}`).values()]
    const nameOf = (first: Series): string =>
      first.name
        .split(' / ')
        .filter((part) => !partsOf(first).includes(part))
        .join(' / ') || first.name
    const check = {
      key,
      text: `The demand is split by ${quoted(split.header)}, and the stock is not. Does one stock serve them all?`,
      yes: 'add the demand up',
      no: 'keep it apart',
    }
    const [question, assumed] = doubtOf(check, true)
    const products = groups.filter(({ length }) => length > 1).map(([{ item = '', site }]) => ({ item, site }))
    const open = split.surely || saidYes(source, key) ? [] : [{ ...question, assumed, products }]
    result[kind] = {
      ...source,
      reading: {
        ...source.reading,
        series: groups.map((group) => pooled(group, nameOf(group[0]))),
        doubts: [...doubts, ...open],
      },
    }
  }
  return result
}
