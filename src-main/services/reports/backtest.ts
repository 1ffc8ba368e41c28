import type { Backtest } from '../../contract/backtest'
import { productSpreadChart, promiseChart, replaySavingChart, tradeOffChart } from '../../presentation/backtest/charts'
import { backtestFigures, backtestFinding, contestOf, scoredProducts } from '../../presentation/backtest/finding'
import {
  detailRows,
  didWorse,
  pairings,
  pairingsTable,
  promiseTable,
  replayDetailTable,
  replayOrdersTable,
  replaySavingsTable,
  replayTable,
  tradeOffTable,
  unscoredProducts,
  worseTitle,
} from '../../presentation/backtest/tables'
import type { Look } from '../../presentation/common/chart'
import { failuresTable } from '../../presentation/experiments/tables'
import type { Table } from '../../presentation/common/table'
import { firstRows, partWarnings } from './experiments'
import type { Content, Section } from './model'

const PRODUCTS_PRINTED = 25

const METHOD = [
  'The history is replayed a period at a time. Each policy orders knowing only the demand before that period, from ' +
    'which the forecast and its uncertainty are worked out afresh. Real demand then takes the stock that expires ' +
    'first, and unmet demand is lost. The first lead time, which no order can reach, and periods of unknown demand ' +
    'are not scored.',
  'A promise is what Shelfwise expected of a period when it placed the order that arrives in it. Intervals come ' +
    'from resampling the products; they do not cover a future that differs from these years.',
]

const filled = (...tables: Table[]): Table[] => tables.filter(({ rows }) => rows.length)

export function backtestContent(result: Backtest, look: Look): Content {
  const { locale } = look
  const scored = scoredProducts(result).length > 0
  const contested = contestOf(result).rival !== undefined
  const [totals, savings, promises] = [replayTable(result, locale), replaySavingsTable(result), promiseTable(result)]
  const products = pairings(result)
  const worse = pairingsTable(result, products.filter(didWorse), worseTitle(result))
  const failures = failuresTable(unscoredProducts(result))
  const details = replayDetailTable(result, result.products)
  const tradeOff = tradeOffTable(result)
  const warnings = partWarnings(result, locale)
  const figures: Section[] = [
    { heading: 'Against the other policies', blocks: contested ? [replaySavingChart(result, look), savings] : [] },
    { heading: 'Did the promises hold?', blocks: [promises, promiseChart(result, look)] },
    { heading: 'Service and stock', blocks: tradeOff.rows.length ? [tradeOffChart(result, look)] : [] },
    {
      heading: 'Product by product',
      blocks: contested ? [productSpreadChart(result, look), ...filled(firstRows(worse, PRODUCTS_PRINTED))] : [],
    },
  ]
  return {
    title: 'Backtest',
    finding: backtestFinding(result, locale),
    figures: backtestFigures(result, locale),
    policies: result.policies,
    opening: scored ? [totals] : [],
    sections: [
      ...(scored ? figures : []),
      { heading: 'Left out', blocks: filled(firstRows(failures, PRODUCTS_PRINTED)) },
      warnings.section,
    ],
    method: METHOD.join(' '),
    summary: scored ? filled(totals, savings, promises) : [],
    sheets: [
      { name: 'Products', table: pairingsTable(result, products, 'Products, the worst against the rule first') },
      { name: 'All figures', table: details },
      { name: 'Orders', table: replayOrdersTable(result, locale) },
      { name: 'Service against stock', table: tradeOff },
      { name: 'Left out', table: failures },
      ...warnings.sheets,
    ].filter(({ table }) => table.rows.length),
    tidy: details,
    rowWarnings: detailRows(result.products).map(({ product }) => product.warnings),
  }
}
