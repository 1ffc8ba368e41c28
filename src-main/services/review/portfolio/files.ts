import type { PortfolioSettings } from '../../../contract/review-portfolio'
import { requestFor, type Source } from '../../import/spreadsheets'
import type { Pool } from '../../jobs/pool'

/** The settings that a file of suppliers and one of lanes give. */
export async function readSupplyTerms(
  pool: Pool,
  files: { suppliers?: Source; lanes?: Source },
): Promise<{ terms: Pick<PortfolioSettings, 'minimums' | 'lanes'>; warnings: string[] }> {
  const suppliers = files.suppliers && (await pool.run('readSuppliers', await requestFor(files.suppliers, {})))
  const lanes = files.lanes && (await pool.run('readLanes', await requestFor(files.lanes, {})))
  return {
    terms: { ...(suppliers && { minimums: suppliers.rows }), ...(lanes && { lanes: lanes.rows }) },
    warnings: [...(suppliers?.warnings ?? []), ...(lanes?.warnings ?? [])],
  }
}
