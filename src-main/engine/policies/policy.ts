import type { LearningPoint, Step, Training, Trial, Tuning } from '../../contract/comparison'
import { LIMITS } from '../../contract/limits'
import type { PolicyInfo, SettingInfo, PolicySettings, TrainedPolicy } from '../../contract/policy'
import type { State } from '../model/state'
import type { Model } from '../model/model'
import type { Decide } from '../model/transition'

export interface PolicyContext {
  model: Model
  seed: number
  tuningEpisodes: number
  /** Those that will be reported. */
  episodes: number
  /** The user's fixed settings, already checked against the policy's list. */
  settings: PolicySettings
  trained?: TrainedPolicy
  /** Whether to trace the frontier too; the policy itself is the same either way. */
  detailed: boolean
  progress(fraction: number): void
  learned(point: LearningPoint): void
  shouldFinish(): boolean
  /** Registers the native TensorFlow back end, and gives its name. */
  loadNativeBackend(): Promise<string>
}

/** A policy that is ready to run. */
export interface Policy {
  decide: Decide
  /** The arithmetic behind `decide`, up to the rounding to batches. */
  explain(state: State): Step[]
  /** As settings, these rebuild the same policy without tuning. */
  parameters: PolicySettings
  tuning?: Tuning
  frontier?: Trial[]
  training?: Training
  trained?: TrainedPolicy
  expectedCost?: number
  warnings?: string[]
}

export interface PolicyDefinition extends PolicyInfo {
  /** Rough seconds to prepare it; this orders the work, and weighs progress and estimates. */
  effort(model: Model, settings: PolicySettings): number
  /** Why it cannot run on this model, found at once. */
  refusal?(model: Model): string | undefined
  /** Whether it runs when the user names no policies; left out, it does. */
  byDefault?(model: Model): boolean
  /** How it runs in a backtest. Left out, it is tuned once a replayed year, and rebuilt on each period's forecast. */
  replay?: {
    /** Its settings for one order, found without tuning. */
    settings?(model: Model): PolicySettings
    /** It cannot be rebuilt on another forecast, and is used as it is for the year. */
    yearly?: boolean
    /** The settings with `factor` times the safety, to trace service against stock. */
    withSafety?(settings: PolicySettings, factor: number, model: Model): PolicySettings
  }
  prepare(context: PolicyContext): Policy | Promise<Policy>
}

export function units(label: string, value: number): Step {
  return { label, value, unit: 'units' }
}

export function pathsSetting(fallback: number): SettingInfo {
  const help = `Sample futures behind each projection, rounded up to a multiple of 16. Left empty, ${fallback}.`
  return { key: 'paths', label: 'Sample paths', help, min: 1, max: LIMITS.paths, whole: true }
}

/** Periods from now until the next order could arrive: what the stock and today's order have to last. */
export function protectedPeriods({ leadTime, orders }: Model): number {
  return leadTime + orders.every
}

export function coveredLabel({ orders }: Model): string {
  return `Forecast from now ${orders.every > 1 ? 'until the next order could arrive' : 'through the period of arrival'}`
}

/** For a rule whose safety is one setting. */
export function scaling(key: string): (settings: PolicySettings, factor: number) => PolicySettings {
  return (settings, factor) => ({
    ...settings,
    [key]: Number(settings[key]) + (factor - 1) * Math.abs(Number(settings[key])),
  })
}
