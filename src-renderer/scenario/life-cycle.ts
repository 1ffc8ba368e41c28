/** Periods are counted from 1. */
export interface LifeCycle {
  periods: number
  /** The first period with demand. */
  launch: number
  peakAt: number
  /** Units a period. */
  peak: number
  /** The first period after the loss of exclusivity. */
  declineAt: number
  /** Periods in which half of the demand that will go has gone. */
  halfLife: number
  /** The share of the peak that stays. */
  tail: number
}

/** An S-shaped rise, a plateau, and an exponential fall towards the tail. Values keep about three digits of the peak. */
export function lifeCycleForecast({ periods, launch, peakAt, peak, declineAt, halfLife, tail }: LifeCycle): number[] {
  const decimals = peak > 0 ? Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(peak)))) : 0
  return Array.from({ length: periods }, (_, index) => {
    const period = index + 1
    const risen = Math.min(1, Math.max(0, (period - launch + 1) / (peakAt - launch + 1)))
    const kept = period < declineAt ? 1 : tail + (1 - tail) * 0.5 ** ((period - declineAt + 1) / halfLife)
    const share = risen * risen * (3 - 2 * risen) * kept
    return share === 1 ? peak : Number((peak * share).toFixed(decimals))
  })
}
