import { eventsTable } from '../../presentation/events/tables'
import { readEventFile } from '../import/spreadsheets'
import { previewOf } from '../review/events/preview'
import { runReview } from '../review/run'
import type { HandlersOf } from './context'
import { prepareRun } from './review-handlers'

export const eventHandlers: HandlersOf<'events'> = {
  'events.read': async (file, { pool, files }) => readEventFile(pool, await files.read(file)),
  async 'events.preview'({ asOf, events }, context) {
    const folder = context.workspace.folder()
    const review = await context.reviews.open(folder, asOf)
    const { input, earlier } = await prepareRun(folder, { asOf, settings: { ...review.settings, events } }, context)
    return previewOf(review, await runReview(context.pool, input, earlier))
  },
  async 'events.export'({ events, file, format, options }, { pool, files }) {
    await files.write(
      file,
      await pool.run('renderList', { name: 'Events', table: eventsTable(events), format, options }),
    )
  },
}
