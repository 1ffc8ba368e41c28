import type { Period } from '../../contract/scenario'
import { capitalise, countOf, formatNumber, formatPercent } from '../../domain/format'
import { sum } from '../../domain/statistics'

/** `chance` of deliveries come `periods` late. */
export interface Delay {
  periods: number
  chance: number
}

export function delaysOf(lateBy: number[] = [1]): Delay[] {
  return lateBy.map((chance, periods) => ({ periods, chance })).filter(({ periods, chance }) => periods && chance)
}

/** The scenario's `lateBy`: what is not late is on time. */
export function lateByOf(delays: Delay[]): number[] {
  const lateBy: number[] = Array(Math.max(0, ...delays.map(({ periods }) => periods)) + 1).fill(0)
  for (const { periods, chance } of delays) if (periods) lateBy[periods] += chance
  return lateBy.with(0, Number((1 - sum(lateBy)).toFixed(12)) + 0)
}

/** "1 in 5" where that is exact, and else "35.0%". */
function frequency(chance: number, locale: string): string {
  const count = Math.round(1 / chance)
  return Math.abs(count * chance - 1) < 1e-6 ? `1 in ${formatNumber(count, locale)}` : formatPercent(chance, locale)
}

/** "1 in 5 is 1 month late". Without a period, the short form of a sweep: "1 in 5 by 1". */
export function latenessText(lateBy: number[] | undefined, locale: string, period?: Period): string {
  const parts = delaysOf(lateBy).map(({ periods, chance }) => {
    const often = frequency(chance, locale)
    if (!period) return `${often} by ${periods}`
    return `${often} ${often.includes(' in ') ? 'is' : 'are'} ${countOf(periods, period, locale)} late`
  })
  return capitalise(parts.join(period ? '; ' : ' + ') || 'never late')
}
