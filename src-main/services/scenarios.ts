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

export async function readTrainedPolicy(path: string): Promise<TrainedPolicy> {
  return parseStored(FORMATS.trained, await readJson(path), `${path} is not a trained policy of this Shelfwise`)
}
