import type { RunEvent } from '../../contract/run'

export interface RunControl {
  signal?: AbortSignal
  /** Stops training, which keeps its best checkpoint; the run goes on. */
  finishEarly?: AbortSignal
  onEvent?: (event: RunEvent) => void
  /** A folder where an experiment saves each cell as it finishes, and from which the same request resumes. */
  journal?: string
}

/** Adds the progress of weighted parts up to one fraction that never falls. */
export function progressOfParts(
  weights: number[],
  control: RunControl,
): (part: number, fraction: number, activity: string) => void {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  const reached = weights.map(() => 0)
  let done = 0
  return (part, fraction, activity) => {
    done += weights[part] * Math.max(0, fraction - reached[part])
    reached[part] = Math.max(reached[part], fraction)
    control.onEvent?.({ type: 'progress', fraction: Math.min(1, done / total), activity })
  }
}

/** Works through `items`, `width` at a time, in order. The first failure stops the others, through `signal`. */
export async function inParallel<Item, Out>(
  items: Item[],
  width: number,
  outer: AbortSignal | undefined,
  work: (item: Item, index: number, signal: AbortSignal) => Promise<Out>,
): Promise<Out[]> {
  const failed = new AbortController()
  const results = new Array<Out>(items.length)
  let next = 0
  const lane = async (): Promise<void> => {
    const signal = AbortSignal.any(outer ? [outer, failed.signal] : [failed.signal])
    while (next < items.length) {
      signal.throwIfAborted()
      const index = next++
      results[index] = await work(items[index], index, signal)
    }
  }
  await Promise.all(Array.from({ length: width }, lane)).catch((error) => {
    failed.abort()
    throw error
  })
  return results
}
