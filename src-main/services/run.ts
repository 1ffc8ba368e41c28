import type { Result } from '../contract/experiments'
import type { RunKind } from '../contract/project'
import type { RunRequest } from '../contract/run'
import { countsDays, inWholePeriodsOnly } from '../domain/exact-dates'
import { backtestRun } from './backtest/backtest'
import { comparisonRun } from './comparison/compare'
import type { Pool } from './jobs/pool'
import type { RunControl } from './jobs/progress'
import type { FinishedRun, RunDefinition } from './jobs/run-kind'
import { portfolioRun } from './portfolio/portfolio'
import { stressRun } from './stress/stress'
import { sweepRun } from './sweep/sweep'

const RUNS: { [Kind in RunKind]: RunDefinition<Kind> } = {
  comparison: comparisonRun,
  sweep: sweepRun,
  stress: stressRun,
  portfolio: portfolioRun,
  backtest: backtestRun,
}

const definitionOf = ({ kind }: { kind: RunKind }): RunDefinition<RunKind> => RUNS[kind] as RunDefinition<RunKind>

/** The exact optimum needs whole periods, and policies can only be compared on the same terms. */
function fitForOptimum(request: RunRequest): RunRequest {
  if (!request.options.policies?.includes('optimal') || !countsDays(request.scenario)) return request
  const note =
    'The exact optimum needs whole periods, so this run rounds every date and time to them. Leave it out to count by the day.'
  return { ...request, scenario: inWholePeriodsOnly(request.scenario), notes: [note, ...(request.notes ?? [])] }
}

/** The one way in for long work, from every host. */
export async function run(pool: Pool, given: RunRequest, control: RunControl = {}): Promise<FinishedRun> {
  const request = fitForOptimum(given)
  const finished = await definitionOf(request).run(pool, request, control)
  if (request.notes?.length) {
    finished.result.notes = request.notes
    finished.result.assumed = request.assumed
    finished.result.warnings.unshift(...request.notes)
  }
  return finished
}

export function requestOf(result: Result): RunRequest {
  return { ...definitionOf(result).requestOf(result), notes: result.notes, assumed: result.assumed }
}

export function estimateSeconds(pool: Pool, request: RunRequest): Promise<number> {
  return definitionOf(request).seconds(pool, request)
}

export function resumes(request: RunRequest): boolean {
  return definitionOf(request).resumes
}
