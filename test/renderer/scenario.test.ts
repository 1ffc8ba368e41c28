import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { unreachableDemand } from '../../src-main/domain/opening'
import { demandSd, scenarioSchema } from '../../src-main/contract/scenario'
import { numberWriting } from '../../src-renderer/controls/locale-number'
import { fillColumn, setErrorByPeriod, setErrorKind } from '../../src-renderer/scenario/changes'
import { lifeCycleForecast } from '../../src-renderer/scenario/life-cycle'
import { pastedColumns } from '../../src-renderer/scenario/pasting'
import { remediesFor } from '../../src-renderer/scenario/remedies'
import { smallScenario } from '../support/workbench'

describe('the life-cycle builder', () => {
  it('is nothing before launch, rises to the peak, and halves its way down to the tail', () => {
    const shape = { periods: 9, launch: 2, peakAt: 5, peak: 160, declineAt: 7, halfLife: 1, tail: 0.25 }
    expect(lifeCycleForecast(shape)).toEqual([0, 25, 80, 135, 160, 160, 100, 70, 55])
    expect(lifeCycleForecast({ ...shape, peak: 0.16 })).toEqual([0, 0.025, 0.08, 0.135, 0.16, 0.16, 0.1, 0.07, 0.055])
  })
})

describe('edits of several fields', () => {
  it('keep the size of the error when its kind changes', () => {
    const { demand } = smallScenario({ periods: 3, error: 0.2 })
    setErrorKind(demand, 'absolute')
    expect(demand.error.value).toBe(2)
    setErrorByPeriod(demand, true)
    demand.forecast = [10, 20, 40]
    setErrorKind(demand, 'relative')
    expect([demand.error.value, demandSd(demand)]).toEqual([
      [0.2, 0.1, 0.05],
      [2, 2, 2],
    ])
  })

  it('lengthen every series when values run past the horizon', () => {
    const scenario = smallScenario({ periods: 2 })
    setErrorByPeriod(scenario.demand, true)
    fillColumn(scenario, 'forecast', 1, [7, 8, 9])
    fillColumn(scenario, 'plan', 2, [30])
    expect(scenarioSchema.parse(scenario)).toMatchObject({
      demand: { forecast: [10, 7, 8, 9], error: { value: [0.2, 0.2, 0.2, 0.2] } },
      plan: [0, 0, 30],
    })
  })
})

describe('pasting', () => {
  const [plain, percent] = [{ percent: false }, { percent: true }]
  const paste = (text, columns) => pastedColumns(text, columns, numberWriting('de'))

  it('takes columns, or one row through time', () => {
    expect(paste('1.200,5\t7 %\r\n3\t15\r\n', [plain, percent])).toEqual([
      [1200.5, 3],
      [0.07, 0.15],
    ])
    expect(paste('1\t2\t3', [plain])).toEqual([[1, 2, 3]])
  })

  it('names the cell that it cannot take', () => {
    expect(() => paste('1\n\n3', [plain])).toThrow('entry 2 is an empty cell')
    expect(() => paste('1\n-2', [plain])).toThrow('entry 2 is “-2”')
    expect(() => paste('1\t2\n3\t4', [plain])).toThrow('do not fit the columns')
  })
})

describe('remedies for unreachable demand', () => {
  it('each leave a valid scenario without any', async () => {
    const cases = fc.record({
      forecast: fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 1, maxLength: 12 }),
      scale: fc.constantFrom(0.001, 1, 1e6),
      error: fc.constantFrom(0, 0.3),
      leadTime: fc.integer({ min: 1, max: 8 }),
      shelfLife: fc.option(fc.integer({ min: 1, max: 6 })),
    })
    const mends = ({ forecast, scale, error, leadTime, shelfLife }) => {
      const scenario = smallScenario({ leadTime, error })
      scenario.demand.forecast = forecast.map((value) => value * scale)
      scenario.supply.shelfLife = shelfLife
      const remedies = remediesFor(scenario, 'opening.stock')
      expect(remedies).toHaveLength(leadTime < forecast.length ? 2 : 1)
      for (const { apply } of remedies) {
        const mended = structuredClone(scenario)
        apply(mended)
        expect(unreachableDemand(scenarioSchema.parse(mended))).toBe(0)
      }
    }
    await fc.assert(fc.property(cases, mends), { seed: 1, numRuns: 200 })
  })
})
