// The two sheets that the importer reads back. Their headers are among the words that it knows.
import type { PolicyResult } from '../../contract/comparison'
import { demandSd, type Scenario } from '../../contract/scenario'
import { unitsOf } from '../../domain/format'
import { buildTable, field, periodField } from '../../presentation/common/table'
import type { Sheet } from './model'

/** Whole batches whose running total stays within half a batch of the expected orders'. */
function plannedOrders(expected: number[], batchSize: number): number[] {
  let [wanted, planned] = [0, 0]
  return expected.map((quantity) => {
    wanted += quantity / batchSize
    const batches = Math.round(wanted) - planned
    planned += batches
    return Number((batches * batchSize).toPrecision(15))
  })
}

export function orderPlanSheet(scenario: Scenario, { label, timeline }: PolicyResult): Sheet {
  const note = `The expected orders of ${label} in whole batches, in ${unitsOf(scenario)}. It imports as an order plan.`
  const table = buildTable(
    { title: 'Order plan', note },
    plannedOrders(timeline.ordered.mean, scenario.supply.batchSize),
    [
      field('Product', 'text', () => scenario.name),
      periodField(scenario),
      field('Order quantity', 'units', (quantity) => quantity),
    ],
  )
  return { name: 'Order plan', table }
}

export function forecastSheet(scenario: Scenario): Sheet {
  const errors = demandSd(scenario.demand)
  const note = `Mean demand and its standard deviation, in ${unitsOf(scenario)}. It imports as a forecast.`
  const table = buildTable({ title: 'Forecast', note }, scenario.demand.forecast, [
    field('Product', 'text', () => scenario.name),
    periodField(scenario),
    field('Forecast', 'units', (mean) => mean),
    field('Standard deviation', 'units', (_, t) => errors[t]),
  ])
  return { name: 'Forecast', notice: scenario.synthetic ? 'Synthetic forecast' : undefined, table }
}
