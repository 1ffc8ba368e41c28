import type { Trial, Tuning } from '../../contract/comparison'
import type { SettingInfo } from '../../contract/policy'
import { uncertaintyOver } from '../model/model'
import type { PolicyContext } from '../policies/policy'
import type { Decide } from '../model/transition'
import type { Bounds } from './bounds'
import { LineSearch, type Line, type Point } from './search'
import { createScorer } from './trials'

export interface Tuned {
  value: number
  tuning?: Tuning
  frontier?: Trial[]
}

export interface Tunable {
  setting: SettingInfo
  line: Line
  /** The setting at a place on the line, where they differ. */
  valueAt?: (place: number) => number
  /** The value to take, untuned, where the scenario has no floor. */
  withoutFloor?: number
  build(value: number): Decide
}

const USUAL_TRIALS = 14

/** The setting's fixed value, or the best one by simulation. */
export function tune(
  context: PolicyContext,
  { setting, line, valueAt = (place) => place, withoutFloor, build }: Tunable,
): Tuned {
  const { model, seed, settings, tuningEpisodes } = context
  if (settings[setting.key] !== undefined) return { value: Number(settings[setting.key]) }
  const score = createScorer(model, seed, tuningEpisodes, context.episodes)
  let trials = 0
  const search = new LineSearch(line, (place) => {
    context.progress(Math.min(1, trials++ / USUAL_TRIALS))
    return score(build(valueAt(place)))
  })
  const floor = model.scenario.minFillRate
  const isTuned = Boolean(floor) || withoutFloor === undefined
  if (!isTuned && !context.detailed) return { value: withoutFloor }
  const chosen = isTuned ? search.find(floor) : search.try(withoutFloor)
  const trial = ({ at, cost, fillRate }: Point): Trial => ({ value: valueAt(at), cost, fillRate })
  const value = valueAt(chosen.at)
  return {
    value,
    tuning: isTuned
      ? { setting: setting.key, label: setting.label, chosen: value, curve: search.points.map(trial) }
      : undefined,
    frontier: context.detailed ? search.frontier(chosen).map(trial) : [],
  }
}

export const SAFETY_STOCK: SettingInfo = {
  key: 'safetyStock',
  label: 'Safety stock',
  help: 'Units kept above the forecast. Left empty, it is tuned by simulation.',
}

export function tuneSafetyStock(context: PolicyContext, bounds: Bounds, build: (safetyStock: number) => Decide): Tuned {
  const { model } = context
  const spread = Math.max(
    ...model.forecast.map((_, t) => uncertaintyOver(model, t, model.leadTime + model.orders.every)),
  )
  const unit = Math.max(spread, (model.orders.least * model.batchSize) / 2)
  const line = { ...bounds, unit, resolution: unit / 16, whole: model.wholeUnits }
  const tuned = tune(context, { setting: SAFETY_STOCK, line, build })
  return { ...tuned, tuning: tuned.tuning && { ...tuned.tuning, ...bounds } }
}
