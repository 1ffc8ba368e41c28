import type { Model } from '../model/model'
import { outcomesOf } from './ceilings'
import { leastLimit } from './order-limits'
import { batchLimit, boxSize, buildSpace, pipelineSize, type Stage } from './space'

/** Values of one period, at 8 bytes each; decisions of all periods, at 2; and terms to add up, some 10⁹ a second. */
const MOST_VALUES = 60e6
const MOST_DECISIONS = 400e6
const MOST_TERMS = 4e11
const TERMS_A_SECOND = 1e9
const TERMS_A_LIMIT = 100
const MOST_BATCHES = 65_535
const MOST_OUTCOMES = 4096

export type Sizing = { stages: Stage[]; seconds: number } | { refusal: string }

function unfit({ wholeUnits, scenario, view, lateness, shelfLife, days }: Model): string | undefined {
  if (!wholeUnits) return 'demand is not in whole units. Set demand.wholeUnits to true'
  if (scenario.demand.autocorrelation !== 0)
    return 'its method needs independent periods. Set demand.autocorrelation to 0'
  if (view.memory) return 'its method needs errors that do not last. Set demand.lasting.share to 0'
  if (days) return 'its method needs whole periods, and a date or a time falls inside one. Round the dates and times'
  if (lateness.most > 0) return 'its method needs deliveries that come on time. Set supply.lateBy to [1]'
  if (scenario.opening.orders.some(({ periodsLeft }) => (periodsLeft ?? shelfLife) !== shelfLife))
    return 'its method needs every delivery to have the full shelf life. Clear periodsLeft in opening.orders'
  if (scenario.opening.stock.some(({ quantity }) => !Number.isInteger(quantity)))
    return 'opening.stock is not in whole units. Round it'
  return undefined
}

/** Whether the states surely pass a limit, if only from the sizes that the dated lots and the open orders can take. */
function isSurelyTooLarge(model: Model): boolean {
  const { horizon, leadTime, shelfLife, orders, batchSize } = model
  const batchesWithin = batchLimit(model)
  // Running sums of logarithms, by period of arrival.
  const [onHand, onOrder] = [[0], [0]]
  let decisions = 0
  for (let last = 0; last < horizon; last++) {
    const batches = orders.isOpen(last - leadTime) ? batchesWithin(leastLimit(model, last - leadTime)) : 0
    onHand.push(onHand[last] + (last + shelfLife <= horizon ? Math.log1p(batches * batchSize) : 0))
    onOrder.push(onOrder[last] + Math.log1p(batches))
    const t = last - Math.max(0, leadTime - 1)
    if (t < 0) continue
    const states = Math.exp(onHand[t + 1] - onHand[Math.max(0, t + 1 - shelfLife)] + onOrder[last + 1] - onOrder[t + 1])
    decisions += states
    if (states > MOST_VALUES || decisions > MOST_DECISIONS) return true
  }
  return false
}

function measure(model: Model): Sizing {
  const refuse = (reason: string): Sizing => ({
    refusal: `The exact optimum (optimal) cannot be worked out, because ${reason}, or leave this policy out.`,
  })
  const tooLarge = (states: string): Sizing =>
    refuse(
      `the problem is too large: it has ${states} states. Shorten the lead time, shelf life or horizon, count in larger units`,
    )
  const reason = unfit(model)
  if (reason) return refuse(reason)
  const beyond = `more than ${MOST_VALUES.toLocaleString('en')}`
  if (isSurelyTooLarge(model)) return tooLarge(beyond)
  if (model.demand.some((demand) => outcomesOf(demand) > MOST_OUTCOMES))
    return refuse('demand takes too many values, so the state space is too large. Count it in larger units')
  const stages = buildSpace(model, MOST_VALUES)
  if (!stages) return tooLarge(beyond)
  const { horizon, leadTime } = model
  let [values, decisions, terms] = [0, 0, 0]
  for (let t = 0; t < horizon; t++) {
    const pipelines = pipelineSize(stages, t + 1, t + leadTime - 1)
    const states = boxSize(stages[t].after) * pipelines
    const orders = (stages[t + leadTime]?.mostArriving ?? 0) + 1
    if (orders > MOST_BATCHES) return refuse('an order can have too many sizes. Raise the batch size')
    const outcomes = Math.min(
      outcomesOf(model.demand[t]),
      1 + stages[t].after.reduce((sum, lot) => sum + lot.most, 0) / 2,
    )
    const yields = 1 + model.maxYieldLoss * model.batchSize * stages[t].mostArriving
    const arriving = boxSize(stages[t].before) * (stages[t].mostArriving + 1) * pipelines
    values = Math.max(values, states, arriving)
    decisions += states
    terms +=
      leadTime === 0
        ? 12 * states * outcomes + 6 * arriving * yields
        : states * outcomes * (2 + orders / 3) + 2 * arriving * yields
    // The limits on the position, which are many where stock keeps long.
    terms += (stages[t].limits?.ways ?? 0) * (TERMS_A_LIMIT + boxSize(stages[t].after) + pipelines * leadTime)
    if (values > MOST_VALUES || decisions > MOST_DECISIONS || terms > MOST_TERMS)
      return tooLarge(`at least ${Math.min(MOST_DECISIONS, Math.max(values, decisions)).toLocaleString('en')}`)
  }
  return { stages, seconds: terms / TERMS_A_SECOND }
}

const measured = new WeakMap<Model, Sizing>()

/** The state space and a rough time to solve it, or why it will not be tried. This takes no noticeable time. */
export function sizeUp(model: Model): Sizing {
  if (!measured.has(model)) measured.set(model, measure(model))
  return measured.get(model)!
}
