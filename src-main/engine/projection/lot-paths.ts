import { allocate, type Allocation } from '../kernels/memory'
import { chancesOfBeingLast, latenessAt } from '../model/lateness'
import { freshShare, type Model } from '../model/model'
import { Random } from '../model/random'
import { TABLE_LENGTH, writeLossTable } from './loss-table'
import { BLOCK, stratifiedScores, stratifiedShares } from './paths'
import { pushIntoTail } from './tail-paths'

interface Scores {
  plain: Float32Array
  pushed: Float32Array
  weights: Float64Array[]
}

/** A replay draws the same scores for every product and month. Only short ones are kept, so that memory is bounded. */
const kept = new Map<string, Scores>()
const MOST_KEPT = { sets: 32, scores: 100_000 }

function scoresFor(model: Model, count: number, seed: number, reach: number): Scores {
  const { horizon, leadTime } = model
  const key = [horizon, leadTime, count, seed, reach].join()
  const known = kept.get(key)
  if (known) return known
  const plain = stratifiedScores(model, count, new Random(seed, 'projection'), 0)
  const pushed = plain.slice()
  const scores = {
    plain,
    pushed,
    weights: pushIntoTail({ horizon, leadTime, varianceOver: () => 1 }, pushed, reach, 0),
  }
  if (kept.size >= MOST_KEPT.sets) kept.clear()
  if (plain.length <= MOST_KEPT.scores) kept.set(key, scores)
  return scores
}

/** Where an array's rows lie, in bytes. One that holds no chance has a single row, for all periods. */
interface Rows {
  first: number
  stride: number
}

type OwnArray = 'plain' | 'pushed' | 'weights' | 'terms' | 'tables' | 'tableAt' | 'yields' | 'late' | 'overdue' | 'last'

/**
 * The chance behind assembly/lots.ts, by period and then path: demand's deviations, yields and lateness. All episodes
 * share it. A period is drawn when it is first needed, since a replay asks for one order only.
 */
export class LotPaths<Extra extends string> {
  readonly count: number
  readonly allocation: Allocation<OwnArray | Extra>
  readonly rows: Record<'plain' | 'pushed' | 'weights' | 'yields' | 'late' | 'overdue', Rows>
  private readonly scores: Scores
  private readonly tableAt: Uint32Array
  private readonly tables = new Map<unknown, number>()
  private readonly ready: Record<'plain' | 'pushed' | 'order', Uint8Array>

  /** Paths are pushed up to `reach` deviations into the tail. `extra` gives the lengths of further arrays. */
  constructor(
    private readonly model: Model,
    paths: number,
    seed: number,
    reach: number,
    extra: (count: number) => Record<Extra, number>,
  ) {
    const { horizon, lateness, maxYieldLoss, view } = model
    const count = (this.count = BLOCK * Math.ceil(paths / BLOCK))
    const all = horizon * count
    const last = chancesOfBeingLast(lateness, model.orders.every)
    this.allocation = allocate({
      plain: all,
      pushed: all,
      weights: all,
      yields: maxYieldLoss ? all : count,
      late: lateness.most ? all : count,
      terms: 4 * horizon,
      tables: new Set(model.demand).size * TABLE_LENGTH,
      tableAt: horizon,
      overdue: (lateness.most + 1) * count,
      last: last.length,
      ...extra(count),
    }) as Allocation<OwnArray | Extra>
    const { arrays, memory, at } = this.allocation
    const rowsOf = (name: OwnArray): Rows => ({ first: at[name], stride: arrays[name].length > count ? 4 * count : 0 })
    this.rows = {
      plain: rowsOf('plain'),
      pushed: rowsOf('pushed'),
      weights: rowsOf('weights'),
      yields: rowsOf('yields'),
      late: rowsOf('late'),
      overdue: rowsOf('overdue'),
    }
    this.tableAt = new Uint32Array(memory.buffer, at.tableAt, horizon)
    this.scores = scoresFor(model, count, seed, reach)
    this.ready = { plain: new Uint8Array(horizon), pushed: new Uint8Array(horizon), order: new Uint8Array(horizon) }

    for (let t = 0; t < horizon; t++) {
      const unit = view.memory?.units[t] ?? 0
      const gain = unit > 0 ? (view.memory!.decay * view.memory!.share) / unit : 0
      arrays.terms.set([view.means[t], unit, freshShare(model, t), gain], 4 * t)
    }
    const shuffled = (into: Float32Array, values: Float64Array, random: Random): void => {
      for (let from = 0; from < into.length; from += count) {
        random.shuffle(values)
        into.set(values, from)
      }
    }
    const lateFrom = (least: number): Float64Array =>
      new Float64Array(count).map((_, i) => latenessAt(lateness, (i + 0.5) / count, least))
    if (maxYieldLoss) shuffled(arrays.yields, stratifiedShares(model, count), new Random(seed, 'projection', 1))
    else arrays.yields.fill(1)
    arrays.last.set(last)
    if (lateness.most) shuffled(arrays.late, lateFrom(0), new Random(seed, 'projection', 2))
    for (let waited = 0; waited < lateness.most; waited++) {
      const row = arrays.overdue.subarray(waited * count, (waited + 1) * count)
      shuffled(row, lateFrom(waited + 1), new Random(seed, 'projection', 3, waited))
    }
  }

  address({ first, stride }: Rows, period: number): number {
    return first + stride * period
  }

  /** Draws demand from period `from` to before `to`. */
  draw(kind: 'plain' | 'pushed', from: number, to: number): void {
    const { count } = this
    const [ready, scores, deviations] = [this.ready[kind], this.scores[kind], this.allocation.arrays[kind]]
    for (let t = from; t < to; t++) {
      if (ready[t]) continue
      const demand = this.model.demand[t]
      for (let i = t * count; i < (t + 1) * count; i++) deviations[i] = demand.at(scores[i]) - demand.mean
      ready[t] = 1
    }
  }

  /** Writes all that an order in `period` reads, through the `rows` periods that it may have to serve. */
  prepareOrder(period: number, rows: number): void {
    if (this.ready.order[period]) return
    this.ready.order[period] = 1
    const { model, count, tables } = this
    const { arrays } = this.allocation
    const arrival = period + model.leadTime
    this.draw('pushed', period, arrival)
    this.draw('plain', arrival, arrival + rows)
    arrays.weights.set(this.scores.weights[period], period * count)
    for (let t = arrival; t < arrival + rows; t++) {
      const demand = model.demand[t]
      if (!tables.has(demand)) {
        const table = arrays.tables.subarray(tables.size * TABLE_LENGTH)
        writeLossTable(table, demand, 1)
        tables.set(demand, table.byteOffset)
      }
      this.tableAt[t] = tables.get(demand)!
    }
  }
}
