// The window's calls for the planners' events. They are saved with a review's settings, by `review.run`.
import { z } from 'zod'
import { eventPreviewSchema, plannerEventsSchema } from './events'
import { grantSchema } from './grants'
import { reportOptionsSchema } from './report'
import { asOfSchema } from './review'

export const eventCalls = {
  'events.read': {
    input: grantSchema,
    output: z.object({ events: plannerEventsSchema, warnings: z.array(z.string()) }),
  },
  /** What the review would come to with these events in place of its own. Nothing is saved. */
  'events.preview': {
    input: z.strictObject({ asOf: asOfSchema, events: plannerEventsSchema }),
    output: eventPreviewSchema,
  },
  'events.export': {
    input: z.strictObject({
      events: plannerEventsSchema,
      file: grantSchema,
      format: z.enum(['xlsx', 'csv']),
      options: reportOptionsSchema,
    }),
    output: z.void(),
  },
}
