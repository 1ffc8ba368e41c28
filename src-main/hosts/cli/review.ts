import type { Command } from 'commander'
import { SOURCE_KINDS, type ImportOptions, type Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import { asOfSchema, reviewSettingsSchema, type Mapping, type Review } from '../../contract/review'
import type { ReviewView } from '../../contract/review-view'
import { countOf } from '../../domain/format'
import { outlookOf, viewOfReview, type Decisions } from '../../domain/review'
import { supplyGrid } from '../../presentation/review-grid'
import { accuracyTable, promisesTable, unmatchedTable, worklistTable } from '../../presentation/review-tables'
import { reviewFigures, reviewFinding, reviewTitle, SYNTHETIC_COMPANY } from '../../presentation/review-words'
import { writeWhole } from '../../services/files'
import type { Pool } from '../../services/jobs/pool'
import { readSources } from '../../services/products/sources'
import { reportFormatOf } from '../../services/reports'
import { accept, currentDecisions } from '../../services/review/decisions'
import { mappingOf } from '../../services/review/files'
import { inputOf, REVIEW_FUTURES, runReview } from '../../services/review/run'
import { exportReview, orderListFormatOf } from '../../services/review/send'
import { ensureProject, readDecisions, readEarlier, saveReview, type Earlier } from '../../services/review/storage'
import { givenTerms } from '../../services/review/terms'
import { readScenario } from '../../services/scenarios'
import { collect, overridesFrom, runOptionsFrom, threadsFrom, type RunFlags } from './flags'
import type { CliHost } from './host'
import { addFileFlags, fileOptionsFrom, withFlagsOf } from './import-flags'
import { addReportFlags, checkFolderOf, checkReportFlags, reportOptionsFrom, type ReportFlags } from './report'
import { tell } from './running'
import { page, printable, warningLines } from './text'

interface ReviewFlags extends RunFlags, ReportFlags, Partial<Record<Mapping['kind'], string>> {
  asOf: string
  project?: string
  orderList?: string
  accept?: boolean
  correctBias?: boolean
}

function dateFrom(text: string): string {
  const date = /^\d{4}-\d\d$/.test(text) ? `${text}-01` : text
  if (asOfSchema.safeParse(date).success) return date
  throw inputError(`--as-of must be a date written as 2027-01-31, not "${text}".`)
}

/** Each file is read with the answers of the review before, under those of the flags; if they do not fit, without. */
async function readFiles(
  pool: Pool,
  flags: ReviewFlags,
  remembered: Mapping[],
): Promise<{ sources: Sources; mappings: Mapping[]; notes: string[] }> {
  const [sources, mappings, notes]: [Sources, Mapping[], string[]] = [{}, [], []]
  for (const kind of SOURCE_KINDS) {
    const path = flags[kind]
    if (path === undefined) continue
    const period = (sources.forecast ?? sources.history)?.reading.series[0]?.period
    const read = async (options: ImportOptions): Promise<void> => {
      Object.assign(
        sources,
        await withFlagsOf(kind, () => readSources(pool, { [kind]: { source: { name: path, path }, options } }, period)),
      )
      mappings.push(mappingOf(kind, path, options))
    }
    const [own, before] = [
      fileOptionsFrom(flags, kind),
      remembered.find((mapping) => mapping.kind === kind)?.options ?? {},
    ]
    const lists = (['roles', 'values', 'factors', 'timeUnits'] as const).filter((key) => own[key] && before[key])
    const both = {
      ...before,
      ...own,
      ...Object.fromEntries(lists.map((key) => [key, { ...before[key], ...own[key] }])),
    }
    const taken = Object.entries(before).filter(([key]) => !(key in own))
    if (!taken.length && !lists.length) await read(own)
    else
      await read(both).then(
        () => taken.length && notes.push(`${path} is read as last time: ${JSON.stringify(Object.fromEntries(taken))}.`),
        () => read(own),
      )
  }
  return { sources, mappings, notes }
}

async function review(pool: Pool, asOf: string, flags: ReviewFlags): Promise<Review> {
  const { project } = flags
  const earlier: Earlier = project === undefined ? { warnings: [] } : await readEarlier(project, asOf)
  // A damaged file of decisions is refused before the run, not after it.
  if (project !== undefined) await readDecisions(project, asOf)
  const last = earlier.replaced ?? earlier.previous?.review
  const like = flags.like === undefined ? undefined : await readScenario(flags.like)
  const given = givenTerms(like, overridesFrom(flags.set), runOptionsFrom(flags, { episodes: REVIEW_FUTURES }))
  const settings = { ...(last?.settings ?? reviewSettingsSchema.parse({})) }
  settings.correctBias = flags.correctBias ?? settings.correctBias
  settings.currency = given.currency ?? settings.currency
  const { sources, mappings, notes } = await readFiles(pool, flags, last?.mappings ?? [])
  const input = inputOf(sources, mappings, { asOf, settings, ...given.terms }, earlier)
  if (settings.edits.length)
    notes.push('The settings that were typed in the window for this project replace those of the item list.')
  const onProgress = (fraction: number, activity: string): void => tell(`${Math.floor(100 * fraction)}%  ${activity}`)
  return runReview(pool, { ...input, notes: [...input.notes, ...notes] }, earlier, { onProgress }).finally(() =>
    tell(''),
  )
}

function jsonOf(view: ReviewView, { products }: Review, decisions: Decisions): object {
  const byName = new Map(products.map((product) => [product.facts.name, product]))
  return {
    ...view,
    products: view.products.map((row) => {
      const { plan, digest, facts, learned } = byName.get(row.name)!
      const outlook = plan && outlookOf(plan, digest, decisions.get(row.name))
      return {
        ...{ ...row, lots: outlook?.lots ?? [], fillRate: outlook?.fillRate ?? null, basis: learned.demand?.basis },
        grid: outlook ? supplyGrid(plan, outlook).periods : [],
        notes: [...new Set([...facts.notes, ...learned.notes, ...(plan?.notes ?? [])])],
      }
    }),
  }
}

function reviewPage(view: ReviewView): string {
  const { asOf, totals, options, synthetic, previous, unmatched } = view
  const { sentence, details } = reviewFinding(view, 'en')
  const facts = [
    countOf(totals.products, 'product'),
    countOf(options.episodes, 'simulated future'),
    `seed ${options.seed}`,
  ]
  const tables = [
    worklistTable(view),
    ...(previous ? [promisesTable(view, 'en'), accuracyTable(view)] : []),
    unmatchedTable(unmatched),
  ]
  return page(
    [`${reviewTitle(asOf, 'en-GB')}: ${facts.join(', ')}`, ...(synthetic ? [SYNTHETIC_COMPANY] : [])],
    [sentence, ...details],
    reviewFigures(view, 'en').map(({ label, value, detail }) => `${label}: ${value} (${detail.toLowerCase()})`),
    ...tables.filter(({ rows }) => rows.length),
    ...view.products.map(({ name, alerts, problem, decision }) => {
      const lines = [
        problem,
        decision?.outdated,
        ...alerts.map(({ message, action }) => `${message} ${action}`),
      ].filter(Boolean)
      return lines.length ? [name, ...lines.map((line) => `  ${line}`)] : []
    }),
    warningLines(view.warnings),
  )
}

export function register(program: Command, host: CliHost): void {
  const command = program
    .command('review')
    .description("every product's order now, and the problems that need attention")
    .requiredOption('--as-of <date>', 'the day of the review, on which the stock was counted')
  addReportFlags(addFileFlags(command, [...SOURCE_KINDS]))
    .option('--like <scenario>', 'take the settings that the item list lacks from this scenario')
    .option('--project <folder>', 'save the review in this project, and use its earlier reviews and decisions')
    .option(
      '--accept',
      'with --project: accept every order that has no decision, so that the next review follows it up',
    )
    .option('--order-list <file>', 'write the orders to place: .xlsx or .csv')
    .option('--set <path=value>', 'override a field of --like, of the defaults or of every demand; repeats', collect)
    .option('--episodes <count>', `simulated futures for each product (default: ${REVIEW_FUTURES})`)
    .option('--seed <number>', 'the same seed gives the same figures (default: 1)')
    .option('--threads <count>', 'worker threads (default: one a core)')
    .option('--json', 'print one JSON document, and nothing else')
    .action(async (flags: ReviewFlags) => {
      const { project, orderList } = flags
      const asOf = dateFrom(flags.asOf)
      if (flags.forecast === undefined && flags.history === undefined)
        throw inputError('A review needs a forecast or a history. Give --forecast FILE or --history FILE.')
      if (flags.accept && project === undefined)
        throw inputError('--accept keeps decisions in a project. Give --project FOLDER too.')
      await checkReportFlags(flags)
      const outputs = [
        ...(orderList === undefined
          ? []
          : [{ path: orderList, content: 'orders' as const, format: orderListFormatOf(orderList) }]),
        ...(flags.report ?? []).map((path) => ({ path, content: 'report' as const, format: reportFormatOf(path) })),
      ]
      if (orderList !== undefined) await checkFolderOf(orderList)
      const pool = host.pool(threadsFrom(flags))
      const finished = await review(pool, asOf, flags)
      if (project !== undefined) await ensureProject(project).then(() => saveReview(project, finished))
      const proposed = finished.products.filter(({ plan }) => plan?.outlook.quantity).map(({ facts }) => facts.name)
      if (flags.accept) await accept(project!, finished, proposed)
      const decisions: Decisions = project === undefined ? new Map() : await currentDecisions(pool, project, finished)
      const view = viewOfReview(finished, decisions)
      if (flags.json) host.printJson(jsonOf(view, finished, decisions))
      else host.print(reviewPage(view))
      for (const { path, ...output } of outputs) {
        const request = { review: finished, decisions, options: reportOptionsFrom(flags), ...output }
        const { bytes, warnings = [] } = await exportReview(pool, request, project)
        await writeWhole(path, bytes)
        for (const warning of warnings) console.error(printable(`${path}: ${warning}`))
      }
    })
}
