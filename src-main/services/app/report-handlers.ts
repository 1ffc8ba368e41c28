import type { ResultListing } from '../../contract/project'
import { recommendedPolicy } from '../../domain/verdict'
import { readResult, readTrained } from '../projects/result-files'
import { readScenarioEntry } from '../projects/scenario-files'
import { renderReport, reportSubject } from '../reports'
import type { HandlersOf } from './context'

const OUT_OF_DATE = 'Out of date: the scenario has changed since this result was made.'

async function isOutOfDate(folder: string, { scenarioId, digest }: ResultListing): Promise<boolean> {
  const entry = scenarioId === null ? undefined : await readScenarioEntry(folder, scenarioId).catch(() => undefined)
  return entry !== undefined && entry.digest !== digest
}

export const reportHandlers: HandlersOf<'report'> = {
  'report.chart': ({ file, base64 }, { files }) => files.write(file, Buffer.from(base64, 'base64')),
  async 'report.result'({ file, resultId, format, view, options }, { workspace, pool, files }) {
    const folder = workspace.folder()
    const { result, listing } = await readResult(folder, resultId)
    if (await isOutOfDate(folder, listing)) result.warnings.unshift(OUT_OF_DATE)
    const needsPolicy = format === 'xlsx' && result.kind === 'comparison' && recommendedPolicy(result).training
    const trained = needsPolicy && listing.trainedId ? await readTrained(folder, listing.trainedId) : undefined
    const subject = await reportSubject(pool, { result, trained }, format, view)
    const warnings: string[] = []
    await files.write(file, await renderReport(pool, subject, format, options, (warning) => warnings.push(warning)))
    return warnings.length ? { warnings } : undefined
  },
}
