import { parse } from 'node:path'
import fiveYear from '../../resources/examples/five-year.json'
import twentyYear from '../../resources/examples/twenty-year.json'
import type { TrainedPolicy } from '../contract/policy'
import { type Scenario } from '../contract/scenario'
import { FORMATS, parseScenario, parseStored } from '../domain/formats'
import { readBytes, readJson } from './files'
import { scenarioFrom } from './projects/scenario-files'

const EXAMPLES = { 'five-year': fiveYear, 'twenty-year': twentyYear }
type ExampleId = keyof typeof EXAMPLES

export function example(id: ExampleId): Scenario {
  return parseScenario(EXAMPLES[id], id)
}

export function examples(): { id: string; scenario: Scenario }[] {
  return (Object.keys(EXAMPLES) as ExampleId[]).map((id) => ({ id, scenario: example(id) }))
}

/** A scenario without a name takes the file's. */
export async function readScenario(path: string): Promise<Scenario> {
  return scenarioFrom(await readBytes(path), path, parse(path).name)
}

/** A scenario that only lends its supply and costs, and so may leave its forecast out. */
export async function readLike(path: string): Promise<Scenario> {
  const content = await readJson(path)
  if (typeof content !== 'object' || !content || Array.isArray(content)) return parseScenario(content, path)
  const { demand, ...rest } = content as { demand?: { forecast?: unknown } }
  const lent = demand?.forecast ? content : { ...rest, warmup: 0, demand: { ...demand, forecast: [0] } }
  return parseScenario({ name: parse(path).name, ...lent }, path)
}

export async function readTrainedPolicy(path: string): Promise<TrainedPolicy> {
  return parseStored(FORMATS.trained, await readJson(path), `${path} is not a trained policy of this Shelfwise`)
}
