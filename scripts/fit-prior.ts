// Fits the prior that ships: node scripts/run-typescript.mjs scripts/fit-prior.ts FOLDER
//
// FOLDER holds public histories that are no part of the project. docs/backtest.md describes them. They are the work of:
// - hospital, carparts: Hyndman, Koehler, Ord and Snyder, in the R package expsmooth (GPL-3)
// - pbs: Medicare Australia, by way of the R package tsibbledata (GPL-3)
// - danish: Amgros, by way of anhoej/abxaware (MIT)
// - regions: the NHS Business Services Authority's Prescription Cost Analysis
// - weekly-retail: Nicolas Vandeput, SupChains, for the VN2 competition (CC BY 4.0)
import { writeFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { examplesOf, FITTED_SETS } from './prior/examples'
import { fitPrior } from './prior/fit'

const WEIGHTS = 'src-main/engine/forecast/prior-weights.json'

export async function main([folder]: string[]): Promise<void> {
  if (!folder) throw new Error('Give the folder of the public histories.')
  const weights = fitPrior(Object.keys(FITTED_SETS).map((name) => examplesOf(folder, name)))
  writeFileSync(WEIGHTS, await format(JSON.stringify(weights), { ...(await resolveConfig(WEIGHTS)), parser: 'json' }))
  console.log(`Wrote ${WEIGHTS}.`)
}
