import type { Command } from 'commander'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { backtestRequest } from '../../services/backtest/request'
import { pickSeries, readEventFile } from '../../services/import/spreadsheets'
import type { Pool } from '../../services/jobs/pool'
import { fileAt, type RunFlags } from './flags'
import { addFileFlags, addImportFlags, importOptionsFrom, readFileFlags } from './import-flags'
import { addSettingFlags, assemblyFrom } from './setup'

export function addBacktestFlags(command: Command): Command {
  addSettingFlags(command)
    .option('--series <name>', 'replay this product alone')
    .option('--events <file>', 'what the planners knew: each event counts from its "Known since"')
  addFileFlags(addImportFlags(command), ['stock', 'orders', 'items', 'forecasts'])
  const describe = (flag: string, text: string): string =>
    (command.options.find(({ long }) => long === flag)!.description = text)
  describe('--from', 'the first period to replay (required)')
  describe('--to', "the last period to replay (default: the history's last)")
  return command
}

export async function planBacktest(
  pool: Pool,
  path: string,
  flags: RunFlags & { events?: string },
): Promise<RequestOf<'backtest'>> {
  const { from, to, ...reading } = importOptionsFrom(flags)
  if (from === undefined)
    throw inputError('--from is missing: give the first period to replay, such as --from 2025-01.')
  const learned = flags.set?.find((pair) => /^\s*(demand|opening|warmup|plan)\b/.test(pair))
  if (learned)
    throw inputError(
      `--set ${learned}: a backtest learns demand from the history, and starts from --stock and --orders. Leave it out.`,
    )
  const { assembly, options } = await assemblyFrom(flags)
  const sources = await readFileFlags(pool, flags, { kind: 'history', path, options: reading })
  const only = flags.series === undefined ? undefined : pickSeries(sources.history!.reading, flags.series).name
  const told = flags.events === undefined ? undefined : await readEventFile(pool, fileAt(flags.events))
  const request = backtestRequest(sources, assembly, options, {
    from,
    to,
    only,
    correctBias: reading.correctBias,
    events: told?.events,
  })
  return told ? { ...request, notes: [...(request.notes ?? []), ...told.warnings] } : request
}
