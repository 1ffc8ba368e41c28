import type { Cell } from '../../contract/experiments'
import { toProblem } from '../../contract/problem'
import { checkSettings, policyNamed } from '../../engine/policies/registry'
import type { Setup } from '../comparison/in-worker'
import type { Pool } from '../jobs/pool'
import { inParallel, progressOfParts, type RunControl } from '../jobs/progress'
import { Journal } from './journal'

/**
 * Runs a comparison for each item on all threads, and keeps what `keep` makes of it. A cell that fails holds the
 * reason, and stops nothing else.
 */
export async function runCells<Item, Kept>(
  pool: Pool,
  items: Item[],
  control: RunControl,
  setupOf: (item: Item) => Setup,
  keep: (cell: Cell, item: Item) => Kept,
): Promise<{ kept: Kept[]; warnings: string[] }> {
  const journal = new Journal(control.journal)
  const report = progressOfParts(
    items.map(() => 1),
    control,
  )
  let finished = 0
  const activity = (): string => `${finished} of ${items.length} done`
  // One cell more than threads, so that none idles while a finished cell is saved.
  const kept = await inParallel(items, pool.threads + 1, control.signal, async (item, index, signal) => {
    let cell: Cell
    try {
      const setup = setupOf(item)
      cell = await journal.once(setup, () =>
        pool.run('cell', setup, {
          signal,
          onEvent: (event) => event.type === 'progress' && report(index, event.fraction, activity()),
        }),
      )
    } catch (error) {
      signal.throwIfAborted()
      cell = { policies: [], warnings: [], problem: toProblem(error).message }
    }
    finished++
    report(index, 1, activity())
    return keep(cell, item)
  })
  return { kept, warnings: journal.warnings }
}

/** Refuses, before any cell runs, options that would fail in all of them. */
export function checkOptions({ options }: Pick<Setup, 'options'>): void {
  options.policies?.forEach(policyNamed)
  checkSettings(options.settings)
}
