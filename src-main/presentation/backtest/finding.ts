import type { Backtest, ReplayTotal } from '../../contract/backtest'
import { addPeriods } from '../../domain/calendar'
import { countOf, formatDate, formatMoney, formatNumber, formatPercent, formatShare } from '../../domain/format'
import { ratio } from '../../domain/statistics'
import { labelOf } from '../../domain/verdict'
import type { Finding, KeyFigure } from '../comparison/verdict'

/** The policy on trial, and the one that it is held against: the best simple rule, or else the cheapest other. */
export function contestOf({ totals, subject, bestRule }: Backtest): { own: ReplayTotal; rival?: ReplayTotal } {
  const others = totals.filter(({ policy }) => policy !== subject).sort((a, b) => a.cost - b.cost)
  return {
    own: totals.find(({ policy }) => policy === subject)!,
    rival: others.find(({ policy }) => policy === bestRule) ?? others.at(0),
  }
}

export const scoredProducts = ({ products }: Backtest): Backtest['products'] =>
  products.filter(({ policies, periods }) => policies.length && periods)

type Saving = NonNullable<ReplayTotal['saving']>

/** Every share that is shown leaves out the purchases, where the result knows them. */
export const savingShown = (saving: Saving): Saving => ({ ...saving, ...saving.withoutPurchases })

/** For the note of a table or chart of such shares. */
export const purchasesNote = ({ totals }: Backtest): string =>
  totals.some(({ saving }) => saving?.withoutPurchases) ? ' Shares leave out the purchases that every policy pays.' : ''

/** "Jan 2025 to Dec 2026" */
export function replayedSpan({ start, periods, scenario }: Backtest, locale: string): string {
  const { period } = scenario.demand
  return [start, addPeriods(start, period, periods - 1)].map((date) => formatDate(date, period, locale)).join(' to ')
}

/** "12.3% less" */
const difference = (saving: number, locale: string): string =>
  `${formatPercent(Math.abs(saving), locale)} ${saving < 0 ? 'more' : 'less'}`

export function backtestHeadline(result: Backtest): string {
  if (!scoredProducts(result).length) return 'Nothing scored'
  const { rival } = contestOf(result)
  const name = labelOf(result.policies, result.subject)
  if (!rival?.saving) return countOf(result.products.length, 'product')
  return rival.saving.tooCloseToCall
    ? 'Too close to call'
    : `${name} costs ${difference(savingShown(rival.saving).share, 'en')}`
}

export function backtestFinding(result: Backtest, locale: string): Finding {
  const { policies, scenario, subject, bestRule, products } = result
  const scored = scoredProducts(result).length
  if (!scored) return { sentence: 'No product could be scored; the table gives the reasons.', details: [] }
  const { own, rival } = contestOf(result)
  const name = labelOf(policies, subject)
  const served = (share: number): string => formatPercent(share, locale, 2)
  const lead = `Over ${countOf(scored, 'product', locale)}, from ${replayedSpan(result, locale)}, ${name} would have cost`
  const details: string[] = []
  let sentence = `${lead} ${formatMoney(own.cost, locale, scenario.currency)}.`
  if (rival?.saving) {
    const { share, shareCi95, tooCloseToCall, worse, scoreShare, scoreShareCi95 } = savingShown(rival.saving)
    const other = labelOf(policies, rival.policy)
    const amount = share ? `${difference(share, locale)} than` : 'the same as'
    const role = rival.policy === bestRule ? ', the best simple rule in hindsight' : ''
    const basis = share && rival.saving.withoutPurchases ? ', apart from purchases' : ''
    sentence = `${lead} ${amount} ${other}${role}${basis}${share && tooCloseToCall ? ': too close to call' : ''}.`

    if (!shareCi95) details.push('That is too few products to tell a difference from chance.')
    else if (scored > 1) details.push(`It cost more than ${other} for ${formatNumber(worse, locale)} of them.`)
    if (basis)
      details.push(`With the purchases, which every policy pays, it cost ${difference(rival.saving.share, locale)}.`)
    // A few large products can hide what happened to the many.
    const isClear = scoreShareCi95 && scoreShareCi95[0] * scoreShareCi95[1] > 0
    if (isClear && (tooCloseToCall || scoreShare * share < 0))
      details.push(`With every product weighing alike, it cost ${difference(scoreShare, locale)}.`)
    const ruleMisses = rival.target?.met === false
    if (rival.policy === bestRule && shareCi95 && !ruleMisses && (tooCloseToCall || share < 0))
      details.push('On this history, that simple rule will do.')
    if (ruleMisses) details.push(`${other} missed the fill-rate target.`)
  }
  const promised = 1 - ratio(own.promised.lost, own.demand)
  details.push(`It promised to serve ${served(promised)} of demand, and served ${served(own.fillRate)}.`)
  if (own.target && own.fillRate < own.target.fillRate) {
    const margin = own.target.met ? ', by less than chance explains' : ''
    details.push(`That misses the fill-rate target of ${formatShare(own.target.fillRate, locale)}${margin}.`)
  }
  if (scored < products.length)
    details.push(`${countOf(products.length - scored, 'other product', locale)} could not be scored.`)
  return { sentence, details }
}

export function backtestFigures(result: Backtest, locale: string): KeyFigure[] {
  if (!scoredProducts(result).length) return []
  const { policies, scenario } = result
  const { own, rival } = contestOf(result)
  const other = rival && labelOf(policies, rival.policy)
  const beside = (label: string, show: (total: ReplayTotal) => string): KeyFigure => ({
    label,
    value: show(own),
    detail: rival ? `${other}: ${show(rival)}` : `With ${labelOf(policies, own.policy)}`,
  })
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const costsMore = (rival?.saving?.cost ?? 0) < 0
  const saved = rival?.saving && savingShown(rival.saving).shareCi95
  const ends = saved && costsMore ? [-saved[1], -saved[0]] : saved
  const interval = ends?.map((share) => formatPercent(share, locale)).join(' to ')
  return [
    rival?.saving
      ? {
          label: `${costsMore ? 'Extra cost' : 'Saving'} over ${other}`,
          value: money(Math.abs(rival.saving.cost)),
          detail: interval ? `95% interval ${interval}` : 'Too few products for an interval',
        }
      : beside('Cost', ({ cost }) => money(cost)),
    beside('Fill rate', ({ fillRate }) => formatPercent(fillRate, locale, 2)),
    beside('Waste, of demand', ({ expired, demand }) => formatPercent(ratio(expired, demand), locale)),
    beside('Stock', ({ periodsOfCover }) => `${formatNumber(periodsOfCover, locale, 1)} ${scenario.demand.period}s`),
  ]
}
