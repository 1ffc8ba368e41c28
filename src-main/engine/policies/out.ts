import type { State } from '../model/state'
import type { Decide } from '../model/transition'
import { searchBounds } from '../tuning/bounds'
import { SAFETY_STOCK, tuneSafetyStock } from '../tuning/tune'
import { scaling, coveredLabel, protectedPeriods, units, type PolicyDefinition } from './policy'

/** q = s + forecast of t..t+L − position. */
export const out: PolicyDefinition = {
  policy: 'out',
  label: 'Order-up-to',
  explanation:
    'Tops stock and open orders up to the forecast until the order arrives, plus one fixed safety stock. It is simple, but does not foresee expiry, lost sales or yield loss.',
  colour: '#0072B2',
  settings: [SAFETY_STOCK],
  effort: () => 0.15,
  replay: { withSafety: scaling('safetyStock') },
  prepare(context) {
    const { model } = context
    const covered = (state: State): number => model.view.over(state, 0, protectedPeriods(model))
    const build =
      (safetyStock: number): Decide =>
      (state) =>
        model.orders.batchesFor(safetyStock + covered(state) - state.position)
    const { value: safetyStock, ...search } = tuneSafetyStock(context, searchBounds(model).out, build)
    return {
      ...search,
      parameters: { safetyStock },
      decide: build(safetyStock),
      explain: (state) => [
        units(coveredLabel(model), covered(state)),
        units('Plus safety stock', safetyStock),
        units('Less stock on hand and on order', state.position),
        units('Wanted', Math.max(0, safetyStock + covered(state) - state.position)),
      ],
    }
  },
}
