import { sum } from '../../domain/statistics'
import { inCycles, type Model } from '../model/model'
import { asForecast } from '../simulation/episodes'
import { Simulator } from '../simulation/simulator'
import { plannersRule } from './bms'
import { units, type PolicyDefinition } from './policy'

/** What the planners' rule orders when demand equals the forecast and every delivery has the worst yield. */
export function cautiousPlan(model: Model): number[] {
  const simulator = new Simulator(model)
  simulator.run(plannersRule(inCycles(model)).decide, asForecast(model, 1 - model.maxYieldLoss))
  return [...simulator.ordered.subarray(0, model.periods)]
}

function departures(model: Model, quantities: number[]): string[] {
  const open = Math.min(model.periods, model.horizon - model.leadTime)
  const note = (what: string, applies: (quantity: number, t: number) => boolean): string[] => {
    const periods = quantities.flatMap((quantity, t) => (applies(quantity, t) ? [t + 1] : []))
    return periods.length
      ? [
          `The plan's order of period ${periods[0]}${periods.length > 1 ? ` (and ${periods.length - 1} more)` : ''} ${what}.`,
        ]
      : []
  }
  const excess = (quantity: number): number => model.orders.batchesFor(quantity) - quantity / model.batchSize
  return [
    ...note(
      model.orders.least > 1 ? 'is raised to whole batches and the minimum order' : 'is rounded up to whole batches',
      (quantity, t) => t < open && excess(quantity) > 1e-4,
    ),
    ...note('is cut to the largest order', (quantity, t) => t < open && excess(quantity) < -1e-4),
    ...note(
      'falls where no order may be placed, and joins the order before it (or the first)',
      (quantity, t) => t < open && quantity > 0 && !model.orders.isOpen(t),
    ),
    ...note('would arrive after the horizon, and is left out', (quantity, t) => t >= open && quantity > 0),
    ...(quantities.length < open ? [`The plan ends after period ${quantities.length}; nothing is ordered later.`] : []),
  ]
}

export const plan: PolicyDefinition = {
  policy: 'plan',
  label: 'Fixed plan',
  explanation:
    "Orders that are fixed beforehand and never react to stock: the scenario's own plan, or else what the planners' rule orders when demand equals the forecast and yield is at its worst.",
  colour: '#8C8C8C',
  settings: [],
  effort: () => 0,
  replay: { yearly: true },
  prepare({ model }) {
    const quantities = model.scenario.plan ?? cautiousPlan(model)
    const { first, every } = model.orders
    const planned = (period: number): number =>
      sum(quantities.slice(period === first ? 0 : period, Math.min(period + every, model.horizon - model.leadTime)))
    return {
      parameters: {},
      warnings: departures(model, quantities),
      decide: ({ period }) => model.orders.batchesFor(planned(period)),
      explain: ({ period }) => [units('Planned for this period', planned(period))],
    }
  },
}
