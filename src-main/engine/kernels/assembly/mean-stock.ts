// AssemblyScript. A block holds, for each period, 16 demands and then 4 usable shares: its four vectors of demand
// share one of yield, so A is worked out once. Quantities are relative to today's stock.
import { advance, sell, total, usable } from './shared/lanes'

const PACKED_BYTES: usize = 80
const LIMIT_BYTES: usize = 32

/**
 * The sum, over all paths, of the stock that meets demand after the lead time. `due[k]` arrives k periods from now,
 * and `due[0]` is the stock on hand. Row k of `limits`, a vector for each of two blocks, is all that has expired k
 * periods on: today's stock as given, and from row `life` on, deliveries. No path has any to expire in the first `calm`.
 */
export function sumOfStock(
  paths: usize,
  pathStride: usize,
  blocks: i32,
  leadTime: i32,
  life: i32,
  calm: i32,
  due: usize,
  limits: usize,
  whole: bool,
): f64 {
  // A copy of the loop for each case: given the choice inside it, the compiler rounds first and chooses afterwards.
  if (whole) return inline.always(sumBlocks(paths, pathStride, blocks, leadTime, life, calm, due, limits, true))
  return inline.always(sumBlocks(paths, pathStride, blocks, leadTime, life, calm, due, limits, false))
}

/** Two blocks at a time, x and y, so that eight chains overlap. */
function sumBlocks(
  paths: usize,
  pathStride: usize,
  blocks: i32,
  leadTime: i32,
  life: i32,
  calm: i32,
  due: usize,
  limits: usize,
  whole: bool,
): f64 {
  const calmEnd = due + ((<usize>calm) << 2)
  const end = due + ((<usize>leadTime) << 2)
  const lifeBytes = <usize>life * LIMIT_BYTES
  let sum = f32x4.splat(0)
  for (let block = 0; block < blocks; block += 2, paths += 2 * pathStride) {
    const paired = block + 1 < blocks
    let x = paths,
      y = paired ? paths + pathStride : paths
    let aX = v128.load32_splat(due),
      aY = aX
    let x0 = f32x4.splat(0),
      x1 = x0,
      x2 = x0,
      x3 = x0
    let y0 = x0,
      y1 = x0,
      y2 = x0,
      y3 = x0
    let order = due,
      limit = limits
    for (; order != calmEnd; order += 4, x += PACKED_BYTES, y += PACKED_BYTES, limit += LIMIT_BYTES) {
      x0 = inline.always(sell(x0, v128.load(x), aX))
      x1 = inline.always(sell(x1, v128.load(x, 16), aX))
      x2 = inline.always(sell(x2, v128.load(x, 32), aX))
      x3 = inline.always(sell(x3, v128.load(x, 48), aX))
      y0 = inline.always(sell(y0, v128.load(y), aY))
      y1 = inline.always(sell(y1, v128.load(y, 16), aY))
      y2 = inline.always(sell(y2, v128.load(y, 32), aY))
      y3 = inline.always(sell(y3, v128.load(y, 48), aY))
      aX = inline.always(receive(aX, order, x, limit + lifeBytes, whole))
      aY = inline.always(receive(aY, order, y, limit + lifeBytes + 16, whole))
    }
    for (; order != end; order += 4, x += PACKED_BYTES, y += PACKED_BYTES, limit += LIMIT_BYTES) {
      const expiredX = v128.load(limit),
        expiredY = v128.load(limit, 16)
      x0 = inline.always(advance(x0, v128.load(x), aX, expiredX))
      x1 = inline.always(advance(x1, v128.load(x, 16), aX, expiredX))
      x2 = inline.always(advance(x2, v128.load(x, 32), aX, expiredX))
      x3 = inline.always(advance(x3, v128.load(x, 48), aX, expiredX))
      y0 = inline.always(advance(y0, v128.load(y), aY, expiredY))
      y1 = inline.always(advance(y1, v128.load(y, 16), aY, expiredY))
      y2 = inline.always(advance(y2, v128.load(y, 32), aY, expiredY))
      y3 = inline.always(advance(y3, v128.load(y, 48), aY, expiredY))
      aX = inline.always(receive(aX, order, x, limit + lifeBytes, whole))
      aY = inline.always(receive(aY, order, y, limit + lifeBytes + 16, whole))
    }
    sum = f32x4.add(sum, inline.always(stockOf(aX, x0, x1, x2, x3)))
    if (paired) sum = f32x4.add(sum, inline.always(stockOf(aY, y0, y1, y2, y3)))
  }
  return total(sum)
}

/** A after the next period's delivery, which is also what has expired once that delivery has. */
function receive(received: v128, order: usize, period: usize, expiry: usize, whole: bool): v128 {
  const good = inline.always(usable(v128.load32_splat(order, 4), v128.load(period, PACKED_BYTES + 64), whole))
  const next = f32x4.add(received, good)
  v128.store(expiry, next)
  return next
}

function stockOf(a: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.sub(a, c0), f32x4.sub(a, c1)), f32x4.add(f32x4.sub(a, c2), f32x4.sub(a, c3)))
}
