import { recommendedPolicy } from '../../domain/verdict'
import { readResult, readTrained } from '../projects/result-files'
import { renderReport, reportSubject } from '../reports'
import type { HandlersOf } from './context'

export const reportHandlers: HandlersOf<'report'> = {
  'report.chart': ({ file, base64 }, { files }) => files.write(file, Buffer.from(base64, 'base64')),
  async 'report.result'({ file, resultId, format, view, options }, { workspace, pool, files }) {
    const folder = workspace.folder()
    const { result, listing } = await readResult(folder, resultId)
    const needsPolicy = format === 'xlsx' && result.kind === 'comparison' && recommendedPolicy(result).training
    const trained = needsPolicy && listing.trainedId ? await readTrained(folder, listing.trainedId) : undefined
    const subject = await reportSubject(pool, { result, trained }, format, view)
    const warnings: string[] = []
    await files.write(file, await renderReport(pool, subject, format, options, (warning) => warnings.push(warning)))
    return warnings.length ? { warnings } : undefined
  },
}
