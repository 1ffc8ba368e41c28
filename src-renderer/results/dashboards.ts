import type { Component } from 'vue'
import type { RunKind } from '../../src-main/contract/project'
import BacktestResult from '../experiments/BacktestResult.vue'
import PortfolioResult from '../experiments/PortfolioResult.vue'
import StressResult from '../experiments/StressResult.vue'
import SweepResult from '../experiments/SweepResult.vue'
import ComparisonDashboard from './ComparisonDashboard.vue'

/** Each takes its `result`, and may emit `set-floor` with a fill rate or `open` with a scenario. */
export const DASHBOARDS: Record<RunKind, Component> = {
  comparison: ComparisonDashboard,
  sweep: SweepResult,
  stress: StressResult,
  portfolio: PortfolioResult,
  backtest: BacktestResult,
}
