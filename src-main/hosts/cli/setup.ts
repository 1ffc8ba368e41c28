import { Option, type Command } from 'commander'
import { extname } from 'node:path'
import { SPREADSHEET_EXTENSIONS, type Sources } from '../../contract/import'
import type { RunOptions } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { SettingName } from '../../contract/settings'
import { fittingBatches } from '../../domain/advice'
import { parseScenario } from '../../domain/formats'
import { applyOverrides } from '../../domain/overrides'
import { resolveSettings, scenarioSettingsOf, settingsText, type ScenarioSettings } from '../../domain/settings'
import { keptFrom, type Applied } from '../../importer/apply'
import { UNNAMED } from '../../importer/wording'
import { noteTexts } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import type { Setup } from '../../services/comparison/in-worker'
import { applySpreadsheet } from '../../services/import/scenarios'
import { pickSeries } from '../../services/import/spreadsheets'
import type { Pool } from '../../services/jobs/pool'
import { applySources, withPosition } from '../../services/planning/into-scenario'
import { assemble, type Assembly } from '../../services/planning/portfolio'
import { joinProducts } from '../../services/products/join'
import { readLike, readScenario } from '../../services/scenarios'
import { collect, fileAt, overridesFrom, runOptionsFrom, type RunFlags, type ScenarioFlags } from './flags'
import {
  addFileFlags,
  addImportFlags,
  fileOptionsFrom,
  importOptionsFrom,
  readFileFlags,
  withFlagsOf,
} from './import-flags'

type FileFlags = RunFlags & { kind?: 'forecast' | 'history'; history?: string; plan?: string }

export function addSettingFlags(command: Command): Command {
  return command
    .option('--json', 'print one JSON document, and nothing else')
    .option('--set <path=value>', "override a scenario field or fix a policy's setting; repeats", collect)
    .option(
      '--like <scenario>',
      'for a spreadsheet: take supply and costs from this scenario (default: stated assumptions)',
    )
    .addOption(
      new Option('--kind <kind>', 'what the spreadsheet holds (default: a forecast)').choices(['forecast', 'history']),
    )
}

/** The flags of every command that takes a scenario, or a spreadsheet in its place. */
export function addScenarioFlags(command: Command): Command {
  addSettingFlags(command).option('--series <name>', 'the product, where a spreadsheet holds several')
  return addFileFlags(addImportFlags(command), ['stock', 'orders', 'plan', 'items', 'history', 'forecasts'])
}

export function isSpreadsheet(path: string): boolean {
  return SPREADSHEET_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())
}

export function withOverrides(scenario: Scenario, options: RunOptions, flags: ScenarioFlags): Setup {
  return flags.set ? applyOverrides(scenario, options, overridesFrom(flags.set), '--set') : { scenario, options }
}

/** What `--like` and `--set` say about supply and costs. A default that depends on one of them, as holding does, follows it. */
export async function assemblyFrom(flags: RunFlags): Promise<{ assembly: Assembly; options: RunOptions }> {
  const model = flags.like === undefined ? undefined : await readLike(flags.like)
  const { supply, costs } = resolveSettings({}, {}, 'month')
  const set = Object.entries(overridesFrom(flags.set)).filter(([path]) => !/^(demand|warmup|plan|opening)\b/.test(path))
  const trial =
    model ?? parseScenario({ demand: { forecast: [1] }, supply: { ...supply, shelfLife: null }, costs }, 'The defaults')
  const { scenario, options } = applyOverrides(trial, runOptionsFrom(flags), Object.fromEntries(set), '--set')
  const isSet = (path: string): boolean =>
    set.some(
      ([given]) =>
        path === given || path.startsWith(`${given}.`) || given.startsWith(`${path}[`) || given.startsWith(`${path}.`),
    )
  const only = (group: 'supply' | 'costs'): object =>
    Object.fromEntries(Object.entries(scenario[group]).filter(([key]) => isSet(`${group}.${key}`)))
  // A cost of a lost sale takes the place of the assumed fill-rate target.
  const minFillRate = isSet('minFillRate') ? scenario.minFillRate : isSet('costs.lostSale') ? null : undefined
  const like: ScenarioSettings = model
    ? scenarioSettingsOf(scenario)
    : { supply: only('supply'), costs: only('costs'), minFillRate }
  const imported = importOptionsFrom(flags)
  const days = imported.minRemainingDays
  const edits = days === undefined ? undefined : { minRemainingLife: { value: days, unit: 'day' as const } }
  return { assembly: { like, model, edits, options: imported }, options }
}

/** The command's spreadsheet and the files beside it. One that is given as `--history` too is a history alone. */
export function readDemandFiles(pool: Pool, path: string, flags: FileFlags): Promise<Sources> {
  return readFileFlags(pool, flags, { kind: flags.kind ?? (flags.history === path ? 'history' : 'forecast'), path })
}

function batchProposal(scenario: Scenario): string[] {
  const fitting = fittingBatches(scenario)
  if (!fitting) return []
  const flags = `--set supply.batchSize=${fitting.batchSize} --set supply.maxBatches=${fitting.maxBatches}`
  return [`The batch size and largest order do not fit these volumes. These do: ${flags}`]
}

async function fromSpreadsheet(
  pool: Pool,
  path: string,
  flags: FileFlags,
  adjust: (scenario: Scenario) => Scenario,
): Promise<Applied & { assumed: string[] }> {
  const { assembly } = await assemblyFrom(flags)
  const sources = await readDemandFiles(pool, path, flags)
  const { reading } = (sources.forecast ?? sources.history)!
  // The one series of a file that names no product is whichever product `--series` picks from the other files.
  const isUnnamed = reading.series.length === 1 && reading.series[0].name === UNNAMED
  const only = isUnnamed ? (flags.series ?? UNNAMED) : pickSeries(reading, flags.series).name
  const joined = joinProducts(sources, { only, rename: only === UNNAMED ? undefined : only })
  const [product] = joined.products
  // Lots and orders are placed last, since `--set` may move the start.
  const unplaced = { ...joined, products: [{ ...product, lots: [], orders: [], deliveries: [] }] }
  const [{ scenario: read, problem, notes, resolved }] = await assemble(pool, unplaced, path, assembly)
  if (!read) throw inputError(problem!)
  const { model } = assembly
  const kept = model ? keptFrom(model, read) : { scenario: read, warnings: [] }
  const { scenario, warnings } = withPosition(
    adjust(kept.scenario),
    product,
    sources,
    assembly.options?.minRemainingDays,
  )
  const { period } = scenario.demand
  const own = Object.keys(product.settings) as SettingName[]
  const lent = (Object.keys(resolved.settings) as SettingName[]).filter(
    (name) => !own.includes(name) && !resolved.defaulted.includes(name),
  )
  const empty = !sources.stock && !scenario.opening.stock.length && !model
  const assumed = [
    ...assumptionsOf([resolved], period).map(
      (text) => `${text} Give your own with --items FILE, --like SCENARIO or --set.`,
    ),
    ...(empty ? ['Assumed: no stock on hand. Give the lots with --stock FILE.'] : []),
    ...(model
      ? [`Assumed, from ${flags.like} unless given with --set: ${settingsText(resolved.settings, lent, period)}.`]
      : []),
  ]
  const settings = own.length
    ? [`Read from the product's own columns: ${settingsText(product.settings, own, period)}.`]
    : []
  return {
    scenario,
    assumed,
    warnings: [
      ...assumed,
      ...joined.warnings,
      ...settings,
      ...noteTexts(notes),
      ...kept.warnings,
      ...warnings,
      ...batchProposal(scenario),
    ],
  }
}

async function fromScenario(
  pool: Pool,
  path: string,
  flags: FileFlags,
  adjust: (scenario: Scenario) => Scenario,
): Promise<Applied> {
  if (flags.like !== undefined)
    throw inputError(`--like is for a spreadsheet, and ${path} is a scenario. Change its fields with --set.`)
  const base = adjust(await readScenario(path))
  const sources = await readFileFlags(pool, flags, undefined, base)
  return applySources(pool, base, sources, { ...importOptionsFrom(flags), product: flags.series }, adjust)
}

/** The scenario and options that a file and the flags give, with what the user should know about reading them. */
export async function loadSetup(
  pool: Pool,
  path: string,
  flags: FileFlags,
): Promise<Setup & { notes: string[]; assumed?: string[] }> {
  let options = runOptionsFrom(flags)
  function adjust(scenario: Scenario): Scenario {
    const setup = withOverrides(scenario, options, flags)
    options = setup.options
    return setup.scenario
  }
  const read: Applied & { assumed?: string[] } = await (isSpreadsheet(path) ? fromSpreadsheet : fromScenario)(
    pool,
    path,
    flags,
    adjust,
  )
  const { plan, series } = flags
  const { scenario, warnings } =
    plan === undefined
      ? { ...read, warnings: [] }
      : await withFlagsOf('plan', () =>
          applySpreadsheet(
            pool,
            fileAt(plan),
            { ...fileOptionsFrom(flags, 'plan'), kind: 'plan' },
            read.scenario,
            series,
          ),
        )
  return { scenario, options, notes: [...new Set([...read.warnings, ...warnings])], assumed: read.assumed }
}
