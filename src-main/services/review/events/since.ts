import type { EventEffect } from '../../../contract/events'
import type { ReviewProduct } from '../../../contract/review'
import type { ProductRecord } from '../../../contract/review-record'
import { periodIndex } from '../../../domain/calendar'
import { withExtras } from '../../../domain/events'
import { sum } from '../../../domain/statistics'

/** Sets each event that the review before expected to move the periods since then beside their real demand. */
export function withOutcomes(
  effects: EventEffect[] | undefined,
  record: ProductRecord,
  before?: ReviewProduct,
): EventEffect[] | undefined {
  if (!effects || !before?.learned.demand || !before.events) return effects
  const { forecast } = withExtras(before.learned.demand, before.events)
  const passed = Math.min(forecast.length, periodIndex(before.record.start, record.period, record.start))
  const actualOf = (t: number): number | null => record.actuals[record.actuals.length - passed + t] ?? null

  return effects.map((effect) => {
    const then = before.events!.find(
      ({ event }) => event.kind === effect.event.kind && event.from === effect.event.from,
    )
    const periods = Array.from({ length: passed }, (_, t) => t).filter((t) => then?.units[t] && actualOf(t) !== null)
    if (!periods.length) return effect
    const total = (of: (t: number) => number): number => sum(periods.map(of))
    const expected = total((t) => forecast[t])
    const since = {
      periods: periods.length,
      expected,
      without: expected - total((t) => then!.units[t]),
      actual: total((t) => actualOf(t)!),
    }
    return { ...effect, since }
  })
}
