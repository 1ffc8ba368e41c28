import { expectedPath } from '../model/mean-path'
import { isPlain, type Model } from '../model/model'
import type { State } from '../model/state'
import type { Decide } from '../model/transition'
import { generalProjection } from '../projection/dated-projection'
import { MeanStock } from '../projection/mean-stock'
import { searchBounds } from '../tuning/bounds'
import { SAFETY_STOCK, tuneSafetyStock } from '../tuning/tune'
import { pathsSetting, scaling, units, type PolicyDefinition } from './policy'

const PATHS = 256

function expectedStock(model: Model, paths: number, seed: number): (state: State) => number {
  const certain =
    model.maxYieldLoss === 0 && model.demand.every(({ mean }, t) => model.sd[t] === 0 && mean === model.forecast[t])
  // Without chance one path in double precision is exact, where the kernel's rounding could add a batch.
  if ((certain && !model.lateness.most) || model.leadTime === 0) {
    const path = expectedPath(model)
    return (state) => path.project(state).stock
  }
  if (!isPlain(model)) {
    const projection = generalProjection(model, paths, seed, 0)
    return (state) => {
      projection.project(state)
      return projection.stock
    }
  }
  const stock = new MeanStock(model, paths, seed)
  return (state) => stock.onArrival(state)
}

/** q = u + forecast of t+L − E[stock in t+L before this order]. */
export const pil: PolicyDefinition = {
  policy: 'pil',
  label: 'Projected inventory level',
  explanation:
    "Works out how much stock will be left when the order arrives, after sales, expiry and yield loss, and orders up to that period's forecast plus one fixed safety stock.",
  colour: '#56B4E9',
  settings: [SAFETY_STOCK, pathsSetting(PATHS)],
  effort: ({ leadTime }, { paths = PATHS }) => 0.4 + (leadTime * Number(paths)) / 2000,
  replay: { withSafety: scaling('safetyStock') },
  prepare(context) {
    const { model } = context
    const paths = Number(context.settings.paths ?? PATHS)
    const expected = expectedStock(model, paths, context.seed)
    const needed = (state: State): number =>
      model.orders.every > 1
        ? model.view.over(state, model.leadTime, model.orders.every)
        : model.view.at(state, model.leadTime)
    const build =
      (safetyStock: number): Decide =>
      (state) =>
        model.orders.batchesFor(safetyStock + needed(state) - expected(state))
    const { value: safetyStock, ...search } = tuneSafetyStock(context, searchBounds(model).pil, build)
    return {
      ...search,
      parameters: { safetyStock, paths },
      decide: build(safetyStock),
      explain: (state) => [
        units(
          model.orders.every > 1
            ? 'Forecast from arrival until the next order could arrive'
            : 'Forecast for the period of arrival',
          needed(state),
        ),
        units('Plus safety stock', safetyStock),
        units('Less stock expected to be left by then', expected(state)),
        units('Wanted', Math.max(0, safetyStock + needed(state) - expected(state))),
      ],
    }
  },
}
