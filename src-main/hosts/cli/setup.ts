import type { Command } from 'commander'
import { extname } from 'node:path'
import { fittingBatches } from '../../domain/advice'
import { SPREADSHEET_EXTENSIONS } from '../../contract/import'
import { applyOverrides } from '../../domain/overrides'
import type { RunOptions } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { Setup } from '../../services/comparison/in-worker'
import { pickSeries, readSpreadsheet, scenarioFromSeries, type Applied } from '../../services/import'
import type { Pool } from '../../services/jobs/pool'
import { example, readScenario } from '../../services/scenarios'
import { collect, overridesFrom, runOptionsFrom, type RunFlags, type ScenarioFlags } from './flags'
import { addImportFlags, addOpeningFlags, applyOpeningFlags, importOptionsFrom } from './import'

export function addSettingFlags(command: Command): Command {
  return command
    .option('--json', 'print one JSON document, and nothing else')
    .option('--set <path=value>', "override a scenario field or fix a policy's setting; repeats", collect)
    .option(
      '--like <scenario>',
      "for a spreadsheet: take supply and costs from this scenario (default: the twenty-year example's)",
    )
}

/** The flags of every command that takes a scenario, or a spreadsheet in its place. */
export function addScenarioFlags(command: Command): Command {
  addSettingFlags(command).option('--series <name>', 'the product, where a spreadsheet holds several')
  return addImportFlags(addOpeningFlags(command))
}

export function isSpreadsheet(path: string): boolean {
  return SPREADSHEET_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())
}

export async function baseScenario({ like }: ScenarioFlags): Promise<Scenario> {
  return like === undefined ? example('twenty-year') : readScenario(like)
}

async function fromSpreadsheet(pool: Pool, path: string, flags: ScenarioFlags): Promise<Applied> {
  const base = await baseScenario(flags)
  const options = importOptionsFrom(flags)
  // A bad cell in another product is no reason to refuse this one.
  const reading = await readSpreadsheet(pool, { name: path, path }, { ...options, lenient: flags.series !== undefined })
  const series = pickSeries(reading, flags.series)
  const { scenario, warnings } = scenarioFromSeries(series, base, { file: path, options, synthetic: reading.synthetic })
  return { scenario, warnings: [...reading.warnings, ...warnings] }
}

function assumedSettings({ supply, costs }: Scenario, { like }: ScenarioFlags): string {
  const settings = Object.entries({ supply, costs }).flatMap(([group, fields]) =>
    Object.entries(fields).map(([key, value]) => `${group}.${key}=${JSON.stringify(value)}`),
  )
  return `Settings assumed, from ${like ?? 'the twenty-year example'} unless given with --set: ${settings.join(' ')}.`
}

function batchProposal(scenario: Scenario): string[] {
  const fitting = fittingBatches(scenario)
  if (!fitting) return []
  const flags = `--set supply.batchSize=${fitting.batchSize} --set supply.maxBatches=${fitting.maxBatches}`
  return [`The assumed batch size and cap do not fit these volumes. A batch size and cap that do: ${flags}`]
}

export function withOverrides(scenario: Scenario, options: RunOptions, flags: ScenarioFlags): Setup {
  return flags.set ? applyOverrides(scenario, options, overridesFrom(flags.set), '--set') : { scenario, options }
}

/** The scenario and options that a file and the flags give, with what the user should know about reading them. */
export async function loadSetup(pool: Pool, path: string, flags: RunFlags): Promise<Setup & { notes: string[] }> {
  const options = runOptionsFrom(flags)
  const spreadsheet = isSpreadsheet(path)
  if (!spreadsheet && flags.like !== undefined)
    throw inputError(`--like is for a spreadsheet, and ${path} is a scenario. Change its fields with --set.`)
  const read = spreadsheet
    ? await fromSpreadsheet(pool, path, flags)
    : { scenario: await readScenario(path), warnings: [] }
  const setup = withOverrides(read.scenario, options, flags)
  const { scenario, warnings } = await applyOpeningFlags(pool, setup.scenario, flags)
  const assumed = spreadsheet ? [assumedSettings(scenario, flags), ...batchProposal(scenario)] : []
  return { scenario, options: setup.options, notes: [...read.warnings, ...warnings, ...assumed] }
}
