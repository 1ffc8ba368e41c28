import type { ReportSubject } from '../../contract/report'
import { recommendedPolicy } from '../../presentation/verdict'
import { ledger } from '../comparison/inspect'
import { readResult } from '../projects/result-files'
import { renderReport } from '../reports'
import type { HandlersOf } from './context'
import { savedPolicy } from './run-handlers'

export const reportHandlers: HandlersOf<'report'> = {
  'report.chart': ({ file, base64 }, { files }) => files.write(file, Buffer.from(base64, 'base64')),
  async 'report.result'({ file, resultId, format, view, options }, { workspace, pool, files }) {
    const folder = workspace.folder()
    const { result } = await readResult(folder, resultId)
    const subject: ReportSubject = { result, view }
    if (format === 'xlsx' && result.kind === 'comparison') {
      const { policy, episodes } = recommendedPolicy(result)
      const saved = await savedPolicy(folder, resultId, policy)
      subject.ledger = await ledger(pool, { ...saved, source: { episode: episodes.typical } })
    }
    await files.write(file, await renderReport(pool, subject, format, options))
  },
}
