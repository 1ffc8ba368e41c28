// Values from outside this project, and the instances that they belong to.
import { setup } from '../support/engine'

/** From an independent simulator, 8,000 episodes: [maxYieldLoss, lostSale, out, pil]. */
export const TWENTY_YEAR = [
  [0, 100, 19_110, 19_500],
  [0, 1000, 28_430, 29_270],
  [0, 10_000, 35_030, 36_640],
  [0.05, 100, 20_880, 19_740],
  [0.05, 1000, 30_410, 29_660],
  [0.05, 10_000, 37_070, 36_980],
  [0.1, 100, 22_920, 20_140],
  [0.1, 1000, 32_820, 30_180],
  [0.1, 10_000, 39_530, 38_140],
]
export const TWENTY_YEAR_BASE = { out: 22_920, pil: 20_140, bms: 17_960, plan: 60_690 }

export const LOST_SALE_COSTS = [10, 50, 100, 1000]

/** From an independent dynamic program, expiry cost 2: [error kind, shelf life, optimum for each lost-sale cost]. */
export const FIVE_YEAR_OPTIMA = [
  ['relativeToPeak', 2, [238.57, 350.84, 392.16, 509.56]],
  ['relativeToPeak', 3, [234.94, 344.03, 385.18, 499.13]],
  ['relativeToPeak', 4, [233.98, 342.24, 383.21, 496.31]],
  ['relative', 2, [147.81, 218.14, 244.14, 317.62]],
  ['relative', 3, [147.75, 217.69, 243.67, 316.05]],
  ['relative', 4, [147.75, 217.69, 243.66, 316.0]],
]

const poisson = { 'demand.distribution': 'poisson' }
const geometric = {
  'demand.distribution': 'negativeBinomial',
  'demand.error': { kind: 'absolute', value: Math.sqrt(30) },
}
const lasting = (lostSale) => ({ 'supply.shelfLife': null, costs: { holding: 1, lostSale, expiry: 0 } })
const perishing = { 'supply.shelfLife': 3, costs: { holding: 0, lostSale: 100, expiry: 100 } }

function family(name, mean, set, firstLeadTime, digits, figures) {
  return figures.map(([optimum, baseStock], i) => {
    const leadTime = firstLeadTime + i
    return { name: `${name}, L = ${leadTime}`, mean, leadTime, set, digits, optimum, baseStock }
  })
}

/** Long-run cost a period: Zipkin (2008), and the run logs of Temizöz and others in tarkantemizoz/DynaPlex. */
export const PUBLISHED = [
  ...family('Poisson, b = 4', 5, { ...poisson, ...lasting(4) }, 1, 2, [
    [4.04, 4.16],
    [4.4, 4.64],
    [4.6, 4.98],
    [4.73, 5.2],
  ]),
  ...family('Poisson, b = 19', 5, { ...poisson, ...lasting(19) }, 1, 2, [
    [6.68, 6.73],
    [7.66, 7.84],
    [8.36, 8.6],
    [8.89, 9.23],
  ]),
  ...family('Geometric, b = 4', 5, { ...geometric, ...lasting(4) }, 1, 2, [
    [9.82, 10.04],
    [10.24, 10.7],
    [10.47, 11.13],
    [10.61, 11.44],
  ]),
  ...family('Perishable', 4, { ...poisson, ...perishing }, 0, 3, [
    [13.21, 13.792],
    [23.258, 24.603],
    [29.016, 32.338],
  ]),
  // The best known cost; the optimum is out of reach.
  { ...family('Poisson, b = 4', 5, { ...poisson, ...lasting(4) }, 10, 2, [[5.02, 5.871]])[0], unsolved: true },
]

export function publishedSetup({ mean, leadTime, set }, horizon, options = {}) {
  return setup(
    { ...set, 'demand.forecast': Array(horizon).fill(mean), 'supply.leadTime': leadTime, warmup: leadTime },
    options,
  )
}

/** Costs 332.177, with a first order of 67 (gwr3n/inventoryanalytics has 332.119, with a truncated distribution). */
export function fixedCostSetup(options = {}) {
  const costs = { holding: 1, lostSale: 10, expiry: 0, byBatches: [0, 100] }
  return setup(
    { ...poisson, 'demand.forecast': [20, 40, 60, 40], supply: { leadTime: 0, shelfLife: null }, costs },
    options,
  )
}
