import { extname } from 'node:path'
import type { Backtest } from '../../contract/backtest'
import { inputError } from '../../contract/problem'
import type { Pool } from '../jobs/pool'
import { readShelf } from '../projects/folder'
import { readResult, readResultListing } from '../projects/result-files'
import type { Rendered } from '../reports/model'
import type { ReviewExport } from '../reports/review'
import { priceService } from './portfolio/service'

/** Call it before a run, so that a wrong name costs no time. */
export function orderListFormatOf(path: string): 'xlsx' | 'csv' {
  const extension = extname(path).slice(1).toLowerCase()
  if (extension === 'xlsx' || extension === 'csv') return extension
  throw inputError(`${path} is not the name of an order list. End it in .xlsx or .csv.`)
}

/** One on synthetic data says nothing of a real review, nor the other way round. */
async function latestBacktest(project: string, synthetic: boolean): Promise<Backtest | undefined> {
  const listings = await readShelf(project, 'results', [], async (id) => ({
    id,
    ...(await readResultListing(project, id)),
  }))
  const backtests = listings
    .filter(({ kind }) => kind === 'backtest')
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt))
  for (const { id } of backtests) {
    const result = await readResult(project, id).then(
      ({ result }) => result,
      () => undefined,
    )
    if (result?.kind === 'backtest' && Boolean(result.scenario.synthetic) === synthetic) return result
  }
  return undefined
}

/** A report gives the price of service, and quotes the project's latest backtest where it has one. */
export async function exportReview(pool: Pool, request: ReviewExport, project?: string): Promise<Rendered> {
  const quotes = project !== undefined && request.content === 'report'
  const backtest = quotes ? await latestBacktest(project, request.review.synthetic) : undefined
  const isWhole = request.content === 'report' && request.format !== 'csv'
  const service = request.service ?? (isWhole ? await priceService(pool, request.review, request.decisions) : undefined)
  return pool.run('renderReview', { ...request, backtest, service })
}
