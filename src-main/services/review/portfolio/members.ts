import type { Review, ReviewProduct } from '../../../contract/review'
import { reviewCase } from '../case'
import { withMovedStock } from './moved-stock'
import type { Member } from './transfers'

/** The planned products of a finished review, with their stock as the transfers leave it. */
export function membersOf(review: Review): (Member & { product: ReviewProduct })[] {
  return review.products
    .filter(({ plan }) => plan)
    .map((product) => {
      const { record, learned, moved } = product
      return {
        product,
        record,
        job: { planned: withMovedStock(reviewCase(record, review), moved), demand: learned.demand! },
      }
    })
}
