// What a plan shows of the product's terms: its limits on stock, what the least stock costs, and how it is bought.
import type { Plan, SupplyPlan } from '../../../contract/review-plan'
import { unitsOfLimit } from '../../../engine/days/stock-limits'
import { compact } from '../../../engine/simulation/timeline'
import type { ProductJob } from '../case'
import type { ProductModel } from './product-model'

export type PlanTerms = Pick<Plan, 'limits' | 'leastStockAdds' | 'purchase'>

/** The units that the least and the most stock come to on a day. */
export function limitsOn({ days, scenario }: ProductModel, day: number): { least?: number; most?: number } {
  const { leastStock, mostStock } = scenario.days ?? {}
  return {
    least: leastStock && compact(unitsOfLimit(days, leastStock, day, Math.max)),
    most: mostStock && compact(unitsOfLimit(days, mostStock, day, Math.min)),
  }
}

/** The same product without its required stock. Undefined where it has none, or is not ordered. */
export function withoutLeastStock(job: ProductJob, { scenario }: ProductModel): ProductJob | undefined {
  if (!scenario.days?.leastStock || scenario.supply.maxBatches === 0) return undefined
  const { resolved } = job.planned
  const settings = { ...resolved.settings, safetyStock: undefined, minCover: undefined }
  return { ...job, planned: { ...job.planned, resolved: { ...resolved, settings } } }
}

/** `free` is the plan without the required stock, on the same futures. */
export function termsOfPlan(product: ProductModel, outlook: SupplyPlan, free?: SupplyPlan): PlanTerms {
  const { purchasePack, purchaseUnit, priceBreaks } = product.resolved.settings
  const ends = outlook.closing.map((_, t) => limitsOn(product, product.days.timeline.edges[t + 1]))
  const line = (side: 'least' | 'most'): number[] | undefined =>
    ends[0][side] === undefined ? undefined : ends.map((end) => end[side]!)
  const [least, most] = [line('least'), line('most')]
  return {
    ...((least || most) && { limits: { least, most } }),
    ...(free && {
      leastStockAdds: {
        cost: compact(outlook.cost - free.cost),
        quantity: outlook.quantity - free.quantity,
        fillRate: compact(outlook.fillRate - free.fillRate),
      },
    }),
    ...((purchasePack || priceBreaks) && { purchase: { purchasePack, purchaseUnit, priceBreaks } }),
  }
}
