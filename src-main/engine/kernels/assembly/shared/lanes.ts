// AssemblyScript. The steps of model/transition.ts, on four sample paths at once.

export function total(lanes: v128): f64 {
  return (
    <f64>f32x4.extract_lane(lanes, 0) +
    <f64>f32x4.extract_lane(lanes, 1) +
    <f64>f32x4.extract_lane(lanes, 2) +
    <f64>f32x4.extract_lane(lanes, 3)
  )
}

/**
 * C ← min(C + D, A). Floats that are not negative sort as their bits do, and comparing them as integers leaves the
 * processor's floating-point units to the additions.
 */
export function sell(gone: v128, demand: v128, received: v128): v128 {
  return i32x4.min_s(f32x4.add(gone, demand), received)
}

/** C ← max(min(C + D, A), all that has expired by now). */
export function advance(gone: v128, demand: v128, received: v128, expired: v128): v128 {
  return i32x4.max_s(inline.always(sell(gone, demand, received)), expired)
}

export function usable(quantity: v128, share: v128, whole: bool): v128 {
  const good = f32x4.mul(quantity, share)
  return whole ? f32x4.floor(f32x4.add(good, f32x4.splat(0.5))) : good
}

/** The bits of 2²³, moved up by three. */
const WHOLE_BITS = 0x58000000

/** What `lossAt` adds to a knot's place to find it in `table`. */
export function knotsOf(table: usize): v128 {
  return i32x4.splat(<i32>table + 16 - WHOLE_BITS)
}

/**
 * E(D − stock)⁺, for stock that lies `above` the first knot. A table holds the first knot, 1 ÷ spacing, the last knot's
 * number, 2²³, and then (value, rise) for each knot. Callers read those four before their loop, as V8 hoists neither
 * loads nor constants.
 */
export function lossAt(above: v128, perUnit: v128, last: v128, large: v128, knots: v128): v128 {
  const zero = f32x4.splat(0)
  const place = f32x4.pmin(f32x4.pmax(zero, f32x4.mul(above, perUnit)), last)
  const knot = f32x4.floor(place)
  // Adding 2²³ leaves a whole number in the low bits, which is quicker than a checked conversion.
  const at = i32x4.add(i32x4.shl(f32x4.add(knot, large), 3), knots)
  const low = v128.load64_lane(i32x4.extract_lane(at, 1), v128.load64_zero(i32x4.extract_lane(at, 0)), 1)
  const high = v128.load64_lane(i32x4.extract_lane(at, 3), v128.load64_zero(i32x4.extract_lane(at, 2)), 1)
  const rise = f32x4.mul(v128.shuffle<f32>(low, high, 1, 3, 5, 7), f32x4.sub(place, knot))
  return f32x4.sub(f32x4.add(v128.shuffle<f32>(low, high, 0, 2, 4, 6), rise), f32x4.pmin(above, zero))
}
