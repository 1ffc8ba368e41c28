import { execFile } from 'node:child_process'
import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import cases from '../../fixtures/import/expected.json'
import { temporaryFolder } from '../../support/workbench'

const fixture = (name: string) => join('test/fixtures/import', name)

function shelfwise(args: string[], env: object = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      ['out/main/cli.js', ...args],
      { env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

it.each(cases)('$file: $why', async ({ file, args = [], env, series, lots, orders, refusal, warning }) => {
  const { code, stdout, stderr } = await shelfwise(['import', fixture(file), '--json', ...args], env)
  if (refusal) {
    expect({ code, stdout, stderr }).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(refusal, 'i')),
    })
    return
  }
  expect(stderr).toBe('')
  const reading = JSON.parse(stdout)
  // The interval's bounds were worked out with z = 1.96.
  const near = series?.map((each) =>
    'errorSd' in each && each.errorSd ? { ...each, errorSd: each.errorSd.map((sd) => expect.closeTo(sd, 2)) } : each,
  )
  expect(reading).toMatchObject(series ? { series: near } : lots ? { lots } : { orders })
  if (warning) expect(reading.warnings.join()).toMatch(new RegExp(warning))
})

it('prints a table', async () => {
  expect((await shelfwise(['import', fixture('clean.csv')])).stdout).toMatch(/2027-02-01 +110 +16\.5/)
})

it("puts one product's lots into a scenario", async () => {
  const out = join(temporaryFolder(), 'with-stock.json')
  const args = [
    'import',
    fixture('lots.csv'),
    '--kind',
    'stock',
    '--into',
    'resources/examples/twenty-year.json',
    '--out',
    out,
  ]
  expect((await shelfwise(args)).stderr).toContain('--series')
  await shelfwise([...args, '--series', 'A'])
  expect(JSON.parse(readFileSync(out, 'utf8')).opening.stock).toEqual([
    { quantity: 100, periodsLeft: 5, lot: '030313', sellBy: '2027-05-31' },
    { quantity: 40, periodsLeft: 7, lot: 'X-2', sellBy: '2027-08-15' },
  ])
})

it('names a bad flag, and a file past the limit', async () => {
  expect(await shelfwise(['import', fixture('clean.csv'), '--start', 'soon'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--start must be a date'),
  })
  const large = join(temporaryFolder(), 'LARGE.CSV')
  writeFileSync(large, '')
  truncateSync(large, 101 * 2 ** 20)
  expect(await shelfwise(['import', large])).toMatchObject({ code: 2, stderr: expect.stringContaining('100 MB') })
})
