import type { Command } from 'commander'
import { pathSchema, type LedgerSource } from '../../contract/comparison'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { parseOrRefuse } from '../../domain/validation'
import { formatNumber } from '../../domain/format'
import { ledgerTable } from '../../presentation/comparison/order-tables'
import { buildTable, field } from '../../presentation/common/table'
import { policyNamed } from '../../engine/policies/registry'
import type { Bounds } from '../../engine/tuning/bounds'
import { ledger } from '../../services/comparison/inspect'
import { checkOptions } from '../../services/experiments/cells'
import { readJson } from '../../services/files'
import { readActuals } from '../../services/import/spreadsheets'
import type { Pool } from '../../services/jobs/pool'
import { readTrainedPolicy } from '../../services/scenarios'
import { addRunFlags, fileAt, threadsFrom, wholeNumberFrom, type RunFlags } from './flags'
import type { CliHost } from './host'
import { importOptionsFrom } from './import-flags'
import { addScenarioFlags, isSpreadsheet, loadSetup } from './setup'
import { page, warningLines } from './text'

interface ReplayFlags extends RunFlags {
  policy: string
  path?: string
  episode?: string
  trained?: string
}

async function ledgerSource(pool: Pool, scenario: Scenario, flags: ReplayFlags): Promise<LedgerSource> {
  const { path, episode } = flags
  if (episode !== undefined && path === undefined) return { episode: wholeNumberFrom('--episode', episode, 0) }
  if (path === undefined || episode !== undefined)
    throw inputError('Give either --path FILE, with the demand to replay, or --episode N.')
  if (isSpreadsheet(path)) return readActuals(pool, fileAt(path), importOptionsFrom(flags), scenario, flags.series)
  return parseOrRefuse(pathSchema, await readJson(path), path)
}

export function register(program: Command, host: CliHost): void {
  addScenarioFlags(
    program.command('bounds').description("the paper's bounds on the safety stock").argument('<scenario>'),
  ).action(async (file: string, flags: RunFlags) => {
    const setup = await loadSetup(host.pool(), file, flags)
    checkOptions(setup)
    const bounds = await host.pool().run('bounds', setup)
    if (flags.json) return host.printJson(bounds)
    const table = buildTable<[string, Bounds]>(
      { title: 'Bounds on the safety stock, in units' },
      Object.entries(bounds),
      [
        field('Policy', 'text', ([id]) => `${policyNamed(id).label} (${id})`),
        field('Lower', 'units', ([, { lower }]) => lower),
        field('Upper', 'units', ([, { upper }]) => upper),
      ],
    )
    host.print(page(setup.scenario.name, table, warningLines(setup.notes)))
  })

  addScenarioFlags(
    addRunFlags(
      program.command('replay').description('the ledger of one path, period by period').argument('<scenario>'),
    ),
  )
    .requiredOption('--policy <id>', 'the policy that orders')
    .option('--path <file>', 'JSON with "demand", "yield" and an optional "late", or a spreadsheet of actuals')
    .option('--episode <number>', 'replay this simulated future instead, counted from 0')
    .option('--trained <file>', 'reuse this trained policy instead of training')
    .action(async (file: string, flags: ReplayFlags) => {
      const pool = host.pool(threadsFrom(flags))
      const { policy, label } = policyNamed(flags.policy)
      const { scenario, options, notes } = await loadSetup(pool, file, flags)
      const source = await ledgerSource(pool, scenario, flags)
      const trained = flags.trained === undefined ? undefined : await readTrainedPolicy(flags.trained)
      const written = await ledger(pool, { scenario, options, policy, trained, source, place: flags.path })
      if (flags.json) return host.printJson({ ...written, warnings: notes })
      const total = `Total cost, less salvage: ${formatNumber(written.total, 'en')}`
      host.print(page(scenario.name, ledgerTable(scenario, written, 'en', label), total, warningLines(notes)))
    })
}
