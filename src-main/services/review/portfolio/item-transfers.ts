// In a worker: the transfers between the sites of one item.
import type { ReviewParameters } from '../../../contract/review'
import type { Lane, Move, Transfer, TransferDecision } from '../../../contract/review-portfolio'
import { dateOf, dayNumber, MEAN_DAYS } from '../../../domain/calendar'
import { moveKey } from '../../../domain/portfolio/decisions'
import { bestFlows, type Route } from '../../../domain/portfolio/flows'
import { lastSaleableDay } from '../../../domain/position'
import { mean, sum } from '../../../domain/statistics'
import { StockTrial, type ExtraLot } from '../../../engine/days/stock-trial'
import { netCosts, shortagePrice } from '../../../engine/model/model'
import type { ProductJob } from '../case'
import { productModel, type ProductModel } from '../plan/product-model'

/** Beyond its freight, a unit has to save this share of its cost. Moving stock is work, and ties stay where they are. */
const LEAST_GAIN = 0.01
/** A transfer has to save half a unit on average, and this share of a period's demand at the smaller site. */
const LEAST_SAVED = 0.01

export interface ItemJob {
  sites: { id: string; job: ProductJob }[]
  /** By the giver's place in `sites`, and then the taker's. */
  lanes: (Pick<Lane, 'days' | 'costPerUnit'> | undefined)[][]
  decisions: TransferDecision[]
}

export type FoundTransfer = Move & Pick<Transfer, 'arrives' | 'saving' | 'freight' | 'lessExpired' | 'lessShort'>

interface LotRoute extends Route, ExtraLot {
  move: Omit<Move, 'quantity'>
  freight: number
  /** The places in the giver's stock of the lot's rows. */
  rows: number[]
}

function routesOf(
  { sites, lanes, decisions }: ItemJob,
  products: (ProductModel | undefined)[],
  unitCost: number,
): LotRoute[] {
  const decided = new Map(decisions.map((decision) => [moveKey(decision), decision.quantity]))
  const routes: LotRoute[] = []
  products.forEach((from, giver) =>
    from?.lots.forEach(({ lot, expires }, row) => {
      const rows = from.lots.flatMap((other, i) => (other.lot === lot && other.expires === expires ? i : []))
      if (rows[0] !== row) return
      const { today, stock } = from.days.timeline
      const available = sum(rows.map((i) => stock[i].quantity))
      const number = routes.length
      let undecided = available
      products.forEach((to, taker) => {
        const lane = lanes[giver][taker]
        if (!to || !lane) return
        const move = { giver: sites[giver].id, taker: sites[taker].id, lot, expires }
        const due = today + lane.days
        const { period } = to.scenario.demand
        const sellBy = expires
          ? dayNumber(lastSaleableDay(expires, period, to.resolved.settings.minRemainingLife))
          : stock[row].sellBy
        if (sellBy < due || due >= to.days.timeline.end) return
        const wanted = decided.get(moveKey(move))
        const fixed = wanted === undefined ? undefined : Math.min(wanted, undecided)
        undecided -= fixed ?? 0
        // Without a unit cost, nothing says whether a saving is worth its freight.
        if (fixed === undefined && lane.costPerUnit > 0 && (from.unitCost ?? to.unitCost) === null) return
        const costPerUnit = lane.costPerUnit + LEAST_GAIN * unitCost
        routes.push({
          lot: number,
          giver,
          taker,
          available,
          costPerUnit,
          fixed,
          move,
          freight: lane.costPerUnit,
          rows,
          due,
          sellBy,
        })
      })
    }),
  )
  return routes
}

type Units = ReturnType<StockTrial['run']>

/** Gives a site's expected shortage and expiry under any flows, and remembers them. */
function trialOf(product: ProductModel, site: number, routes: LotRoute[]): (flows: number[]) => Units {
  const [leaving, coming] = (['giver', 'taker'] as const).map((end) =>
    [...routes.keys()].filter((r) => routes[r][end] === site),
  )
  const { days, futures, options } = product
  const extras = coming.map((r) => routes[r])
  const trial = new StockTrial(days, futures, options.episodes, extras)
  const known = new Map<string, Units>()
  return (flows) => {
    const taken = days.timeline.stock.map(() => 0)
    for (const r of leaving) {
      let units = flows[r]
      for (const row of routes[r].rows) {
        const part = Math.min(units, days.timeline.stock[row].quantity - taken[row])
        taken[row] += part
        units -= part
      }
    }
    const added = coming.map((r) => flows[r])
    const key = `${taken} ${added}`
    return known.get(key) ?? known.set(key, trial.run(taken, added)).get(key)!
  }
}

/** A site that cannot be planned takes no part. Its problem is told when it is planned. */
function modelOrNone(job: ProductJob, parameters: ReviewParameters): ProductModel | undefined {
  try {
    return productModel(job, parameters)
  } catch {
    return undefined
  }
}

function transfersOfItem(item: ItemJob, parameters: ReviewParameters): FoundTransfer[] {
  const products = item.sites.map(({ job }) => modelOrNone(job, parameters))
  const usable = products.filter((product) => product !== undefined)
  const valued = usable.filter(({ unitCost }) => unitCost !== null)
  const meanOf = (of: (product: ProductModel) => number): number => mean((valued.length ? valued : usable).map(of))
  // A write-off costs the same at every site, or stock would be sent to expire where it is booked cheapest.
  const expiryCost = meanOf(({ model }) => netCosts(model).expiry)
  const usualShortageCost = meanOf(({ model }) => shortagePrice(model))
  const shortageCosts = products.map((product) =>
    product?.unitCost == null ? usualShortageCost : shortagePrice(product.model),
  )
  const routes = routesOf(
    item,
    products,
    meanOf(({ model }) => model.costs.unit || 1),
  )
  const trials: ReturnType<typeof trialOf>[] = []
  const unitsAt = (site: number, flows: number[]): Units =>
    (trials[site] ??= trialOf(products[site]!, site, routes))(flows)
  const costOf = (site: number, flows: number[]): number => {
    const { short, expired } = unitsAt(site, flows)
    return shortageCosts[site] * short + expiryCost * expired
  }

  /** What a route's units add, beside those of `others`. */
  function effectOf(r: number, quantity: number, others: number[]): FoundTransfer {
    const { giver, taker, move, due, freight } = routes[r]
    const [without, withIt] = [others.with(r, 0), others.with(r, quantity)]
    const less = (of: (site: number, flows: number[]) => number): number =>
      sum([giver, taker].map((site) => of(site, without) - of(site, withIt)))
    return {
      ...move,
      quantity,
      arrives: dateOf(due),
      freight: freight * quantity,
      saving: valued.length ? less(costOf) - freight * quantity : null,
      lessExpired: less((site, flows) => unitsAt(site, flows).expired),
      lessShort: less((site, flows) => unitsAt(site, flows).short),
    }
  }

  function isSlight(r: number, flows: number[]): boolean {
    const { giver, taker, fixed } = routes[r]
    if (fixed !== undefined || !flows[r]) return false
    const demands = [giver, taker].map((site) => {
      const { days, scenario } = products[site]!
      return days.demand.forecast(
        days.timeline.today,
        days.timeline.today + Math.round(MEAN_DAYS[scenario.demand.period]),
      )
    })
    const { lessExpired, lessShort } = effectOf(r, flows[r], flows)
    return Math.max(lessExpired, lessShort) < Math.max(0.5, LEAST_SAVED * Math.min(...demands))
  }

  const flows = bestFlows(routes, costOf)
  for (const r of flows.keys()) if (isSlight(r, flows)) flows[r] = 0
  // Each saving is counted on top of the larger transfers, so that the savings add up to that of all.
  const counted = flows.map(() => 0)
  return [...routes.keys()]
    .filter((r) => flows[r] > 0 || routes[r].fixed !== undefined)
    .sort((a, b) => flows[b] - flows[a])
    .map((r) => {
      const found = effectOf(r, flows[r], counted)
      counted[r] = flows[r]
      return found
    })
}

export function findTransfers({
  items,
  parameters,
}: {
  items: ItemJob[]
  parameters: ReviewParameters
}): FoundTransfer[][] {
  return items.map((item) => transfersOfItem(item, parameters))
}
