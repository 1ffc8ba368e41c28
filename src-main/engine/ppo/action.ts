/** The most actions above "no order". */
export const MOST_ACTIONS = 63

/** The least width of exploration, in grid steps. */
const NARROWEST = 0.2
/** The logit of ordering, before learning, where the aim is far above zero. */
const INITIAL_LOGIT = 8

/** Where a state stands on the grid of actions, in grid steps. */
export interface ActionGrid {
  /** The order that would just cover the forecast of the period of arrival, and any stock to build ahead of the cap. */
  need: number
  /** A typical size of safety stock or cycle stock there; network outputs are in this unit. */
  scale: number
  /** Actions run from 0 to this. */
  actions: number
}

/**
 * The distribution over the discrete actions. Neighbouring order sizes have similar effects, so the actor does not
 * give a logit for each, but three numbers: how far above the need to aim, how widely to explore around that aim, and
 * the logit of ordering at all. What it learns in one state then carries to the next.
 */
export class ActionChances {
  /** Derivatives of the last `logChance` by the actor's three outputs. */
  readonly slopes = new Float64Array(3)
  private scale = 0
  private aim = 0
  private width = 0
  private orderLogit = 0
  private scaledAim = 0
  private first = 1
  private last = 1
  private readonly weights = new Float64Array(MOST_ACTIONS + 1)

  set(outputs: ArrayLike<number>, at: number, { need, scale, actions }: ActionGrid): this {
    this.scale = scale
    this.last = actions
    this.aim = need + 2 * scale * outputs[at]
    this.width = NARROWEST + 0.5 * scale * Math.exp(Math.min(outputs[at + 1], 10))
    this.scaledAim = (this.aim - 0.5) / scale
    this.orderLogit = 4 * outputs[at + 2] + (INITIAL_LOGIT * this.scaledAim) / (1 + Math.abs(this.scaledAim))
    return this
  }

  /** The likelier of ordering and not, and then the likeliest size. */
  greedy(): number {
    return this.orderLogit > 0 ? this.nearest() : 0
  }

  /** The action at quantile `u`. */
  sample(u: number): number {
    const waiting = 1 / (1 + Math.exp(this.orderLogit))
    if (u < waiting) return 0
    let left = ((u - waiting) / (1 - waiting)) * this.weigh()
    let action = this.first
    while (action < this.last && (left -= this.weights[action]) > 0) action++
    return action
  }

  logChance(action: number): number {
    const { aim, width, scale, orderLogit, slopes, weights } = this
    const signed = action > 0 ? orderLogit : -orderLogit
    const rest = Math.exp(-Math.abs(signed))
    let log = Math.min(signed, 0) - Math.log(1 + rest)
    const byOrderLogit = ((action > 0 ? 1 : -1) * (signed > 0 ? rest : 1)) / (1 + rest)
    slopes[0] = (byOrderLogit * 2 * INITIAL_LOGIT) / (1 + Math.abs(this.scaledAim)) ** 2
    slopes[1] = 0
    slopes[2] = 4 * byOrderLogit
    if (action === 0) return log

    const total = this.weigh()
    let mean = 0
    let square = 0
    for (let k = this.first; k <= this.last; k++) {
      mean += weights[k] * (k - aim)
      square += weights[k] * (k - aim) * (k - aim)
    }
    const miss = action - aim
    const nearestMiss = this.nearest() - aim
    log += (nearestMiss * nearestMiss - miss * miss) / (2 * width * width) - Math.log(total)
    slopes[0] += (2 * scale * (miss - mean / total)) / (width * width)
    slopes[1] = ((width - NARROWEST) * (miss * miss - square / total)) / (width * width * width)
    return log
  }

  private nearest(): number {
    return Math.max(1, Math.min(this.last, Math.round(this.aim)))
  }

  /** A bell around the aim, 1 at the nearest action, over the sizes that matter. Each weight follows from its neighbour. */
  private weigh(): number {
    const { aim, width, weights } = this
    const nearest = this.nearest()
    const reach = Math.ceil(6 * width)
    const shrink = Math.exp(-1 / (width * width))
    this.first = Math.max(1, nearest - reach)
    this.last = Math.min(this.last, nearest + reach)
    let total = (weights[nearest] = 1)
    for (
      let k = nearest + 1, factor = Math.exp((aim - nearest - 0.5) / (width * width));
      k <= this.last;
      k++, factor *= shrink
    ) {
      total += weights[k] = weights[k - 1] * factor
    }
    for (
      let k = nearest - 1, factor = Math.exp((nearest - aim - 0.5) / (width * width));
      k >= this.first;
      k--, factor *= shrink
    ) {
      total += weights[k] = weights[k + 1] * factor
    }
    return total
  }
}
