import type { Stress, StressTest } from '../../contract/experiments'
import { policyLookSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import type { Scenario } from '../../contract/scenario'
import { countOf, formatPercent } from '../../domain/format'
import { policyNamed } from '../../engine/policies/registry'
import { resultHeader, scenarioWarnings } from '../comparison/conclude'
import { forEachPolicy } from '../comparison/each-policy'
import type { Pool } from '../jobs/pool'
import type { RunControl } from '../jobs/progress'
import type { RunDefinition } from '../jobs/run-kind'
import { secondsForOne } from '../experiments/estimate'
import { Journal } from '../experiments/journal'

/** Fill rates this close print alike. */
const SAME_SERVICE = 1e-3

/** One stress of each kind, sized to the scenario. Supply fails where demand peaks. */
export function standardStresses({ demand, supply, warmup }: Scenario): Stress[] {
  const { forecast, period } = demand
  const top = Math.max(...forecast)
  const peak = Math.min(forecast.length, Math.max(forecast.indexOf(top), supply.leadTime, warmup) + 1)
  const shift = Math.max(1, Math.round(forecast.length / 40))
  const stop = Math.min(3, shift + 1)
  const span = (count: number): string => countOf(count, period)
  const shifts = (applies: boolean, event: string, key: 'launchShift' | 'declineShift'): Stress[] =>
    applies
      ? [
          { name: `${event} ${span(shift)} early`, [key]: -shift },
          { name: `${event} ${span(shift)} late`, [key]: shift },
        ]
      : []
  const maxYieldLoss = Math.min(1, supply.maxYieldLoss + 0.15)
  return [
    { name: 'Demand 20% above forecast', demandFactor: 1.2 },
    { name: 'Demand 20% below forecast', demandFactor: 0.8 },
    { name: 'Forecast error doubled', errorFactor: 2 },
    { name: 'Forecast error persists', autocorrelation: Math.max(0.7, (1 + demand.autocorrelation) / 2) },
    ...shifts(forecast[0] < 0.8 * top, 'Launch', 'launchShift'),
    ...shifts(forecast[forecast.length - 1] < 0.8 * top, 'Loss of exclusivity', 'declineShift'),
    { name: 'One delivery lost at the peak', lostDelivery: peak },
    { name: `One delivery ${span(stop - 1)} late at the peak`, lateDelivery: { from: peak, periods: stop - 1 } },
    { name: `Supply stops for ${span(stop)} at the peak`, supplyStop: { from: peak, periods: stop } },
    { name: `Yield loss of up to ${Math.round(100 * maxYieldLoss)}%`, maxYieldLoss },
  ]
}

export async function stressTest(
  pool: Pool,
  request: RequestOf<'stress'>,
  control: RunControl = {},
): Promise<StressTest> {
  const { scenario, options } = request
  const horizon = scenario.demand.forecast.length
  const late = request.stresses.find(
    (stress) =>
      Math.max(stress.lostDelivery ?? 0, stress.supplyStop?.from ?? 0, stress.lateDelivery?.from ?? 0) > horizon,
  )
  if (late)
    throw inputError(`The stress "${late.name}" starts after the last period. Choose a period from 1 to ${horizon}.`)
  const stresses = [{ name: 'As forecast' }, ...request.stresses]
  const journal = new Journal(control.journal)
  const runs = await forEachPolicy(pool, request, control, async (policy, task) => {
    const job = { scenario, options, policy, stresses }
    // Training is never cut short here, because a saved part must equal one that is worked out anew.
    return { policy, ...(await journal.once(job, () => pool.run('stress', job, { ...task, finishEarly: undefined }))) }
  })
  // A policy that misses the fill-rate target as forecast is cheap for a reason that the user has ruled out.
  const meets = runs.map(
    ({ target }) => target.meetsFloor !== false || Boolean(target.borderline || target.split?.meetsFloorAfter),
  )
  const bestService = Math.max(...runs.map(({ outcomes }) => outcomes[0].fillRate))
  const eligible = meets.some(Boolean)
    ? meets
    : runs.map(({ outcomes }) => outcomes[0].fillRate >= bestService - SAME_SERVICE)
  const cases = stresses.map((stress, i) => {
    const cheapest = Math.min(...runs.filter((_, p) => eligible[p]).map(({ outcomes }) => outcomes[i].cost.mean))
    return {
      stress,
      policies: runs.map(({ policy, outcomes }) => ({
        policy,
        ...outcomes[i],
        regret: Math.max(0, outcomes[i].cost.mean - cheapest),
      })),
    }
  })
  const policies = runs.map(({ policy }, p) => {
    const regrets = cases.map((each) => each.policies[p].regret)
    const meanRegret = regrets.reduce((sum, regret) => sum + regret, 0) / regrets.length
    return {
      ...policyLookSchema.parse(policyNamed(policy)),
      worstRegret: Math.max(...regrets),
      meanRegret,
      ...(scenario.minFillRate ? { meetsFloor: meets[p] } : {}),
    }
  })
  const leastRegret = policies
    .filter((_, p) => eligible[p])
    .reduce((best, policy) => (policy.worstRegret < best.worstRegret ? policy : best)).policy
  const missing = policies.flatMap(({ label }, p) =>
    meets[p]
      ? []
      : [
          `${label} misses the fill-rate target even as forecast (it serves ${formatPercent(runs[p].outcomes[0].fillRate, 'en', 2)})${eligible[p] ? '' : ', so it cannot be the policy of least regret'}.`,
        ],
  )
  const warnings = [
    ...scenarioWarnings(scenario),
    ...missing,
    ...runs.flatMap((run) => run.warnings),
    ...journal.warnings,
  ]
  return { kind: 'stress', policies, cases, leastRegret, ...resultHeader(request, warnings) }
}

export const stressRun: RunDefinition<'stress'> = {
  run: async (pool, request, control) => ({ result: await stressTest(pool, request, control) }),
  requestOf: ({ kind, scenario, options, cases }) => ({
    kind,
    scenario,
    options,
    stresses: cases.slice(1).map(({ stress }) => stress),
  }),
  seconds: (pool, { scenario, options, stresses }) =>
    secondsForOne(pool, { scenario, options: { ...options, episodes: options.episodes * (stresses.length + 1) } }),
  resumes: true,
}
