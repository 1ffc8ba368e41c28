import type { Tender } from '../../../contract/events'
import { dateOf } from '../../../domain/calendar'
import { sum } from '../../../domain/statistics'
import { lastDayToOrder } from '../../../engine/days/extra-demand'
import type { Decide } from '../../../engine/model/transition'
import { Simulator, totalCost } from '../../../engine/simulation/simulator'
import { compact } from '../../../engine/simulation/timeline'
import type { ProductModel } from './product-model'

/** Each outcome is played on this share of the review's futures. */
const SHARE = 0.25

/** The plan's figures where the extra at this place comes, or does not. Later orders follow what is known by then. */
function outcomeOf(
  { model, days, futures, options }: ProductModel,
  decide: Decide,
  extra: number,
  comes: 0 | 1,
): NonNullable<Tender['won']> {
  const simulator = new Simulator(model, 0)
  const episodes = Math.ceil(SHARE * options.episodes)
  const after = Math.min(model.periods - 1, days.timeline.periodOf(days.demand.extras[extra].until - 1))
  const sums = { unmet: 0, expired: 0, stockAfter: 0, cost: 0 }
  for (let i = 0; i < episodes; i++) {
    const future = futures(i)
    const totals = simulator.run(decide, {
      ...future,
      demand: future.demand.subarray(0, model.periods),
      won: future.won!.with(extra, comes),
    })
    sums.unmet += totals.lost
    sums.expired += sum(simulator.expired.subarray(0, model.periods))
    sums.stockAfter += simulator.closing[after]
    sums.cost += totalCost(totals)
  }
  const mean = (total: number): number => compact(total / episodes)
  return {
    unmet: mean(sums.unmet),
    expired: mean(sums.expired),
    stockAfter: mean(sums.stockAfter),
    cost: mean(sums.cost),
  }
}

/** For each extra: until when it can be ordered for, and where it may come or not, both outcomes. */
export function tendersOf(product: ProductModel, decide: Decide): Tender[] | undefined {
  const { days, model } = product
  const { timeline, demand } = days
  if (!demand.extras.length) return undefined
  return demand.extras.map(({ from, until, quantity, chance, knownOn, onAward }, i) => {
    const last = lastDayToOrder(timeline, from)
    const isOpen = chance < 1 && from < timeline.edges[model.periods]
    return {
      from: dateOf(from),
      to: dateOf(until - 1),
      quantity,
      chance,
      orderBy: dateOf(last),
      waits: chance < 1 && (onAward !== undefined || timeline.reviews.some((day) => day >= knownOn && day <= last)),
      onAward: onAward && {
        on: dateOf(knownOn),
        quantity: compact(model.orders.batchesFor(onAward.quantity / model.meanYield) * model.batchSize),
      },
      won: isOpen ? outcomeOf(product, decide, i, 1) : undefined,
      lost: isOpen ? outcomeOf(product, decide, i, 0) : undefined,
    }
  })
}
