import { watch } from 'vue'
import { showOffer } from '../frame/notices'
import { useProject } from '../stores/project'
import { useReview } from '../stores/review'

/** Offers to undo something in the review that is showing. The offer goes when another review takes its place. */
export function offerUndo(text: string, undo: () => unknown): void {
  const [project, review] = [useProject(), useReview()]
  const offer = showOffer(text, 'Undo', undo)
  watch([() => project.view?.id, () => (review.run ?? review.view)?.asOf], () => offer.close(), { once: true })
}
