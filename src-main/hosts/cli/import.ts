import { Option, type Command } from 'commander'
import { addPeriods } from '../../domain/calendar'
import {
  importKindSchema,
  importOptionsSchema,
  type ImportKind,
  type ImportOptions,
  type Readings,
  type Series,
} from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { check } from '../../domain/validation'
import { buildTable, field, type Table } from '../../presentation/table'
import { writeWhole } from '../../services/files'
import { applySpreadsheet, importScenarios, pickSeries, readSpreadsheet, type Applied } from '../../services/import'
import { amount, flagOf } from '../../importer/wording'
import { sum } from '../../domain/statistics'
import type { Pool } from '../../services/jobs/pool'
import { readScenario } from '../../services/scenarios'
import { collect } from './flags'
import type { CliHost } from './host'
import { page, warningLines } from './text'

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

function seriesTable(series: Series[]): Table {
  const dateOf = ({ start, period }: Series, t: number): string =>
    start ? addPeriods(start, period, t) : String(t + 1)
  if (series.length > 1) {
    return buildTable({ title: `${amount(series.length)} products`, note: 'Show one with --series NAME.' }, series, [
      field('Product', 'text', ({ name }) => name),
      field('By', 'text', ({ period }) => period),
      field('First', 'text', (each) => dateOf(each, 0)),
      field('Last', 'text', (each) => dateOf(each, each.forecast.length - 1)),
      field('Total', 'exact', ({ forecast }) => sum(forecast)),
      field('Error given', 'text', ({ errorSd }) => (errorSd ? 'yes' : 'no')),
    ])
  }
  const [only] = series
  const { name, period, forecast, errorSd, actuals } = only
  return buildTable({ title: `${name}, by ${period}` }, forecast, [
    field('Period', 'text', (_, t) => dateOf(only, t)),
    field('Quantity', 'exact', (quantity) => quantity),
    field('Standard deviation', 'exact', (_, t) => errorSd?.[t], { optional: true }),
    field('Actual', 'exact', (_, t) => actuals?.[t], { optional: true }),
  ])
}

function tableOf(reading: Readings[ImportKind]): Table {
  if ('series' in reading) return seriesTable(reading.series)
  if ('lots' in reading) {
    return buildTable({ title: 'Lots on hand' }, reading.lots, [
      field('Item', 'text', ({ item }) => item),
      field('Lot', 'text', ({ lot }) => lot),
      field('Quantity', 'exact', ({ quantity }) => quantity),
      field('Last usable day', 'text', ({ expires }) => expires ?? 'none'),
    ])
  }
  return buildTable({ title: 'Open orders' }, reading.orders, [
    field('Item', 'text', ({ item }) => item),
    field('Still to come', 'exact', ({ quantity }) => quantity),
    field('Due', 'text', ({ due }) => due),
  ])
}

interface ImportFlags {
  kind: ImportKind
  json?: boolean
  series?: string
  into?: string
  out?: string
}

async function runImport(host: CliHost, path: string, flags: ImportFlags): Promise<void> {
  const { kind, series, into, out } = flags
  const source = { name: path, path }
  const options = { ...importOptionsFrom(flags), kind }
  if ((into === undefined) !== (out === undefined)) {
    throw inputError('--into and --out go together: the scenario to start from, and the file to write.')
  }
  if (into !== undefined && out !== undefined) {
    const products = series === undefined ? [] : [series]
    const { scenarios, warnings } = await importScenarios(
      host.pool(),
      source,
      options,
      await readScenario(into),
      products,
    )
    await writeWhole(out, `${JSON.stringify(scenarios[0], null, 2)}\n`)
    return flags.json
      ? host.printJson({ scenario: scenarios[0], warnings })
      : host.print(page(`Wrote ${out}.`, warningLines(warnings)))
  }
  const reading = await readSpreadsheet(host.pool(), source, { ...options, lenient: series !== undefined })
  if (series !== undefined) {
    if ('series' in reading) reading.series = [pickSeries(reading, series)]
    else if ('lots' in reading) reading.lots = reading.lots.filter(({ item }) => item === series)
    else reading.orders = reading.orders.filter(({ item }) => item === series)
  }
  if (flags.json) host.printJson(reading)
  else host.print(page(tableOf(reading), warningLines(reading.warnings)))
}

export function register(program: Command, host: CliHost): void {
  const command = program
    .command('import')
    .description('show how a spreadsheet is read, or put it into a scenario')
    .argument('<file>', 'xlsx, xlsm, xls, ods, csv, tsv or txt')
    .addOption(new Option('--kind <kind>', 'what the file holds').choices(importKindSchema.options).default('forecast'))
    .option('--json', 'print one JSON document, and nothing else')
    .option('--series <name>', 'one product only')
    .option('--into <scenario>', 'put the reading into this scenario')
    .option('--out <file>', 'where to write the scenario of --into')
  addImportFlags(command).action((path: string, flags: ImportFlags) => runImport(host, path, flags))
}
