import type { Plan, SupplyPlan } from '../../contract/review-plan'
import { coverOf } from '../../domain/review'

/** One period of the supply grid. Opening + firm + proposed − sales − expired = closing, exactly as shown. */
export interface GridPeriod {
  opening: number
  firm: number
  proposed: number
  forecast: number
  sales: number
  expired: number
  closing: number
  lost: number
  cover: number | null
  chance: number
  /** The limits on the closing stock, where the product has them. */
  least?: number
  most?: number
}

const GRID_LINES: { key: keyof GridPeriod; label: string; sign?: string; help?: string }[] = [
  { key: 'forecast', label: 'Forecast' },
  { key: 'opening', label: 'Opening stock' },
  { key: 'firm', label: 'Firm arrivals', sign: '+', help: 'Of the open orders, and of held lots on their release' },
  {
    key: 'proposed',
    label: 'Proposed arrivals',
    sign: '+',
    help: "Of today's order, and of the later ones that are expected",
  },
  { key: 'sales', label: 'Sales', sign: '−', help: 'The demand of the simulated futures, less what finds no stock' },
  { key: 'expired', label: 'Expiry', sign: '−' },
  { key: 'closing', label: 'Closing stock', sign: '=' },
  { key: 'least', label: 'Minimum stock', help: 'The required safety stock, or the least cover' },
  { key: 'most', label: 'Maximum stock' },
  { key: 'lost', label: 'Unmet demand' },
  { key: 'cover', label: 'Cover', help: 'Periods of the forecast that the closing stock lasts' },
  { key: 'chance', label: 'Stock-out chance' },
]

/** The lines that this product's grid has. */
export const linesOf = (periods: GridPeriod[]): typeof GRID_LINES => GRID_LINES.filter(({ key }) => key in periods[0])

export const GRID_NOTE =
  'Averages over the simulated futures, so sales and unmet demand come close to the forecast without equalling it.'

/** Whole units, or tenths for a slow product. Sales take up the rounding, so that every column adds up. */
export function supplyGrid(plan: Plan, outlook: SupplyPlan): { decimals: number; periods: GridPeriod[] } {
  const decimals = Math.max(...plan.forecast) < 10 ? 1 : 0
  const scale = 10 ** decimals
  const steps = (units: number): number => Math.round(units * scale)
  let opening = steps(plan.onHand)
  const periods = plan.forecast.map((forecast, t): GridPeriod => {
    const [firm, proposed] = [steps(outlook.firm[t]), steps(outlook.proposed[t])]
    const closing = Math.min(steps(outlook.closing[t]), opening + firm + proposed)
    const expired = Math.min(steps(outlook.expired[t]), opening + firm + proposed - closing)
    const counted = {
      opening,
      firm,
      proposed,
      expired,
      closing,
      sales: opening + firm + proposed - expired - closing,
      forecast: steps(forecast),
      lost: steps(outlook.lost[t]),
    }
    opening = closing
    const shown = Object.fromEntries(
      Object.entries(counted).map(([key, value]) => [key, value / scale]),
    ) as typeof counted
    const limits = (['least', 'most'] as const).flatMap((side) =>
      plan.limits?.[side] ? [[side, steps(plan.limits[side][t]) / scale]] : [],
    )
    return {
      ...shown,
      ...Object.fromEntries(limits),
      cover: coverOf(outlook.closing[t], plan.forecast, t + 1),
      chance: outlook.chances[t],
    }
  })
  return { decimals, periods }
}
