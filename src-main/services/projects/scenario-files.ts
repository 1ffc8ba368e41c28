import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ProblemError } from '../../contract/problem'
import type { ScenarioEntry } from '../../contract/project'
import { type Scenario } from '../../contract/scenario'
import { parseScenario } from '../../domain/formats'
import { parseJson, readBytes, writeWhole } from '../files'
import { addItem, itemFile } from './folder'
import { withLock } from './lock'
import { digestOf, safeName, scenarioDigest } from './names'
import { usedScenarioIds } from './used-ids'

/** Indented for a text editor, with each list of numbers on one line. */
export function scenarioText(scenario: Scenario): string {
  const text = JSON.stringify(scenario, null, 2)
  return `${text.replace(/\[\n[\s\d.,e+-]+\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`
}

/** A scenario without a name takes `defaultName`. */
export function scenarioFrom(bytes: Uint8Array, place: string, defaultName: string): Scenario {
  const content = parseJson(bytes, place)
  const scenario = parseScenario(content, place)
  return 'name' in (content as object) ? scenario : { ...scenario, name: defaultName }
}

function entryOf(id: string, scenario: Scenario, content: string | Uint8Array): ScenarioEntry {
  return { id, scenario, revision: digestOf(content), digest: scenarioDigest(scenario) }
}

export async function readScenarioEntry(project: string, id: string): Promise<ScenarioEntry> {
  const file = itemFile('scenarios', id)
  const bytes = await readBytes(join(project, file))
  return entryOf(id, scenarioFrom(bytes, file, id), bytes)
}

export async function addScenario(project: string, scenario: Scenario): Promise<ScenarioEntry> {
  const text = scenarioText(scenario)
  const id = await addItem(
    project,
    'scenarios',
    safeName(scenario.name, 'Scenario'),
    text,
    await usedScenarioIds(project),
  )
  return entryOf(id, scenario, text)
}

/** Refuses with a conflict when the file is no longer at `revision`. */
export function saveScenario(
  project: string,
  { id, scenario, revision }: Omit<ScenarioEntry, 'digest'>,
): Promise<ScenarioEntry> {
  const file = itemFile('scenarios', id)
  const [path, text] = [join(project, file), scenarioText(scenario)]
  return withLock(project, async () => {
    const present = existsSync(path)
    if (!present || digestOf(await readBytes(path)) !== revision) {
      const message = `${file} was ${present ? 'changed' : 'removed'} outside this window.`
      throw new ProblemError({ kind: 'conflict', message })
    }
    await writeWhole(path, text)
    return entryOf(id, scenario, text)
  })
}
