// The checks that hold one file against another, or against the day of the review.
import type { Sources } from '../../contract/import'
import { note, type Note } from '../../contract/notes/index'
import { howToAnswer, yesOrNoQuestion } from '../../domain/answers'
import { dayNumber, MEAN_DAYS } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { quoted } from '../../domain/quoting'
import { unitsIn } from '../../domain/review'
import { sum } from '../../domain/statistics'
import { scaleQuestion } from '../../importer/checks/whole-file'
import { answerFor, saidYes, type Touched } from '../../importer/context'
import { amount } from '../../importer/wording'
import { addDoubt, fileOf, settleFor, type FileAsked, type JoinedProduct } from './product'
import { RowAssigner } from './row-assigner'
import { usualDemand } from './terms'

/** A count older than this many days is not taken for today's without a question. */
const OLD_COUNT = 20
/** A forecast this many times its history, or this small a part of it, is more likely in another unit than right. */
const OFF_SCALE = 8
/** Stock for more years than this is more likely in another unit: for one product, and for most of a file. */
const YEARS_OF_STOCK = { one: 20, most: 4 }

/** Gives each product its description, and the doubts that touch it. */
export function shareOut(products: JoinedProduct[], sources: Sources, assigner: RowAssigner, today?: string): void {
  for (const kind of ['items', 'forecast', 'history', 'stock', 'orders', 'forecasts'] as const) {
    const reading = sources[kind]?.reading
    if (!reading) continue
    const whose = assigner.whose(reading)
    for (const [item, description] of reading.descriptions ?? [])
      for (const i of whose({ item })) if (description !== products[i].item) products[i].description ??= description
    const isNear = ({ date }: Touched): boolean =>
      !date || !today || Math.abs(dayNumber(date) - dayNumber(today)) <= 366
    for (const { products: touched, assumed, ...question } of reading.doubts ?? [])
      for (const i of touched ? touched.filter(isNear).flatMap(whose) : products.keys())
        addDoubt(products[i], fileOf(sources, kind), question, assumed)
  }
}

/** Outside a review, the join's own doubts are notes. Those of a reading are among its warnings already. */
export function doubtNotes({ doubts, problem }: JoinedProduct, sources: Sources): Note[] {
  return (problem ? [] : doubts)
    .filter(({ kind, text }) => !sources[kind]!.reading.doubts?.some((each) => each.text === text))
    .map(({ file, kind, assumed, ...question }) =>
      note('read', {
        file,
        topic: question.option,
        text: `${question.text} ${assumed} ${howToAnswer(question, kind)}`,
      }),
    )
}

/** Each product's earliest day of count, over its sites. */
export function countsOf(
  products: JoinedProduct[],
  counted: Touched[],
  whose: (identity: Touched) => number[],
): (string | undefined)[] {
  const days = products.map((): string | undefined => undefined)
  for (const count of counted) for (const i of whose(count)) if (!days[i] || count.date! < days[i]) days[i] = count.date
  return days
}

export function checkCountAge(product: JoinedProduct, file: FileAsked, counted: string, today: string): void {
  const days = dayNumber(today) - dayNumber(counted)
  const sold = Math.round((usualDemand(product) * days) / MEAN_DAYS[product.period])
  if (Math.abs(days) <= OLD_COUNT || !sold || !product.lots.length) return
  const key = `Count of ${counted} holds on ${today}`
  if (days < 0) {
    // A month alone stands for its last day.
    if (days < -31 && !saidYes(file, key))
      addDoubt(
        product,
        file,
        yesOrNoQuestion(
          `The stock was counted on ${counted}, after the review. Is it the stock of ${today}?`,
          key,
          'yes, count it',
        ),
        'It is counted.',
      )
    return
  }
  const text = `The stock was counted on ${counted}, ${days} days before the review. Is it still what is there? If not, a newer stock file is best.`
  if (settleFor(product, file, { key, text, yes: 'count all of it', no: 'take off the usual demand since then' }, true))
    return
  let left = sold
  product.lots = product.lots
    .toSorted((a, b) => (a.expires ?? '9').localeCompare(b.expires ?? '9'))
    .map((lot) => {
      const taken = (lot.expires ?? '9') < counted ? 0 : Math.min(left, lot.quantity)
      left -= taken
      return { ...lot, quantity: lot.quantity - taken }
    })
  product.notes.push(note('countAged', { day: counted, units: sold - left }))
}

/** The mean of figures that are mostly above zero; undefined for a slow mover, or for too few. */
function levelOf(figures: (number | null)[] = []): number | undefined {
  const known = figures.filter((units) => units !== null)
  return known.length >= 3 && known.filter(Boolean).length >= (2 / 3) * known.length
    ? sum(known) / known.length
    : undefined
}

/** How many times its history the forecast is, where no launch, season or decline within them explains it. */
function againstHistory({ series, history, period }: JoinedProduct): number | undefined {
  const [coming, past] = [
    series?.forecast.slice(0, YEAR[period]) ?? [],
    history?.actuals.slice(-YEAR[period]).filter((units) => units !== null) ?? [],
  ]
  const ratio = (levelOf(coming) ?? NaN) / (levelOf(past) ?? NaN)
  const step = coming.find(Boolean)! / past.findLast(Boolean)!
  if (Number.isNaN(ratio)) return undefined
  return Math.min(ratio, 2 * step) >= OFF_SCALE || Math.max(ratio, step / 2) <= 1 / OFF_SCALE ? ratio : 1
}

/** Asks where a product's demand is on another scale than its history or its stock, as packs against tablets are. */
export function checkScales(products: JoinedProduct[], sources: Sources): void {
  if (!sources.forecast && !sources.history) return
  const file = fileOf(sources, sources.forecast ? 'forecast' : 'history')
  const usable = products.filter(({ problem }) => !problem)
  const ratios = new Map(usable.map((product) => [product, againstHistory(product)]))
  const yearsOf = ({ series, history, period, lots }: JoinedProduct): number | undefined => {
    const level = levelOf(series?.forecast.slice(0, YEAR[period]) ?? history?.actuals.slice(-YEAR[period]))
    return level && unitsIn(lots) ? unitsIn(lots) / level / YEAR[period] : undefined
  }
  const years = new Map(usable.map((product) => [product, yearsOf(product)]))
  const holdsForMost = (
    figures: Map<JoinedProduct, number | undefined>,
    test: (figure: number) => boolean,
  ): boolean => {
    const known = [...figures.values()].filter((figure) => figure !== undefined)
    return known.length >= 3 && known.filter(test).length >= 0.8 * known.length
  }
  const isTiny = (figure: number): boolean => figure < 1 / 365
  const isHuge = (figure: number): boolean => figure > YEARS_OF_STOCK.most
  const [allOff, allHuge, allTiny] = [
    holdsForMost(ratios, (ratio) => ratio !== 1),
    holdsForMost(years, isHuge),
    holdsForMost(years, isTiny),
  ]
  for (const product of usable) {
    const [ratio = 1, cover] = [ratios.get(product), years.get(product)]
    const askScale = (text: string, forAll: boolean, needed: number): void => {
      const given = answerFor(file.options?.scales, product.item, 'all')
      const key = `Scale of ${given} is right`
      // An answer of last month may not fit this month's file.
      if (given && given !== 1 && !saidYes(file, key))
        addDoubt(
          product,
          file,
          yesOrNoQuestion(text, key, 'the figures are right'),
          `It is multiplied by ${amount(given)}, as you answered; take that back if it no longer holds.`,
        )
      if (given) return
      const size = !forAll && product.packSize! > 1 ? [product.packSize!] : []
      const scales = [...new Set([...size, 10, 100, 1000])].map((scale) => (needed > 1 ? scale : 1 / scale))
      addDoubt(
        product,
        file,
        scaleQuestion(text, forAll || !product.item ? 'all' : product.item, ...scales),
        'It is read as it stands.',
      )
    }
    const whose = (forAll: boolean): string => (forAll ? 'most products' : quoted(product.name))
    if (ratio !== 1) {
      const times = allOff ? 'many times' : `${amount(Number(Math.max(ratio, 1 / ratio).toPrecision(2)))} times`
      askScale(
        `The forecast of ${whose(allOff)} is ${times} ${ratio > 1 ? 'larger' : 'smaller'} than the history. Is it on another scale, such as thousands or packs?`,
        allOff,
        1 / ratio,
      )
    } else if (cover && (allHuge ? isHuge(cover) : cover > YEARS_OF_STOCK.one))
      askScale(
        `The stock of ${whose(allHuge)} would last ${allHuge ? 'many' : Math.round(cover)} years. Is the demand on another scale, such as thousands or packs?`,
        allHuge,
        cover,
      )
    else if (cover && allTiny && isTiny(cover))
      askScale(
        'The stock of most products would last under a day. Is the demand on another scale, such as tablets against packs?',
        true,
        cover,
      )
  }
}
