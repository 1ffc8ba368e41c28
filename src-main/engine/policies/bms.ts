import type { PolicySettings, SettingInfo } from '../../contract/policy'
import { expectedExpiry } from '../model/mean-path'
import type { Model } from '../model/model'
import type { State } from '../model/state'
import { coveredLabel, protectedPeriods, units, type Policy, type PolicyDefinition } from './policy'

/** The 99% point of the normal distribution. */
const SAFETY_FACTOR = 2.326

const square = (value: number): number => value * value

/** q = k1·√((L+1)·MSE) + k2 + forecast of t..t+L − position + expected expiry. */
export function plannersRule(model: Model, settings: PolicySettings = {}): Policy {
  const k1 = Number(settings.k1 ?? SAFETY_FACTOR)
  const k2 = settings.k2 === undefined ? undefined : Number(settings.k2)
  const expiring = expectedExpiry(model)
  const { view, lateness } = model
  const span = protectedPeriods(model)
  const covered = (state: State): number => view.over(state, 0, span)
  const perPeriod = (state: State): number => (lateness.most ? view.at(state, span - 1) : 0)
  const { days } = model
  const variance = ({ period }: State): number =>
    days
      ? days.demand.variance(days.timeline.reviews[period], days.timeline.arrivalOf(period + model.orders.every))
      : model.varianceOver(period, span)
  // A late delivery adds its mean to the lead time, and its variance to that of demand.
  const forError = (state: State): number =>
    k1 * Math.sqrt(variance(state) * square(view.spread(state)) + lateness.variance * square(perPeriod(state)))
  const forLateness = (state: State): number => lateness.mean * perPeriod(state)
  const forYield = (state: State): number => k2 ?? (covered(state) * model.maxYieldLoss) / 2
  const wanted = (state: State): number =>
    covered(state) + forError(state) + forLateness(state) + forYield(state) + expiring(state) - state.position
  return {
    parameters: k2 === undefined ? { k1 } : { k1, k2 },
    decide: (state) => model.orders.batchesFor(wanted(state)),
    explain: (state) => [
      units(coveredLabel(model), covered(state)),
      units('Plus safety stock for forecast error', forError(state)),
      ...(lateness.most ? [units('Plus demand during the usual delay', forLateness(state))] : []),
      units('Plus safety stock for yield loss', forYield(state)),
      units('Plus stock expected to expire before arrival', expiring(state)),
      units('Less stock on hand and on order', state.position),
      units('Wanted', Math.max(0, wanted(state))),
    ],
  }
}

export const YIELD_ALLOWANCE: SettingInfo = {
  key: 'k2',
  label: 'Yield allowance',
  help: 'Units added for yield loss. Left empty, the mean loss on the forecast covered.',
}

export const bms: PolicyDefinition = {
  policy: 'bms',
  label: "Planners' rule",
  explanation:
    'The rule of thumb that the study describes: cover the forecast until arrival, plus a safety stock that follows the forecast error and yield loss, plus what will expire. It ignores costs.',
  colour: '#E69F00',
  settings: [
    {
      key: 'k1',
      label: 'Safety factor',
      help: `Standard deviations of forecast error to cover. Left empty, ${SAFETY_FACTOR} (99%).`,
    },
    YIELD_ALLOWANCE,
  ],
  effort: () => 0,
  replay: { settings: () => ({}) },
  prepare: ({ model, settings }) => plannersRule(model, settings),
}
