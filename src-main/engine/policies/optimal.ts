import { inputError } from '../../contract/problem'
import { sizeUp } from '../exact/size'
import { reportsPartOfPlan, solve } from '../exact/solve'
import type { Model } from '../model/model'
import { units, type PolicyDefinition } from './policy'

const SECONDS_BY_DEFAULT = 8

function seconds(model: Model): number {
  const size = sizeUp(model)
  return 'seconds' in size ? size.seconds : Infinity
}

export const optimal: PolicyDefinition = {
  policy: 'optimal',
  label: 'Exact optimum',
  explanation:
    'The order with the lowest expected cost in every possible state, found by working back from the last period. No policy can beat it on average over the periods that it plans for, but only small scenarios in whole units can be solved.',
  colour: '#D55E00',
  settings: [],
  effort: seconds,
  byDefault: (model) => seconds(model) <= SECONDS_BY_DEFAULT,
  refusal(model) {
    const size = sizeUp(model)
    return 'refusal' in size ? size.refusal : undefined
  },
  prepare({ model, progress }) {
    const size = sizeUp(model)
    if ('refusal' in size) throw inputError(size.refusal)
    const { expectedCost, decide } = solve(model, size.stages, progress)
    return {
      parameters: {},
      expectedCost,
      decide,
      explain: (state) => [
        units('Stock on hand and on order', state.position),
        {
          label: reportsPartOfPlan(model)
            ? 'Expected cost of the reported periods, with the order that is best over all periods'
            : 'Expected cost to the horizon with the best order, the lowest of any size',
          value: expectedCost,
          unit: 'money',
        },
      ],
    }
  },
}
