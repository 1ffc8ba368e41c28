// AssemblyScript. Single-precision matrices by rows; sizes are in numbers, and `columns` is a multiple of 8.

const PLAIN = 0
const RECTIFY = 1

/**
 * out = start + a·b, in tiles of 4 × 8 that stay in registers; `rows` is a multiple of 4.
 * a[i][k] lies `aRow`·i + `aStep`·k numbers on, so a transposed `a` is free. The rows of `start` lie `startRow` apart:
 * 0 repeats a bias. `finish` is PLAIN, RECTIFY, or the address of a matrix whose zeros are copied into the result.
 */
export function multiply(
  a: usize,
  aRow: usize,
  aStep: usize,
  b: usize,
  start: usize,
  startRow: usize,
  out: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  finish: usize,
): void {
  const width = columns << 2
  const zero = f32x4.splat(0)
  aRow <<= 2
  aStep <<= 2
  startRow <<= 2
  for (let i: usize = 0; i < rows; i += 4) {
    for (let j: usize = 0; j < width; j += 32) {
      let s = start + i * startRow + j
      let c00 = v128.load(s),
        c01 = v128.load(s, 16)
      s += startRow
      let c10 = v128.load(s),
        c11 = v128.load(s, 16)
      s += startRow
      let c20 = v128.load(s),
        c21 = v128.load(s, 16)
      s += startRow
      let c30 = v128.load(s),
        c31 = v128.load(s, 16)
      let x = a + i * aRow
      const end = b + j + depth * width
      let y = b + j
      do {
        const b0 = v128.load(y),
          b1 = v128.load(y, 16)
        let v = v128.load32_splat(x)
        c00 = f32x4.add(c00, f32x4.mul(v, b0))
        c01 = f32x4.add(c01, f32x4.mul(v, b1))
        v = v128.load32_splat(x + aRow)
        c10 = f32x4.add(c10, f32x4.mul(v, b0))
        c11 = f32x4.add(c11, f32x4.mul(v, b1))
        v = v128.load32_splat(x + 2 * aRow)
        c20 = f32x4.add(c20, f32x4.mul(v, b0))
        c21 = f32x4.add(c21, f32x4.mul(v, b1))
        v = v128.load32_splat(x + 3 * aRow)
        c30 = f32x4.add(c30, f32x4.mul(v, b0))
        c31 = f32x4.add(c31, f32x4.mul(v, b1))
        x += aStep
        y += width
      } while (y != end)
      const at = i * width + j
      inline.always(put(out, at, c00, c01, finish, zero))
      inline.always(put(out, at + width, c10, c11, finish, zero))
      inline.always(put(out, at + 2 * width, c20, c21, finish, zero))
      inline.always(put(out, at + 3 * width, c30, c31, finish, zero))
    }
  }
}

function put(out: usize, at: usize, low: v128, high: v128, finish: usize, zero: v128): void {
  if (finish == RECTIFY) {
    low = f32x4.pmax(zero, low)
    high = f32x4.pmax(zero, high)
  } else if (finish != PLAIN) {
    low = v128.and(low, f32x4.gt(v128.load(finish + at), zero))
    high = v128.and(high, f32x4.gt(v128.load(finish + at, 16), zero))
  }
  v128.store(out + at, low)
  v128.store(out + at, high, 16)
}

/** One row through a layer whose bias follows its weights: 32 columns at a time and rectified, or else the 8 outputs. */
export function layerRow(x: usize, weights: usize, out: usize, depth: usize, columns: usize): void {
  const width = columns << 2
  const end = x + (depth << 2)
  const zero = f32x4.splat(0)
  if (columns == 8) {
    let low = v128.load(weights + depth * 32),
      high = v128.load(weights + depth * 32, 16)
    for (; x != end; x += 4, weights += 32) {
      const v = v128.load32_splat(x)
      low = f32x4.add(low, f32x4.mul(v, v128.load(weights)))
      high = f32x4.add(high, f32x4.mul(v, v128.load(weights, 16)))
    }
    inline.always(put(out, 0, low, high, PLAIN, zero))
    return
  }
  for (let j: usize = 0; j < width; j += 128) {
    const bias = weights + depth * width + j
    let c0 = v128.load(bias),
      c1 = v128.load(bias, 16),
      c2 = v128.load(bias, 32),
      c3 = v128.load(bias, 48)
    let c4 = v128.load(bias, 64),
      c5 = v128.load(bias, 80),
      c6 = v128.load(bias, 96),
      c7 = v128.load(bias, 112)
    for (let at = x, w = weights + j; at != end; at += 4, w += width) {
      const v = v128.load32_splat(at)
      c0 = f32x4.add(c0, f32x4.mul(v, v128.load(w)))
      c1 = f32x4.add(c1, f32x4.mul(v, v128.load(w, 16)))
      c2 = f32x4.add(c2, f32x4.mul(v, v128.load(w, 32)))
      c3 = f32x4.add(c3, f32x4.mul(v, v128.load(w, 48)))
      c4 = f32x4.add(c4, f32x4.mul(v, v128.load(w, 64)))
      c5 = f32x4.add(c5, f32x4.mul(v, v128.load(w, 80)))
      c6 = f32x4.add(c6, f32x4.mul(v, v128.load(w, 96)))
      c7 = f32x4.add(c7, f32x4.mul(v, v128.load(w, 112)))
    }
    inline.always(put(out, j, c0, c1, RECTIFY, zero))
    inline.always(put(out, j + 32, c2, c3, RECTIFY, zero))
    inline.always(put(out, j + 64, c4, c5, RECTIFY, zero))
    inline.always(put(out, j + 96, c6, c7, RECTIFY, zero))
  }
}

/** Adds the rows of `matrix` to `sums`. */
export function addRows(matrix: usize, sums: usize, rows: usize, columns: usize): void {
  const width = columns << 2
  for (let j: usize = 0; j < width; j += 32) {
    let low = v128.load(sums + j),
      high = v128.load(sums + j, 16)
    for (let at = matrix + j, end = at + rows * width; at != end; at += width) {
      low = f32x4.add(low, v128.load(at))
      high = f32x4.add(high, v128.load(at, 16))
    }
    v128.store(sums + j, low)
    v128.store(sums + j, high, 16)
  }
}

export function transpose(matrix: usize, out: usize, rows: usize, columns: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = 0; j < columns; j++)
      store<f32>(out + ((j * rows + i) << 2), load<f32>(matrix + ((i * columns + j) << 2)))
  }
}
