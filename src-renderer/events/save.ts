import type { PlannerEvent } from '../../src-main/contract/events'
import { useReview } from '../stores/review'

/** Runs the review that is showing again, with these events in place of its own. */
export function saveEvents(events: PlannerEvent[]): Promise<void> {
  const review = useReview()
  const { asOf, settings } = review.view!
  return review.start(asOf, { ...settings, events })
}
