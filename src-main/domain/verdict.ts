import type { PolicySummary, Saving, Verdict } from '../contract/comparison'
import { BASELINES } from '../contract/policy'
import { pairedDifference, ratio } from './statistics'

export interface Contender {
  result: PolicySummary
  costs: Float64Array
}

function byMerit({ result: a }: Contender, { result: b }: Contender): number {
  const [aMisses, bMisses] = [a.meetsFloor === false, b.meetsFloor === false]
  if (aMisses !== bMisses) return aMisses ? 1 : -1
  // Among those that miss the floor, fill rates that print alike count as equal.
  const service = aMisses ? Math.round(b.fillRate * 1000) - Math.round(a.fillRate * 1000) : 0
  return service || a.cost.mean - b.cost.mean
}

function money(value: number): string {
  return value.toLocaleString(
    'en',
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  )
}

function against(saving: Saving, name: string): string {
  if (saving.tooCloseToCall) return `against ${name} it is too close to call`
  const [low, high] = saving.ci95.map(Math.abs).sort((a, b) => a - b)
  const size = `${money(Math.abs(saving.mean))} (${Math.abs(100 * saving.share).toFixed(1)}%; 95% interval ${money(low)} to ${money(high)})`
  return saving.mean > 0
    ? `it saves ${size} over ${name}`
    : `it costs ${size} more than ${name}, which misses the floor`
}

export function judge(contenders: Contender[]): { ranking: string[]; verdict: Verdict } {
  const [best, ...others] = contenders.toSorted(byMerit)
  const savings = others.map(({ result, costs }): Saving => {
    const { mean, ci95 } = pairedDifference(costs, best.costs)
    const tooCloseToCall = costs.length < 2 || (ci95[0] <= 0 && ci95[1] >= 0)
    return { over: result.policy, mean, ci95, share: ratio(mean, result.cost.mean), tooCloseToCall }
  })
  const clauses = savings.flatMap((saving, i) => {
    const name = BASELINES[saving.over]
    return name || (i === 0 && saving.tooCloseToCall) ? [against(saving, name ?? others[i].result.label)] : []
  })
  const { policy, label, meetsFloor } = best.result
  const lead = meetsFloor === false ? `No policy reaches the fill-rate floor; ${label} comes closest` : `Use ${label}`
  return {
    ranking: [policy, ...savings.map(({ over }) => over)],
    verdict: { policy, savings, sentence: `${lead}${clauses.length ? ': ' : ''}${clauses.join('; ')}.` },
  }
}
