import { expect, it } from 'vitest'
import { startApp } from '../../support/app'
import { smallScenario } from '../../support/workbench'

it("learns from a scenario's history, and corrects the planners' bias once, on request", async () => {
  const { call } = startApp()
  const actuals = Array.from({ length: 36 }, (_, t) => 100 + [4, -7, 2, 6, -5][t % 5])
  // The planners have always forecast 125, a quarter above what came.
  const history = { actuals, forecasts: actuals.map((_, madeIn) => ({ madeIn, values: [125, 125, 125] })) }
  const base = smallScenario()
  const learn = async (demand, correctBias) =>
    (await call('history.learn', { scenario: { ...base, demand }, correctBias })).demand

  const shown = await learn({ ...base.demand, forecast: Array(12).fill(125), history }, false)
  expect([shown.forecast[0], shown.basis]).toMatchObject([
    125,
    { from: 'forecasts', record: { biased: true, corrected: false } },
  ])
  const corrected = await learn(shown, true)
  expect(Math.abs(corrected.forecast[0] - 100)).toBeLessThan(8)
  const again = await learn(corrected, true)
  expect([again.forecast, again.basis.record.corrected]).toEqual([corrected.forecast, true])
  await expect(learn(base.demand)).rejects.toThrow('no history to learn from')
})
