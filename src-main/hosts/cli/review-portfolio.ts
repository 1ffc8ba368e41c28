// The flags of `review` that decide across products, and what it prints of them.
import type { Command } from 'commander'
import { LIMITS } from '../../contract/limits'
import { inputError } from '../../contract/problem'
import type { Review, ReviewSettings } from '../../contract/review'
import type { ServicePrices } from '../../contract/review-portfolio'
import type { ReviewView } from '../../contract/review-view'
import { statusOf, transfersToAccept, withToday, withTransfersDecided } from '../../domain/portfolio/decisions'
import { hasQuestion, rowOf } from '../../domain/review'
import type { Table } from '../../presentation/common/table'
import { serviceSentences, serviceTable } from '../../presentation/review/portfolio/service'
import {
  cutsTable,
  followedTransfersTable,
  minimumsTable,
  transfersTable,
} from '../../presentation/review/portfolio/tables'
import { budgetSentences } from '../../presentation/review/portfolio/words'
import type { Source } from '../../services/import/spreadsheets'
import type { Pool } from '../../services/jobs/pool'
import { readSupplyTerms } from '../../services/review/portfolio/files'
import { fileAt } from './flags'

export interface PortfolioFlags {
  suppliers?: string
  lanes?: string
  budget?: string
  targets?: string
  transferList?: string
}

const TARGETS = { least: 0.5, most: 0.9999, count: 20 }

export function addPortfolioFlags(command: Command): Command {
  return command
    .option('--suppliers <file>', "each supplier's minimum order value")
    .option('--lanes <file>', 'the days and the cost of moving stock between sites; switches transfers on')
    .option('--budget <amount>', "the most that today's orders may be worth, at cost; none lifts it")
    .option('--targets <percents>', 'what each of these fill rates would cost, as in 95,98,99')
    .option('--transfer-list <file>', 'write the transfers to make: .xlsx or .csv')
}

/** Commas count only between groups of three digits, so that "1,5" is never taken for 15. */
function budgetFrom(text: string): number | undefined {
  if (text === 'none') return undefined
  const plain = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(',', '') : text
  if (/^\d+(\.\d+)?(e\+?\d+)?$/i.test(plain)) return Math.min(Number(plain), LIMITS.magnitude)
  throw inputError(`--budget must be an amount such as 250000, or none, not "${text}".`)
}

/** As shares. Each may be written as 98, 98% or 0.98. */
export function targetsFrom({ targets: text }: PortfolioFlags): number[] | undefined {
  if (text === undefined) return undefined
  const shares = text.split(',').map((part) => {
    const number = Number(part.replace('%', ''))
    return number < 1 && !part.includes('%') ? number : Number((number / 100).toPrecision(12))
  })
  if (shares.length <= TARGETS.count && shares.every((share) => share >= TARGETS.least && share <= TARGETS.most))
    return shares
  throw inputError(
    `--targets must be up to ${TARGETS.count} fill rates from 50 to 99.99, as in 95,98,99, not "${text}".`,
  )
}

/** A file replaces the project's lanes or minimums. Without it, they are kept. */
export async function withPortfolioFlags(
  pool: Pool,
  flags: PortfolioFlags,
  given: ReviewSettings,
  asOf: string,
): Promise<{ settings: ReviewSettings; warnings: string[] }> {
  const settings = flags.budget === undefined ? given : withToday(given, asOf, { budget: budgetFrom(flags.budget) })
  if (flags.suppliers === undefined && flags.lanes === undefined) return { settings, warnings: [] }
  const sourceOf = (path?: string): Source | undefined => (path === undefined ? undefined : fileAt(path))
  const { terms, warnings } = await readSupplyTerms(pool, {
    suppliers: sourceOf(flags.suppliers),
    lanes: sourceOf(flags.lanes),
  })
  return { settings: { ...settings, portfolio: { ...settings.portfolio, ...terms } }, warnings }
}

export function withTransfersAccepted(review: Review): Review {
  const { asOf, products, transfers } = review
  const doubted = products.filter((product) => hasQuestion(rowOf(product, asOf))).map(({ record }) => record.id)
  const accepted = new Set(transfersToAccept(transfers, new Set(doubted)))
  if (!accepted.size) return review
  return {
    ...review,
    settings: withTransfersDecided(
      review.settings,
      asOf,
      [...accepted].map((each) => [each, each.quantity]),
    ),
    transfers: transfers.map((each) => (accepted.has(each) ? { ...each, status: statusOf(each) } : each)),
  }
}

export function portfolioBlocks(view: ReviewView, service?: ServicePrices): (Table | string[])[] {
  const { budget, settings } = view
  const blocks = [
    transfersTable(view),
    followedTransfersTable(view),
    minimumsTable(view, 'en'),
    ...(budget ? [budgetSentences(budget, 'en', settings.currency), cutsTable(budget, view)] : []),
    ...(service ? [serviceTable(service, view, 'en'), serviceSentences(service, 'en')] : []),
  ]
  return blocks.filter((block) => Array.isArray(block) || block.rows.length)
}
