// AssemblyScript. One step of Adam (Kingma and Ba, 2015), in TensorFlow.js's order of operations.

const NEGLIGIBLE: f32 = 1e-30

/**
 * `count` is a multiple of 4, and the gradient is first multiplied by `scale`. `mean` and `square` are its running
 * moments; `meanWeight` and `squareWeight` are the shares of them that the steps so far have filled.
 */
export function step(
  weights: usize,
  gradient: usize,
  mean: usize,
  square: usize,
  count: usize,
  scale: f32,
  rate: f32,
  beta1: f64,
  beta2: f64,
  epsilon: f32,
  meanWeight: f32,
  squareWeight: f32,
): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    const g = f32x4.mul(v128.load(gradient + at), f32x4.splat(scale))
    const m = inline.always(blend(v128.load(mean + at), g, beta1))
    const v = inline.always(blend(v128.load(square + at), f32x4.mul(g, g), beta2))
    const size = f32x4.add(f32x4.sqrt(f32x4.div(v, f32x4.splat(squareWeight))), f32x4.splat(epsilon))
    const move = f32x4.mul(f32x4.div(f32x4.div(m, f32x4.splat(meanWeight)), size), f32x4.splat(rate))
    v128.store(mean + at, m)
    v128.store(square + at, v)
    v128.store(weights + at, f32x4.sub(v128.load(weights + at), move))
  }
}

/** The moments of an idle weight fade into subnormal numbers, which take a hundred times as long, so they are cut to 0. */
function blend(old: v128, latest: v128, kept: f64): v128 {
  const moment = f32x4.add(f32x4.mul(old, f32x4.splat(<f32>kept)), f32x4.mul(latest, f32x4.splat(<f32>(1 - kept))))
  return v128.andnot(moment, f32x4.lt(f32x4.abs(moment), f32x4.splat(NEGLIGIBLE)))
}
