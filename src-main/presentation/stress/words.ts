import type { Stress, StressTest } from '../../contract/experiments'
import type { Scenario } from '../../contract/scenario'
import { capitalise, countOf, formatExact, formatPeriod, formatShare } from '../../domain/format'
import { buildTable, field, type Table } from '../common/table'

/** How the world differs from the forecast, in words. */
export function describeStress(stress: Stress, scenario: Scenario, locale: string): string {
  const { demandFactor = 1, errorFactor = 1, autocorrelation, launchShift, declineShift } = stress
  const { lostDelivery, lateDelivery, supplyStop, maxYieldLoss } = stress
  const span = (count: number): string => countOf(Math.abs(count), scenario.demand.period, locale)
  const shifted = (count: number): string => `comes ${span(count)} ${count < 0 ? 'early' : 'late'}`
  const from = (period: number): string => `from ${formatPeriod(scenario, period - 1, locale)}`
  const side = demandFactor < 1 ? 'below' : 'above'
  const parts = [
    demandFactor !== 1 && `demand runs ${formatShare(Math.abs(demandFactor - 1), locale)} ${side} forecast`,
    errorFactor !== 1 && `the forecast error is ${formatExact(errorFactor, locale)} times as large`,
    autocorrelation !== undefined && `errors persist, with a correlation of ${formatExact(autocorrelation, locale)}`,
    launchShift && `the launch ${shifted(launchShift)}`,
    declineShift && `the loss of exclusivity ${shifted(declineShift)}`,
    lostDelivery && `the first delivery ${from(lostDelivery)} is lost`,
    lateDelivery && `the first delivery ${from(lateDelivery.from)} ${shifted(lateDelivery.periods)}`,
    supplyStop && `nothing arrives for ${span(supplyStop.periods)} ${from(supplyStop.from)}`,
    maxYieldLoss !== undefined && `up to ${formatShare(maxYieldLoss, locale)} of each delivery is unusable`,
  ]
  return `${capitalise(parts.filter(Boolean).join('; ') || 'the world is as forecast')}.`
}

export function stressesTable({ cases, scenario }: StressTest, locale: string): Table {
  return buildTable({ title: 'The stresses' }, cases, [
    field('Stress', 'text', ({ stress }) => stress.name),
    field('What happens', 'text', ({ stress }) => describeStress(stress, scenario, locale)),
  ])
}
