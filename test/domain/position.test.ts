import { expect, it } from 'vitest'
import { parseScenario } from '../../src-main/domain/formats'
import { placePosition } from '../../src-main/domain/position'
import { noteTexts } from '../../src-main/presentation/notes'
import { countsDays } from '../../src-main/domain/exact-dates'
import { applyOverrides } from '../../src-main/domain/overrides'
import { runOptionsSchema } from '../../src-main/contract/policy'

const base = parseScenario(
  {
    demand: { forecast: Array(6).fill(10), start: '2027-01-01' },
    supply: { leadTime: 1, shelfLife: 6 },
    costs: { holding: 1, lostSale: 10, expiry: 2 },
  },
  'base',
)
const lots = (...dates) => dates.map((expires) => ({ item: 'A', lot: '', quantity: 10, expires }))
const orders = (...dates) => dates.map((due) => ({ item: 'A', quantity: 10, due }))

it('counts the periods that a lot lasts through, and says what becomes of the odd ones', () => {
  const { scenario, notes } = placePosition(base, {
    lots: lots('2026-12-31', '2027-01-10', '2027-01-31', '2027-03-30', '2027-03-31', '2027-12-31', null),
  })
  expect(scenario.opening.stock.map(({ periodsLeft }) => periodsLeft)).toEqual([1, 1, 2, 3, 12, null])
  expect(noteTexts(notes).join('\n')).toMatch(/1 lot.*already expired.*\n1 lot.*without an expiry/)
})

it('takes the minimum remaining life off each lot', () => {
  const { scenario, notes } = placePosition(base, {
    lots: lots('2027-01-20', '2027-04-30'),
    lifeNeeded: { value: 30, unit: 'day' },
  })
  expect(scenario.opening.stock).toEqual([{ quantity: 10, periodsLeft: 3, sellBy: '2027-03-31' }])
  expect(noteTexts(notes)[0]).toContain('under 30 days')
})

it('places orders by their due dates', () => {
  const { scenario, notes } = placePosition(base, {
    orders: orders('2026-11-01', '2027-01-31', '2027-05-14', '2027-07-01'),
  })
  expect(scenario.opening.orders.map(({ arrivesIn }) => arrivesIn)).toEqual([0, 0, 4])
  expect(noteTexts(notes).join()).toMatch(/overdue.*after the forecast ends/)
})

const set = (scenario, overrides) => applyOverrides(scenario, runOptionsSchema.parse({}), overrides).scenario

it('counts days only where something falls inside a period', () => {
  const countsDaysWith = (position) => countsDays(placePosition(base, position).scenario)
  expect(countsDaysWith({ lots: lots('2027-03-31'), orders: orders('2026-12-12', '2027-02-01') })).toBe(false)
  expect([{ lots: lots('2027-03-30') }, { orders: orders('2027-02-02') }].map(countsDaysWith)).toEqual([true, true])
})

it('keeps the dates of lots and orders when the start moves', () => {
  const { scenario } = placePosition(base, { lots: lots('2027-01-31', '2027-05-31'), orders: orders('2027-04-14') })
  const moved = set(scenario, { 'demand.start': '2027-03-01' })
  expect(moved.opening).toMatchObject({
    stock: [{ sellBy: '2027-01-31' }, { sellBy: '2027-05-31', periodsLeft: 3 }],
    orders: [{ due: '2027-04-14', arrivesIn: 1 }],
  })
  // The first lot has expired by then, which whole periods cannot say.
  expect(countsDays({ ...moved, opening: { ...moved.opening, orders: [] } })).toBe(true)
})

it('lets a field in periods that is edited replace its date, and a date that is set replace its periods', () => {
  const timed = parseScenario({ ...base, days: { leadTime: { value: 70, unit: 'day' } } }, 'timed')
  const { scenario } = placePosition(timed, { lots: lots('2027-05-20') })
  expect(scenario.supply.leadTime).toBe(3)
  const byProgram = structuredClone(scenario)
  byProgram.supply.leadTime = 2
  byProgram.opening.stock[0].periodsLeft = 2
  const edited = parseScenario(byProgram, 'edited')
  expect([edited.days, edited.supply.leadTime, edited.opening.stock]).toEqual([
    undefined,
    2,
    [{ quantity: 10, periodsLeft: 2 }],
  ])
  expect(set(scenario, { 'supply.leadTime': 3 }).days).toBeUndefined()
  expect(set(scenario, { 'days.leadTime.value': 20 }).supply.leadTime).toBe(1)
})
