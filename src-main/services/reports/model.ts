import type { ResultHeader } from '../../contract/comparison'
import type { Result } from '../../contract/experiments'
import type { PolicyLook } from '../../contract/policy'
import type { Scenario } from '../../contract/scenario'
import {
  assumptionsTable,
  noticesOf,
  provenance,
  scenariosRun,
  uncertaintyNote,
  type Fact,
} from '../../presentation/scenario/assumptions'
import type { Chart } from '../../presentation/common/chart'
import { explanationTable } from '../../presentation/comparison/tables'
import { SCENARIO_FIELDS, valueAt } from '../../presentation/scenario/fields'
import { countOf } from '../../domain/format'
import { viewOf } from '../../presentation/run-kinds'
import type { Table } from '../../presentation/common/table'
import { type Finding, type KeyFigure } from '../../presentation/comparison/verdict'

export type Block = Table | Chart

export interface Section {
  heading: string
  text?: string[]
  blocks: Block[]
}

export interface Sheet {
  name: string
  /** A line above the header. */
  notice?: string
  table: Table
}

/** What differs between the kinds of report. */
export interface Content {
  title: string
  finding: Finding
  figures: KeyFigure[]
  policies: PolicyLook[]
  /** Under the finding, on the first page. */
  opening: Block[]
  sections: Section[]
  /** How this kind of result was worked out. */
  method: string
  /** For the workbook's first sheet, one under another. */
  summary: Table[]
  sheets: Sheet[]
  /** The one table of the CSV file. */
  tidy: Table
  /** For each row of `tidy`, the warnings of its own product or combination. */
  rowWarnings?: string[][]
}

/** One model for every format: documents print the sections, and workbooks hold the sheets. */
export interface Report extends Content {
  header: Pick<ResultHeader, 'appVersion' | 'createdAt' | 'options' | 'warnings'> & {
    scenario: Pick<Scenario, 'name' | 'synthetic'>
  }
  locale: string
  /** The warnings, led by the notice of a synthetic forecast. */
  notices: string[]
  provenance: Fact[]
}

export interface Rendered {
  bytes: Uint8Array
  /** What the format could not show. */
  warnings?: string[]
}

export function isChart(block: Block): block is Chart {
  return 'option' in block
}

/** The assumptions, with each plain setting that the products share also as a number that a formula can use. */
function withNumbers(table: Table, scenarios: Scenario[]): Table {
  const rows = table.rows.map((row) => {
    const setting = SCENARIO_FIELDS.find(({ label }) => label === row[0])
    const [value, ...others] = new Set(scenarios.map((scenario) => setting && valueAt(scenario, setting.path)))
    return [...row, typeof value === 'number' && !others.length ? value : null]
  })
  return { ...table, columns: [...table.columns, { label: 'As a number', type: 'exact' }], rows }
}

export function completeReport(result: Result, content: Content, locale: string): Report {
  const { scenario, options } = result
  const assumed = assumptionsTable(result, locale)
  const simulation =
    `Each policy is run through the same ${countOf(options.episodes, 'simulated future', locale)}, in which demand ` +
    `strays from the forecast and deliveries may fall short or come late. In each ${scenario.demand.period}, ` +
    'deliveries arrive, an order may be placed, demand takes the stock that expires first, unmet demand is lost, and ' +
    'stock past its life expires. Policies are tuned or trained on other futures than those reported. Intervals ' +
    'cover the chance in the simulation, not a wrong forecast or wrong costs.'
  const rules = explanationTable(content.policies)
  return {
    ...content,
    finding: { ...content.finding, details: [...content.finding.details, uncertaintyNote(result, locale)] },
    header: result,
    locale,
    notices: noticesOf(result),
    provenance: provenance(result, locale),
    sections: [
      ...content.sections.filter(({ blocks }) => blocks.length),
      { heading: 'Assumptions', blocks: [assumed] },
      {
        heading: 'Method',
        text: viewOf(result).replayed ? [content.method] : [simulation, content.method],
        blocks: rules.rows.length ? [rules] : [],
      },
    ],
    sheets: [...content.sheets, { name: 'Assumptions', table: withNumbers(assumed, scenariosRun(result)) }],
  }
}
