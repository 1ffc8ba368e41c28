import { demandSd, type Demand } from '../contract/scenario'

/** For each period, the demand that is not reached in 5%, 25%, 75% and 95% of futures. */
export type Fan = Record<'p5' | 'p25' | 'p75' | 'p95', number[]>

const SCORES = { p5: -1.645, p25: -0.6745, p75: 0.6745, p95: 1.645 }

/** Wilson and Hilferty's approximation to the quantile of a gamma distribution. */
function skewed(mean: number, sd: number, z: number): number {
  const third = sd / mean / 3
  return mean > 0 ? mean * Math.max(0, 1 - third * third + z * third) ** 3 : 0
}

/** Student's t with variance 1, by Fisher's expansion. */
function heavy(z: number, freedom: number): number {
  const t = z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2)
  return t * Math.sqrt((freedom - 2) / freedom)
}

/** The bands of demand as seen today. Their variance is that of the simulation; their shape is close to it. */
export function demandFan(demand: Demand): Fan {
  const { forecast, distribution, autocorrelation, tails = 5 } = demand
  const { share = 0, decay = 1 } = (autocorrelation === 0 && demand.lasting) || {}
  const counts = distribution === 'poisson' || distribution === 'negativeBinomial'
  const fan: Fan = { p5: [], p25: [], p75: [], p95: [] }
  let levelVariance = 0
  demandSd(demand).forEach((own, t) => {
    const mean = forecast[t]
    // The surprise grows with the level, which has a variance of its own. That of a count grows with its root.
    const surprise = own * own * (counts ? 1 : 1 + levelVariance)
    const sd = Math.sqrt(surprise + mean * mean * levelVariance)
    const symmetric = (distribution === 'normal' || distribution === 'student') && !(share > 0 && sd > mean / 3)
    for (const [band, z] of Object.entries(SCORES) as [keyof Fan, number][]) {
      const score = distribution === 'student' ? heavy(z, tails) : z
      const value = symmetric ? Math.max(0, mean + score * sd) : skewed(mean, sd, score)
      fan[band].push(counts || demand.wholeUnits ? Math.round(value) : value)
    }
    levelVariance = decay * decay * (levelVariance + (mean > 0 ? (share * share * surprise) / (mean * mean) : 0))
  })
  return fan
}
