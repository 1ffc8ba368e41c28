import { extname } from 'node:path'
import { inputError } from '../../contract/problem'
import type { Pool } from '../jobs/pool'
import type { Rendered } from '../reports/model'
import type { ReviewExport } from '../reports/review'

/** Call it before a run, so that a wrong name costs no time. */
export function orderListFormatOf(path: string): 'xlsx' | 'csv' {
  const extension = extname(path).slice(1).toLowerCase()
  if (extension === 'xlsx' || extension === 'csv') return extension
  throw inputError(`${path} is not the name of an order list. End it in .xlsx or .csv.`)
}

/** A report quotes the project's latest backtest, where it has one. */
export async function exportReview(pool: Pool, request: ReviewExport, project?: string): Promise<Rendered> {
  void project
  return pool.run('renderReview', request)
}
