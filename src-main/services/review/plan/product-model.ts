import type { ProductEvent } from '../../../contract/events'
import type { RunOptions } from '../../../contract/policy'
import type { ReviewParameters } from '../../../contract/review'
import type { ResolvedSettings } from '../../../domain/settings'
import { untunedSettings } from '../../../engine/lookahead/untuned'
import { compileModel, type DayModel, type Model } from '../../../engine/model/model'
import type { Decide } from '../../../engine/model/transition'
import { drawEpisodes, keepEpisodes, type EpisodeSource } from '../../../engine/simulation/episodes'
import { preparePolicy } from '../../comparison/in-worker'
import type { TaskContext } from '../../jobs/task-context'
import { compileProduct, unitCostOf, type CompiledProduct, type ProductJob } from '../case'

/** One product of a review, ready to be simulated. */
export interface ProductModel extends CompiledProduct {
  model: Model
  days: DayModel
  resolved: ResolvedSettings
  events: ProductEvent[]

  /** Null where nothing gives one. */
  unitCost: number | null
  /** With these, a comparison of the scenario runs as the review does. */
  options: RunOptions
  /** The simulated futures, over the whole horizon. Every quantity that is tried meets the same ones. */
  futures: EpisodeSource
  /** The days on which the next order that may be placed is placed and is due, and on which the one after it is due. */
  placed: number
  arrives: number
  nextArrives: number
}

export function productModel(job: ProductJob, parameters: ReviewParameters): ProductModel {
  const compiled = compileProduct(job, parameters)
  const model = compileModel(compiled.scenario)
  const days = model.days!
  const { first, every } = model.orders
  const { seed, settings } = parameters.options
  const lookahead = { ...untunedSettings(model), ...settings.lookahead }
  return {
    ...compiled,
    model,
    days,
    resolved: job.planned.resolved,
    events: job.planned.events ?? [],
    unitCost: unitCostOf(job.planned, parameters.settings),
    options: { ...parameters.options, policies: ['lookahead'], settings: { lookahead } },
    futures: keepEpisodes(drawEpisodes(model, seed, 'evaluation', model.horizon), model.horizon),
    placed: days.timeline.reviews[first],
    arrives: days.timeline.arrivalOf(first),
    nextArrives: days.timeline.arrivalOf(first + every),
  }
}

/** The review's policy for the product. */
export async function policyOf({ model, scenario, options }: ProductModel, context: TaskContext): Promise<Decide> {
  const quiet = { ...context, emit: (): void => undefined }
  return (await preparePolicy(model, { scenario, options, policy: 'lookahead' }, quiet)).decide
}

/** Money for so many units at cost, where the product has one. */
export const worth = ({ unitCost }: ProductModel, units: number): number | undefined =>
  unitCost === null ? undefined : unitCost * units
