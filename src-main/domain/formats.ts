import type { z } from 'zod'
import { RESULT_FORMAT } from '../contract/comparison'
import { resultSchema } from '../contract/experiments'
import { TRAINED_FORMAT, trainedPolicySchema } from '../contract/policy'
import { inputError } from '../contract/problem'
import { PROJECT_FORMAT, projectFileSchema } from '../contract/project'
import { SCENARIO_FORMAT, scenarioSchema, type Scenario } from '../contract/scenario'
import { withDatesInStep } from './exact-dates'
import { parseOrRefuse } from './validation'

export type Content = Record<string, unknown>

/** A kind of stored file. An optional field needs no new version; a field that changes its meaning or shape does. */
export interface Format<T> {
  version: number
  /** Of the present version. */
  schema: z.ZodType<T>
  /** By version: what turns a file of that version into one of the next. */
  migrations?: Record<number, (content: Content) => Content>
}

export const FORMATS = {
  scenario: { version: SCENARIO_FORMAT, schema: scenarioSchema },
  project: { version: PROJECT_FORMAT, schema: projectFileSchema },
  result: { version: RESULT_FORMAT, schema: resultSchema },
  trained: { version: TRAINED_FORMAT, schema: trainedPolicySchema },
} satisfies Record<string, Format<unknown>>

/** Checks a file's content, after bringing an older one up to date. The file itself is not rewritten. */
export function parseStored<T>({ version, schema, migrations = {} }: Format<T>, value: unknown, place: string): T {
  // A file written by hand may state no version, and then means what it meant in the first.
  const stated = (value as Content | null)?.formatVersion ?? 1
  if (typeof stated !== 'number' || typeof value !== 'object' || !value) return parseOrRefuse(schema, value, place)
  if (stated > version) {
    throw inputError(
      `${place}: formatVersion ${stated} comes from a newer Shelfwise. Update Shelfwise to open it.`,
      'formatVersion',
    )
  }
  let content = value as Content
  for (let from = stated; from < version && migrations[from]; from++)
    content = { ...migrations[from](content), formatVersion: from + 1 }
  return parseOrRefuse(schema, content, place)
}

/** Checks a scenario from `place` (a file name) and fills in its defaults. */
export function parseScenario(value: unknown, place: string): Scenario {
  const scenario = parseStored(FORMATS.scenario, value, place)
  const inStep = withDatesInStep(scenario)
  // Exact times can round to more periods than are allowed, or to a life that is too short.
  return JSON.stringify(inStep.supply) === JSON.stringify(scenario.supply)
    ? inStep
    : parseOrRefuse(scenarioSchema, inStep, place)
}
