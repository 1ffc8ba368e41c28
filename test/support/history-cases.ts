// Small reviews of rough histories, each with the range that a planner would accept.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { cliJson } from './engine'

const FOLDER = 'test/fixtures/review-cases/histories'

export const HISTORY_CASES = JSON.parse(readFileSync(resolve(FOLDER, 'cases.json'), 'utf8'))

/** What the review gives that the case does not expect. */
export async function faultsOf({ args, expect }) {
  const paths = args.map((arg) => (arg.endsWith('.csv') ? resolve(FOLDER, arg) : arg))
  const { products } = await cliJson('review', ...paths)
  return expect.flatMap(({ product, path, between, matches }) => {
    const row = products.find(({ name }) => name === product)
    const value = path.split('.').reduce((node, key) => node?.[key], row)
    const holds = between ? value >= between[0] && value <= between[1] : new RegExp(matches).test(JSON.stringify(value))
    return holds ? [] : [`${product}: ${path} is ${JSON.stringify(value)}`]
  })
}
