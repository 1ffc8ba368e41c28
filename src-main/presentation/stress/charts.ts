import type { StressTest } from '../../contract/experiments'
import { tooltipHtml, type Chart, type Look } from '../common/chart'
import { costBasis, formatNumber, formatPercent, NO_FIGURE } from '../../domain/format'
import { mix, PALETTES } from '../common/palette'
import { tileChart, type Tile } from '../common/tile-chart'

type Outcome = StressTest['cases'][number]['policies'][number]

/** Regret and fill rate, by stress and policy. The stronger the colour, the worse. */
export function stressCharts({ cases, policies, scenario }: StressTest, look: Look): Chart[] {
  const [, zero, worst] = PALETTES[look.theme].diverging
  const number = (value: number): string => formatNumber(value, look.locale)
  const fill = ({ fillRate }: Outcome): string => formatPercent(fillRate, look.locale, 2)
  const chart = (title: string, note: string, harm: (o: Outcome) => number, text: (o: Outcome) => string): Chart => {
    const most = Math.max(...cases.flatMap(({ policies }) => policies.map(harm))) || 1
    const rows = cases.map(({ stress, policies: outcomes }) => ({
      label: stress.name,
      tiles: policies.map(({ policy, label }): Tile => {
        const outcome = outcomes.find((candidate) => candidate.policy === policy)
        if (!outcome) return { text: NO_FIGURE, tooltip: '' }
        const tooltip = tooltipHtml(`${stress.name}: ${label}`, [
          ['Mean cost', number(outcome.cost.mean)],
          ['Regret', number(outcome.regret)],
          ['Fill rate', fill(outcome)],
        ])
        return { text: text(outcome), colour: mix(zero, worst, Math.sqrt(Math.max(0, harm(outcome)) / most)), tooltip }
      }),
    }))
    return tileChart({ title, note, columns: policies.map(({ label }) => label), rows }, look)
  }
  return [
    chart(
      'Regret under each stress',
      `Cost ${costBasis(scenario)} above the cheapest policy of the row.`,
      ({ regret }) => regret,
      ({ regret }) => (regret ? number(regret) : 'Cheapest'),
    ),
    chart('Fill rate under each stress', 'The stronger the colour, the more is lost.', (o) => 1 - o.fillRate, fill),
  ]
}
