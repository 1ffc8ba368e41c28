import { scenarioSchema, type Scenario } from '../../src-main/contract/scenario'

/** Round figures to type over: two years of months, from next month. */
export function blankScenario(): Scenario {
  const today = new Date()
  const start = new Date(Date.UTC(today.getFullYear(), today.getMonth() + 1)).toISOString().slice(0, 10)
  return scenarioSchema.parse({
    name: 'New scenario',
    demand: { forecast: Array(24).fill(100), start },
    supply: { leadTime: 2, shelfLife: 12 },
    costs: { holding: 1, lostSale: 100, expiry: 3 },
  })
}
