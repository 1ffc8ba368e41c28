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
