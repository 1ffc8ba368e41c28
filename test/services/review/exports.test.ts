// Small reviews of files that were once misread, each with its right answer.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { cliJson } from '../../support/engine'

const CASES = ['files', 'exports'].flatMap((name) => {
  const folder = resolve('test/fixtures/review-cases', name)
  return JSON.parse(readFileSync(resolve(folder, 'cases.json'), 'utf8')).map((each) => ({ ...each, folder }))
})
/** These files leave the answer open. */
const ASKED = ['unknown-movement-words', 'vial-wastage']

it.each(CASES)('$name: $why', async ({ name, folder, args, expect: expected, asksAbout }) => {
  const paths = args.map((arg) => (arg.endsWith('.csv') ? resolve(folder, arg) : arg))
  const { products } = await cliJson('review', ...paths, '--episodes', '50', '--threads', '1')
  for (const { product, path, equals, between, matches, lacks } of expected) {
    const row = products.find((each) => each.item === product)
    const value = ASKED.includes(name) ? undefined : path.split('.').reduce((node, key) => node[key], row)
    const text = typeof value === 'string' ? value : JSON.stringify(value)
    if (ASKED.includes(name))
      expect(row.alerts.find(({ kind }) => kind === 'question').message).toMatch(new RegExp(asksAbout))
    else if (between) expect(value, path).toSatisfy((units: number) => units >= between[0] && units <= between[1])
    else if (matches) expect(text).toMatch(new RegExp(matches, 'i'))
    else if (lacks) expect(text).not.toMatch(new RegExp(lacks, 'i'))
    else expect(value, path).toBe(equals)
  }
})
