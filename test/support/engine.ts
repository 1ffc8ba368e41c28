import { spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { applyOverrides } from '../../src-main/domain/overrides'
import { runOptionsSchema } from '../../src-main/contract/policy'
import { parseScenario } from '../../src-main/domain/formats'
import { compileModel } from '../../src-main/engine/model/model'
import { preparePolicy, summarisePolicy } from '../../src-main/services/comparison/in-worker'
import { example } from '../../src-main/services/scenarios'

export const built = (name) => fileURLToPath(new URL(`../../out/main/${name}`, import.meta.url))

const PLAIN = parseScenario(
  {
    name: 'Plain',
    demand: { forecast: Array(12).fill(100) },
    supply: { leadTime: 2, shelfLife: 4 },
    costs: { holding: 1, lostSale: 20, expiry: 2 },
  },
  'test',
)

/** A scenario and options: `base` is an example's id or a scenario, and `set` holds paths as for --set. */
export function setup(set = {}, options = {}, base = PLAIN) {
  return applyOverrides(typeof base === 'string' ? example(base) : base, runOptionsSchema.parse(options), set)
}

export const quietly = { emit() {}, shouldFinish: () => false }

/** A policy's result, on this thread. */
export async function resultOf(policy, job, context = quietly) {
  return (await summarisePolicy(compileModel(job.scenario), { ...job, policy }, context)).result
}

export async function ready(policy, job) {
  const model = compileModel(job.scenario)
  return { model, ...(await preparePolicy(model, { ...job, policy }, quietly)) }
}

export function startCli(args, env = {}, node = process.execPath) {
  const child = spawn(node, [built('cli.js'), ...args], { env: { ...process.env, ...env } })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
  return { child, done: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output }))) }
}

export const cli = (...args) => startCli(args).done

export async function cliJson(...args) {
  const { code, stdout, stderr } = await cli(...args, '--json')
  if (code !== 0) throw new Error(stderr)
  return JSON.parse(stdout)
}
