import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cli, cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'

const FIVE = 'resources/examples/five-year.json'
const QUICK = ['--policies', 'out,bms', '--episodes', '50']
const SMALL = {
  demand: { forecast: [10, 10, 10], error: { kind: 'absolute', value: 0 } },
  supply: { leadTime: 1, shelfLife: 2, batchSize: 4 },
  costs: { holding: 1, lostSale: 10, expiry: 3, unit: 2, byBatches: [0, 5] },
  opening: { stock: [{ quantity: 12, periodsLeft: 1 }] },
}

function file(name, content) {
  const path = join(temporaryFolder(), name)
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content))
  return path
}

test('bounds', async () => {
  expect(await cliJson('bounds', FIVE)).toEqual({ out: { lower: 5, upper: 7 }, pil: { lower: 5, upper: 6 } })
})

test('replay gives the ledger worked out by hand, from JSON and from actuals', async () => {
  const scenario = file('s.json', { ...SMALL, demand: { ...SMALL.demand, start: '2027-01-01' } })
  const replay = (path) => cliJson('replay', scenario, '--policy', 'out', '--set', 'out.safetyStock=0', '--path', path)
  const { periods, total } = await replay(file('p.json', { demand: [7, 9, 5], yield: [1, 0.5, 1] }))
  expect(periods).toMatchObject([
    { arrived: 0, ordered: 8, sold: 7, lost: 0, expired: 5, closing: 0, cost: 5 + 16 + 5 + 15 },
    { arrived: 4, ordered: 16, sold: 4, lost: 5, expired: 0, closing: 0, cost: 5 + 32 + 50 },
    { arrived: 16, ordered: 0, sold: 5, lost: 0, expired: 0, closing: 11, cost: 11 },
  ])
  // The opening stock of 12 is charged at the unit cost, and the closing 11 credited.
  expect(total).toBe(24 + 41 + 87 + 11 - 22)
  const actuals = await replay(file('a.csv', 'Month,Actual\n2027-01,7\n2027-02,9\n'))
  expect(actuals.periods.map(({ lost }) => lost)).toEqual([0, 1])
})

test('compare prints the contract, and a fixed setting skips tuning', async () => {
  const { policies, warnings } = await cliJson('compare', FIVE, ...QUICK, '--set', 'out.safetyStock=42')
  expect(policies[0]).toMatchObject({
    policy: 'out',
    parameters: { safetyStock: 42 },
    cost: { ci95: [expect.any(Number), expect.any(Number)] },
    seconds: expect.any(Number),
  })
  expect([policies[0].tuning, warnings]).toEqual([undefined, []])
})

test('compare reads a spreadsheet, says what it assumed, and proposes batches that then fit', async () => {
  const rows = Array.from(
    { length: 24 },
    (_, t) => `${2027 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')},36000000,10`,
  )
  const path = file('f.csv', ['Month,Forecast,Error %', ...rows].join('\n'))
  expect((await cliJson('compare', path, ...QUICK)).scenario.supply).toMatchObject({ batchSize: 1, maxBatches: null })
  const like = ['--like', 'resources/examples/twenty-year.json']
  const { stdout, code } = await cli('compare', path, ...QUICK, ...like)
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Assumed.*lead time 12 months/)])
  const proposal = /These do: (.*)/.exec(stdout)[1].split(' ')
  const { policies, warnings } = await cliJson('compare', path, ...QUICK, ...like, ...proposal, '--set', 'warmup=12')
  expect(policies[0].fillRate).toBeGreaterThan(0.98)
  expect(warnings.join()).not.toMatch(/do not fit/)
})

test('recommend gives each order with its arithmetic, and writes a report', async () => {
  const report = join(temporaryFolder(), 'order.html')
  const { orders } = await cliJson('recommend', file('s.json', SMALL), '--policies', 'bms', '--report', report)
  // Of 12 units, 2 expire unsold; the next period needs 10, in batches of 4.
  expect(orders).toMatchObject([{ policy: 'bms', batches: 3, quantity: 12 }])
  expect(readFileSync(report, 'utf8')).toContain('expected to expire')
})

test('a trained policy is saved and reused', async () => {
  const saved = join(temporaryFolder(), 'ppo.json')
  const args = ['compare', FIVE, '--policies', 'ppo', '--episodes', '50', '--set', 'ppo.steps=5000']
  const [first] = (await cliJson(...args, '--save-trained', saved)).policies
  expect((await cliJson(...args, '--trained', saved)).policies[0]).toMatchObject({
    cost: first.cost,
    training: { reused: true },
  })
})

test('a scenario is read with a byte-order mark and as UTF-16, and takes its name from the file', async () => {
  const text = `\uFEFF${JSON.stringify(SMALL)}`
  for (const content of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
    expect((await cliJson('compare', file('Größe 1.json', content), ...QUICK)).scenario.name).toBe('Größe 1')
  }
})

describe('bad input exits with 2 and one line that names the place', () => {
  async function expectRefusal(args, message) {
    const { code, stdout, stderr } = await cli(...args)
    expect([code, stdout]).toEqual([2, ''])
    expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)])
  }

  test.each([
    [
      { ...SMALL, supply: { leadtime: 1, shelfLife: 2 } },
      /s.json: supply.leadtime is not a known field: use one of leadTime/,
    ],
    [{ ...SMALL, demand: { forecast: [1, '2'] } }, /demand.forecast\[1] must be a number, not "2"/],
    [
      { ...SMALL, demand: { forecast: [1, 2], error: { kind: 'relative', value: [0.1, -1] } } },
      /demand.error.value\[1] must be at least 0/,
    ],
    [{ ...SMALL, demand: { forecast: Array(10_001).fill(1) } }, /demand.forecast is too long: the limit is 10,000/],
    [
      { ...SMALL, demand: { forecast: [5], distribution: 'negativeBinomial' } },
      /period 1: negativeBinomial needs a variance above/,
    ],
    [{ ...SMALL, costs: undefined }, /costs is missing/],
    [{ ...SMALL, formatVersion: 2 }, /newer Shelfwise/],
    ['{\n"demand": 1,,\n}', /s.json is not valid JSON at line 2/],
  ])('in a scenario: %#', (content, message) => expectRefusal(['compare', file('s.json', content)], message))

  test.each([
    ['compare missing.json', /Cannot read missing.json/],
    [`compare ${FIVE} --policies out,best`, /"best" is not a policy/],
    [`compare ${FIVE} --episodes 2000000`, /--episodes must be at most 1,000,000/],
    [`compare ${FIVE} --threads none`, /--threads must be a whole number/],
    [`compare ${FIVE} --set costs.lostsale=1`, /--set: costs.lostsale is not a known field/],
    [`compare ${FIVE} --set cost.lostSale=1`, /cost.lostSale is not a scenario field/],
    [`compare ${FIVE} --set out.safety=1`, /out.safety is not a known field: use one of safetyStock/],
    [`compare ${FIVE} --set __proto__.x=1`, /is not a field/],
    [`compare ${FIVE} --set supply.leadTime=1001`, /supply.leadTime must be at most 1,000/],
    [`compare ${FIVE} --policies optimal --set supply.leadTime=12`, /too large/],
    [`compare ${FIVE} --report out.docx`, /End it in .pdf/],
    [`compare ${FIVE} --fast`, /unknown option '--fast'/],
    [`sweep ${FIVE} --vary costs.lostSale`, /--vary costs.lostSale: write it as/],
  ])('%s', async (line, message) => {
    await expectRefusal(line.split(' '), message)
  })
})
