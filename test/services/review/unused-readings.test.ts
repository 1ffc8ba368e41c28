import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { flat, startDesk } from './support'

it('keeps a reading while a run, an earlier run or a deleted review names it, and no longer', async () => {
  const { call, folder, review } = await startDesk()
  const readings = () => readdirSync(join(folder, 'readings')).sort()
  const run = async (asOf, name) => `${(await review(asOf, { forecast: flat([name]) })).mappings[0].reading}.json`
  const kept = [await run('2027-01-01', 'A'), await run('2027-01-01', 'B')].sort()
  const deleted = await run('2027-02-01', 'C')
  await call('review.delete', { asOf: '2027-02-01' })
  await review('2027-01-01')
  expect(readings()).toEqual([...kept, deleted].sort())

  rmSync(join(folder, 'reviews', '.shelfwise-trash'), { recursive: true })
  const earlier = join(folder, 'reviews', '2027-01-01 2.json')
  const whole = readFileSync(earlier)
  writeFileSync(earlier, whole.subarray(0, -10))
  await review('2027-01-01')
  expect(readings(), 'a damaged run may name any of them').toContain(deleted)

  writeFileSync(earlier, whole)
  await review('2027-01-01')
  expect(readings()).toEqual(kept)
})
