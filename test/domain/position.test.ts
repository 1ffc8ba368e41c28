import { expect, it } from 'vitest'
import { parseScenario } from '../../src-main/domain/formats'
import { placePosition } from '../../src-main/domain/position'
import { noteTexts } from '../../src-main/presentation/notes'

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
  expect(noteTexts(notes).join('\n')).toMatch(
    /1 lot.*already expired.*\n1 lot.*first month.*\n1 lot.*without an expiry/,
  )
})

it('takes the minimum remaining life off each lot', () => {
  const { scenario, notes } = placePosition(base, {
    lots: lots('2027-01-20', '2027-04-30'),
    lifeNeeded: { value: 30, unit: 'day' },
  })
  expect(scenario.opening.stock).toEqual([{ quantity: 10, periodsLeft: 3 }])
  expect(noteTexts(notes)[0]).toContain('under 30 days')
})

it('places orders by their due dates', () => {
  const { scenario, notes } = placePosition(base, {
    orders: orders('2026-11-01', '2027-01-31', '2027-05-14', '2027-07-01'),
  })
  expect(scenario.opening.orders.map(({ arrivesIn }) => arrivesIn)).toEqual([0, 0, 4])
  expect(noteTexts(notes).join()).toMatch(/overdue.*after the forecast ends/)
})
