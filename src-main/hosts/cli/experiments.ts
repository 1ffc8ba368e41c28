import type { Command } from 'commander'
import { z } from 'zod'
import { stressSchema, type Result } from '../../contract/experiments'
import { inputError, toProblem } from '../../contract/problem'
import type { RunRequest } from '../../contract/run'
import { formatDuration } from '../../domain/format'
import { parseOrRefuse } from '../../domain/validation'
import { withScratchJournal } from '../../services/experiments/journal'
import { readJson } from '../../services/files'
import type { Pool } from '../../services/jobs/pool'
import { productsFrom } from '../../services/planning/portfolio'
import { estimateSeconds } from '../../services/run'
import { standardStresses } from '../../services/stress/stress'
import { presetRequest, presets } from '../../services/sweep/presets'
import { addBacktestFlags, planBacktest } from './backtest'
import { addRunFlags, axisFrom, collect, runOptionsFrom, threadsFrom, type RunFlags } from './flags'
import type { CliHost } from './host'
import { addFileFlags, addImportFlags } from './import-flags'
import { addReportFlags, checkReportFlags, writeReports, type ReportFlags } from './report'
import { resultPage, runShown, tell } from './running'
import { addScenarioFlags, addSettingFlags, assemblyFrom, loadSetup, readDemandFiles, withOverrides } from './setup'

interface ExperimentFlags extends RunFlags, ReportFlags {
  journal?: string
  estimate?: boolean
  vary?: string[]
  preset?: string
  stresses?: string
}

type Experiment = Exclude<Result, { kind: 'comparison' }>
type Planned = RunRequest & { kind: Experiment['kind'] }

async function planSweep(pool: Pool, file: string | undefined, flags: ExperimentFlags): Promise<Planned> {
  const axes = (flags.vary ?? []).map(axisFrom)
  if (flags.preset !== undefined) {
    if (file !== undefined)
      throw inputError(`--preset brings its own scenario. Leave out ${file}, or use --vary instead.`)
    const preset = await presetRequest(pool, flags.preset)
    const setup = withOverrides(preset.scenario, runOptionsFrom(flags, preset.options), flags)
    const kept = preset.axes.filter(({ path }) => !axes.some((axis) => axis.path === path))
    return { ...preset, ...setup, axes: [...kept, ...axes] }
  }
  if (file === undefined || !axes.length)
    throw inputError('A sweep needs a scenario and --vary PATH=A,B, or else --preset.')
  const setup = await loadSetup(pool, file, flags)
  return { kind: 'sweep', ...setup, axes }
}

async function planStress(pool: Pool, file: string, flags: ExperimentFlags): Promise<Planned> {
  const setup = await loadSetup(pool, file, flags)
  const path = flags.stresses
  const stresses =
    path === undefined
      ? standardStresses(setup.scenario)
      : parseOrRefuse(z.array(stressSchema), await readJson(path), path)
  return { kind: 'stress', ...setup, stresses }
}

async function planPortfolio(pool: Pool, path: string, flags: ExperimentFlags): Promise<Planned> {
  const { assembly, options } = await assemblyFrom(flags)
  const { products, scenario, warnings, assumed } = await productsFrom(
    pool,
    await readDemandFiles(pool, path, flags),
    assembly,
  )
  // Fields of demand are set on each product as it was read.
  const set = (flags.set ?? []).filter((pair) => /^\s*(demand\.|warmup|currency|unitName)/.test(pair))
  const adjusted = products.map((product) => {
    try {
      return product.scenario
        ? { ...product, scenario: withOverrides(product.scenario, options, { set }).scenario }
        : product
    } catch (error) {
      return { name: product.name, problem: toProblem(error).message }
    }
  })
  return { kind: 'portfolio', scenario, options, products: adjusted, notes: warnings, assumed }
}

export function register(program: Command, host: CliHost): void {
  const command = (usage: string, description: string): Command =>
    addReportFlags(addRunFlags(program.command(usage).description(description)))
      .option('--journal <folder>', 'keep finished combinations here (default: a cache, until the run ends)')
      .option('--estimate', 'print how long it would take, and stop')

  const action =
    <File>(plan: (pool: Pool, file: File, flags: ExperimentFlags) => Promise<Planned>) =>
    async (file: File, flags: ExperimentFlags): Promise<void> => {
      await checkReportFlags(flags)
      const pool = host.pool(threadsFrom(flags))
      const request = await plan(pool, file, flags)
      if (flags.estimate || process.stderr.isTTY) {
        const seconds = await estimateSeconds(pool, request)
        const line = `This takes about ${formatDuration(seconds, 'en')}. If it is interrupted, the same command resumes it.`
        if (flags.estimate) return flags.json ? host.printJson({ seconds }) : host.print(line)
        tell(`${line}\n`)
      }
      const start = async (journal: string): Promise<Experiment> => (await runShown(pool, request, journal)).result
      const result = await (flags.journal === undefined ? withScratchJournal(request, start) : start(flags.journal))
      if (flags.json) host.printJson(result)
      else host.print(resultPage(result))
      await writeReports(pool, flags, { result })
    }

  addScenarioFlags(command('sweep [scenario]', 'compare on every combination of settings'))
    .option('--vary <path=a,b>', 'a field or policy setting, and its values; repeats', collect)
    .option(
      '--preset <id>',
      `a study of the paper: ${presets()
        .map(({ id }) => id)
        .join(', ')}`,
    )
    .action(action(planSweep))
  addScenarioFlags(command('stress <scenario>', 'keep the policies as tuned while the world differs'))
    .option('--stresses <file>', 'a JSON list of stresses (default: one of each kind)')
    .action(action(planStress))
  addBacktestFlags(command('backtest <history>', 'replay policies over real demand, a period at a time')).action(
    action(planBacktest),
  )
  const portfolio = addSettingFlags(command('portfolio <spreadsheet>', 'compare for every product of a workbook'))
  addFileFlags(addImportFlags(portfolio), ['stock', 'orders', 'items', 'history', 'forecasts']).action(
    action(planPortfolio),
  )
}
