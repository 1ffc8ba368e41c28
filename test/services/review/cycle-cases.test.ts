// Small reviews, some of several months, each with its right answer.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'

const FOLDER = resolve('test/fixtures/review-cases/cycle')
const CASES = JSON.parse(readFileSync(join(FOLDER, 'cases.json'), 'utf8'))

it.each(CASES)('$why', async ({ before = [], args, expect: wanted }) => {
  const project = join(temporaryFolder(), 'project')
  const placed = (arg) => (arg === 'PROJECT' ? project : arg.endsWith('.csv') ? join(FOLDER, arg) : arg)
  let answer
  for (const each of [...before, args]) answer = await cliJson('review', ...each.map(placed), '--threads', '1')
  for (const { product, path, equals, between, matches, lacks } of wanted) {
    const subject = product ? answer.products.find(({ name }) => `${name} / `.startsWith(`${product} / `)) : answer
    const value = path.split('.').reduce((node, key) => node[key], subject)
    const text = typeof value === 'string' ? value : JSON.stringify(value)
    if (between) expect(value, path).toSatisfy((figure: number) => figure >= between[0] && figure <= between[1])
    else if (matches) expect(text).toMatch(new RegExp(matches, 'i'))
    else if (lacks) expect(text).not.toMatch(new RegExp(lacks, 'i'))
    else expect(value, path).toBe(equals)
  }
})
