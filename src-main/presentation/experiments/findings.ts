import type { Portfolio, StressTest, Sweep } from '../../contract/experiments'
import { countOf, formatMoney, formatNumber, formatPercent, unitsOf } from '../../domain/format'
import { labelOf } from '../../domain/verdict'
import { policiesOf, winnerOf } from '../sweep/views'
import type { Finding, KeyFigure } from '../comparison/verdict'

const NO_GROUNDS = 'no order can arrive within the forecast'

export function sweepFinding(sweep: Sweep, locale: string): Finding {
  const ran = sweep.cells.filter(({ verdict }) => verdict)
  const wins = policiesOf(sweep)
    .map(({ policy, label }) => ({ label, count: ran.filter((cell) => winnerOf(cell) === policy).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
  const groundless = ran.filter((cell) => !winnerOf(cell)).length
  if (groundless && !wins.length) return { sentence: `No verdict in any combination: ${NO_GROUNDS}.`, details: [] }
  if (!wins.length) return { sentence: 'No combination could run; the table gives the reasons.', details: [] }
  const close = ran.filter(({ verdict }) => verdict?.savings[0]?.tooCloseToCall).length
  const failed = sweep.cells.length - ran.length
  const details = wins.slice(1).map(({ label, count }) => `${label} is best in ${count}.`)
  if (close) details.push(`In ${close}, the best two are too close to call.`)
  if (groundless) details.push(`In ${groundless} there is no verdict: ${NO_GROUNDS}.`)
  if (failed) details.push(`${countOf(failed, 'other combination', locale)} could not run.`)
  const sentence = `${wins[0].label} is best in ${wins[0].count} of ${countOf(ran.length, 'combination', locale)}.`
  return { sentence, details }
}

export function stressFinding({ policies, leastRegret, scenario }: StressTest, locale: string): Finding {
  const { label, worstRegret } = policies.find(({ policy }) => policy === leastRegret) ?? policies[0]
  const regret = formatMoney(worstRegret, locale, scenario.currency)
  const missing = policies.filter(({ meetsFloor }) => meetsFloor === false).map((policy) => policy.label)
  const passedOver = missing.length > 0 && !missing.includes(label)
  const reason = worstRegret
    ? `at worst it costs ${regret} more than the cheapest policy`
    : 'no policy is cheaper in any case'
  return {
    sentence: `${passedOver ? 'Of the policies that meet the fill-rate target, ' : ''}${label} has the least regret: ${reason}.`,
    details: [
      ...(passedOver ? [`Even as forecast, the target is missed by ${missing.join(', ')}.`] : []),
      ...(missing.length === policies.length ? ['No policy meets the fill-rate target, even as forecast.'] : []),
      'Every policy stays as tuned for the forecast, and cannot see a stress coming.',
    ],
  }
}

export function portfolioFinding(
  { totals, policies, baseline, scenario, products }: Portfolio,
  locale: string,
): Finding {
  const ran = products.filter(({ best }) => best).length
  if (!ran) return { sentence: 'No product could run; the table gives the reasons.', details: [] }
  const groundless = products.filter(({ best }) => best?.noGrounds).length
  const details = totals.failed ? [`${countOf(totals.failed, 'other product', locale)} could not run.`] : []
  if (groundless === ran) return { sentence: `No verdict for any product: ${NO_GROUNDS}.`, details }
  if (groundless) details.unshift(`For ${countOf(groundless, 'product', locale)} there is no verdict: ${NO_GROUNDS}.`)
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const share = totals.savingShare === null ? '' : ` (${formatPercent(totals.savingShare, locale)})`
  const outcome =
    baseline === null || totals.saving === null
      ? `costs ${money(totals.cost)}`
      : `saves ${money(totals.saving)}${share} over ${labelOf(policies, baseline)}`
  const finding =
    baseline !== null && totals.saving === 0
      ? `no policy does better than ${labelOf(policies, baseline)}`
      : `using the best policy for each ${outcome}`
  return {
    sentence: `Across ${countOf(ran, 'product', locale)}, ${finding}.`,
    details,
  }
}

export function portfolioFigures(
  { products, totals, scenario, baseline, policies }: Portfolio,
  locale: string,
): KeyFigure[] {
  if (!products.some(({ best }) => best)) return []
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const weighted = 'Weighted by forecast volume'
  return [
    baseline === null || totals.saving === null
      ? { label: 'Mean cost', value: money(totals.cost), detail: 'With the best policy for each' }
      : {
          label: `Saving over ${labelOf(policies, baseline)}`,
          value: money(totals.saving),
          detail: `Leaves a cost of ${money(totals.cost)}`,
        },
    { label: 'Fill rate', value: formatPercent(totals.fillRate, locale, 2), detail: weighted },
    { label: 'Expiry risk', value: formatPercent(totals.expiredShare, locale), detail: weighted },
    {
      label: 'Order now',
      value: `${formatNumber(totals.orderNow, locale)} ${unitsOf(scenario)}`,
      detail: 'All products together',
    },
  ]
}
