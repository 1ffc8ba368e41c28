// The transfers of a whole review: which sites can help each other, and what the analyst has decided.
import type { Review, ReviewParameters } from '../../../contract/review'
import type { PortfolioSettings, Transfer, TransferDecision } from '../../../contract/review-portfolio'
import type { ProductRecord } from '../../../contract/review-record'
import { groupBy } from '../../../domain/group-by'
import { moveKey, statusOf, todayOf } from '../../../domain/portfolio/decisions'
import { nameKey } from '../../../domain/portfolio/suppliers'
import type { Pool } from '../../jobs/pool'
import { contentDigest } from '../../projects/names'
import type { ProductJob } from '../case'
import { isUnlisted, outcomeOf, unitsOfLot, type Records } from './follow-transfers'
import { inBatches } from './in-batches'
import type { FoundTransfer, ItemJob } from './item-transfers'
import { movedStockOf, withMovedStock } from './moved-stock'

const ITEMS_TO_A_TASK = 2

/** A product that can be planned. */
export interface Member {
  record: ProductRecord
  job: ProductJob
}

export interface PortfolioRun {
  pool: Pool
  signal?: AbortSignal
  parameters: ReviewParameters
  /** The run of the same date that this one replaces. */
  replaced?: Review
}

function laneFinder({
  lanes = [],
  transitDays,
}: PortfolioSettings): (from: Member, to: Member) => ItemJob['lanes'][0][0] {
  const keyOf = (from?: string, to?: string): string => JSON.stringify([nameKey(from), nameKey(to)])
  const listed = new Map(lanes.map((lane) => [keyOf(lane.from, lane.to), lane]))
  const usual = transitDays === undefined ? undefined : { days: transitDays, costPerUnit: 0 }
  return (from, to) => (from === to ? undefined : (listed.get(keyOf(from.record.site, to.record.site)) ?? usual))
}

/** The sites of each item. Those that count it in different units cannot exchange it. */
function sitesByItem(members: Member[]): Member[][] {
  const sited = members.filter(({ record }) => record.site !== undefined)
  const groups = groupBy(sited, ({ record }) => JSON.stringify([nameKey(record.item), nameKey(record.unit)]))
  return [...groups.values()].filter((sites) => sites.length > 1)
}

/** Today's decided transfers that a newer stock file shows to have left, so that they are not taken off twice. */
function shippedOf(
  { replaced, parameters: { asOf } }: PortfolioRun,
  decisions: TransferDecision[],
  records: Records,
): Transfer[] {
  const decided = new Map(decisions.map((decision) => [moveKey(decision), decision]))
  return (replaced?.transfers ?? []).flatMap((old): Transfer[] => {
    const transfer = { ...old, ...decided.get(moveKey(old)) }
    const hasLeft = transfer.quantity > 0 && ['arrived', 'inTransit'].includes(outcomeOf(transfer, records, asOf))
    return decided.has(moveKey(old)) && hasLeft ? [{ ...transfer, status: 'shipped' }] : []
  })
}

/** Accepting a proposal changes no quantity, so the item's transfers are kept, and none moves under the hand. */
function stillHold(old: Transfer[], decisions: TransferDecision[]): boolean {
  const quantities = new Map(old.map((transfer) => [moveKey(transfer), transfer.quantity]))
  const decided = new Set(decisions.map(moveKey))
  return (
    decisions.every((decision) => quantities.get(moveKey(decision)) === decision.quantity) &&
    old.every((transfer) => transfer.status === 'proposed' || decided.has(moveKey(transfer)))
  )
}

/** `earlier` are the transfers of earlier reviews that are on their way. It gives those back with today's that are. */
export async function planTransfers(
  run: PortfolioRun,
  members: Member[],
  records: Records,
  earlier: Transfer[],
): Promise<{ transfers: Transfer[]; underWay: Transfer[] }> {
  const { pool, parameters, replaced } = run
  const { asOf, settings, options, overrides } = parameters
  const { portfolio = {} } = settings
  const all = todayOf(settings, asOf).transfers ?? []
  const shipped = shippedOf(run, all, records)
  const underWay = [...earlier, ...shipped].filter((transfer) => isUnlisted(transfer, records, asOf))
  if (portfolio.transitDays === undefined && !portfolio.lanes?.length) return { transfers: shipped, underWay }

  const gone = new Set(shipped.map(moveKey))
  const decisions = all.map((decision) => (gone.has(moveKey(decision)) ? { ...decision, quantity: 0 } : decision))
  const byGiver = groupBy(decisions, ({ giver }) => giver)
  const coming = movedStockOf([], underWay)
  const laneOf = laneFinder(portfolio)
  const before = groupBy(replaced?.transfers ?? [], ({ basis }) => basis)
  const items = sitesByItem(members).map((group) => {
    const sites = group.map(({ record: { id }, job }) => ({
      id,
      job: { ...job, planned: withMovedStock(job.planned, coming.get(id)) },
    }))
    const lanes = group.map((from) => group.map((to) => laneOf(from, to)))
    const job: ItemJob = { sites, lanes, decisions: sites.flatMap(({ id }) => byGiver.get(id) ?? []) }
    const basis = contentDigest([sites, lanes, options, overrides])
    const old = before.get(basis)
    return { job, basis, found: old && stillHold(old, job.decisions) ? (old as FoundTransfer[]) : undefined }
  })
  const waiting = items.filter(({ found, job }) => !found && job.lanes.flat().some(Boolean))
  const answers = await inBatches(run, waiting, ITEMS_TO_A_TASK, (batch, control) =>
    pool.run('reviewTransfers', { items: batch.map(({ job }) => job), parameters }, control),
  )
  waiting.forEach((item, i) => (item.found = answers[i]))

  const decided = new Map(decisions.map((decision) => [moveKey(decision), decision]))
  function described(found: FoundTransfer, basis: string): Transfer {
    const [giver, taker] = [records.get(found.giver)!, records.get(found.taker)!]
    const decision = decided.get(moveKey(found))
    const proposed = decision?.proposed ?? found.quantity
    const transfer = {
      ...found,
      item: giver.item,
      from: giver.site!,
      to: taker.site!,
      unit: giver.unit,
      proposed,
      held: unitsOfLot(giver, found),
      heldByTaker: unitsOfLot(taker, found),
      basis,
    }
    return { ...transfer, status: decision ? statusOf(transfer) : 'proposed' }
  }
  const transfers = items
    .flatMap(({ found = [], basis }) => found.map((each) => described(each, basis)))
    .filter((transfer) => !gone.has(moveKey(transfer)))
    .sort((a, b) => (b.saving ?? 0) - (a.saving ?? 0))
  return { transfers: [...transfers, ...shipped], underWay }
}
