import type { Result } from '../../contract/experiments'
import type { TrainedPolicy } from '../../contract/policy'
import type { RunEvent, RunRequest } from '../../contract/run'
import { countOf, formatNumber, formatPercent } from '../../presentation/format'
import type { Pool } from '../../services/jobs/pool'
import { run } from '../../services/run'

/** Progress goes to standard error, and only where a person watches it. */
export function tell(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`)
}

function show(event: RunEvent): void {
  if (event.type === 'progress') tell(`${Math.floor(100 * event.fraction)}%  ${event.activity}`)
  if (event.type !== 'policy') return
  const { label, cost, fillRate } = event.result
  tell(`${label}: cost ${formatNumber(cost.mean, 'en')}, fill rate ${formatPercent(fillRate, 'en', 2)}\n`)
}

/** Runs a request with progress. */
export async function runShown<Kind extends RunRequest['kind']>(
  pool: Pool,
  request: RunRequest & { kind: Kind },
  journal?: string,
): Promise<{ result: Extract<Result, { kind: Kind }>; trained?: TrainedPolicy }> {
  const { result, trained } = await run(pool, request, { onEvent: show, journal }).finally(() => tell(''))
  return { result: result as Extract<Result, { kind: Kind }>, trained }
}

export function heading(result: Result): string[] {
  const { scenario, options } = result
  const { forecast, period } = scenario.demand
  const size =
    result.kind === 'portfolio' ? countOf(result.products.length, 'product') : countOf(forecast.length, period)
  const facts = [size, countOf(options.episodes, 'episode'), `seed ${options.seed}`]
  return [`${scenario.name}: ${facts.join(', ')}`, ...(scenario.synthetic ? ['The forecast is synthetic.'] : [])]
}
