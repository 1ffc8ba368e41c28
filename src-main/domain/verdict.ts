import type { Comparison, PolicyResult, PolicySummary, Saving, Verdict } from '../contract/comparison'
import { BASELINES, TUNED_RULES, type PolicyLook } from '../contract/policy'
import type { Scenario } from '../contract/scenario'
import { firstArrival } from './opening'
import { pairedDifference, ratio } from './statistics'

export interface Contender {
  result: PolicySummary
  costs: Float64Array
}

/** The verdict before presentation/comparison/verdict.ts puts it into words. */
export type Judgement = Omit<Verdict, 'sentence'>

/** Whether the fill-rate target counts against a policy: not a miss within chance, or one that no order could prevent. */
export function missesTarget({ meetsFloor, borderline, split }: PolicySummary): boolean {
  return meetsFloor === false && !borderline && !split?.meetsFloorAfter
}

/** Whether the loss before the first arrival outweighs what orders can change, and is 1% of demand or spoils the target. */
export function isSwamped({ split }: PolicySummary): boolean {
  if (!split) return false
  const { before, after, meetsFloorAfter } = split
  return (
    meetsFloorAfter !== undefined || (before.lost > after.lost && before.lost > 0.01 * (before.demand + after.demand))
  )
}

function byMerit({ result: a }: Contender, { result: b }: Contender): number {
  const [aMisses, bMisses] = [missesTarget(a), missesTarget(b)]
  if (aMisses !== bMisses) return aMisses ? 1 : -1
  // Among those that miss the floor, fill rates that print alike count as equal.
  const service = aMisses ? Math.round(b.fillRate * 1000) - Math.round(a.fillRate * 1000) : 0
  return service || a.cost.mean - b.cost.mean
}

export function judge(
  { supply, demand }: Scenario,
  contenders: Contender[],
): { ranking: string[]; verdict: Judgement } {
  if (supply.maxBatches === 0 || firstArrival(supply) >= demand.forecast.length) {
    // The order of `lookahead`, which needs no ranking to be sound, is then the one to show.
    const ranking = contenders
      .map(({ result }) => result.policy)
      .sort((a, b) => Number(b === 'lookahead') - Number(a === 'lookahead'))
    return { ranking, verdict: { policy: ranking[0], noGrounds: true, savings: [] } }
  }
  const [best, ...others] = contenders.toSorted(byMerit)
  const savings = others.map(({ result, costs }): Saving => {
    const { mean, ci95 } = pairedDifference(costs, best.costs)
    const tooCloseToCall = costs.length < 2 || (ci95[0] <= 0 && ci95[1] >= 0)
    return { over: result.policy, mean, ci95, share: ratio(mean, result.cost.mean), tooCloseToCall }
  })
  const { policy } = best.result
  const ranking = [policy, ...savings.map(({ over }) => over)]
  const bestRule = ranking.find((id) => TUNED_RULES.includes(id))
  return { ranking, verdict: { policy, ...(bestRule ? { bestRule } : {}), savings } }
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

/** Over today's practice and the best tuned rule, or over the runner-up where none of them ran. */
export function statedSavings({ savings, bestRule }: Judgement): Saving[] {
  const stated = [...BASELINES, bestRule].flatMap((id) => savings.filter(({ over }) => over === id))
  return stated.length ? stated : savings.slice(0, 1)
}
