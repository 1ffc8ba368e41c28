import type { Step } from '../../contract/comparison'
import type { SettingInfo } from '../../contract/policy'
import { outlookFor } from '../projection/dated-outlook'
import type { Outlook } from '../projection/outlook'
import { Chooser } from '../lookahead/chooser'
import { buildStages } from '../lookahead/stages'
import type { State } from '../model/state'
import { netCosts, shortagePrice } from '../model/model'
import type { Decide } from '../model/transition'
import { tune } from '../tuning/tune'
import { pathsSetting, units, type PolicyDefinition } from './policy'

const PATHS = 128

const SHORTAGE_WEIGHT: SettingInfo = {
  key: 'shortageWeight',
  label: 'Shortage weight',
  help: 'How many times its cost a lost sale counts when an order is chosen. Left empty, it is tuned by simulation.',
  min: 0,
}

/** The weight is searched in doublings. */
const DOUBLINGS = { lower: -0.75, upper: 0.75, unit: 2.5, resolution: 0.2 }

function arithmetic(chooser: Chooser, outlook: Outlook, state: State): Step[] {
  const batches = chooser.choose(state)
  const withoutOrder = chooser.costOf(state, 0)
  const none = { ...chooser.parts }
  // Where the best order is none, the figures show why one batch does not pay.
  const withOrder = chooser.costOf(state, Math.max(1, batches))
  const { ordering, holding, shortage, expiry, later } = chooser.parts
  const order = batches ? 'this order' : 'one batch'
  const money = (label: string, value: number): Step => ({ label, value, unit: 'money' })
  return [
    units('Stock expected to be left when the order arrives', outlook.stock),
    money(`Worth of the sales that ${order} saves until the next can arrive`, none.shortage - shortage),
    money('Less placing the order', ordering - none.ordering),
    money('Less holding it until then', holding - none.holding),
    money('Less expiry of its units', expiry),
    money('Plus what it saves in later periods', none.later - later),
    money(batches ? 'Gain over no order, the highest of any size' : 'Gain over no order', withoutOrder - withOrder),
  ]
}

export const lookahead: PolicyDefinition = {
  policy: 'lookahead',
  label: 'Lookahead',
  explanation:
    'Prices each possible order by what it alone will cause: placing it, holding, expiry, the lost sales it prevents, and what it saves later. It takes the cheapest, so its safety stock follows demand and risk.',
  colour: '#009E73',
  settings: [SHORTAGE_WEIGHT, pathsSetting(PATHS)],
  effort: ({ leadTime }, { paths = PATHS }) => 1 + ((leadTime + 12) * Number(paths)) / 2500,
  prepare(context) {
    const { model } = context
    const paths = Number(context.settings.paths ?? PATHS)
    const outlook = outlookFor(model, paths, context.seed)
    const stages = buildStages(model)
    const { holding, expiry } = netCosts(model)
    const scrap = model.costs.unit * (1 - model.meanYield)
    const chooserFor = (weight: number): Chooser =>
      new Chooser(model, outlook, stages, { holding, expiry, scrap, shortage: weight * shortagePrice(model) })
    const deciding =
      (chooser: Chooser): Decide =>
      (state) =>
        chooser.choose(state)
    const { value: shortageWeight, ...search } = tune(context, {
      setting: SHORTAGE_WEIGHT,
      line: DOUBLINGS,
      valueAt: (doublings) => Number((2 ** Math.min(doublings, 50)).toPrecision(4)),
      build: (weight) => deciding(chooserFor(weight)),
    })
    const chooser = chooserFor(shortageWeight)
    return {
      ...search,
      parameters: { shortageWeight, paths },
      decide: deciding(chooser),
      explain: (state) => arithmetic(chooser, outlook, state),
    }
  },
}
