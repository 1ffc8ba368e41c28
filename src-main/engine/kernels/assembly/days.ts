// AssemblyScript. days/shelf.ts on four sample paths at once.
// Time is cut into steps, within which no lot comes or ends on any path. Days count from the review.
// A row holds one number for each of `count` paths.
import { total, usable } from './shared/lanes'

/** A cut: its day, and the address of the row with all demand before it. */
const CUT_BYTES: usize = 8
/**
 * A lot: its quantity, due day and last day; 1 if lateness moves the last day, else 0; the addresses of its rows of days
 * late and of yields, or 0; and two results, which are its mean rest on the day `arrival` and on the day `next`.
 */
const LOT_BYTES: usize = 32

function mean(row: usize, weights: usize, stride: usize): f32 {
  let sum = f32x4.splat(0)
  for (let lane: usize = 0; lane < stride; lane += 16)
    sum = f32x4.add(sum, f32x4.mul(v128.load(weights + lane), v128.load(row + lane)))
  return <f32>total(sum)
}

/**
 * One lot serves one step, on the paths where `least` ≤ days late ≤ `most`. `most` is the step's first day less the due
 * day, so the lot has come; `least` is the step's last day less the lot's, so the lot has not expired. Gives whether
 * any of the lot remains.
 */
function serve(lot: usize, demand: usize, stride: usize, mayBeLate: bool, late: usize, least: f32, most: f32): bool {
  const from = f32x4.splat(least),
    to = f32x4.splat(most)
  let remains = f32x4.splat(0)
  for (let lane: usize = 0; lane < stride; lane += 16) {
    const left = v128.load(lot + lane),
      unserved = v128.load(demand + lane)
    let taken = f32x4.pmin(left, unserved)
    if (mayBeLate) {
      const days = v128.load(late + lane)
      taken = v128.and(taken, v128.and(f32x4.ge(days, from), f32x4.le(days, to)))
    }
    const rest = f32x4.sub(left, taken)
    v128.store(demand + lane, f32x4.sub(unserved, taken))
    v128.store(lot + lane, rest)
    remains = v128.or(remains, rest)
  }
  return v128.any_true(remains)
}

/**
 * Lots come by rising last day, and each takes the demand that the earlier ones left on its days, which is what issuing
 * first-expiry-first-out comes to. `scratch` has a spare row, and then a row for each step, in which the unserved demand
 * is left. All demand is multiplied by `level`.
 */
export function issue(
  scratch: usize,
  count: i32,
  cuts: usize,
  steps: i32,
  level: f32,
  lots: usize,
  lotCount: i32,
  whole: bool,
  weights: usize,
  arrival: f32,
  next: f32,
): void {
  const stride = (<usize>count) << 2,
    scale = f32x4.splat(level),
    zero = f32x4.splat(0)
  for (let step = 0, cut = cuts, row = scratch + stride; step < steps; step++, cut += CUT_BYTES, row += stride) {
    const before = load<usize>(cut, 4),
      after = load<usize>(cut, 12)
    for (let lane: usize = 0; lane < stride; lane += 16) {
      const demand = f32x4.sub(v128.load(after + lane), v128.load(before + lane))
      v128.store(row + lane, f32x4.mul(scale, f32x4.pmax(demand, zero)))
    }
  }
  for (; lotCount > 0; lotCount--, lots += LOT_BYTES) {
    const quantity = v128.load32_splat(lots),
      due = load<f32>(lots, 4),
      last = load<f32>(lots, 8),
      moves = load<f32>(lots, 12) != 0
    const late = load<usize>(lots, 16),
      yields = load<usize>(lots, 20)
    for (let lane: usize = 0; lane < stride; lane += 16)
      v128.store(scratch + lane, yields ? inline.always(usable(quantity, v128.load(yields + lane), whole)) : quantity)
    store<f64>(lots, 0, 24)
    for (let step = 0, cut = cuts, row = scratch + stride; ; step++, cut += CUT_BYTES, row += stride) {
      const from = load<f32>(cut)
      if (from == arrival) store<f32>(lots, mean(scratch, weights, stride), 24)
      if (from == next) store<f32>(lots, mean(scratch, weights, stride), 28)
      if (step == steps) break
      const overrun = load<f32>(cut, 8) - 1 - last
      if (from < due || (overrun > 0 && !moves)) continue
      const remains = late
        ? inline.always(serve(scratch, row, stride, true, late, moves ? overrun : 0, from - due))
        : inline.always(serve(scratch, row, stride, false, 0, 0, 0))
      if (!remains) break
    }
  }
}

/**
 * After `issue`: writes to `out` the demand before day `until` that each path leaves to an order with these days, and
 * gives its mean. `late` is the row of the order's days late, and `owed` the backorders that are left to it.
 */
export function demandLeft(
  scratch: usize,
  count: i32,
  cuts: usize,
  until: f32,
  due: f32,
  last: f32,
  late: usize,
  owed: f32,
  weights: usize,
  out: usize,
): f32 {
  const stride = (<usize>count) << 2
  for (let lane: usize = 0; lane < stride; lane += 16) v128.store(out + lane, f32x4.splat(owed))
  for (let row = scratch + stride; load<f32>(cuts) < until; cuts += CUT_BYTES, row += stride) {
    if (load<f32>(cuts) < due) continue
    const most = f32x4.splat(load<f32>(cuts) - due),
      least = f32x4.splat(load<f32>(cuts, 8) - 1 - last)
    for (let lane: usize = 0; lane < stride; lane += 16) {
      const days = v128.load(late + lane)
      const wanted = v128.and(v128.load(row + lane), v128.and(f32x4.ge(days, least), f32x4.le(days, most)))
      v128.store(out + lane, f32x4.add(v128.load(out + lane), wanted))
    }
  }
  return mean(out, weights, stride)
}

/** The mean of (`sign` · (wanted − usable quantity))⁺: with 1 what an order leaves short, with −1 what it leaves unsold. */
export function excess(
  wanted: usize,
  count: i32,
  quantity: f32,
  sign: f32,
  yields: usize,
  whole: bool,
  weights: usize,
): f64 {
  const ordered = f32x4.splat(quantity),
    side = f32x4.splat(sign),
    zero = f32x4.splat(0)
  let sum = zero
  for (let lane: usize = 0; lane < (<usize>count) << 2; lane += 16) {
    const gap = f32x4.sub(v128.load(wanted + lane), inline.always(usable(ordered, v128.load(yields + lane), whole)))
    sum = f32x4.add(sum, f32x4.mul(f32x4.pmax(f32x4.mul(side, gap), zero), v128.load(weights + lane)))
  }
  return total(sum)
}
