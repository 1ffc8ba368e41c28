// The price of service: the least stock that reaches each fill rate, and what it costs over a year.
import { reviewParametersSchema, type Review } from '../../../contract/review'
import type { ServicePrices, ServiceYear } from '../../../contract/review-portfolio'
import { quantityToOrder } from '../../../domain/decision'
import type { Decisions } from '../../../domain/review'
import { sum } from '../../../domain/statistics'
import type { Pool } from '../../jobs/pool'
import { inBatches } from './in-batches'
import { membersOf } from './members'

export const USUAL_TARGETS = [0.9, 0.95, 0.98, 0.99, 0.995]
/** Futures are shared out among the products, since only their sum is shown. */
const FUTURES = { inAll: 1500, least: 4 }
/** Each rung of the ladder allows this many times less loss than the one before. */
const RUNG = 2
const PRODUCTS_TO_A_TASK = 4

const FIGURES = ['demand', 'lostUnits', 'stockValue', 'holdingCost', 'writeOff', 'lostSales'] as const

function combined(years: ServiceYear[], weights: number[] = years.map(() => 1)): ServicePrices['today'] {
  const entries = FIGURES.map((key) => {
    const isKnown = years.some((year) => year[key] !== null)
    return [key, isKnown ? sum(years.map((year, i) => weights[i] * (year[key] ?? 0))) : null]
  })
  const year = Object.fromEntries(entries) as ServiceYear
  return { ...year, fillRate: year.demand > 0 ? 1 - year.lostUnits / year.demand : 1 }
}

/**
 * The shares of its demand that an order may lose. An order that may lose 5% often loses less, as it comes in whole
 * packs or meets stock that is already there, so the ladder reaches well to both sides of the targets.
 */
function ladderFor(targets: number[]): number[] {
  const losses = [Math.min(1, RUNG * (1 - Math.min(...targets)))]
  while (losses.at(-1)! * 1.5 > 1 - Math.max(...targets)) losses.push(losses.at(-1)! / RUNG)
  return [1, ...losses.filter((loss) => loss < 1)]
}

/** Between the two rungs on either side of the target. Beyond the ladder, its end, with the fill rate that it has. */
function reaching(rungs: ServicePrices['today'][], target: number): ServicePrices['today'] {
  const above = rungs.findIndex(({ fillRate }) => fillRate >= target)
  if (above <= 0) return rungs.at(above)!
  const [low, high] = [rungs[above - 1], rungs[above]]
  const share = (target - low.fillRate) / (high.fillRate - low.fillRate)
  return { ...combined([low, high], [1 - share, share]), fillRate: target }
}

/** For the products with these `ids`, or else for all. Undefined where none is planned. */
export async function priceService(
  pool: Pool,
  review: Review,
  decisions: Decisions,
  { targets = USUAL_TARGETS, ids }: { targets?: number[]; ids?: string[] } = {},
): Promise<ServicePrices | undefined> {
  const wanted = ids && new Set(ids)
  const members = membersOf(review).filter(({ record }) => wanted?.has(record.id) ?? true)
  const { options, ...others } = reviewParametersSchema.parse(review)
  const episodes = Math.min(options.episodes, Math.max(FUTURES.least, Math.ceil(FUTURES.inAll / members.length)))
  const parameters = { ...others, options: { ...options, episodes } }
  const losses = ladderFor(targets)
  const jobs = members.map(({ job, product, record }, i) => ({
    ...job,
    quantity: quantityToOrder(product, decisions.get(record.id)),
    seed: options.seed + i,
  }))
  const answers = await inBatches({ pool }, jobs, PRODUCTS_TO_A_TASK, (products, control) =>
    pool.run('reviewService', { products, parameters, losses }, control),
  )
  const years = answers.filter((each) => each !== null)
  if (!years.length) return undefined
  const rungs = losses.map((_, rung) => combined(years.map(({ ladder }) => ladder[rung])))
  return {
    products: years.length,
    targets: targets.map((target) => ({ target, ...reaching(rungs, target) })),
    today: combined(years.map(({ today }) => today)),
    setByCost: members.filter(({ product }) => product.plan!.setByCost).length,
  }
}
