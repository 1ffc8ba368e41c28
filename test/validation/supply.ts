import { Random } from '../../src-main/engine/model/random'
import { setup } from '../support/engine'

/** A scenario with own expiries, late deliveries, order rules or lasting errors, drawn from a seed. */
export function realSupply(seed, options = {}) {
  const random = new Random(seed, 'tuning', 1)
  const pick = (...choices) => choices[Math.floor(random.uniform() * choices.length)]
  const [level, swing, horizon] = [pick(3, 20, 100, 5000), pick(0, 0, 0.4), pick(12, 24, 36)]
  const [leadTime, shelfLife, orderEvery] = [pick(0, 1, 2, 3, 6), pick(4, 6, 12, 24, null), pick(1, 1, 2, 3)]
  const batchSize = Math.ceil(level * pick(0.01, 0.1, 0.5))
  const units = (periods) => Math.round(level * periods)
  const lives = () => pick(null, null, 2, 5, 18)
  return setup(
    {
      name: `Seed ${seed}`,
      demand: {
        forecast: Array.from({ length: horizon }, (_, t) => level * (1 + swing * Math.sin((Math.PI * t) / 6))),
        distribution: level < 10 ? 'poisson' : pick('normal', 'gamma', 'student'),
        error: { value: pick(0.1, 0.2, 0.4) },
        lasting: pick(null, null, { share: 0.3 }),
        afterwards: pick('continues', 'ends'),
      },
      supply: {
        ...{ leadTime, shelfLife, batchSize, orderEvery, nextOrderIn: pick(0, orderEvery - 1) },
        minBatches: Math.max(1, Math.round((level * pick(0, 0, 1, 2.5)) / batchSize)),
        lateBy: pick([1], [0.8, 0.2], [0.6, 0.25, 0.15], [0.9, 0, 0, 0.1]),
        maxYieldLoss: pick(0, 0, 0.1),
      },
      costs: {
        holding: 1,
        lostSale: pick(10, 40, 200),
        expiry: pick(2, 10),
        unit: pick(0, 0, 4),
        byBatches: [0, pick(0, 0, 2 * level)],
      },
      opening: {
        stock: [{ quantity: units(pick(1, 2, 7)), periodsLeft: lives() }],
        orders: Array.from({ length: leadTime }, (_, i) => ({
          quantity: units(pick(1, 1, 2)),
          arrivesIn: i + 1,
          periodsLeft: lives(),
        })),
      },
    },
    options,
  )
}
