import type { ProductOutcome, ReplayFigures, ReplayTotal, SavingShares } from '../contract/backtest'
import { TUNED_RULES } from '../contract/policy'
import { percentile, ratio, sum } from './statistics'

const RESAMPLES = 1000
/** Resampling fewer products than this shows too little of what luck can do. */
const FEWEST_PRODUCTS = 5
const RULES = ['bms', ...TUNED_RULES]

type Interval = [number, number]

/** One number for each product. */
type Column = Float64Array

function meanDemand({ scenario }: ProductOutcome): number {
  const known = scenario?.demand.history?.actuals.filter((units) => units !== null) ?? []
  return ratio(sum(known), known.length)
}

/**
 * What every policy pays for stock: its purchases, had it wasted nothing and lost no sale. That is most of the cost, and
 * so makes every saving look small. It is 0 in a result of release 2.
 */
export function purchasesOf({ scenario, policies }: ProductOutcome): number {
  const { unit, lostSale } = scenario?.costs ?? { unit: 0, lostSale: 0 }
  const needed = policies.map(({ purchase, expired, lost }) =>
    purchase ? purchase - unit * expired + Math.min(unit, lostSale) * lost : 0,
  )
  return Math.max(0, Math.min(...needed))
}

/** Gives the 95% interval of Σ`part` ÷ Σ`whole` over resamples of the products, the same resamples each time. */
function bootstrap(count: number, uniform: () => number): (part: Column, whole?: Column) => Interval | undefined {
  if (count < FEWEST_PRODUCTS) return () => undefined
  const resamples = Array.from({ length: RESAMPLES }, () => {
    const times = new Uint8Array(count)
    for (let i = 0; i < count; i++) times[Math.floor(uniform() * count)]++
    return times
  })
  const total = (values: Column, times: Uint8Array): number => {
    let all = 0
    for (let i = 0; i < count; i++) all += times[i] * values[i]
    return all
  }
  return (part, whole) => {
    const values = Float64Array.from(resamples, (times) =>
      ratio(total(part, times), whole ? total(whole, times) : 1),
    ).sort()
    return [percentile(values, 0.025), percentile(values, 0.975)]
  }
}

/** Sets the policies against each other over all products that were scored. `uniform` draws the resamples. */
export function totalsOf(
  products: ProductOutcome[],
  policies: string[],
  uniform: () => number,
): { totals: ReplayTotal[]; subject: string; bestRule: string | null } {
  const scored = products.filter((product) => product.policies.length && product.periods > 0)
  const interval = bootstrap(scored.length, uniform)
  const column = (figure: (product: ProductOutcome) => number): Column => Float64Array.from(scored, figure)
  const of = (p: number, figure: (figures: ReplayFigures, product: ProductOutcome) => number): Column =>
    column((product) => figure(product.policies[p], product))
  const demand = column((product) => product.demand)
  const sizes = column((product) => product.periods * meanDemand(product))
  const targeted = column(({ scenario, demand: units }) => (scenario?.minFillRate ? units : 0))
  const target = ratio(
    sum(column(({ scenario, demand: units }) => (scenario?.minFillRate ?? 0) * units)),
    sum(targeted),
  )
  const costs = policies.map((_, p) => of(p, ({ cost }) => cost))
  const scoresOf = (money: Column): Column => money.map((cost, i) => ratio(cost, sizes[i]))
  const purchases = column(purchasesOf)
  const served = (lost?: Interval): Interval | undefined => lost && [1 - lost[1], 1 - lost[0]]

  const totals = policies.map((policy, p): ReplayTotal => {
    const [lost, expired] = [of(p, (each) => each.lost), of(p, (each) => each.expired)]
    const stock = of(p, ({ averageStock }, { periods }) => averageStock * periods)
    const lostOfTargeted = lost.map((units, i) => (targeted[i] ? units : 0))
    const atBest = served(interval(lostOfTargeted, targeted))?.[1] ?? 1 - ratio(sum(lostOfTargeted), sum(targeted))
    return {
      policy,
      cost: sum(costs[p]),
      costCi95: interval(costs[p]),
      lost: sum(lost),
      demand: sum(demand),
      fillRate: 1 - ratio(sum(lost), sum(demand)),
      fillRateCi95: served(interval(lost, demand)),
      expired: sum(expired),
      expiredShareCi95: interval(expired, demand),
      averageStock: sum(of(p, (each) => each.averageStock)),
      periodsOfCover: ratio(sum(stock), sum(demand)),
      periodsOfCoverCi95: interval(stock, demand),
      score: ratio(sum(scoresOf(costs[p])), sizes.filter(Boolean).length),
      promised: { cost: sum(of(p, (each) => each.promised.cost)), lost: sum(of(p, (each) => each.promised.lost)) },
      target: target ? { fillRate: target, met: atBest >= target } : undefined,
    }
  })

  const byMerit = totals.toSorted(
    (a, b) => Number(a.target?.met === false) - Number(b.target?.met === false) || a.cost - b.cost,
  )
  const subject = policies.includes('lookahead') ? 'lookahead' : byMerit[0].policy
  const s = policies.indexOf(subject)
  totals.forEach((total, p) => {
    if (p === s) return
    const saved = costs[p].map((cost, i) => cost - costs[s][i])
    const sharesOf = (whole: Column): SavingShares => ({
      share: ratio(sum(saved), sum(whole)),
      shareCi95: interval(saved, whole),
      scoreShare: ratio(sum(scoresOf(saved)), sum(scoresOf(whole))),
      scoreShareCi95: interval(scoresOf(saved), scoresOf(whole)),
    })
    const shares = sharesOf(costs[p])
    const { shareCi95 } = shares
    const avoidable = costs[p].map((cost, i) => Math.max(0, cost - purchases[i]))
    total.saving = {
      cost: sum(saved),
      ...shares,
      withoutPurchases: sum(purchases) > 0 && sum(avoidable) > 0 ? sharesOf(avoidable) : undefined,
      worse: saved.filter((value, i) => value < -1e-9 * costs[p][i]).length,
      tooCloseToCall: !shareCi95 || (shareCi95[0] <= 0 && shareCi95[1] >= 0),
    }
  })
  return { totals, subject, bestRule: byMerit.find(({ policy }) => RULES.includes(policy))?.policy ?? null }
}
