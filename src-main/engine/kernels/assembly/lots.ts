// AssemblyScript. model/transition.ts on four sample paths at once, for demand that remembers and lots with dates.
// Periods count from now. Arrays over paths hold `count` numbers; quantities are relative to today's stock.
import { knotsOf, lossAt, total, usable } from './shared/lanes'

/** A period of scratch: unserved demand, stock before demand, the centre of demand, and the scale of its surprise. */
const PERIOD_BYTES: usize = 64
/** A lot: quantity, first period, last period, periods that lateness can add to the last, lateness, yields, a flag. */
const LOT_BYTES: usize = 32
/** Four paths of a row: stock, demand left to the order so far, weight, centre, scale. */
const CELL_BYTES: usize = 80

/**
 * Draws `span` periods of demand. `terms` holds each period's mean, unit of drift, share of its deviation that is
 * fresh, and gain of drift for a unit of surprise. Deviations come from `pushed` for `leadTime` periods, then `plain`.
 * They grow with the level to the `power` of 0, 1, or for counts, which come more often but no larger, 0.5.
 */
function drawDemand(
  scratch: usize,
  span: i32,
  leadTime: i32,
  pushed: usize,
  plain: usize,
  stride: usize,
  terms: usize,
  drift: f32,
  decay: f32,
  power: f32,
): void {
  const zero = f32x4.splat(0),
    least = f32x4.splat(1e-3)
  let x = f32x4.splat(drift)
  for (let k = 0; k < span; k++, scratch += PERIOD_BYTES, terms += 16, pushed += stride, plain += stride) {
    const level = f32x4.pmax(f32x4.add(f32x4.splat(1), x), least)
    let scale = power == 0 ? v128.load32_splat(terms, 8) : level
    if (power == 0.5) scale = f32x4.pmin(level, f32x4.sqrt(level))
    const centre = f32x4.add(v128.load32_splat(terms), f32x4.mul(v128.load32_splat(terms, 4), x))
    const surprise = f32x4.mul(scale, v128.load(k < leadTime ? pushed : plain))
    v128.store(scratch, f32x4.pmax(f32x4.add(centre, surprise), zero))
    v128.store(scratch, zero, 16)
    v128.store(scratch, centre, 32)
    v128.store(scratch, scale, 48)
    x = f32x4.add(f32x4.mul(f32x4.splat(decay), x), f32x4.mul(v128.load32_splat(terms, 12), surprise))
  }
}

/**
 * Lots come by rising expiry, and each takes what demand the earlier ones left in its periods, which is what issuing
 * first-expiry-first-out comes to. Gives what is left of the flagged lots.
 */
function issue(scratch: usize, span: i32, lots: usize, lotCount: i32, lane: usize, whole: bool): v128 {
  let flagged = f32x4.splat(0)
  for (; lotCount > 0; lotCount--, lots += LOT_BYTES) {
    const first = load<i32>(lots, 4),
      last = load<i32>(lots, 8),
      slip = load<i32>(lots, 12)
    const lateness = load<usize>(lots, 16),
      yields = load<usize>(lots, 20)
    let left = v128.load32_splat(lots)
    if (yields) left = inline.always(usable(left, v128.load(yields + lane), whole))
    const late = lateness ? v128.load(lateness + lane) : f32x4.splat(0)
    const comes = f32x4.add(f32x4.splat(<f32>first), late)
    const goes = slip ? f32x4.add(f32x4.splat(<f32>last), late) : f32x4.splat(<f32>last)
    const end = min(span, last + slip + 1)
    let k = max(0, first)
    for (let at = scratch + <usize>k * PERIOD_BYTES; k < end && v128.any_true(left); k++, at += PERIOD_BYTES) {
      const now = f32x4.splat(<f32>k)
      const there = lateness ? v128.and(left, v128.and(f32x4.ge(now, comes), f32x4.le(now, goes))) : left
      const unserved = v128.load(at)
      const taken = f32x4.pmin(there, unserved)
      v128.store(at, f32x4.sub(unserved, taken))
      v128.store(at, f32x4.add(v128.load(at, 16), there), 16)
      left = f32x4.sub(left, taken)
    }
    if (load<i32>(lots, 24)) flagged = f32x4.add(flagged, left)
  }
  return flagged
}

/**
 * Runs to the end of the `rows` periods, from `leadTime` on, that today's order may have to serve, and writes them to
 * `cells`. On each path it serves those from `comes`, counted from `leadTime`, for `life` periods at most, and each
 * counts by the chance, in `last`, that no later order has come. Writes two weighted means to `means`: the stock in the
 * first row, and what is left of the flagged lots.
 */
export function cover(
  scratch: usize,
  count: i32,
  leadTime: i32,
  rows: i32,
  pushed: usize,
  plain: usize,
  terms: usize,
  drift: f32,
  decay: f32,
  power: f32,
  lots: usize,
  lotCount: i32,
  whole: bool,
  weights: usize,
  comes: usize,
  life: f32,
  last: usize,
  cells: usize,
  means: usize,
): void {
  const stride = (<usize>count) << 2,
    span = leadTime + rows
  const zero = f32x4.splat(0),
    endless = f32x4.splat(1e30)
  let stock = zero,
    flagged = zero
  for (let lane: usize = 0; lane < stride; lane += 16) {
    drawDemand(scratch, span, leadTime, pushed + lane, plain + lane, stride, terms, drift, decay, power)
    const weight = v128.load(weights + lane),
      from = v128.load(comes + lane)
    flagged = f32x4.add(flagged, f32x4.mul(weight, issue(scratch, span, lots, lotCount, lane, whole)))
    let at = scratch + <usize>leadTime * PERIOD_BYTES
    let cell = cells + (lane >> 4) * CELL_BYTES
    let wanted = zero
    stock = f32x4.add(stock, f32x4.mul(weight, v128.load(at, 16)))
    for (let row = 0; row < rows; row++, at += PERIOD_BYTES, cell += (stride >> 4) * CELL_BYTES) {
      const now = f32x4.splat(<f32>row)
      const hasCome = f32x4.ge(now, from)
      v128.store(cell, v128.load(at, 16))
      v128.store(cell, v128.bitselect(wanted, endless, f32x4.lt(now, f32x4.add(from, f32x4.splat(life)))), 16)
      v128.store(cell, v128.and(f32x4.mul(weight, v128.load32_splat(last + ((<usize>row) << 2))), hasCome), 32)
      v128.store(cell, v128.load(at, 32), 48)
      v128.store(cell, v128.load(at, 48), 64)
      wanted = f32x4.add(wanted, v128.and(v128.load(at), hasCome))
    }
  }
  store<f32>(means, <f32>total(stock))
  store<f32>(means, <f32>total(flagged), 4)
}

/**
 * After `cover`: the weighted sum of lost sales over the rows, with `quantity` ordered. Each row's own demand is taken
 * from its loss function, whose address is in `tables`. Writes the sum of the stock left after each row to `held`.
 */
export function shortage(
  cells: usize,
  count: i32,
  rows: i32,
  terms: usize,
  tables: usize,
  quantity: f32,
  yields: usize,
  whole: bool,
  held: usize,
): f64 {
  const stride = (<usize>count) << 2,
    zero = f32x4.splat(0)
  let lost = zero,
    left = zero
  for (; rows > 0; rows--, terms += 16, tables += 4) {
    const table = load<usize>(tables),
      mean = v128.load32_splat(terms)
    const first = v128.load32_splat(table),
      perUnit = v128.load32_splat(table, 4),
      last = v128.load32_splat(table, 8),
      large = v128.load32_splat(table, 12),
      knots = inline.always(knotsOf(table))
    for (let lane: usize = 0; lane < stride; lane += 16, cells += CELL_BYTES) {
      const good = inline.always(usable(f32x4.splat(quantity), v128.load(yields + lane), whole))
      const stock = f32x4.add(v128.load(cells), f32x4.pmax(f32x4.sub(good, v128.load(cells, 16)), zero))
      const above = f32x4.sub(stock, v128.load(cells, 48)),
        scale = v128.load(cells, 64)
      const scaled = f32x4.sub(f32x4.add(f32x4.div(above, scale), mean), first)
      const loss = f32x4.mul(scale, inline.always(lossAt(scaled, perUnit, last, large, knots)))
      lost = f32x4.add(lost, f32x4.mul(loss, v128.load(cells, 32)))
      left = f32x4.add(left, f32x4.mul(f32x4.add(above, loss), v128.load(cells, 32)))
    }
  }
  store<f32>(held, <f32>total(left))
  return total(lost)
}

/** Runs `span` periods, and writes to `out` the demand that each path leaves to today's order within its `life`. */
export function demandLeft(
  scratch: usize,
  count: i32,
  leadTime: i32,
  span: i32,
  pushed: usize,
  plain: usize,
  terms: usize,
  drift: f32,
  decay: f32,
  power: f32,
  lots: usize,
  lotCount: i32,
  whole: bool,
  comes: usize,
  life: f32,
  out: usize,
): void {
  const stride = (<usize>count) << 2
  for (let lane: usize = 0; lane < stride; lane += 16) {
    drawDemand(scratch, span, leadTime, pushed + lane, plain + lane, stride, terms, drift, decay, power)
    issue(scratch, span, lots, lotCount, lane, whole)
    const from = v128.load(comes + lane),
      to = f32x4.add(from, f32x4.splat(life))
    let wanted = f32x4.splat(0)
    for (let k = leadTime; k < span; k++) {
      const now = f32x4.splat(<f32>(k - leadTime))
      const alive = v128.and(f32x4.ge(now, from), f32x4.lt(now, to))
      wanted = f32x4.add(wanted, v128.and(v128.load(scratch + <usize>k * PERIOD_BYTES), alive))
    }
    v128.store(out + lane, wanted)
  }
}

/** After `demandLeft`: the weighted mean of what is not sold of `quantity`. */
export function unsold(wanted: usize, count: i32, quantity: f32, yields: usize, whole: bool, weights: usize): f64 {
  let sum = f32x4.splat(0)
  for (let lane: usize = 0; lane < (<usize>count) << 2; lane += 16) {
    const good = inline.always(usable(f32x4.splat(quantity), v128.load(yields + lane), whole))
    const left = f32x4.pmax(f32x4.sub(good, v128.load(wanted + lane)), f32x4.splat(0))
    sum = f32x4.add(sum, f32x4.mul(left, v128.load(weights + lane)))
  }
  return total(sum)
}
