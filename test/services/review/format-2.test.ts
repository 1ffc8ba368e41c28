// The fixture is a review as version 3.0.0 saved it. Never regenerate it: a later format needs a reader for this one.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readReview } from '../../../src-main/services/review/storage'
import { startApp } from '../../support/app'

const [FIXTURE, AS_OF] = ['test/fixtures/format-2-review', '2027-01-19']

it('opens a review of format 2 whole, with its decisions, events and transfers, and joins its kept files again', async () => {
  const { app, call, library } = startApp()
  const folder = join(library, 'Stored')
  cpSync(FIXTURE, folder, { recursive: true })
  await app.openPath(folder)
  const stored = JSON.parse(readFileSync(`${FIXTURE}/reviews/${AS_OF}.json`, 'utf8'))
  const { listing, restBytes } = stored
  expect({ ...(await readReview(folder, AS_OF)), listing, restBytes }).toMatchObject(stored)

  const before = await call('review.read', { asOf: AS_OF })
  expect([before.settings.events.length, before.transfers.length]).toEqual([1, 1])
  expect(before.products.some(({ decision }) => decision)).toBe(true)
  await call('review.run', { asOf: AS_OF, settings: before.settings, files: [] })
  const after = await call('review.read', { asOf: AS_OF })
  const facts = ({ products }) =>
    products.map(({ name, onOrder, held, decision }) => [name, onOrder, held, decision?.quantity]).sort()
  expect(facts(after)).toEqual(facts(before))
})
