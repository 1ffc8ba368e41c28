// AssemblyScript. Single-precision matrices by rows; sizes are in numbers.

const PLAIN = 0
const RECTIFY = 1
/** The width of a hidden layer. */
const WIDE: usize = 64
const WIDE_BYTES: usize = 256
/** After 64 marks comes room for one row's terms, each a factor and an address, and then for three vectors. */
const TERMS: usize = 512
const SPARE: usize = 1024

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

/**
 * out = start + a·b, with `WIDE` columns, over only those k whose bit is set in row i's 64 bits of `marks`. ReLU leaves
 * most activations and errors at zero, and skipping them changes no sum.
 * a[i][k] lies `aRow`·i + `aStep`·k numbers on, so a transposed `a` is free. The rows of `start` lie `startRow` apart:
 * 0 repeats a bias. `finish` is PLAIN, RECTIFY, or the address of a matrix whose zeros are copied into the result.
 */
export function multiplyMarked(
  a: usize,
  aRow: usize,
  aStep: usize,
  marks: usize,
  b: usize,
  start: usize,
  startRow: usize,
  out: usize,
  rows: usize,
  finish: usize,
): void {
  const zero = f32x4.splat(0)
  aStep <<= 2
  for (let i: usize = 0; i < rows; i++, a += aRow << 2, start += startRow << 2) {
    const list = marks + TERMS
    let end = list
    for (let left = load<u64>(marks + (i << 3)); left != 0; left &= left - 1, end += 8) {
      const k = <usize>ctz(left)
      store<u32>(end, load<u32>(a + k * aStep))
      store<usize>(end, b + k * WIDE_BYTES, 4)
    }
    for (let j: usize = 0; j < WIDE_BYTES; j += 128) {
      const s = start + j
      let c0 = v128.load(s),
        c1 = v128.load(s, 16),
        c2 = v128.load(s, 32),
        c3 = v128.load(s, 48)
      let c4 = v128.load(s, 64),
        c5 = v128.load(s, 80),
        c6 = v128.load(s, 96),
        c7 = v128.load(s, 112)
      for (let term = list; term != end; term += 8) {
        const v = v128.load32_splat(term)
        const y = load<usize>(term, 4) + j
        c0 = f32x4.add(c0, f32x4.mul(v, v128.load(y)))
        c1 = f32x4.add(c1, f32x4.mul(v, v128.load(y, 16)))
        c2 = f32x4.add(c2, f32x4.mul(v, v128.load(y, 32)))
        c3 = f32x4.add(c3, f32x4.mul(v, v128.load(y, 48)))
        // Without these stores V8 loads all eight vectors first, and runs out of registers.
        v128.store(marks, c0, SPARE)
        v128.store(marks, c1, SPARE + 16)
        v128.store(marks, c2, SPARE + 32)
        c4 = f32x4.add(c4, f32x4.mul(v, v128.load(y, 64)))
        c5 = f32x4.add(c5, f32x4.mul(v, v128.load(y, 80)))
        c6 = f32x4.add(c6, f32x4.mul(v, v128.load(y, 96)))
        c7 = f32x4.add(c7, f32x4.mul(v, v128.load(y, 112)))
      }
      const at = i * WIDE_BYTES + j
      inline.always(put(out, at, c0, c1, finish, zero))
      inline.always(put(out, at + 32, c2, c3, finish, zero))
      inline.always(put(out, at + 64, c4, c5, finish, zero))
      inline.always(put(out, at + 96, c6, c7, finish, zero))
    }
  }
}

/** For each row, a bit for each of its (at most 64) numbers that is not zero. */
export function markRows(matrix: usize, marks: usize, rows: usize, columns: usize): void {
  const zero = f32x4.splat(0)
  for (let i: usize = 0; i < rows; i++, matrix += columns << 2) {
    let bits: u64 = 0
    let at = matrix + (columns << 2)
    for (; at >= matrix + 64; at -= 64) {
      const from = at - 64
      const low = i16x8.narrow_i32x4_s(f32x4.ne(v128.load(from), zero), f32x4.ne(v128.load(from, 16), zero))
      const high = i16x8.narrow_i32x4_s(f32x4.ne(v128.load(from, 32), zero), f32x4.ne(v128.load(from, 48), zero))
      bits = (bits << 16) | (<u64>i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)))
    }
    for (; at != matrix; at -= 16) bits = (bits << 4) | (<u64>i32x4.bitmask(f32x4.ne(v128.load(at - 16), zero)))
    store<u64>(marks + (i << 3), bits)
  }
}

/** For each column, a bit for each of its (at most 64) numbers that is not zero. */
export function markColumns(matrix: usize, marks: usize, rows: usize, columns: usize): void {
  const width = columns << 2
  for (let j: usize = 0; j < width; j += 16, marks += 32) {
    const low = inline.always(columnBits(matrix + j, min(rows, 32), width))
    const high = inline.always(columnBits(matrix + j + 32 * width, max(rows, 32) - 32, width))
    v128.store(marks, v128.shuffle<u32>(low, high, 0, 4, 1, 5))
    v128.store(marks, v128.shuffle<u32>(low, high, 2, 6, 3, 7), 16)
  }
}

function columnBits(top: usize, rows: usize, width: usize): v128 {
  const zero = f32x4.splat(0)
  let bits = zero
  // A comparison that holds is −1.
  for (let at = top + rows * width; at != top; at -= width)
    bits = i32x4.sub(i32x4.add(bits, bits), f32x4.ne(v128.load(at - width), zero))
  return bits
}

/** One row through a whole network, whose layers each have their bias after their weights. */
export function networkRow(x: usize, inputs: usize, weights: usize, marks: usize, hidden: usize, out: usize): void {
  for (let layer = 0; layer < 2; layer++) {
    const bias = weights + inputs * WIDE_BYTES
    markRows(x, marks, 1, inputs)
    multiplyMarked(x, 0, 1, marks, weights, bias, 0, hidden, 1, RECTIFY)
    x = hidden
    inputs = WIDE
    weights = bias + WIDE_BYTES
    hidden += WIDE_BYTES
  }
  outputLayer(x, weights, marks, out, 1)
}

/** Rows of `WIDE` activations through the last layer, which has 8 outputs. */
export function outputLayer(x: usize, weights: usize, marks: usize, out: usize, rows: usize): void {
  markRows(x, marks, rows, WIDE)
  for (let i: usize = 0; i < rows; i++, x += WIDE_BYTES, out += 32) {
    let low = v128.load(weights + WIDE * 32),
      high = v128.load(weights + WIDE * 32, 16)
    for (let left = load<u64>(marks + (i << 3)); left != 0; left &= left - 1) {
      const k = <usize>ctz(left)
      const v = v128.load32_splat(x + (k << 2))
      low = f32x4.add(low, f32x4.mul(v, v128.load(weights + k * 32)))
      high = f32x4.add(high, f32x4.mul(v, v128.load(weights + k * 32, 16)))
    }
    v128.store(out, low)
    v128.store(out, high, 16)
  }
}

/** Adds the rows of `matrix` to `sums`; `columns` is a multiple of 8. */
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
