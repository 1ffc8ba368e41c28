import { isDeepStrictEqual } from 'node:util'
import type { EventPreview } from '../../../contract/events'
import type { Review, ReviewProduct } from '../../../contract/review'
import { YEAR } from '../../../domain/continuation'
import { stockOutChanceOf } from '../../../domain/review'
import { sum } from '../../../domain/statistics'

function figuresOf(product?: ReviewProduct): EventPreview['products'][number]['before'] {
  if (!product?.plan) return null
  const { plan, record } = product
  const { outlook } = plan
  const forecast = sum(plan.forecast.slice(0, YEAR[record.period]))
  return {
    forecast,
    order: outlook.quantity,
    stockOutChance: stockOutChanceOf(plan, outlook),
    expiring: outlook.expiring,
  }
}

/** The products whose events differ between two runs of one review. */
export function previewOf(before: Review, after: Review): EventPreview {
  const byId = new Map(before.products.map((product) => [product.record.id, product]))
  const told = (product?: ReviewProduct): unknown => product?.record.events?.map((event) => ({ ...event, index: 0 }))
  const changed = after.products.filter(
    (product) => !isDeepStrictEqual(told(product), told(byId.get(product.record.id))),
  )
  const known = new Set([
    ...before.warnings,
    ...before.products.flatMap(({ alerts }) => alerts.map(({ message }) => message)),
  ])
  const held = changed.flatMap(({ alerts }) => alerts.filter(({ cause }) => cause?.kind === 'eventSeemsHeld'))
  return {
    products: changed.map((product) => ({
      name: product.record.name,
      before: figuresOf(byId.get(product.record.id)),
      after: figuresOf(product),
    })),
    warnings: [
      ...new Set([...(after.eventFaults ?? []).map(({ message }) => message), ...held.map(({ message }) => message)]),
    ].filter((text) => !known.has(text)),
  }
}
