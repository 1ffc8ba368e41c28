import type { Command } from 'commander'
import { SOURCE_KINDS, type ImportOptions, type Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import { asOfSchema, reviewSettingsSchema, type Mapping, type Review } from '../../contract/review'
import { mergeAnswers } from '../../domain/answers'
import { withEventsOfFile } from '../../domain/events'
import { hasQuestion, rowOf, viewOfReview, type Decisions } from '../../domain/review'
import { checkSettings } from '../../engine/policies/registry'
import { writeWhole } from '../../services/files'
import { readEventFile, withBytes } from '../../services/import/spreadsheets'
import type { Pool } from '../../services/jobs/pool'
import { reportFormatOf } from '../../services/reports'
import { readForReview } from '../../services/review/answers'
import { accept, currentDecisions } from '../../services/review/decisions'
import { mappingOf } from '../../services/review/files'
import { amended, inputOf } from '../../services/review/input'
import { rememberedMappings, withKeptFiles } from '../../services/review/kept-files'
import { priceService } from '../../services/review/portfolio/service'
import { REVIEW_FUTURES, runReview } from '../../services/review/run'
import { exportReview, orderListFormatOf } from '../../services/review/send'
import { ensureProject, readDecisions, readEarlier, saveReview, type Earlier } from '../../services/review/storage'
import { collect, fileAt, overridesFrom, threadsFrom, type RunFlags } from './flags'
import type { CliHost } from './host'
import { addFileFlags, fileOptionsFrom, withFlagsOf } from './import-flags'
import { addReportFlags, checkFolderOf, checkReportFlags, reportOptionsFrom, type ReportFlags } from './report'
import { reviewJson, reviewPage } from './review-output'
import {
  addPortfolioFlags,
  targetsFrom,
  withPortfolioFlags,
  withTransfersAccepted,
  type PortfolioFlags,
} from './review-portfolio'
import { tell } from './running'
import { assemblyFrom } from './setup'
import { printable } from './text'

interface ReviewFlags extends RunFlags, PortfolioFlags, ReportFlags, Partial<Record<Mapping['kind'], string>> {
  asOf: string
  project?: string
  orderList?: string
  comingOrders?: string
  accept?: boolean
  retire?: string[]
  reinstate?: string[]
  correctBias?: boolean
  nextReview?: string
  events?: string
}

const OF_EACH_PRODUCT = /^(name|opening|plan|warmup|source|demand$|demand\.(forecast|start|period|history|afterwards))/

function dateFrom(text: string, flag = '--as-of'): string {
  const date = /^\d{4}-\d\d$/.test(text) ? `${text}-01` : text
  if (asOfSchema.safeParse(date).success) return date
  throw inputError(`${flag} must be a date written as 2027-01-31, not "${text}".`)
}

/** Each file is read with the answers of the review before, under those of the flags; if they do not fit, without. */
async function readFiles(
  pool: Pool,
  flags: ReviewFlags,
  remembered: Mapping[],
  usualPeriod?: Review['period'],
): Promise<{ sources: Sources; mappings: Mapping[]; notes: string[] }> {
  const [sources, mappings, notes]: [Sources, Mapping[], string[]] = [{}, [], []]
  for (const kind of SOURCE_KINDS) {
    const path = flags[kind]
    if (path === undefined) continue
    const period = (sources.forecast ?? sources.history)?.reading.series[0]?.period ?? usualPeriod
    const read = async (options: ImportOptions): Promise<void> => {
      const source = flags.project === undefined ? fileAt(path) : await withBytes(fileAt(path))
      Object.assign(sources, await withFlagsOf(kind, () => readForReview(pool, kind, source, options, period)))
      mappings.push(mappingOf(kind, path, options))
    }
    const [own, before] = [
      fileOptionsFrom(flags, kind),
      remembered.find((mapping) => mapping.kind === kind)?.options ?? {},
    ]
    const both = mergeAnswers(before, own)
    const taken = Object.entries(before).filter(([key]) => !(key in own) && key !== 'confirmed')
    if (!Object.keys(before).length) await read(own)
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
  const set = Object.entries(overridesFrom(flags.set))
  const misplaced = set.find(([path]) => OF_EACH_PRODUCT.test(path))?.[0]
  if (misplaced) throw inputError(`--set ${misplaced}: in a review, each product takes this from the files.`, misplaced)
  const { assembly, options } = await assemblyFrom({ episodes: String(REVIEW_FUTURES), ...flags })
  checkSettings(options.settings)
  const { like, model, edits } = assembly
  const overrides = Object.fromEntries(set.filter(([path]) => path.startsWith('demand.'))) as Review['overrides']
  const nextReview = flags.nextReview === undefined ? undefined : dateFrom(flags.nextReview, '--next-review')
  if (nextReview && nextReview <= asOf)
    throw inputError(
      `--next-review must be after the review of ${asOf}, not ${nextReview}. Leave it out for a period later.`,
    )
  const before = last?.settings ?? reviewSettingsSchema.parse({})
  const across = await withPortfolioFlags(pool, flags, before, asOf)
  const told = flags.events === undefined ? undefined : await readEventFile(pool, fileAt(flags.events))
  const settings = {
    ...across.settings,
    defaults: { ...before.defaults, ...edits },
    nextReview: nextReview ?? before.nextReview,
    events: told ? withEventsOfFile(before.events ?? [], told.events) : before.events,
    correctBias: flags.correctBias ?? before.correctBias,
    currency:
      (set.find(([path]) => path === 'currency')?.[1] as string)?.slice(0, 20) ??
      model?.currency?.slice(0, 20) ??
      before.currency,
  }
  if (!last && flags.forecast === undefined && flags.history === undefined)
    throw inputError('A review needs a forecast or a history. Give --forecast FILE or --history FILE.')
  const { notes, ...given } = await readFiles(pool, flags, rememberedMappings(last), last?.period)
  const { sources, mappings } = await withKeptFiles(project, given, asOf, last)
  const input = inputOf(
    sources,
    mappings,
    { asOf, settings, overrides, options, like: model || set.length ? like : undefined },
    earlier,
    model?.demand,
  )
  if (settings.edits.length)
    notes.push('The settings that were typed in the window for this project replace those of the item list.')
  const onProgress = (fraction: number, activity: string): void => tell(`${Math.floor(100 * fraction)}%  ${activity}`)
  const amendments = [
    ...(flags.retire ?? []).map((name) => ({ name, retired: true })),
    ...(flags.reinstate ?? []).map((name) => ({ name, retired: false })),
  ]
  const whole = amended(
    { ...input, notes: [...input.notes, ...notes, ...across.warnings, ...(told?.warnings ?? [])] },
    amendments,
  )
  const finished = await runReview(pool, whole, earlier, { onProgress }).finally(() => tell(''))
  if (project === undefined) return finished
  await ensureProject(project)
  return saveReview(project, flags.accept ? withTransfersAccepted(finished) : finished, sources)
}

export function register(program: Command, host: CliHost): void {
  const command = program
    .command('review')
    .description("every product's order now, and the problems that need attention")
    .requiredOption('--as-of <date>', 'the day of the review, on which the stock was counted')
  addReportFlags(addPortfolioFlags(addFileFlags(command, [...SOURCE_KINDS])))
    .option('--events <file>', 'what the planners know: tenders, launches, successors, generics and shutdowns')
    .option('--next-review <date>', 'the day of the next review (default: a period later)')
    .option('--like <scenario>', 'take the settings that the item list lacks from this scenario')
    .option('--project <folder>', 'save the review in this project, and use its earlier reviews and decisions')
    .option(
      '--accept',
      'with --project: accept every order and transfer that has no decision or open question, so that the next review follows it up',
    )
    .option('--retire <product>', 'take a product out of this review and the later ones; repeats', collect)
    .option('--reinstate <product>', 'bring a retired product back; repeats', collect)
    .option('--order-list <file>', 'write the orders to place: .xlsx or .csv')
    .option(
      '--coming-orders <file>',
      "write today's and the later orders by the day on which to place them: .xlsx or .csv",
    )
    .option('--set <path=value>', 'override a field of --like, of the defaults or of every demand; repeats', collect)
    .option('--episodes <count>', `simulated futures for each product (default: ${REVIEW_FUTURES})`)
    .option('--seed <number>', 'the same seed gives the same figures (default: 1)')
    .option('--threads <count>', 'worker threads (default: one a core)')
    .option('--json', 'print one JSON document, and nothing else')
    .action(async (flags: ReviewFlags) => {
      const { project } = flags
      const asOf = dateFrom(flags.asOf)
      if (flags.accept && project === undefined)
        throw inputError('--accept keeps decisions in a project. Give --project FOLDER too.')
      const targets = targetsFrom(flags)
      await checkReportFlags(flags)
      const lists = (
        [
          ['orders', flags.orderList],
          ['comingOrders', flags.comingOrders],
          ['transfers', flags.transferList],
        ] as const
      ).flatMap(([content, path]) => (path === undefined ? [] : { path, content, format: orderListFormatOf(path) }))
      const outputs = [
        ...lists,
        ...(flags.report ?? []).map((path) => ({ path, content: 'report' as const, format: reportFormatOf(path) })),
      ]
      for (const { path } of lists) await checkFolderOf(path)
      const pool = host.pool(threadsFrom(flags))
      const finished = await review(pool, asOf, flags)
      const proposed = finished.products
        .map((product) => rowOf(product, asOf))
        .filter((row) => row.order?.quantity && !hasQuestion(row))
        .map(({ name }) => name)
      if (flags.accept) await accept(project!, finished, { names: proposed })
      const decisions: Decisions =
        project === undefined ? new Map() : (await currentDecisions(pool, project, finished)).decisions
      const view = viewOfReview(finished, decisions)
      const service = targets && (await priceService(pool, finished, decisions, { targets }))
      const priced = targets && { targets: service?.targets ?? [], todaysPlan: service?.today ?? null }
      if (flags.json) host.printJson({ ...reviewJson(view, finished, decisions), ...priced })
      else host.print(reviewPage(view, service))
      for (const { path, ...output } of outputs) {
        const request = { review: finished, decisions, service, options: reportOptionsFrom(flags), ...output }
        const { bytes, warnings = [] } = await exportReview(pool, request, project)
        await writeWhole(path, bytes)
        for (const warning of warnings) console.error(printable(`${path}: ${warning}`))
      }
    })
}
