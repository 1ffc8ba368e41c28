import { DataAnalysis, EditPen, Grid, House, Tickets, Timer } from '@element-plus/icons-vue'
import type { Component } from 'vue'
import type { Screen } from '../../src-main/contract/project'
import HomeScreen from '../projects/HomeScreen.vue'
import ReviewScreen from '../review/ReviewScreen.vue'
import ResultsScreen from '../runs/ResultsScreen.vue'
import RunsScreen from '../runs/RunsScreen.vue'
import ScenarioScreen from '../scenario/ScenarioScreen.vue'
import ExperimentsPage from './ExperimentsPage.vue'

/** In the order of `screenSchema`, which the shortcuts Alt+1 to Alt+6 follow. */
export const SCREENS: Record<Screen, { label: string; icon: Component; view: Component }> = {
  home: { label: 'Home', icon: House, view: HomeScreen },
  review: { label: 'Review', icon: Tickets, view: ReviewScreen },
  scenario: { label: 'Scenario', icon: EditPen, view: ScenarioScreen },
  results: { label: 'Results', icon: DataAnalysis, view: ResultsScreen },
  experiments: { label: 'Experiments', icon: Grid, view: ExperimentsPage },
  runs: { label: 'Runs', icon: Timer, view: RunsScreen },
}
