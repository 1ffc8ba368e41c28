// AssemblyScript. model/transition.ts on four sample paths at once, for demand that remembers and lots with dates.
// Periods count from now. Arrays over paths hold `count` numbers; quantities are relative to today's stock.
import { knotsOf, lossAt, total, usable } from './shared/lanes'

// Scratch is in arrays over paths, of `stride` bytes: a spare one, and then for each period the unserved demand, the
// stock before demand, the centre of demand and the scale of its surprise. The last three are kept from period `keep`.
// Every innermost loop runs over the paths, whose steps do not wait for each other.
const PERIOD_ARRAYS: usize = 4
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
  keep: i32,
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
    one = f32x4.splat(1),
    least = f32x4.splat(1e-3),
    kept = f32x4.splat(decay)
  for (let lane: usize = 0; lane < stride; lane += 16) v128.store(scratch + lane, f32x4.splat(drift))
  for (let k = 0; k < span; k++, terms += 16, pushed += stride, plain += stride) {
    const mean = v128.load32_splat(terms),
      unit = v128.load32_splat(terms, 4),
      fresh = v128.load32_splat(terms, 8),
      gain = v128.load32_splat(terms, 12)
    const deviations = k < leadTime ? pushed : plain,
      period = periodAt(scratch, stride, k)
    for (let lane: usize = 0; lane < stride; lane += 16) {
      const x = v128.load(scratch + lane),
        at = period + lane
      const level = f32x4.pmax(f32x4.add(one, x), least)
      let scale = level
      if (power != 1) scale = power == 0 ? fresh : f32x4.pmin(level, f32x4.sqrt(level))
      const centre = f32x4.add(mean, f32x4.mul(unit, x))
      const surprise = f32x4.mul(scale, v128.load(deviations + lane))
      v128.store(at, f32x4.pmax(f32x4.add(centre, surprise), zero))
      v128.store(scratch + lane, f32x4.add(f32x4.mul(kept, x), f32x4.mul(gain, surprise)))
      if (k < keep) continue
      v128.store(at + stride, zero)
      v128.store(at + 2 * stride, centre)
      v128.store(at + 3 * stride, scale)
    }
  }
}

function periodAt(scratch: usize, stride: usize, period: i32): usize {
  return scratch + stride * (1 + PERIOD_ARRAYS * <usize>period)
}

/**
 * Lots come by rising expiry, and each takes what demand the earlier ones left in its periods, which is what issuing
 * first-expiry-first-out comes to. Gives the weighted sum of what is left of the flagged lots.
 */
function issue(
  scratch: usize,
  stride: usize,
  span: i32,
  keep: i32,
  lots: usize,
  lotCount: i32,
  whole: bool,
  weights: usize,
): f64 {
  let flagged = f32x4.splat(0)
  for (; lotCount > 0; lotCount--, lots += LOT_BYTES) {
    const first = load<i32>(lots, 4),
      last = load<i32>(lots, 8),
      slip = load<i32>(lots, 12)
    const lateness = load<usize>(lots, 16),
      yields = load<usize>(lots, 20),
      quantity = v128.load32_splat(lots)
    for (let lane: usize = 0; lane < stride; lane += 16)
      v128.store(scratch + lane, yields ? inline.always(usable(quantity, v128.load(yields + lane), whole)) : quantity)
    for (let k = max(0, first), remains = true; k < min(span, last + slip + 1) && remains; k++) {
      const period = periodAt(scratch, stride, k),
        stock = k < keep ? <usize>0 : period + stride
      // The lot is there if it is late by no more than has passed, and by enough to have lasted.
      const most = <f32>(k - first),
        least = slip ? <f32>(k - last) : 0
      if (lateness) remains = inline.always(serve(scratch, period, stock, stride, true, lateness, least, most))
      else remains = inline.always(serve(scratch, period, stock, stride, false, 0, 0, 0))
    }
    if (!load<i32>(lots, 24)) continue
    for (let lane: usize = 0; lane < stride; lane += 16)
      flagged = f32x4.add(flagged, f32x4.mul(v128.load(weights + lane), v128.load(scratch + lane)))
  }
  return total(flagged)
}

/** One lot in one period. Gives whether any of it remains. */
function serve(
  lot: usize,
  demand: usize,
  stock: usize,
  stride: usize,
  mayBeLate: bool,
  lateness: usize,
  least: f32,
  most: f32,
): bool {
  const from = f32x4.splat(least),
    to = f32x4.splat(most)
  let remains = f32x4.splat(0)
  for (let lane: usize = 0; lane < stride; lane += 16) {
    const left = v128.load(lot + lane),
      unserved = v128.load(demand + lane)
    let there = left
    if (mayBeLate) {
      const late = v128.load(lateness + lane)
      there = v128.and(left, v128.and(f32x4.ge(late, from), f32x4.le(late, to)))
    }
    const taken = f32x4.pmin(there, unserved),
      rest = f32x4.sub(left, taken)
    v128.store(demand + lane, f32x4.sub(unserved, taken))
    v128.store(lot + lane, rest)
    if (stock) v128.store(stock + lane, f32x4.add(v128.load(stock + lane), there))
    remains = v128.or(remains, rest)
  }
  return v128.any_true(remains)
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
  let stock = zero
  drawDemand(scratch, span, leadTime, leadTime, pushed, plain, stride, terms, drift, decay, power)
  store<f32>(means, <f32>issue(scratch, stride, span, leadTime, lots, lotCount, whole, weights), 4)
  for (let lane: usize = 0; lane < stride; lane += 16) {
    const weight = v128.load(weights + lane),
      from = v128.load(comes + lane)
    let at = periodAt(scratch, stride, leadTime) + lane
    let cell = cells + (lane >> 4) * CELL_BYTES
    let wanted = zero
    stock = f32x4.add(stock, f32x4.mul(weight, v128.load(at + stride)))
    for (let row = 0; row < rows; row++, at += PERIOD_ARRAYS * stride, cell += (stride >> 4) * CELL_BYTES) {
      const now = f32x4.splat(<f32>row)
      const hasCome = f32x4.ge(now, from)
      v128.store(cell, v128.load(at + stride))
      v128.store(cell, v128.bitselect(wanted, endless, f32x4.lt(now, f32x4.add(from, f32x4.splat(life)))), 16)
      v128.store(cell, v128.and(f32x4.mul(weight, v128.load32_splat(last + ((<usize>row) << 2))), hasCome), 32)
      v128.store(cell, v128.load(at + 2 * stride), 48)
      v128.store(cell, v128.load(at + 3 * stride), 64)
      wanted = f32x4.add(wanted, v128.and(v128.load(at), hasCome))
    }
  }
  store<f32>(means, <f32>total(stock))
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
  drawDemand(scratch, span, span, leadTime, pushed, plain, stride, terms, drift, decay, power)
  issue(scratch, stride, span, span, lots, lotCount, whole, 0)
  for (let lane: usize = 0; lane < stride; lane += 16) {
    const from = v128.load(comes + lane),
      to = f32x4.add(from, f32x4.splat(life))
    let wanted = f32x4.splat(0)
    for (let k = leadTime; k < span; k++) {
      const now = f32x4.splat(<f32>(k - leadTime))
      const alive = v128.and(f32x4.ge(now, from), f32x4.lt(now, to))
      wanted = f32x4.add(wanted, v128.and(v128.load(periodAt(scratch, stride, k) + lane), alive))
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
