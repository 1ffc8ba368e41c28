import type { Portfolio, StressTest, Sweep } from '../../contract/experiments'
import { factTable, type Fact } from '../../presentation/scenario/assumptions'
import type { Look } from '../../presentation/common/chart'
import {
  boundedPolicies,
  boundsTable,
  failuresTable,
  gapTable,
  partWarningsTable,
  portfolioTable,
  regretTable,
  stressTable,
  sweepDetailTable,
  sweepTable,
  withoutFailures,
} from '../../presentation/experiments/tables'
import { portfolioCharts } from '../../presentation/portfolio/charts'
import { stressesTable } from '../../presentation/stress/words'
import { stressCharts } from '../../presentation/stress/charts'
import { axisLabels, defaultPair, defaultSlice, gridOf, policiesOf } from '../../presentation/sweep/views'
import { gapChart, groupedBarChart, tornadoChart, winnerChart } from '../../presentation/sweep/charts'
import type { Table } from '../../presentation/common/table'
import {
  portfolioFigures,
  portfolioFinding,
  stressFinding,
  sweepFinding,
} from '../../presentation/experiments/findings'
import { forecastSheet } from './importable'
import type { Content, Section, Sheet } from './model'

const WARNINGS_PRINTED = 60

/** The warnings of products or combinations: all of them for a workbook, and the first pages' worth for a document. */
export function partWarnings(...of: Parameters<typeof partWarningsTable>): { section: Section; sheets: Sheet[] } {
  const table = partWarningsTable(...of)
  const { length } = table.rows
  return {
    section: { heading: 'Warnings', blocks: length ? [firstRows(table)] : [] },
    sheets: length ? [{ name: 'Warnings', table }] : [],
  }
}

export function sweepContent(sweep: Sweep, look: Look): Content {
  const { locale } = look
  const policies = policiesOf(sweep)
  const grid = gridOf(sweep, defaultSlice(sweep), locale)
  const pair = defaultPair(sweep)
  const subject = policies.find(({ policy }) => policy === pair?.policy) ?? policies.at(0)
  const varied = axisLabels(sweep, locale).map(({ title, values }): Fact => [title, values.join('; ')])
  const axes = factTable('What was varied', varied)
  const gaps: Table[] = pair ? [gapTable(sweep, pair.reference, locale)] : []
  const bounds = boundedPolicies(sweep).map((policy) => ({
    name: `Bounds (${policy.policy})`,
    table: boundsTable(sweep, policy, locale),
  }))
  const costs = sweepTable(sweep, locale)
  const details = sweepDetailTable(sweep, locale)
  const warnings = partWarnings(sweep, locale)
  return {
    title: 'Sensitivity sweep',
    finding: sweepFinding(sweep, locale),
    figures: [],
    policies,
    opening: [axes, ...(subject ? [tornadoChart(sweep, subject, look)] : [])],
    sections: [
      {
        heading: 'The policies compared',
        blocks: [
          ...(pair ? [winnerChart(sweep, grid, look), gapChart(sweep, grid, pair, look)] : []),
          ...(subject ? [groupedBarChart(sweep, grid, 0, look)] : []),
        ],
      },
      { heading: 'Figures', blocks: [costs, ...gaps, ...bounds.map(({ table }) => table)] },
      warnings.section,
    ],
    method: 'Each combination is a comparison of its own: the policies are tuned or trained afresh for it.',
    summary: [axes],
    sheets: [
      { name: 'Costs', table: costs },
      ...gaps.map((table) => ({ name: 'Gaps', table })),
      ...bounds,
      { name: 'All figures', table: details },
      ...warnings.sheets,
      forecastSheet(sweep.scenario),
    ],
    tidy: details,
    rowWarnings: sweep.cells.flatMap(({ policies, warnings }) => Array(policies.length || 1).fill(warnings)),
  }
}

export function stressContent(result: StressTest, look: Look): Content {
  const { scenario, policies } = result
  const stresses = stressesTable(result, look.locale)
  const [regrets, outcomes] = [regretTable(result), stressTable(result)]
  return {
    title: 'Stress test',
    finding: stressFinding(result, look.locale),
    figures: [],
    policies,
    opening: [regrets],
    sections: [
      { heading: 'Under each stress', blocks: [...stressCharts(result, look), stresses] },
      { heading: 'Figures', blocks: [outcomes] },
    ],
    method:
      'Each policy is tuned once, for the forecast, and then meets worlds that differ from it without being told.',
    summary: [regrets],
    sheets: [{ name: 'Outcomes', table: outcomes }, { name: 'Stresses', table: stresses }, forecastSheet(scenario)],
    tidy: outcomes,
  }
}

export function portfolioContent(result: Portfolio, look: Look): Content {
  const products = portfolioTable(result)
  const figures = portfolioTable(withoutFailures(result))
  const { note, columns, totals = [] } = figures
  const failures = failuresTable(result.products)
  const warnings = partWarnings(result, look.locale)
  const [largest, ...otherCharts] = portfolioCharts(result, look)
  return {
    title: 'Portfolio',
    finding: portfolioFinding(result, look.locale),
    figures: portfolioFigures(result, look.locale),
    policies: result.policies,
    opening: largest ? [largest] : [],
    sections: [
      { heading: 'Product by product', blocks: [...otherCharts, ...(failures.rows.length ? [failures] : []), figures] },
      warnings.section,
    ],
    method: 'Each product is a comparison of its own, and is shown with its best policy.',
    summary: [{ title: 'All products', note, columns: columns.slice(2), rows: [totals.slice(2)] }],
    sheets: [{ name: 'Products', table: products }, ...warnings.sheets],
    tidy: products,
    rowWarnings: result.products.map(({ warnings }) => warnings),
  }
}

/** A long table as a document prints it. */
export function firstRows(table: Table, count: number = WARNINGS_PRINTED): Table {
  const note =
    `The first ${count} of ${table.rows.length}. The Excel and CSV reports hold them all. ${table.note ?? ''}`.trim()
  return table.rows.length > count ? { ...table, note, rows: table.rows.slice(0, count) } : table
}
