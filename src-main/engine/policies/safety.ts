import type { SettingInfo } from '../../contract/policy'
import { uncertaintyOver } from '../model/model'
import { tune } from '../tuning/tune'
import { plannersRule, YIELD_ALLOWANCE } from './bms'
import { scaling, protectedPeriods, type Policy, type PolicyDefinition } from './policy'

const FACTOR: SettingInfo = {
  key: 'k1',
  label: 'Safety factor',
  help: 'Standard deviations of forecast error to cover. Left empty, it is tuned by simulation.',
}

export const safety: PolicyDefinition = {
  policy: 'safety',
  label: 'Tuned safety factor',
  explanation:
    "The planners' rule with the safety factor that costs least: as simple to run, and a fairer measure of what the other policies add.",
  colour: '#882255',
  settings: [FACTOR, YIELD_ALLOWANCE],
  effort: () => 0.25,
  replay: { withSafety: scaling('k1') },
  prepare(context) {
    const { model, settings } = context
    const rule = (k1: number): Policy => plannersRule(model, { ...settings, k1 })
    // The rule takes errors as independent. Where they last, it needs more of its deviations for one real one.
    const span = protectedPeriods(model)
    const unit = Math.min(10, uncertaintyOver(model, 0, span) / Math.sqrt(model.varianceOver(0, span)) || 1)
    const line = { lower: 1, upper: 2.5, unit: Math.max(1, unit), resolution: 0.08 * Math.max(1, unit) }
    const { value, ...search } = tune(context, { setting: FACTOR, line, build: (k1) => rule(k1).decide })
    return { ...rule(value), ...search }
  },
}
