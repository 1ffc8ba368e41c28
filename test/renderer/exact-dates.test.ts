import { expect, it } from 'vitest'
import { withDatesInStep } from '../../src-main/domain/exact-dates'
import { parseScenario } from '../../src-main/domain/formats'
import { resolveSettings } from '../../src-main/domain/settings'
import { replacedBy } from '../../src-main/presentation/import/replaced'
import { assumptionsOf } from '../../src-main/presentation/notes/assumptions'
import { exactFacts, exactTimesReplaced } from '../../src-main/presentation/scenario/exact-facts'
import { scenarioDigest } from '../../src-main/services/projects/names'
import { onceAtATime } from '../../src-renderer/frame/once'
import { withLatenessOf, withNameOf } from '../../src-renderer/import/into-scenario'
import { setArrival, setPeriod } from '../../src-renderer/scenario/changes'

const dated = parseScenario(
  {
    name: 'Mine',
    source: { file: 'f.csv', series: 'A' },
    demand: {
      forecast: Array(12).fill(10),
      start: '2027-01-01',
      extra: [{ from: '2027-03-01', to: '2027-03-01', quantity: 500, chance: 0.4 }],
    },
    supply: { leadTime: 2, shelfLife: 12 },
    costs: { holding: 1, lostSale: 20, expiry: 2 },
    days: { leadTime: { value: 45, unit: 'day' } },
    opening: {
      stock: [{ quantity: 30, sellBy: '2027-04-15' }],
      orders: [{ quantity: 20, arrivesIn: 0, due: '2027-02-10', sellBy: '2027-09-20' }],
    },
    plan: [5],
  },
  'Test',
)

function edited(change) {
  const next = structuredClone(dated)
  change(next)
  return withDatesInStep(next)
}

it('says what a scenario holds beyond whole periods, and when an edit replaces it', () => {
  expect(exactFacts(dated, 'en-GB').map(({ text }) => text)).toEqual([
    '45 days',
    '500 units, 1 Mar 2027, with a chance of 40%',
  ])
  const longer = edited(({ supply }) => (supply.leadTime = 3))
  expect(exactTimesReplaced(dated, longer, 'en-GB')).toEqual(['“Exact lead time: 45 days” no longer applies.'])
  expect(scenarioDigest(edited(({ days }) => (days.leadTime.value = 50)))).not.toBe(scenarioDigest(dated))
})

it('keeps the dates that an edit is not about', () => {
  const later = edited((next) => setArrival(next, 0, 3))
  expect(later.opening.orders).toEqual([{ quantity: 20, arrivesIn: 3, periodsLeft: 5, sellBy: '2027-09-20' }])
  const weekly = edited((next) => setPeriod(next, 'week'))
  expect([weekly.supply.leadTime, exactTimesReplaced(dated, weekly, 'en')]).toEqual([7, []])
  const moved = edited(({ demand }) => (demand.start = '2027-03-01'))
  expect(moved.opening.stock).toEqual([{ quantity: 30, periodsLeft: 1, sellBy: '2027-04-15' }])
  expect(replacedBy(dated, moved, 'en')).toEqual([])
})

it('says what an import replaces, and keeps the name that the user gave', () => {
  const other = {
    ...dated,
    name: 'B',
    source: { file: 'f.csv', series: 'B' },
    opening: { stock: [], orders: [] },
    plan: null,
  }
  expect(replacedBy(dated, other, 'en')).toEqual([
    'This scenario is of “A”, and will become one of “B”.',
    'Your order plan will be removed.',
    'The stock on hand (1 lot of 30 units) will be removed.',
    'The open orders (1 order of 20 units) will be removed.',
  ])
  expect([withNameOf(dated, other).name, withNameOf({ ...dated, name: 'A' }, other).name]).toEqual(['Mine', 'B'])
})

it('takes only the lateness from past orders', () => {
  const read = withDatesInStep({
    ...dated,
    datedFrom: undefined,
    days: { late: [0, 0, 10] },
    opening: { stock: [], orders: [] },
  })
  const { opening, days } = withLatenessOf(dated, read)
  expect([opening, days]).toEqual([dated.opening, { ...dated.days, late: [0, 0, 10] }])
})

it('does not call a typed setting assumed', () => {
  const defaults = { leadTime: { value: 3, unit: 'month' } }
  const [sentence] = assumptionsOf([resolveSettings({}, { defaults }, 'month')], 'month', defaults)
  expect(sentence).toMatch(/^Assumed, since nothing gives them: shelf life/)
})

it('does once what a double click asks for twice', async () => {
  const done = []
  const add = onceAtATime(async (name) => done.push(name))
  await Promise.all([add('a'), add('a'), add('b')])
  await add('a')
  expect(done).toEqual(['a', 'b', 'a'])
})
