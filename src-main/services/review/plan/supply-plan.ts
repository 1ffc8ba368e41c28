// What follows from one quantity today, with the policy taking over afterwards.
import type { SupplyPlan } from '../../../contract/review-plan'
import { dateOf } from '../../../domain/calendar'
import { sum } from '../../../domain/statistics'
import { ordersAsForecast } from '../../../engine/days/as-forecast'
import { fatesByDay } from '../../../engine/days/fates'
import { riskOf } from '../../../engine/days/risk'
import { largestOrderingCost } from '../../../engine/model/model'
import type { Decide } from '../../../engine/model/transition'
import type { EpisodeSource } from '../../../engine/simulation/episodes'
import { evaluate } from '../../../engine/simulation/evaluate'
import { Simulator } from '../../../engine/simulation/simulator'
import { compact, TimelineRecorder } from '../../../engine/simulation/timeline'
import { byMonth, type DailyArrivals } from './by-month'
import type { ProductModel } from './product-model'
import { tendersOf } from './tenders'

/** A stock-out or an expiry this likely is worth the analyst's time. */
export const LIKELY = 0.25

/** A review never shows the stock by age, so this recorder saves the time of following it. */
class GridRecorder extends TimelineRecorder {
  override watcher(): undefined {
    return undefined
  }
}

/** A simulator that adds its deliveries up by the day, as means over `episodes`. */
function countingArrivals(
  { model, days: { timeline } }: ProductModel,
  episodes: number,
): DailyArrivals & { simulator: Simulator } {
  const simulator = new Simulator(model)
  const [firm, proposed] = [0, 1].map(() => new Float64Array(timeline.end - timeline.today))
  simulator.dayRun!.onDelivery = (id, day, units) => {
    const sums = id < timeline.firstOrderId ? firm : proposed
    sums[day - timeline.today] += units / episodes
  }
  return { simulator, firm, proposed }
}

/** The risk until the order after the next is due. `decide` is asked for the next order alone. */
function riskWith({ days, futures, options }: ProductModel, decide: Decide): NonNullable<SupplyPlan['risk']> {
  const { before, after, worst, firstDays, leftOver } = riskOf(days, futures, options.episodes, decide)
  const likely = firstDays.at(Math.ceil(LIKELY * options.episodes) - 1)
  return {
    before: { chance: compact(before.chance), lost: compact(before.lost) },
    after: { chance: compact(after.chance), lost: compact(after.lost) },
    worst: compact(worst),
    likelyFrom: likely === undefined ? null : dateOf(likely),
    leftOver: compact(leftOver),
  }
}

function fatesOf(product: ProductModel, batches: number): Pick<SupplyPlan, 'lots' | 'deliveries' | 'expiring'> {
  const { days, futures, options, lots, orders, model } = product
  const { timeline } = days
  const fates = fatesByDay(days, futures, options.episodes, batches)
  const fateOf = (
    id: number,
    sellBy: number,
  ): Pick<SupplyPlan['lots'][number], 'sellBy' | 'expectedExpired' | 'expiryChance'> => ({
    sellBy: sellBy < timeline.end ? dateOf(sellBy) : null,
    expectedExpired: fates[id].expectedExpired,
    expiryChance: fates[id].expiryChance,
  })
  const open = timeline.orders.map(({ id, quantity, due, sellBy }, i) => {
    const { reference, heldLot } = orders[i]
    return { reference, heldLot, quantity, arrives: dateOf(due), isNew: false, ...fateOf(id, sellBy) }
  })
  // What is too old to sell when it comes is left out of the plan, and is lost whole.
  const spoilt = product.uncounted
    .filter(({ due }) => due >= dateOf(timeline.today))
    .map(({ reference, heldLot, quantity, due }) => {
      return {
        reference,
        heldLot,
        quantity,
        arrives: due,
        isNew: false,
        sellBy: due,
        expectedExpired: quantity,
        expiryChance: 1,
      }
    })
  const fresh = fateOf(timeline.firstOrderId, timeline.sellBy(product.arrives))
  const today = { quantity: batches * model.batchSize, arrives: dateOf(product.arrives), isNew: true, ...fresh }
  return {
    expiring: compact(sum([...fates, ...spoilt].map(({ expectedExpired }) => expectedExpired))),
    lots: lots.map(({ lot, quantity, expires }, id) => ({
      lot,
      quantity,
      expires,
      ...fateOf(id, timeline.stock[id].sellBy),
    })),
    deliveries: [...open, ...spoilt, ...(batches > 0 ? [today] : [])],
  }
}

/** `batches` are ordered today, if an order may be placed today. */
export function supplyPlanWith(product: ProductModel, policy: Decide, batches: number): SupplyPlan {
  const { model, days, futures, options } = product
  const { timeline } = days
  const { episodes } = options
  const end = timeline.edges[model.periods]
  const decide: Decide = (state) => (state.period === 0 ? batches : policy(state))
  // An order that arrives after the plan changes no figure of it, unless placing it costs something: it is credited
  // at what it cost. With a long lead time, that is half of the work.
  const firstBeyond = largestOrderingCost(model) > 0 ? -1 : timeline.arrivals.findIndex((day) => day >= end)
  const inPlan: Decide = (state) => (firstBeyond < 0 || state.period < firstBeyond ? decide(state) : 0)
  const periodsOrdered = firstBeyond < 0 ? model.periods : timeline.periodOf(timeline.reviews[firstBeyond])

  const recorder = new GridRecorder(model, episodes)
  const { simulator, ...arrivals } = countingArrivals(product, episodes)
  const source: EpisodeSource = (index) => ({
    ...futures(index),
    demand: futures(index).demand.subarray(0, model.periods),
  })
  const { cost, fillRate, fillRateMargin, laterFillRate } = evaluate(model, inPlan, {
    source,
    episodes,
    recorder,
    simulator,
  })
  const stock = recorder.bandOf('closing')
  const byPeriod = (daily: Float64Array): number[] =>
    stock.mean.map((_, t) =>
      compact(
        sum(daily.subarray(Math.max(0, timeline.edges[t] - timeline.today), timeline.edges[t + 1] - timeline.today)),
      ),
    )
  const { period, start } = model.scenario.demand
  const isByMonth = period === 'month' && start!.endsWith('-01')
  const unitsOf = (count: number): number => Number((count * model.batchSize).toPrecision(15))
  const coming = ordersAsForecast(days, decide).flatMap((count, review) =>
    review > 0 && count > 0
      ? [
          {
            orderBy: dateOf(timeline.reviews[review]),
            arrives: dateOf(timeline.arrivals[review]),
            quantity: unitsOf(count),
          },
        ]
      : [],
  )
  return {
    quantity: unitsOf(batches),
    firm: byPeriod(arrivals.firm),
    proposed: byPeriod(arrivals.proposed),
    months: isByMonth ? undefined : byMonth(timeline, arrivals, model.openingStock, stock.mean),
    ordered: recorder.meanOf('ordered').slice(0, periodsOrdered),
    lost: recorder.meanOf('lost'),
    expired: recorder.meanOf('expired'),
    closing: stock.mean,
    low: stock.p5,
    high: stock.p95,
    chances: recorder.stockOutChance,
    fillRate,
    reachedFillRate: { mean: compact(laterFillRate), margin: compact(fillRateMargin) },
    cost: cost.mean,
    costParts: {
      purchase: compact(cost.purchase + cost.ordering),
      holding: compact(cost.holding),
      lostSales: compact(cost.lostSales),
      expiry: compact(cost.expiry),
    },
    risk: riskWith(product, decide),
    tenders: tendersOf(product, inPlan),
    coming,
    ...fatesOf(product, batches),
  }
}
