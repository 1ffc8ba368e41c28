/** Validations in a training of full length; twice as many where they may shorten it. */
const CHECKPOINTS = 10
/** Learning has ended when so many validations in a row have not lowered the best cost by this share. */
const PATIENCE = 2
const GAIN = 0.005
/** The length of the cooling that follows, as a share of the iterations before it. */
const COOLING = 0.3

/**
 * How long training lasts, and its learning rate, which falls evenly to 0. A high rate keeps the weights jittering, so
 * when validation no longer improves, training does not just stop: the rate falls the rest of the way quickly.
 */
export class Schedule {
  /** Iterations so far. */
  done = 0
  private end: number
  /** The share of the first rate that each iteration takes off. */
  private fall: number
  private readonly costs: number[] = []

  constructor(
    private readonly most: number,
    private readonly mayShorten: boolean,
  ) {
    this.end = most
    this.fall = 1 / most
  }

  /** As a share of the first. */
  get rate(): number {
    return this.fall * (this.end - this.done)
  }

  get progress(): number {
    return this.done / this.end
  }

  get isOver(): boolean {
    return this.done >= this.end
  }

  get isCheckpoint(): boolean {
    return this.isOver || this.isDue(this.mayShorten ? 2 * CHECKPOINTS : CHECKPOINTS)
  }

  /** Whether the last iteration passed one of `count` even marks along the full length. */
  isDue(count: number): boolean {
    return Math.floor((count * this.done) / this.most) > Math.floor((count * (this.done - 1)) / this.most)
  }

  /** Takes the cost of a validation. */
  note(cost: number): void {
    const { costs, done, rate } = this
    costs.push(cost)
    const end = done + Math.ceil(COOLING * done)
    if (!this.mayShorten || end >= this.end || costs.length <= PATIENCE) return
    const [before, since] = [Math.min(...costs.slice(0, -PATIENCE)), Math.min(...costs.slice(-PATIENCE))]
    // A cost that has risen is not level: training is still on the move.
    if (Math.abs(since - before) > GAIN * before) return
    this.end = end
    this.fall = rate / (end - done)
  }
}
