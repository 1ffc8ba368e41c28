import type { Command } from 'commander'
import { importOptionsSchema, type ImportOptions } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { check } from '../../contract/validation'
import { applySpreadsheet, type Applied } from '../../services/import'
import { flagOf } from '../../services/import/wording'
import type { Pool } from '../../services/jobs/pool'

const TEXT_FLAGS = {
  sheet: ['<name>', 'the sheet to read'],
  column: ['<name>', 'the column or key figure that holds the forecast or quantity'],
  start: ['<date>', "the first period's date, where the labels do not give it"],
  period: ['<period>', 'day, week, month or quarter, where the labels do not tell'],
  dateOrder: ['<order>', 'dmy, mdy or ymd'],
  decimal: ['<mark>', 'point or comma'],
  encoding: ['<name>', 'the code page of a text file, such as windows-1250'],
  from: ['<date>', 'the first period to plan over'],
  to: ['<date>', 'the last period to plan over'],
  aggregate: ['<period>', 'add periods up to a week, month or quarter'],
  duplicates: ['<rule>', 'for a period given twice: add, first or last'],
  errorAs: ['<unit>', 'what a plain "Error" column holds: percent or sd'],
}
const NUMBER_FLAGS = {
  table: ['<number>', 'the table to read, where a sheet holds several'],
  intervalLevel: ['<percent>', 'the coverage of an interval whose headers do not state it'],
  minRemainingDays: ['<days>', 'the life that a lot must still have when it is sold'],
}

/** The flags that say how a spreadsheet is read. */
export function addImportFlags(command: Command): Command {
  for (const [option, [value, help]] of Object.entries({ ...TEXT_FLAGS, ...NUMBER_FLAGS })) {
    command.option(`${flagOf(option)} ${value}`, help)
  }
  const collect = (role: string, earlier: string[] = []): string[] => [...earlier, role]
  return command.option('--role <header=role>', 'read a column or key figure as this role; repeats', collect)
}

function rolesFrom(pairs: string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.lastIndexOf('=')
      if (at < 1) throw inputError(`--role ${pair}: write it as HEADER=ROLE, such as --role "Sales=actual".`)
      return [pair.slice(0, at), pair.slice(at + 1)]
    }),
  )
}

export function importOptionsFrom(parsedFlags: object): Omit<ImportOptions, 'kind'> {
  const flags = parsedFlags as Record<string, string | undefined> & { role?: string[] }
  const options: Record<string, unknown> = flags.role ? { roles: rolesFrom(flags.role) } : {}
  for (const option of Object.keys({ ...TEXT_FLAGS, ...NUMBER_FLAGS })) {
    const text = flags[option]
    if (text === undefined) continue
    const isMonth = ['start', 'from', 'to'].includes(option) && /^\d{4}-\d\d$/.test(text)
    const day =
      option === 'to' ? new Date(Date.UTC(Number(text.slice(0, 4)), Number(text.slice(5)), 0)).getUTCDate() : '01'
    options[option] = isMonth ? `${text}-${day}` : option in NUMBER_FLAGS && /^[\d.]+$/.test(text) ? Number(text) : text
  }
  const { value, problems } = check(importOptionsSchema, options)
  if (value) return value
  const { field, message } = problems[0]
  throw inputError(`${field.startsWith('roles') ? '--role' : flagOf(field)} ${message}.`)
}

/** For commands that take a scenario: files that replace its opening stock, open orders or plan. */
export function addOpeningFlags(command: Command): Command {
  return command
    .option('--stock <file>', 'a spreadsheet of lots on hand')
    .option('--orders <file>', 'a spreadsheet of open orders')
    .option('--plan <file>', 'a spreadsheet with an order plan')
}

/** Applies the files of `addOpeningFlags`, for the product that `--series` names or else the scenario's own. */
export async function applyOpeningFlags(pool: Pool, scenario: Scenario, parsedFlags: object): Promise<Applied> {
  const flags = parsedFlags as Record<string, string | undefined>
  // Sheets, columns and ranges describe the forecast file; only the locale carries over.
  const { dateOrder, decimal, encoding, minRemainingDays } = importOptionsFrom(flags)
  const warnings: string[] = []
  for (const kind of ['stock', 'orders', 'plan'] as const) {
    const path = flags[kind]
    if (path === undefined) continue
    const options = { kind, dateOrder, decimal, encoding, minRemainingDays }
    const applied = await applySpreadsheet(pool, { name: path, path }, options, scenario, flags.series)
    scenario = applied.scenario
    warnings.push(...applied.warnings)
  }
  return { scenario, warnings }
}
