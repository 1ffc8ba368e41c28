import type { Comparison, PolicyResult, PolicySummary, Saving, Verdict } from '../contract/comparison'
import { BASELINES, type PolicyLook } from '../contract/policy'
import { pairedDifference, ratio } from './statistics'

export interface Contender {
  result: PolicySummary
  costs: Float64Array
}

/** The verdict before presentation/verdict.ts puts it into words. */
export type Judgement = Omit<Verdict, 'sentence'>

function byMerit({ result: a }: Contender, { result: b }: Contender): number {
  const [aMisses, bMisses] = [a.meetsFloor === false, b.meetsFloor === false]
  if (aMisses !== bMisses) return aMisses ? 1 : -1
  // Among those that miss the floor, fill rates that print alike count as equal.
  const service = aMisses ? Math.round(b.fillRate * 1000) - Math.round(a.fillRate * 1000) : 0
  return service || a.cost.mean - b.cost.mean
}

export function judge(contenders: Contender[]): { ranking: string[]; verdict: Judgement } {
  const [best, ...others] = contenders.toSorted(byMerit)
  const savings = others.map(({ result, costs }): Saving => {
    const { mean, ci95 } = pairedDifference(costs, best.costs)
    const tooCloseToCall = costs.length < 2 || (ci95[0] <= 0 && ci95[1] >= 0)
    return { over: result.policy, mean, ci95, share: ratio(mean, result.cost.mean), tooCloseToCall }
  })
  const { policy } = best.result
  return { ranking: [policy, ...savings.map(({ over }) => over)], verdict: { policy, savings } }
}

export function labelOf(policies: PolicyLook[], id: string): string {
  return policies.find(({ policy }) => policy === id)?.label ?? id
}

export function rankedPolicies({ policies, ranking }: Comparison): PolicyResult[] {
  return policies.toSorted((a, b) => ranking.indexOf(a.policy) - ranking.indexOf(b.policy))
}

export function recommendedPolicy<Policy extends PolicyLook>({
  policies,
  verdict,
}: {
  policies: Policy[]
  verdict: Judgement
}): Policy {
  return policies.find(({ policy }) => policy === verdict.policy) ?? policies[0]
}

/** Over today's practice, or over the runner-up where that did not run. */
export function statedSavings({ savings }: Judgement): Saving[] {
  const stated = BASELINES.flatMap((id) => savings.filter(({ over }) => over === id))
  return stated.length ? stated : savings.slice(0, 1)
}
