import { Random } from '../../src-main/engine/model/random'
import { setup } from '../support/engine'

const SHAPES = {
  seasonal: (t) => 6 + 5 * Math.sin(t / 2),
  collapsing: (t) => (t < 20 ? 10 : t < 23 ? 3 : 1),
  spiky: (t) => (t % 9 === 7 ? 16 : 3),
  rising: (t) => 1 + t / 3.5,
  flat: () => 6,
  slow: () => 1.2,
}

/** Small scenarios of many shapes and costs, drawn from a seed, for holding policies against the optimum. */
export function otherShape(seed, options = {}) {
  const random = new Random(seed, 'tuning')
  const pick = (...choices) => choices[Math.floor(random.uniform() * choices.length)]
  const shape = Object.keys(SHAPES)[seed % Object.keys(SHAPES).length]
  const [distribution, kind, value] = pick(
    ['poisson', 'relative', 0],
    ['normal', 'relative', 0.25],
    ['normal', 'absolute', 1.5],
    ['gamma', 'relative', 0.4],
  )
  const [leadTime, shelfLife, fixed] = [pick(0, 1, 2), pick(2, 3, 3, null, 1), pick(0, 0, 10, 40)]
  const [batchSize, maxBatches] = pick([1, null], [1, null], [1, 8], [4, null], [3, 3])
  const [lostSale, expiry, unit, maxYieldLoss] = [
    pick(6, 20, 100, 1000),
    pick(1, 5, 20),
    pick(0, 0, 0, 2),
    pick(0, 0, 0, 0.2),
  ]
  const name = `${shape}, ${distribution}, L ${leadTime}, m ${shelfLife}, Q ${batchSize}, cap ${maxBatches}, yield loss ${maxYieldLoss}, K ${fixed}, b ${lostSale}, w ${expiry}, c ${unit}`
  return setup(
    {
      name,
      demand: {
        forecast: Array.from({ length: 36 }, (_, t) => SHAPES[shape](t)),
        distribution,
        error: { kind, value },
        wholeUnits: true,
      },
      supply: { leadTime, shelfLife, batchSize, maxBatches, maxYieldLoss },
      costs: { holding: 1, lostSale, expiry, unit, byBatches: [0, fixed] },
      warmup: leadTime,
    },
    options,
  )
}
