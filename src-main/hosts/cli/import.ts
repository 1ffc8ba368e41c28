import { Option, type Command } from 'commander'
import { importKindSchema, type ImportKind, type Item, type Readings, type Series } from '../../contract/import'
import { inputError } from '../../contract/problem'
import { SETTING_NAMES } from '../../contract/settings'
import { mergeAnswers, rememberedFor } from '../../domain/answers'
import { addPeriods } from '../../domain/calendar'
import { SETTING_LABELS, settingText } from '../../domain/settings'
import { warningsFor } from '../../importer/context'
import { totalOf } from '../../importer/series/totals'
import { amount } from '../../importer/wording'
import { reconciliationTable } from '../../presentation/import/reconciliation'
import { buildTable, field, type Table } from '../../presentation/common/table'
import { writeWhole } from '../../services/files'
import { pickSeries, readSpreadsheet } from '../../services/import/spreadsheets'
import { importScenarios } from '../../services/import/scenarios'
import { bareProduct } from '../../services/products/join'
import { Matcher, type Identity } from '../../services/products/match'
import { readScenario } from '../../services/scenarios'
import { fileAt } from './flags'
import type { CliHost } from './host'
import { addImportFlags, importOptionsFrom } from './import-flags'
import { page, warningLines } from './text'

const lengthOf = ({ forecast, actuals }: Series): number => forecast.length || (actuals?.length ?? 0)

function seriesTable(series: Series[]): Table {
  const dateOf = ({ start, period }: Series, t: number): string =>
    start ? addPeriods(start, period, t) : String(t + 1)
  if (series.length > 1) {
    return buildTable({ title: `${amount(series.length)} products`, note: 'Show one with --series NAME.' }, series, [
      field('Product', 'text', ({ name }) => name),
      field('By', 'text', ({ period }) => period),
      field('First', 'text', (each) => dateOf(each, 0)),
      field('Last', 'text', (each) => dateOf(each, lengthOf(each) - 1)),
      field('Total', 'exact', totalOf),
      field('Error given', 'text', ({ errorSd }) => (errorSd ? 'yes' : 'no')),
    ])
  }
  const [only] = series
  const { name, period, forecast, errorSd, actuals } = only
  if (!forecast.length) {
    return buildTable(
      { title: `Past demand, by ${period}`, note: 'A period without a figure is unknown.' },
      actuals ?? [],
      [field('Period', 'text', (_, t) => dateOf(only, t)), field('Demand', 'exact', (units) => units)],
    )
  }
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
      field('Site', 'text', ({ site }) => site, { optional: true }),
      field('Lot', 'text', ({ lot }) => lot),
      field('Quantity', 'exact', ({ quantity }) => quantity),
      field('Unit', 'text', ({ unit }) => unit, { optional: true }),
      field('Last usable day', 'text', ({ expires }) => expires ?? 'none'),
    ])
  }
  if ('items' in reading) {
    return buildTable({ title: 'Items' }, reading.items, [
      field('Item', 'text', ({ item }) => item),
      field('Site', 'text', ({ site }) => site, { optional: true }),
      field('Supplier', 'text', ({ supplier }) => supplier, { optional: true }),
      ...SETTING_NAMES.map((name) =>
        field<Item>(
          SETTING_LABELS[name].replace(/^./, (first) => first.toUpperCase()),
          'text',
          ({ settings }) => settingText(settings, name) || undefined,
          { optional: true },
        ),
      ),
    ])
  }
  if ('forecasts' in reading) {
    return buildTable({ title: 'Past forecasts' }, reading.forecasts, [
      field('Item', 'text', ({ item }) => item),
      field('Site', 'text', ({ site }) => site, { optional: true }),
      field('By', 'text', ({ period }) => period),
      field('Forecasts', 'exact', ({ made }) => made.length),
      field('First made', 'text', ({ made }) => made[0].made),
      field('Last made', 'text', ({ made }) => made.at(-1)!.made),
    ])
  }
  return buildTable(
    { title: 'Open orders' },
    [
      ...reading.orders,
      ...(reading.undated ?? []).map(({ ordered, ...order }) => ({ ...order, due: `a lead time after ${ordered}` })),
    ],
    [
      field('Item', 'text', ({ item }) => item),
      field('Site', 'text', ({ site }) => site, { optional: true }),
      field('Order', 'text', ({ reference }) => reference, { optional: true }),
      field('Still to come', 'exact', ({ quantity }) => quantity),
      field('Unit', 'text', ({ unit }) => unit, { optional: true }),
      field('Due', 'text', ({ due }) => due),
      field('Last usable day', 'text', ({ expires }) => expires, { optional: true }),
    ],
  )
}

/** The reading of one product, with its warnings alone. */
function narrowed(reading: Readings[ImportKind], name: string): Readings[ImportKind] {
  if ('series' in reading) {
    const series = pickSeries(reading, name)
    return { ...reading, series: [series], warnings: warningsFor(reading, [series.name]) }
  }
  const [key, rows] = Object.entries(reading).find(([each]) =>
    ['lots', 'orders', 'items', 'forecasts'].includes(each),
  ) as [string, (Identity & { problem?: string })[]]
  const isWhole = rows.some(({ item }) => item === name)
  const matcher = new Matcher([isWhole ? { name, item: name } : bareProduct(name, 'month', null, name.split(' / ')[1])])
  const isOwn = ({ item, site }: Identity): boolean =>
    isWhole ? item === name : matcher.match({ item, site }, true).owners.length > 0
  const own = rows.filter(isOwn)
  const problem = reading.problems?.find(isOwn)?.message ?? own.find((row) => row.problem)?.problem
  if (problem) throw inputError(problem)
  const deliveries = 'deliveries' in reading ? { deliveries: reading.deliveries?.filter(isOwn) } : {}
  return {
    ...reading,
    [key]: own,
    ...deliveries,
    ...('undated' in reading && { undated: reading.undated?.filter(isOwn) }),
    problems: undefined,
    warnings: warningsFor(reading, [name, ...own.map(({ item }) => item)]),
  }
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
  const source = fileAt(path)
  const options = { ...importOptionsFrom(flags), kind }
  if ((into === undefined) !== (out === undefined)) {
    throw inputError('--into and --out go together: the scenario to start from, and the file to write.')
  }
  if (into !== undefined && out !== undefined) {
    const products = series === undefined ? [] : [series]
    const base = await readScenario(into)
    const answers = mergeAnswers(rememberedFor(base, kind), options)
    const { scenarios, warnings } = await importScenarios(host.pool(), source, answers, base, products)
    await writeWhole(out, `${JSON.stringify(scenarios[0], null, 2)}\n`)
    return flags.json
      ? host.printJson({ scenario: scenarios[0], warnings })
      : host.print(page(`Wrote ${out}.`, warningLines(warnings)))
  }
  const whole = await readSpreadsheet(host.pool(), source, { ...options, lenient: series !== undefined })
  const reading = series === undefined ? whole : narrowed(whole, series)
  if (flags.json) host.printJson({ ...reading, notes: undefined, aliases: undefined })
  else host.print(page(tableOf(reading), reconciliationTable(reading.reconciliation!), warningLines(reading.warnings)))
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
