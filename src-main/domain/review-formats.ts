// How the reviews and decisions that earlier releases stored are brought up to date.
import { REVIEW_FORMAT, reviewSchema, type Review } from '../contract/review'
import { DECISIONS_FORMAT, decisionsSchema } from '../contract/review-decision'
import type { Content, Format } from './formats'

/** In format 1, only these leading words told a gap that every product has from the other warnings. */
const SHARED_GAP = 'For every product: '

/** And only these words told a product without demand from one with another problem. */
const NO_DEMAND = ", and no history before the review's date."

/** What is damaged is passed on as it is, for the schema to name. */
function fromFormat1(review: Content): Content {
  const { products, warnings, mappings, asOf } = review
  if (!Array.isArray(products) || !Array.isArray(warnings)) return review
  const has = (wanted: string): boolean => Array.isArray(mappings) && mappings.some((each) => each?.kind === wanted)
  // A product was known by its name, and its stock and orders were always those of the review's own files.
  const recordOf = (facts?: Content & { lots?: unknown[] }): Content | undefined =>
    facts && {
      ...facts,
      id: facts.name,
      noDemand: String(facts.problem).includes(NO_DEMAND) ? facts.problem : undefined,
      stockOn: has('stock') || facts.lots?.length ? asOf : undefined,
      ordersOn: has('orders') ? asOf : undefined,
    }
  return {
    ...review,
    sharedGaps: warnings.filter((text) => String(text).startsWith(SHARED_GAP)),
    products: products.map((product) => ({ ...product, record: recordOf(product?.facts) })),
  }
}

export const STORED_REVIEW: Format<Review> = {
  version: REVIEW_FORMAT,
  schema: reviewSchema,
  migrations: { 1: fromFormat1 },
}

export const STORED_DECISIONS = { version: DECISIONS_FORMAT, schema: decisionsSchema }
