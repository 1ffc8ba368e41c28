import type { Result } from '../../contract/experiments'
import type { TrainedPolicy } from '../../contract/policy'
import type { RunEvent, RunRequest } from '../../contract/run'
import { countOf, formatNumber, formatPercent } from '../../domain/format'
import { groundsOf, viewOf } from '../../presentation/run-kinds'
import { uncertaintyNote } from '../../presentation/scenario/assumptions'
import type { Pool } from '../../services/jobs/pool'
import { run } from '../../services/run'
import { page, warningLines } from './text'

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

/** Settings that the user did not give are left out here: the heading has them, before any figure that rests on them. */
export const closingWarnings = ({ warnings, assumed = [] }: Result): string[] =>
  warningLines(warnings.filter((warning) => !assumed.includes(warning)))

export function heading(result: Result): string[] {
  const { scenario, options } = result
  const { forecast, period } = scenario.demand
  const products = viewOf(result).productCount?.(result)
  const size = products === undefined ? countOf(forecast.length, period) : countOf(products, 'product')
  const facts = [size, groundsOf(result, 'en'), `seed ${options.seed}`]
  return [
    `${scenario.name}: ${facts.join(', ')}`,
    ...(scenario.synthetic ? ['The forecast is synthetic.'] : []),
    ...(result.assumed ?? []),
    uncertaintyNote(result, 'en'),
  ]
}

export function resultPage(result: Result): string {
  const view = viewOf(result)
  const { sentence, details } = view.finding(result, 'en')
  return page(heading(result), [sentence, ...details], ...view.tables(result), closingWarnings(result))
}
