// AssemblyScript. Sample paths lie in blocks of 16 (four vectors), so that four chains of add, min and max overlap.
// A block holds, for each period, 16 demands and then 16 usable shares. Quantities are relative to today's stock.
import { advance, knotsOf, lossAt, total, usable } from './shared/lanes'

const PERIOD_BYTES: usize = 128
const ROW_BYTES: usize = 64

/**
 * Runs the lead time on every path.
 * `due[k]` arrives k periods from now (`due[0]` is the stock on hand), and `expiring[k]` of today's stock expires by
 * then. Each block gets L + 1 rows of A and one of C in `history`.
 */
export function project(
  paths: usize,
  pathStride: usize,
  blocks: i32,
  leadTime: i32,
  shelfLife: i32,
  due: usize,
  expiring: usize,
  whole: bool,
  history: usize,
): void {
  const historyStride = <usize>(leadTime + 2) * ROW_BYTES
  for (let block = 0; block < blocks; block++, paths += pathStride, history += historyStride) {
    let a0 = v128.load32_splat(due),
      a1 = a0,
      a2 = a0,
      a3 = a0
    let c0 = f32x4.splat(0),
      c1 = c0,
      c2 = c0,
      c3 = c0
    let at = paths
    let row = history
    for (let k = 0; ; k++, row += ROW_BYTES) {
      v128.store(row, a0)
      v128.store(row, a1, 16)
      v128.store(row, a2, 32)
      v128.store(row, a3, 48)
      if (k == leadTime) break
      if (k < shelfLife) {
        const expired = v128.load32_splat(expiring + ((<usize>k) << 2))
        c0 = inline.always(advance(c0, v128.load(at), a0, expired))
        c1 = inline.always(advance(c1, v128.load(at, 16), a1, expired))
        c2 = inline.always(advance(c2, v128.load(at, 32), a2, expired))
        c3 = inline.always(advance(c3, v128.load(at, 48), a3, expired))
      } else {
        const oldest = row - <usize>(shelfLife - 1) * ROW_BYTES
        c0 = inline.always(advance(c0, v128.load(at), a0, v128.load(oldest)))
        c1 = inline.always(advance(c1, v128.load(at, 16), a1, v128.load(oldest, 16)))
        c2 = inline.always(advance(c2, v128.load(at, 32), a2, v128.load(oldest, 32)))
        c3 = inline.always(advance(c3, v128.load(at, 48), a3, v128.load(oldest, 48)))
      }
      at += PERIOD_BYTES
      const quantity = v128.load32_splat(due + ((<usize>k) << 2), 4)
      if (whole) {
        a0 = f32x4.add(a0, inline.always(usable(quantity, v128.load(at, 64), true)))
        a1 = f32x4.add(a1, inline.always(usable(quantity, v128.load(at, 80), true)))
        a2 = f32x4.add(a2, inline.always(usable(quantity, v128.load(at, 96), true)))
        a3 = f32x4.add(a3, inline.always(usable(quantity, v128.load(at, 112), true)))
      } else {
        a0 = f32x4.add(a0, f32x4.mul(quantity, v128.load(at, 64)))
        a1 = f32x4.add(a1, f32x4.mul(quantity, v128.load(at, 80)))
        a2 = f32x4.add(a2, f32x4.mul(quantity, v128.load(at, 96)))
        a3 = f32x4.add(a3, f32x4.mul(quantity, v128.load(at, 112)))
      }
    }
    v128.store(row, c0, 64)
    v128.store(row, c1, 80)
    v128.store(row, c2, 96)
    v128.store(row, c3, 112)
  }
}

/** After `project`: writes each path's (row `row` of A, or `level` if `row` < 0, less C)⁺; returns the weighted mean. */
export function stockUpTo(
  history: usize,
  blocks: i32,
  leadTime: i32,
  row: i32,
  level: f32,
  weights: usize,
  out: usize,
): f64 {
  const goneAt = <usize>(leadTime + 1) * ROW_BYTES
  const zero = f32x4.splat(0)
  let sum = zero
  for (let block = 0; block < blocks; block++, history += goneAt + ROW_BYTES) {
    for (let lane: usize = 0; lane < ROW_BYTES; lane += 16, weights += 16, out += 16) {
      const limit = row < 0 ? f32x4.splat(level) : v128.load(history + <usize>row * ROW_BYTES + lane)
      const stock = f32x4.pmax(f32x4.sub(limit, v128.load(history + goneAt + lane)), zero)
      v128.store(out, stock)
      sum = f32x4.add(sum, f32x4.mul(stock, v128.load(weights)))
    }
  }
  return total(sum)
}

/**
 * Weighted mean of the period's loss function at each path's stock plus `quantity` after yield. `shifts` moves
 * each path's demand.
 */
export function shortage(
  stock: usize,
  paths: usize,
  pathStride: usize,
  blocks: i32,
  quantity: f32,
  whole: bool,
  weights: usize,
  shifts: usize,
  table: usize,
): f64 {
  const ordered = f32x4.splat(quantity)
  const first = v128.load32_splat(table),
    perUnit = v128.load32_splat(table, 4),
    last = v128.load32_splat(table, 8),
    large = v128.load32_splat(table, 12),
    knots = inline.always(knotsOf(table))
  let sum = f32x4.splat(0)
  for (let block = 0; block < blocks; block++, paths += pathStride) {
    for (let lane: usize = 0; lane < ROW_BYTES; lane += 16, stock += 16, weights += 16, shifts += 16) {
      const level = f32x4.add(v128.load(stock), inline.always(usable(ordered, v128.load(paths + lane, 64), whole)))
      const above = f32x4.sub(f32x4.sub(level, v128.load(shifts)), first)
      const loss = inline.always(lossAt(above, perUnit, last, large, knots))
      sum = f32x4.add(sum, f32x4.mul(loss, v128.load(weights)))
    }
  }
  return total(sum)
}

/**
 * After `project`: runs on to the last period of the shelf life of today's order. Writes each path's stock then, without
 * that order: below zero by the demand that was left to it. Returns the weighted mean.
 */
export function stockAtExpiry(
  paths: usize,
  pathStride: usize,
  blocks: i32,
  leadTime: i32,
  shelfLife: i32,
  expiring: usize,
  history: usize,
  weights: usize,
  out: usize,
): f64 {
  let sum = f32x4.splat(0)
  const goneAt = <usize>(leadTime + 1) * ROW_BYTES
  for (let block = 0; block < blocks; block++, paths += pathStride, history += goneAt + ROW_BYTES, out += ROW_BYTES) {
    // C runs on as if stock were endless; how far it passes A is the demand that older stock could not serve.
    const gone = history + goneAt
    let c0 = v128.load(gone),
      c1 = v128.load(gone, 16),
      c2 = v128.load(gone, 32),
      c3 = v128.load(gone, 48)
    let at = paths
    for (let k = leadTime; k < leadTime + shelfLife - 1; k++, at += PERIOD_BYTES) {
      let e0 = v128.load32_splat(expiring + ((<usize>k) << 2)),
        e1 = e0,
        e2 = e0,
        e3 = e0
      if (k >= shelfLife) {
        const oldest = history + <usize>(k - shelfLife + 1) * ROW_BYTES
        e0 = v128.load(oldest)
        e1 = v128.load(oldest, 16)
        e2 = v128.load(oldest, 32)
        e3 = v128.load(oldest, 48)
      }
      c0 = f32x4.pmax(f32x4.add(c0, v128.load(at)), e0)
      c1 = f32x4.pmax(f32x4.add(c1, v128.load(at, 16)), e1)
      c2 = f32x4.pmax(f32x4.add(c2, v128.load(at, 32)), e2)
      c3 = f32x4.pmax(f32x4.add(c3, v128.load(at, 48)), e3)
    }
    const received = gone - ROW_BYTES
    v128.store(out, f32x4.sub(v128.load(received), c0))
    v128.store(out, f32x4.sub(v128.load(received, 16), c1), 16)
    v128.store(out, f32x4.sub(v128.load(received, 32), c2), 32)
    v128.store(out, f32x4.sub(v128.load(received, 48), c3), 48)
    for (let lane: usize = 0; lane < ROW_BYTES; lane += 16, weights += 16) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(out + lane), v128.load(weights)))
    }
  }
  return total(sum)
}
