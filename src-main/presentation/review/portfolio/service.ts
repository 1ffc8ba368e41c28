// The price of service, as a table, a chart and a sentence.
import type { ServicePrices } from '../../../contract/review-portfolio'
import type { ReviewView } from '../../../contract/review-view'
import { countOf, formatPercent, formatShare } from '../../../domain/format'
import { buildChart, tooltipAt, tooltipHtml, valueAxis, type Chart, type Look } from '../../common/chart'
import { PALETTES } from '../../common/palette'
import { buildTable, field, type Field, type Table } from '../../common/table'
import { moneyLabel } from '../tables'
import { setByCostSentences, wholeMoney } from './words'

type Settings = Pick<ReviewView, 'settings'>
type Line = ServicePrices['today'] & { label: string }
const TODAY = "Today's plan"

/** By rising fill rate, with today's plan in its place. */
function linesOf({ targets, today }: ServicePrices, locale: string): Line[] {
  const lines = targets
    .toSorted((a, b) => a.target - b.target)
    .map((row) => ({ ...row, label: `Target ${formatShare(row.target, locale)}` }))
  return [...lines, { ...today, label: TODAY }].sort((a, b) => a.fillRate - b.fillRate)
}

export function serviceTable(prices: ServicePrices, view: Settings, locale: string): Table {
  const note = `For ${countOf(prices.products, 'product', locale)}, over the year from when today's orders arrive. Each row is the least stock that reaches its fill rate when one target alone decides every order.`
  const money = (label: string, key: 'stockValue' | 'holdingCost' | 'writeOff' | 'lostSales'): Field<Line> =>
    field(moneyLabel(label, view), 'money', (line) => line[key], { optional: true, decimals: 0 })
  return buildTable({ title: 'The price of service', note }, linesOf(prices, locale), [
    field('Plan', 'text', ({ label }) => label),
    field('Fill rate', 'percent', ({ fillRate }) => fillRate),
    money('Average stock', 'stockValue'),
    money('Holding', 'holdingCost'),
    money('Write-off', 'writeOff'),
    money('Lost sales', 'lostSales'),
    field('Units unmet', 'units', ({ lostUnits }) => lostUnits, { decimals: 0 }),
  ])
}

export function serviceSentences({ targets, today, setByCost }: ServicePrices, locale: string): string[] {
  const shares = (some: typeof targets): string => some.map(({ target }) => formatShare(target, locale)).join(', ')
  const missed = targets.filter(({ target, fillRate }) => fillRate < target - 5e-4)
  const passed = targets.filter(({ target, fillRate }) => fillRate > target + 5e-4)
  return [
    `Today's plan serves ${formatPercent(today.fillRate, locale)} of demand over the year from when its orders arrive.`,
    ...setByCostSentences(setByCost, locale),
    targets.some(({ fillRate, stockValue }) => fillRate <= today.fillRate && stockValue! > today.stockValue!) &&
      'It needs less stock than one target for all, as it serves each product as well as its own costs and target ask.',
    missed.length > 0 &&
      `Not reached: ${shares(missed)}. Ordering each period for the target is not enough, as under a largest order, a short life or very rare demand.`,
    passed.length > 0 && `Passed without any new order: ${shares(passed)}.`,
  ].filter((text) => typeof text === 'string')
}

/** Undefined without unit costs. */
export function serviceChart(prices: ServicePrices, view: Settings, look: Look): Chart | undefined {
  if (prices.today.stockValue === null) return undefined
  const { accent, text } = PALETTES[look.theme]
  const all = linesOf(prices, look.locale)
  const series = [all.filter(({ label }) => label !== TODAY), all.filter(({ label }) => label === TODAY)]
  const [targets, today] = series.map((lines) => lines.map(({ fillRate, stockValue }) => [fillRate, stockValue!]))
  const heading = {
    title: 'Stock against fill rate',
    note: "The line joins the targets, and the diamond is today's plan.",
    height: 220,
  }
  return buildChart(heading, look, {
    legend: { data: ['Target alone', TODAY] },
    xAxis: { ...valueAxis(look, 'Fill rate', (share) => formatShare(share, look.locale)), scale: true },
    yAxis: { ...valueAxis(look, moneyLabel('Average stock', view)), scale: true },
    tooltip: tooltipAt('item', ({ seriesIndex, dataIndex }) => {
      const { label, fillRate, stockValue } = series[seriesIndex][dataIndex]
      return tooltipHtml(label, [
        ['Fill rate', formatPercent(fillRate, look.locale)],
        ['Average stock', wholeMoney(stockValue!, look.locale, view.settings.currency)],
      ])
    }),
    series: [
      { type: 'line', name: 'Target alone', data: targets, color: accent, symbol: 'circle', symbolSize: 7 },
      { type: 'scatter', name: TODAY, data: today, color: text, symbol: 'diamond', symbolSize: 14 },
    ],
  })
}
