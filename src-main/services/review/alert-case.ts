// What the alerts about a product's plan are found from, and the words that they share.
import type { OpenOrder } from '../../contract/import'
import type { Plan } from '../../contract/review'
import { addPeriods } from '../../domain/calendar'
import { formatDate, formatNumber, formatPercent } from '../../domain/format'
import type { ResolvedSettings } from '../../domain/settings'
import { compileModel, type Model } from '../../engine/model/model'
import { Simulator } from '../../engine/simulation/simulator'
import type { CompiledProduct } from './case'

export interface Case extends CompiledProduct {
  resolved: ResolvedSettings
  unitCost: number | null
  model: Model
  plan: Omit<Plan, 'alerts'>
  asOf: string
}

export const figure = (units: number): string =>
  formatNumber(units >= 10 ? Math.round(units) : Number(units.toPrecision(2)), 'en')
export const day = (date: string): string => formatDate(date, 'day', 'en-GB')
export const chance = (share: number): string => formatPercent(share, 'en', 0)
export const startOf = ({ scenario: { demand } }: Case, t: number): string =>
  addPeriods(demand.start!, demand.period, t)
export const worth = ({ unitCost }: Case, units: number): number | undefined =>
  unitCost === null ? undefined : unitCost * units

export function when(of: Case, t: number): string {
  const { period } = of.scenario.demand
  return `${{ day: 'on', week: 'in the week of', month: 'in', quarter: 'in' }[period]} ${formatDate(startOf(of, t), period, 'en-GB')}`
}

export function named({ reference, quantity, due }: OpenOrder): string {
  return `${reference ? `order ${reference}` : 'the order'} (${figure(quantity)} units, due ${day(due)})`
}

/** The course of the stock if demand is as forecast, only these open orders come, and nothing more is ordered. */
export function asForecast({ scenario, orders }: Case, comes: (order: OpenOrder) => boolean): Simulator {
  const opening = { ...scenario.opening, orders: scenario.opening.orders.filter((_, i) => comes(orders[i])) }
  const simulator = new Simulator(compileModel({ ...scenario, opening }))
  const { forecast } = simulator.model
  simulator.run(() => 0, { demand: forecast, yields: forecast.map(() => simulator.model.meanYield) })
  return simulator
}
