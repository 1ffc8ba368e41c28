// What the events mean for a product's order, and how they have turned out.
import type { EventEffect, ProductEvent, Tender } from '../../contract/events'
import type { ProductPage } from '../../contract/review-view'
import type { Period } from '../../contract/scenario'
import { dateOf } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { endOfDemand } from '../../domain/events'
import { capitalise, countOf, formatDate, formatExact } from '../../domain/format'
import { sum } from '../../domain/statistics'
import { unitsText } from '../review/words'
import { eventName } from './words'

type Page = Pick<ProductPage, 'row' | 'plan' | 'demand' | 'orders'>

function tenderSentence({ orderBy, waits, onAward }: Tender, asOf: string, locale: string): string {
  const day = (date: string): string => formatDate(date, 'day', locale)
  if (orderBy < asOf) return `The last day to order in time for its start was ${day(orderBy)}.`
  const last = `An order for it is in time until ${day(orderBy)}`
  if (onAward)
    return `${last}, so it waits for the award: if it is won, order ${formatExact(onAward.quantity, locale)} on ${day(onAward.on)}.`
  if (waits) return `${last}, so it waits for a review after the award.`
  return `${last}.`
}

function lastBuySentence({ plan, row }: Page, locale: string): string {
  const { quantity, coming = [], closing } = plan.outlook
  const day = (date: string): string => formatDate(date, 'day', locale)
  const last = coming.at(-1)
  const hasEnded = plan.forecast.at(-1) === 0
  if (!hasEnded) return ''
  const left = closing[Math.max(0, plan.forecast.findLastIndex(Boolean))]
  const buy = last
    ? `The last buy should be about ${unitsText(last.quantity, locale)}, on ${day(last.orderBy)}`
    : quantity
      ? "Today's order is the last buy"
      : 'No more needs to be bought'
  return `${buy}, and about ${unitsText(left, locale)} should be left after ${day(dateOf(endOfDemand(row.events!.map(({ event }) => event))! - 1))}.`
}

function movedSentence({ from, to }: ProductEvent, { orders }: Page, locale: string): string {
  const moved = orders.filter(({ due }) => due >= from && due <= to!)
  if (!moved.length) return ''
  const units = unitsText(sum(moved.map(({ quantity }) => quantity)), locale)
  return `${capitalise(countOf(moved.length, 'open order', locale))} of ${units} ${moved.length === 1 ? 'falls' : 'fall'} inside it, and ${moved.length === 1 ? 'is' : 'are'} counted from the day after.`
}

function sentencesOf({ event, units, seemsHeld }: EventEffect, page: Page, asOf: string, locale: string): string[] {
  const name = eventName(event, locale)
  const { period } = page.demand
  const year = units.slice(0, YEAR[period])
  const change = sum(year)
  if (seemsHeld === 'leftOut') return [`The planners' forecast already follows ${name}, so that is not applied again.`]
  if (event.kind === 'one-off') return [`${capitalise(name)} is not learned from.`]
  if (event.kind === 'no supply')
    return event.to! < asOf ? [] : [`Orders allow for ${name}.`, movedSentence(event, page, locale)]
  if (event.kind === 'extra') {
    const tender = page.plan.outlook.tenders?.find(
      ({ from, quantity }) => from === event.from && quantity === event.quantity,
    )
    return tender ? [`The plan allows for ${name}.`, tenderSentence(tender, asOf, locale)] : []
  }
  const size = `${change < 0 ? 'takes' : 'adds'} ${unitsText(Math.abs(change), locale)} ${change < 0 ? 'from' : 'to'} the forecast of ${countOf(year.length, period, locale)}`
  if (event.kind === 'succeeds' && !change) return [`It has taken over the history of ${event.other}.`]
  const ends = event.kind === 'stop' || event.kind === 'replaced'
  return [change ? `${capitalise(name)} ${size}.` : '', ends ? lastBuySentence(page, locale) : '']
}

/** They follow the reason for the quantity. */
export function eventSentences(page: Page, asOf: string, locale: string): string[] {
  return (page.row.events ?? []).flatMap((effect) => sentencesOf(effect, page, asOf, locale)).filter(Boolean)
}

export function outcomeSentences(effects: EventEffect[] = [], period: Period, locale: string): string[] {
  const units = (value: number): string => unitsText(value, locale)
  return effects.flatMap(({ event, since }) =>
    since
      ? `With ${eventName(event, locale)}, demand over ${countOf(since.periods, period, locale)} was expected at ${units(since.expected)}, and without it at ${units(since.without)}. It was ${units(since.actual)}.`
      : [],
  )
}
