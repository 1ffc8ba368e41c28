import { expect, test } from 'vitest'
import { HISTORY_CASES, faultsOf } from '../../support/history-cases'
import { csv, items, kindsOf, lots, months, startDesk } from './support'

test.each(HISTORY_CASES)('$name: $why', async (each) => expect(await faultsOf(each)).toEqual([]))

const steady = Array.from({ length: 23 }, (_, t) => 950 + ((t * 37) % 100))
const filesOf = (last, forecast?) => ({
  history: csv(
    ['Product', ...months(-24, 23 + last.length)],
    ['A', ...steady, ...last],
    ['B', ...steady, ...last.map(() => 1000)],
  ),
  stock: lots(['A', 'L1', 2000, '2029-12-31'], ['B', 'L2', 2000, '2029-12-31']),
  items: items(['A', 'S', 2, 10], ['B', 'S', 2, 10]),
  ...(forecast && { forecast }),
})
const causeOf = ({ alerts }, kind) => alerts.find(({ cause }) => cause?.kind === kind)?.cause.values
const mark = (desk, asOf, now, was) =>
  desk.call('review.run', {
    asOf,
    settings: {},
    amendments: [{ name: 'A', corrections: [{ kind: 'period', on: asOf, start: '2026-12-01', was, now }] }],
  })

test('an odd last month is a question with both orders, and each answer gives its order', async () => {
  const desk = await startDesk()
  const asked = await desk.review('2027-01-01', filesOf([4000]))
  const { orders } = causeOf(asked.of.A, 'latestInDoubt')
  expect(orders.passing).toBe(asked.of.A.order.quantity)
  expect(orders.passing).toBeLessThan(2500)
  expect(orders.lasting).toBeGreaterThan(4000)
  expect(kindsOf(asked.of.B)).not.toContain('question')
  for (const [now, quantity] of [
    ['kept', orders.lasting],
    ['excluded', orders.passing],
  ]) {
    await mark(desk, '2027-01-01', now, 4000)
    const { A } = (await desk.read('2027-01-01')).of
    expect(kindsOf(A)).not.toContain('question')
    expect(Math.abs(A.order.quantity / quantity - 1)).toBeLessThan(0.25)
  }
})

test('a mark stays in later months, until a file revises its figure', async () => {
  const desk = await startDesk()
  const readAs = async (asOf) => (await desk.call('review.product', { asOf, name: 'A' })).demand.basis.corrections
  await desk.review('2027-01-01', filesOf([700]))
  expect(await readAs('2027-01-01')).toBeUndefined()
  await mark(desk, '2027-01-01', 'excluded', 700)
  await desk.review('2027-02-01', filesOf([700, 1000]))
  expect(await readAs('2027-02-01')).toEqual([{ kind: 'excluded', ago: 2, periods: 1 }])
  const { of } = await desk.review('2027-03-01', filesOf([1010, 1000, 990]))
  expect(await readAs('2027-03-01')).toBeUndefined()
  expect(causeOf(of.A, 'correctionDisputed')).toMatchObject({ changed: true })
})

test("the guard questions a planners' forecast that is in another unit than the history", async () => {
  const desk = await startDesk()
  const forecast = csv(['Product', ...months(0, 12)], ['A', ...Array(12).fill(30_000)], ['B', ...Array(12).fill(1000)])
  const { of } = await desk.review('2027-01-01', filesOf([1000], forecast))
  expect(causeOf(of.A, 'forecastFarAbove')).toMatchObject({ forecast: 30_000, past: Math.max(...steady) })
  expect(kindsOf(of.B)).not.toContain('question')
})
