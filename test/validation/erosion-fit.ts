// Fits the constants of engine/events/erosion.ts to brands that met their first generic.
//   node scripts/run-typescript.mjs test/validation/erosion-fit.ts FOLDER/erosion.csv
// Each row holds a brand's name, and its demand in the 24 months before the entry and the 24 after it.
import { readFileSync, writeFileSync } from 'node:fs'
import {
  AGES,
  erosionOf,
  groupOf,
  MONTHS_BEFORE,
  noiseOf,
  signalShare,
  traitsOf,
} from '../../src-main/engine/events/erosion'

const [ENTRY, MONTHS, AHEAD] = [24, 24, 12]
const TARGET = 'src-main/engine/events/erosion-constants.json'
/** The fan's width is set where orders are decided: at this quantile of the demand of so many months. */
const TAIL = { above: 0.03, score: 1.88, spans: [4, 7] }

const sum = (values) => values.reduce((a, b) => a + b, 0)
const mean = (values) => sum(values) / values.length
const range = (length) => Array.from({ length }, (_, i) => i)
const rounded = (value) => (Array.isArray(value) ? value.map(rounded) : Number(value.toFixed(4)))
const levelBefore = (brand) => mean(brand.slice(ENTRY - MONTHS_BEFORE, ENTRY))
const agesOf = (group) => range(MONTHS).filter((age) => groupOf(age) === group)

/** Gaussian elimination on the normal equations, which a little ridge keeps regular. */
function leastSquares(rows) {
  const size = rows[0].x.length
  const system = range(size).map((i) => [
    ...range(size).map((j) => sum(rows.map(({ x, weight }) => weight * x[i] * x[j])) + (i === j ? 1e-3 : 0)),
    sum(rows.map(({ x, y, weight }) => weight * x[i] * y)),
  ])
  for (const i of range(size))
    for (const other of range(size).filter((row) => row !== i)) {
      const factor = system[other][i] / system[i][i]
      system[other] = system[other].map((value, j) => value - factor * system[i][j])
    }
  return system.map((row, i) => row[size] / row[i])
}

/** A Poisson regression with a log link, by reweighted least squares: it fits the mean, and weighs by volume. */
function fitMean(rows) {
  let weights = rows[0].x.map(() => 0)
  for (let round = 0; round < 8; round++)
    weights = leastSquares(
      rows.map(({ x, y, weight }) => {
        const log = sum(x.map((value, i) => value * weights[i]))
        return { x, y: log + y / Math.exp(log) - 1, weight: weight * Math.exp(log) }
      }),
    )
  return weights
}

/** The forecast of each month from `age` on, and the brand's demand in them. */
function forecastsAt(brand, age, constants) {
  const erosion = erosionOf(brand.slice(0, ENTRY + age), age, undefined, constants)
  const months = range(MONTHS - age).map((ahead) => age + ahead)
  return {
    forecast: months.map((month) => levelBefore(brand) * erosion.share(month)),
    errors: months.map(erosion.surprise),
    demand: brand.slice(ENTRY + age),
    lasting: erosion.lasting,
  }
}

/** The forecast of `span` months with its relative σ, and their demand as a share of the forecast. */
function totalOf({ forecast, errors, demand, lasting }, span) {
  const variance = sum(
    range(span).map((t) => (errors[t] * (forecast[t] + lasting * sum(forecast.slice(t + 1, span)))) ** 2),
  )
  const expected = sum(forecast.slice(0, span))
  return { expected, error: Math.sqrt(variance) / expected, share: sum(demand.slice(0, span)) / expected }
}

/** The factor on σ at which demand came above the fan's edge as often as it should. Errors that last make it lognormal. */
function widthFor(totals) {
  let [low, high] = [0.3, 3]
  while (high - low > 1e-4) {
    const width = (low + high) / 2
    const surplus = totals.map(({ error, share, weight }) => {
      const spread = Math.sqrt(Math.log(1 + (width * error) ** 2))
      const edge = Math.exp(TAIL.score * spread - spread ** 2 / 2)
      return weight * (Number(share > edge) - TAIL.above)
    })
    if (sum(surplus) > 0) low = width
    else high = width
  }
  return high
}

export function fitErosion(all) {
  const brands = all.filter((brand) => levelBefore(brand) > 0)
  const curve = range(MONTHS).map((month) => mean(brands.map((brand) => brand[ENTRY + month] / levelBefore(brand))))
  const weights = AGES.map((_, group) =>
    range(AHEAD).map((ahead) =>
      fitMean(
        agesOf(group)
          .filter((age) => age + ahead < MONTHS)
          .flatMap((age) =>
            brands.map((brand) => {
              const { level, traits } = traitsOf(brand.slice(0, ENTRY + age), age)
              return {
                x: traits,
                y: Math.min(4, brand[ENTRY + age + ahead] / level),
                weight: level / levelBefore(brand),
              }
            }),
          ),
      ),
    ),
  )
  const constants = {
    curve,
    weights,
    surprise: [0],
    noiseShare: 1,
    lasting: 0,
    widths: [1, 1],
  }

  const steps = range(MONTHS - 3).flatMap((age) =>
    brands.map((brand) => {
      const { forecast, demand } = forecastsAt(brand, age, constants)
      const relative = (from, to) => Math.min(1.5, sum(demand.slice(from, to)) / sum(forecast.slice(from, to)) - 1)
      const noise = Math.min(0.6, noiseOf(brand.slice(0, ENTRY + age)))
      return { age, noise, first: relative(0, 1), later: relative(1, 4), weight: forecast[0] / levelBefore(brand) }
    }),
  )
  const early = 8
  const variances = leastSquares(
    steps.map(({ age, noise, first, weight }) => ({
      x: [...range(early + 1).map((month) => Number(Math.min(age, early) === month)), noise ** 2],
      y: first ** 2,
      weight,
    })),
  )
  constants.noiseShare = variances.pop()
  constants.surprise = variances.map((variance) => Math.sqrt(Math.max(1e-4, variance)))
  constants.lasting = leastSquares(
    steps.map(({ first, later, noise, weight }) => ({ x: [first * signalShare(noise, constants)], y: later, weight })),
  )[0]
  constants.widths = [[0], range(MONTHS).slice(1)].map((ages) => {
    const totals = ages.flatMap((age) =>
      brands.flatMap((brand) => {
        const made = forecastsAt(brand, age, constants)
        const spans = TAIL.spans.filter((span) => age + span <= MONTHS)
        return spans.map((span) => {
          const total = totalOf(made, span)
          return { ...total, weight: total.expected / span / levelBefore(brand) }
        })
      }),
    )
    return widthFor(totals)
  })
  return Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, rounded(value)]))
}

export function brandsIn(path) {
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/).slice(1)
  return lines.map((line) => line.split(',').slice(1).map(Number))
}

export function main([path]) {
  if (!path) throw new Error('Name the file of brands, erosion.csv.')
  writeFileSync(TARGET, `${JSON.stringify(fitErosion(brandsIn(path)))}\n`)
  console.log(`Wrote ${TARGET}.`)
}
