/** Each use of chance has its own stream, so that tuning and training never meet the episodes that are reported. */
const STREAMS = { evaluation: 1, tuning: 2, projection: 3, training: 4, exploration: 5 } as const
export type Stream = keyof typeof STREAMS

function mix(hash: number, word: number): number {
  let x = Math.imul(hash ^ word, 0x9e3779b1) + 0x7f4a7c15
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return x ^ (x >>> 16)
}

/** The sfc32 generator, started from a hash of its keys: any episode can be drawn alone, on any thread. */
export class Random {
  private readonly state = new Int32Array(4)
  private spare = NaN

  constructor(seed: number, stream: Stream, ...keys: number[]) {
    const words = [seed % 2 ** 32, Math.floor(seed / 2 ** 32), STREAMS[stream], ...keys]
    for (let i = 0; i < 4; i++) this.state[i] = words.reduce(mix, Math.imul(i + 1, 0x632be5ab))
    for (let i = 0; i < 12; i++) this.uniform()
  }

  /** In the open interval (0, 1). */
  uniform(): number {
    const s = this.state
    const word = (s[0] + s[1] + s[3]++) | 0
    s[0] = s[1] ^ (s[1] >>> 9)
    s[1] = s[2] + (s[2] << 3)
    s[2] = ((s[2] << 21) | (s[2] >>> 11)) + word
    return ((word >>> 0) + 0.5) / 2 ** 32
  }

  /** Standard normal, by the polar method, which gives two at a time. */
  normal(): number {
    const { spare } = this
    this.spare = NaN
    if (!Number.isNaN(spare)) return spare
    for (;;) {
      const u = 2 * this.uniform() - 1
      const v = 2 * this.uniform() - 1
      const square = u * u + v * v
      if (square >= 1) continue
      const factor = Math.sqrt((-2 * Math.log(square)) / square)
      this.spare = v * factor
      return u * factor
    }
  }

  shuffle(values: { length: number; [index: number]: number }): void {
    for (let i = values.length - 1; i > 0; i--) {
      const j = Math.floor(this.uniform() * (i + 1))
      const kept = values[i]
      values[i] = values[j]
      values[j] = kept
    }
  }
}
