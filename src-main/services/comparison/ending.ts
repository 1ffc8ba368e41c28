import type { LotFate } from '../../contract/comparison'
import { keepsSeasons, planningHorizon } from '../../domain/continuation'
import { countOf, formatNumber, unitsOf } from '../../domain/format'
import { sum } from '../../domain/statistics'
import { compileModel, type Model } from '../../engine/model/model'
import type { Decide } from '../../engine/model/transition'
import { lotFates } from '../../engine/simulation/lots'
import type { TaskContext } from '../jobs/task-context'
import { orderNow, preparePolicy, type PolicyJob } from './in-worker'

/** Differences below this share are not worth a warning. */
const NOTICEABLE = 0.05

/** How the end of the forecast changes today's order, judged by `lookahead`, which runs on any scenario. */
async function shrunkOrder(model: Model, job: PolicyJob, context: TaskContext): Promise<string[]> {
  const { scenario } = model
  const goingOn = { ...scenario, demand: { ...scenario.demand, afterwards: 'continues' as const } }
  // An end that lies beyond twice the reach of an order does not touch today's.
  if (model.periods > 2 * planningHorizon({ ...goingOn, demand: { ...goingOn.demand, forecast: [0] } })) return []
  const settings = { lookahead: { shortageWeight: 1, ...job.options.settings.lookahead } }
  const orderIn = async (each: Model): Promise<number> => {
    const policy = await preparePolicy(
      each,
      { scenario, policy: 'lookahead', options: { ...job.options, settings } },
      context,
    )
    return orderNow(each, policy).quantity
  }
  const [ending, continuing] = [await orderIn(model), await orderIn(compileModel(goingOn))]
  if (continuing <= ending * (1 + NOTICEABLE)) return []
  return [
    `The product is taken to end with the forecast, and that shrinks today's order: Lookahead orders ${formatNumber(ending, 'en')}, and would order ${formatNumber(continuing, 'en')} if it went on selling. If it does, set demand.afterwards to continues.`,
  ]
}

/** The fate of the opening lots under a policy, and what the reader should know about the end of the forecast. */
export async function ending(job: PolicyJob, context: TaskContext): Promise<{ lots: LotFate[]; warnings: string[] }> {
  const model = compileModel(job.scenario)
  const { scenario } = model
  const quiet = { ...context, emit: (): void => undefined }
  const decide: Decide = model.dated && !model.days ? (await preparePolicy(model, job, quiet)).decide : () => 0
  const lots = lotFates(model, decide, job.options.seed, job.options.episodes)
  const amount = (units: number): string => `${formatNumber(units, 'en')} ${unitsOf(scenario)}`
  const isNoticeable = (units: number): boolean => units > NOTICEABLE * model.openingStock
  if (model.horizon === model.periods) {
    const left = sum(lots.map((lot) => lot.expectedLeftOver ?? 0))
    const leftOver = `About ${amount(left)} of today's stock are left over when the forecast ends. They are credited at the unit cost, but if the product really ends, nothing is left to sell them.`
    return { lots, warnings: [...(isNoticeable(left) ? [leftOver] : []), ...(await shrunkOrder(model, job, quiet))] }
  }
  const late = sum(lots.map((lot) => ((lot.periodsLeft ?? model.shelfLife) > model.periods ? lot.expectedExpired : 0)))
  const seasons = keepsSeasons(scenario.demand) ? ' and with its seasons' : ''
  return {
    lots,
    warnings: [
      ...(isNoticeable(late)
        ? [`About ${amount(late)} of today's stock will expire after the forecast ends, so its costs leave them out.`]
        : []),
      `Demand is taken to continue after the forecast, at its closing level${seasons}. The figures cover the forecast's own ${countOf(model.periods, scenario.demand.period)}.`,
    ],
  }
}
