import type { SettingInfo } from '../../contract/policy'
import { expectedExpiry } from '../model/mean-path'
import { ratio } from '../../domain/statistics'
import { uncertaintyOver, type Model } from '../model/model'
import type { State } from '../model/state'
import { tune } from '../tuning/tune'
import { protectedPeriods, units, type Policy, type PolicyDefinition } from './policy'

const PERIODS: SettingInfo = {
  key: 'periods',
  label: 'Periods of cover',
  help: 'Periods of forecast, counted from now, that stock and open orders are topped up to. Left empty, it is tuned by simulation.',
}

/** q = forecast of the next `periods` + expected expiry − position. */
function coverRule(model: Model, periods: number): Policy {
  const expiring = expectedExpiry(model)
  const whole = Math.floor(Math.max(0, periods))
  const covered = (state: State): number =>
    model.view.over(state, 0, whole) + (Math.max(0, periods) - whole) * model.view.at(state, whole)
  const wanted = (state: State): number => covered(state) + expiring(state) - state.position
  return {
    parameters: { periods },
    decide: (state) => model.orders.batchesFor(wanted(state)),
    explain: (state) => [
      units('Forecast for the periods of cover', covered(state)),
      units('Plus stock expected to expire before arrival', expiring(state)),
      units('Less stock on hand and on order', state.position),
      units('Wanted', Math.max(0, wanted(state))),
    ],
  }
}

export const cover: PolicyDefinition = {
  policy: 'cover',
  label: 'Tuned months of cover',
  explanation:
    'The commonest rule in planning tools: top stock and open orders up to so many periods of forecast, plus what will expire. The number of periods is the one that costs least.',
  colour: '#999933',
  settings: [PERIODS],
  effort: () => 0.25,
  replay: {
    withSafety: ({ periods }, factor, model) => ({
      periods: Number(periods) + (factor - 1) * Math.abs(Number(periods) - protectedPeriods(model)),
    }),
  },
  prepare(context) {
    const { model } = context
    const span = protectedPeriods(model)
    // One deviation of the demand to cover, in periods of demand, where demand is highest.
    const peak = model.forecast.indexOf(Math.max(...model.forecast))
    const spread = uncertaintyOver(model, Math.max(0, peak - span + 1), span)
    const unit = Math.max(
      0.05,
      ratio(Math.max(spread, (model.orders.least * model.batchSize) / 2), model.forecast[peak]),
    )
    const line = { lower: span, upper: span + Number((2 * unit).toPrecision(2)), unit, resolution: unit / 12 }
    const { value, ...search } = tune(context, {
      setting: PERIODS,
      line,
      build: (periods) => coverRule(model, periods).decide,
    })
    return { ...coverRule(model, value), ...search }
  },
}
