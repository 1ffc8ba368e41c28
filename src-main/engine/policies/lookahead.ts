import type { Step } from '../../contract/comparison'
import type { SettingInfo } from '../../contract/policy'
import type { Chooser } from '../lookahead/chooser'
import { choosers } from '../lookahead/choosers'
import { hasFewLots } from '../lookahead/lot-grids'
import { orderForTarget } from '../lookahead/target'
import { untunedSettings } from '../lookahead/untuned'
import type { Model } from '../model/model'
import type { State } from '../model/state'
import type { Decide } from '../model/transition'
import { projectionFor } from '../projection/dated-projection'
import type { OrderProjection } from '../projection/order-projection'
import { tune } from '../tuning/tune'
import { pathsSetting, units, type PolicyDefinition } from './policy'

const PATHS = 128

const SHORTAGE_WEIGHT: SettingInfo = {
  key: 'shortageWeight',
  label: 'Shortage weight',
  help: 'How many times its cost a lost sale counts when an order is chosen. Left empty, it is tuned by simulation.',
  min: 0,
}

const MOST_LOST: SettingInfo = {
  key: 'mostLost',
  label: 'Most demand lost',
  help: 'Each order is raised until at most this share of the demand that it has to serve is lost. Left empty, cost alone decides.',
  min: 0,
  max: 1,
}

/** The weight is searched in doublings. */
const DOUBLINGS = { lower: -0.75, upper: 0.75, unit: 2.5, resolution: 0.2 }

function arithmetic(
  model: Model,
  chooser: Chooser,
  projection: OrderProjection,
  state: State,
  batches: number,
): Step[] {
  const isCheapest = batches === chooser.choose(state)
  const withoutOrder = chooser.costOf(0)
  const none = { ...chooser.parts }
  // Where the best order is none, the figures show why the smallest does not pay.
  const shown = Math.max(model.orders.least, batches)
  const withOrder = chooser.costOf(shown)
  const { ordering, holding, shortage, later } = chooser.parts
  const expiry = chooser.prices.expiry * projection.expiry(shown * model.batchSize)
  const order = batches ? 'this order' : shown > 1 ? 'the smallest order' : 'one batch'
  const money = (label: string, value: number): Step => ({ label, value, unit: 'money' })
  return [
    units('Stock expected to be left when the order arrives', projection.stock),
    money(`Worth of the sales that ${order} saves until the next can arrive`, none.shortage - shortage),
    money('Less placing the order', ordering - none.ordering),
    money('Less holding it until then', holding - none.holding),
    money('Less expiry of its units', expiry),
    money('Plus what it saves in later periods', none.later - later + expiry),
    money(
      `Gain over no order${!isCheapest ? ', at the size that the fill-rate target needs' : batches ? ', the highest of any size' : ''}`,
      withoutOrder - withOrder,
    ),
  ]
}

export const lookahead: PolicyDefinition = {
  policy: 'lookahead',
  label: 'Lookahead',
  explanation:
    'Prices each possible order by what it alone will cause: placing it, holding, expiry, the lost sales it prevents, and what it saves later. It takes the cheapest, so its safety stock follows demand and risk.',
  colour: '#009E73',
  settings: [SHORTAGE_WEIGHT, MOST_LOST, pathsSetting(PATHS)],
  effort: (model, { paths = PATHS }) =>
    1 + Number(hasFewLots(model)) / 2 + ((model.leadTime + 12) * Number(paths)) / 2500,
  replay: {
    settings: untunedSettings,
    // Safety stock grows about as the cube root of the price of a lost sale, where tails are heavy.
    withSafety: (settings, factor) => ({
      ...settings,
      shortageWeight: Number(settings.shortageWeight) * factor ** 3,
      ...(settings.mostLost !== undefined && { mostLost: Math.min(1, Number(settings.mostLost) / factor ** 3) }),
    }),
  },
  prepare(context) {
    const { model } = context
    const paths = Number(context.settings.paths ?? PATHS)
    const projection = projectionFor(model, paths, context.seed)
    const chooserFor = choosers(model, projection, context.seed)
    const { mostLost } = context.settings
    const deciding = (chooser: Chooser): Decide =>
      mostLost === undefined
        ? (state) => chooser.choose(state)
        : (state) => orderForTarget(model, projection, state, chooser.choose(state), Number(mostLost))
    const { value: shortageWeight, ...search } = tune(context, {
      setting: SHORTAGE_WEIGHT,
      line: DOUBLINGS,
      valueAt: (doublings) => Number((2 ** Math.min(doublings, 50)).toPrecision(4)),
      build: (weight) => deciding(chooserFor(weight)),
    })
    const chooser = chooserFor(shortageWeight)
    return {
      ...search,
      parameters: { shortageWeight, paths, ...(mostLost !== undefined && { mostLost }) },
      decide: deciding(chooser),
      explain: (state) => arithmetic(model, chooser, projection, state, deciding(chooser)(state)),
    }
  },
}
