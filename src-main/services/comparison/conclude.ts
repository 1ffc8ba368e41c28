import { adviseOn } from '../../domain/advice'
import { RESULT_FORMAT, type PolicySummary, type ResultHeader, type Verdict } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { uncertaintyOf } from '../../domain/uncertainty'
import { ratio } from '../../domain/statistics'
import { judge } from '../../domain/verdict'
import { comparisonFinding } from '../../presentation/comparison/verdict'
import { APP_VERSION } from '../version'
import type { PolicyRun, Setup } from './in-worker'

export function resultHeader(
  { scenario, options }: Setup,
  warnings: string[],
  products: Scenario[] = [scenario],
): ResultHeader {
  return {
    formatVersion: RESULT_FORMAT,
    appVersion: APP_VERSION,
    createdAt: new Date().toISOString(),
    scenario,
    options,
    warnings,
    uncertainty: uncertaintyOf(products.map(({ demand }) => demand)),
  }
}

export function scenarioWarnings(scenario: Scenario): string[] {
  return adviseOn(scenario).map(({ message }) => message)
}

function floorWarnings({ minFillRate }: Scenario, results: PolicySummary[]): string[] {
  const percent = (share: number): string => `${Number((100 * share).toFixed(3))}%`
  const missing = results.filter(({ meetsFloor, borderline }) => meetsFloor === false && !borderline)
  if (!minFillRate || !missing.length) return []
  const floor = `the fill-rate target of ${percent(minFillRate)}`
  if (missing.length < results.length)
    return missing.map(({ label, fillRate }) => `${label} misses ${floor}: it serves ${percent(fillRate)}.`)
  if (results.some(({ split }) => split?.meetsFloorAfter))
    return [
      `No policy can reach ${floor} over the whole forecast, for what is lost before the first order arrives. It is held against the later periods.`,
    ]
  const best = percent(Math.max(...results.map(({ fillRate }) => fillRate)))
  return [
    `No policy in this run can reach ${floor}; the best serves ${best}. Look at opening stock, the largest order and the lead time, or lower the target.`,
  ]
}

/** Sets the policies' runs against each other. */
export function conclude<Result extends PolicySummary>(
  scenario: Scenario,
  runs: PolicyRun<Result>[],
): { policies: Result[]; ranking: string[]; verdict: Verdict; warnings: string[] } {
  const optimum = runs.find(({ result }) => result.expectedCost !== undefined)?.result
  const policies = runs.map(({ result }) =>
    optimum && result !== optimum && optimum.cost.mean > 0
      ? { ...result, gapToOptimal: ratio(result.cost.mean, optimum.cost.mean) - 1 }
      : result,
  )
  const warnings = [
    ...scenarioWarnings(scenario),
    ...runs.flatMap((run) => run.warnings),
    ...floorWarnings(scenario, policies),
    ...(optimum?.meetsFloor === false
      ? [`${optimum.label} minimises cost alone, so the gaps to it include the price of the fill-rate target.`]
      : []),
  ]
  const { ranking, verdict } = judge(scenario, runs)
  const { sentence } = comparisonFinding({ scenario, policies, verdict }, 'en')
  return { policies, ranking, verdict: { ...verdict, sentence }, warnings }
}
