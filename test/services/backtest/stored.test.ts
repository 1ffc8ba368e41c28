// The fixture is a backtest as version 2.0.0 saved it. Never regenerate it: a later format needs a reader for this one.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startApp } from '../../support/app'

test('a stored backtest opens whole, and runs again on the histories that it holds', async () => {
  const { app, call, library, resultOf } = startApp()
  const folder = join(library, 'Old')
  cpSync('test/fixtures/format-1-backtest', folder, { recursive: true })
  await app.openPath(folder)
  const { faults, results } = await call('project.read')
  expect(faults).toEqual([])
  const old = await call('result.read', { id: results[0].id })
  expect(old).toMatchObject({ kind: 'backtest', start: '2022-05-01', periods: 8 })
  const { result } = await resultOf('run.repeat', { id: results[0].id })
  const scored = ({ products }) => products.map(({ name, demand, policies }) => [name, demand, policies.length])
  expect(scored(old)).toHaveLength(5)
  expect(scored(result)).toEqual(scored(old))
})
