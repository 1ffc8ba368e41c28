import type { Result, ResultOf } from '../contract/experiments'
import type { PolicyLook } from '../contract/policy'
import type { RunKind } from '../contract/project'
import { countOf } from '../domain/format'
import { labelOf } from '../domain/verdict'
import { causeTable, comparisonTable, serviceRiskTable, splitTables } from './comparison/tables'
import { backtestFigures, backtestFinding, backtestHeadline, replayedSpan } from './backtest/finding'
import { backtestTables } from './backtest/tables'
import { portfolioFigures, portfolioFinding, stressFinding, sweepFinding } from './experiments/findings'
import { portfolioTable, regretTable, stressTable, sweepTables } from './experiments/tables'
import { policiesOf } from './sweep/views'
import type { Table } from './common/table'
import { comparisonFinding, keyFigures, type Finding, type KeyFigure } from './comparison/verdict'

/** How a kind of result shows itself, in every host. */
export interface RunView<Shown extends Result> {
  label: string
  /** A few words for a list of results. */
  headline(result: Shown): string
  finding(result: Shown, locale: string): Finding
  figures?(result: Shown, locale: string): KeyFigure[]
  policies(result: Shown): PolicyLook[]
  /** What the command line prints. */
  tables(result: Shown): Table[]
  /** Present where the result is about many products, so that its scenario gives only the settings that they share. */
  productCount?(result: Shown): number
  /** Present where real demand was replayed, in place of simulated futures: the periods, in words. */
  replayed?(result: Shown, locale: string): string
  /** A note under the scenario's settings. */
  caveat?: string
}

const ownPolicies = ({ policies }: { policies: PolicyLook[] }): PolicyLook[] => policies

export const RUN_VIEWS: { [Kind in RunKind]: RunView<ResultOf<Kind>> } = {
  comparison: {
    label: 'Comparison',
    headline: ({ policies, verdict }) =>
      verdict.noGrounds ? 'No verdict' : `Best: ${labelOf(policies, verdict.policy)}`,
    finding: comparisonFinding,
    figures: keyFigures,
    policies: ownPolicies,
    tables: (result) => [comparisonTable(result), ...splitTables(result), causeTable(result), serviceRiskTable(result)],
  },
  sweep: {
    label: 'Sweep',
    headline: ({ cells }) => countOf(cells.length, 'combination'),
    finding: sweepFinding,
    policies: policiesOf,
    tables: sweepTables,
    caveat: 'The settings that were varied replace their values here.',
  },
  stress: {
    label: 'Stress test',
    headline: ({ policies, leastRegret }) => `Most robust: ${labelOf(policies, leastRegret)}`,
    finding: stressFinding,
    policies: ownPolicies,
    tables: (result) => [stressTable(result), regretTable(result)],
  },
  portfolio: {
    label: 'Portfolio',
    headline: ({ products }) => countOf(products.length, 'product'),
    finding: portfolioFinding,
    figures: portfolioFigures,
    policies: ownPolicies,
    tables: (result) => [portfolioTable(result)],
    productCount: ({ products }) => products.length,
    caveat: 'These are the settings that the products ran with. Each has its own forecast.',
  },
  backtest: {
    label: 'Backtest',
    headline: backtestHeadline,
    finding: backtestFinding,
    figures: backtestFigures,
    policies: ownPolicies,
    tables: backtestTables,
    replayed: replayedSpan,
    productCount: ({ products }) => products.length,
    caveat: 'These are the settings that the products ran with. Each has its own history.',
  },
}

export function viewOf({ kind }: Result): RunView<Result> {
  return RUN_VIEWS[kind] as RunView<Result>
}

/** What the figures rest on: "2,000 simulated futures", or the periods replayed. */
export function groundsOf(result: Result, locale: string): string {
  return viewOf(result).replayed?.(result, locale) ?? countOf(result.options.episodes, 'simulated future', locale)
}
