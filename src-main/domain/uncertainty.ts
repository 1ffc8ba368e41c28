import { demandSd, type Demand } from '../contract/scenario'
import { countOf, formatNumber, formatPercent } from './format'
import { sum } from './statistics'

const isLearned = ({ basis }: Pick<Demand, 'basis'>): boolean => basis !== undefined && basis.from !== 'typical'

export function uncertaintyOf(demands: Pick<Demand, 'basis'>[]): 'learned' | 'assumed' | 'mixed' {
  return !demands.some(isLearned) ? 'assumed' : demands.every(isLearned) ? 'learned' : 'mixed'
}

/** Units that sell one by one vary by at least the root of their mean (Poisson). Half of that is clearly too little. */
function tooSure(demand: Demand, locale: string): string {
  const { forecast, distribution, period } = demand
  const selling = forecast.filter((units) => units > 0).length
  const [mean, sd] = [sum(forecast) / selling, sum(demandSd(demand).filter((_, t) => forecast[t] > 0)) / selling]
  if (distribution === 'poisson' || distribution === 'negativeBinomial' || !(sd < Math.sqrt(mean) / 2)) return ''
  return `If about ${formatNumber(mean, locale)} single units sell in a ${period}, chance alone makes them vary by ${formatPercent(mean ** -0.5, locale, 0)}, so the ${formatPercent(sd / mean, locale, 0)} used here is too sure: give a history, or choose the Poisson distribution.`
}

/** Where the uncertainty came from, and what the planners' record shows. */
export function uncertaintySentence(demand: Demand, locale = 'en'): string {
  const { basis, period, lasting, autocorrelation } = demand
  if (!basis) {
    const lasts = autocorrelation !== 0 || lasting?.share
    return `The uncertainty is assumed, as entered, and not learned from a history${lasts ? '' : ': each error is taken to be over when its period ends, whereas real errors last'}.`
  }
  const { from, periods = 0, products = 1, forecastFromHistory, record } = basis
  const known = countOf(periods, period, locale)
  const pooled = products > 1 ? `, pooled over ${countOf(products, 'product', locale)}` : ''
  const source = {
    typical: `The uncertainty is assumed: errors last and have heavy tails, as is typical of public demand histories. ${periods ? `A history of ${known} is too short to learn it from.` : 'Import a history to learn it instead.'}`,
    history: `The uncertainty is learned from how forecasts made from ${known} of history turned out${pooled}.`,
    forecasts: `The uncertainty is learned from how the planners' own forecasts turned out over ${countOf(record?.periods ?? periods, period, locale)}${pooled}.`,
  }[from]
  const bias = record?.biased
    ? `The planners' forecasts ran ${formatPercent(Math.abs(record.bias), locale, 0)} ${record.bias > 0 ? 'high' : 'low'}, which is ${record.corrected ? '' : 'not '}corrected.`
    : ''
  return [
    forecastFromHistory ? 'The forecast is made from the history.' : '',
    source,
    from === 'typical' ? tooSure(demand, locale) : '',
    bias,
  ]
    .filter(Boolean)
    .join(' ')
}
