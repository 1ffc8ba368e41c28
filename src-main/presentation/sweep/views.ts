import type { PolicySummary } from '../../contract/comparison'
import type { Sweep } from '../../contract/experiments'
import { fieldLabel, valueLabel } from '../scenario/fields'

export type SweepCell = Sweep['cells'][number]

/** A flat view of any number of axes: one runs across, some are held at a value, and the rest nest down the side. */
export interface Slice {
  across: number
  /** For each axis, the position of the value that it is held at. */
  held: (number | null)[]
}

export interface Grid {
  columnTitle: string
  columns: string[]
  rowTitle: string
  /** `label` has only the values, and `description` their settings too. */
  rows: { label: string; description: string; cells: SweepCell[] }[]
  /** "Lead time: 3; Shelf life: 6", or nothing. */
  heldText: string
}

const MOST_ROWS = 30

/** Each policy that ran in any cell, as it first appears. */
export function policiesOf({ cells }: Sweep): PolicySummary[] {
  const first = new Map<string, PolicySummary>()
  for (const { policies } of cells) {
    for (const summary of policies) if (!first.has(summary.policy)) first.set(summary.policy, summary)
  }
  return [...first.values()]
}

export function summaryIn(cell: SweepCell, id: string): PolicySummary | undefined {
  return cell.policies.find(({ policy }) => policy === id)
}

/** The best policy of a combination; none where it could not run, or gave no grounds for a verdict. */
export function winnerOf({ verdict }: Pick<SweepCell, 'verdict'>): string | undefined {
  return verdict?.noGrounds ? undefined : verdict?.policy
}

/** Extra cost of one policy as a fraction of the other's. */
export function gapIn(cell: SweepCell, id: string, reference: string): number | null {
  const [cost, base] = [id, reference].map((policy) => summaryIn(cell, policy)?.cost.mean)
  if (cost === undefined || base === undefined) return null
  if (cost === base) return 0
  return base === 0 ? null : (cost - base) / Math.abs(base)
}

/** The reference is the exact optimum, or else the trained policy, or else the first; the other wins most often. */
export function defaultPair(sweep: Sweep): { policy: string; reference: string } | undefined {
  const policies = policiesOf(sweep)
  if (policies.length < 2) return undefined
  const reference =
    policies.find(({ expectedCost }) => expectedCost !== undefined) ??
    policies.find(({ training }) => training) ??
    policies[0]
  const gaps = (id: string): number =>
    sweep.cells.reduce((sum, cell) => sum + (gapIn(cell, id, reference.policy) ?? 0), 0)
  const others = policies.filter((other) => other !== reference).sort((a, b) => gaps(a.policy) - gaps(b.policy))
  return { policy: others[0].policy, reference: reference.policy }
}

/** Shows every cell where they fit, and otherwise holds leading axes at their first value. */
export function defaultSlice({ axes }: Sweep, across = axes.length - 1): Slice {
  let rows = axes.reduce((count, { values }, axis) => (axis === across ? count : count * values.length), 1)
  const held = axes.map(({ values }, axis) => {
    if (axis === across || rows <= MOST_ROWS) return null
    rows /= values.length
    return 0
  })
  return { across, held }
}

/** For each axis, which of its values cell number `index` has. The last axis changes fastest. */
function positionsOf({ axes }: Sweep, index: number): number[] {
  const positions = axes.map(() => 0)
  for (let axis = axes.length - 1, rest = index; axis >= 0; axis--) {
    positions[axis] = rest % axes[axis].values.length
    rest = Math.floor(rest / axes[axis].values.length)
  }
  return positions
}

export function axisLabels(sweep: Sweep, locale: string): { title: string; values: string[] }[] {
  const policies = policiesOf(sweep)
  return sweep.axes.map(({ path, values }) => ({
    title: fieldLabel(path, policies),
    values: values.map((value) => valueLabel(path, value, locale)),
  }))
}

export function gridOf(sweep: Sweep, { across, held }: Slice, locale: string): Grid {
  const labels = axisLabels(sweep, locale)
  const others = labels.map((_, axis) => axis).filter((axis) => axis !== across)
  const nested = others.filter((axis) => held[axis] === null)
  const fixed = others.filter((axis) => held[axis] !== null)
  const describe = (axes: number[], positions: Slice['held']): string =>
    axes.map((axis) => `${labels[axis].title}: ${labels[axis].values[positions[axis] ?? 0]}`).join('; ')
  const rows = new Map<string, Grid['rows'][number]>()
  sweep.cells.forEach((cell, index) => {
    const positions = positionsOf(sweep, index)
    if (fixed.some((axis) => positions[axis] !== held[axis])) return
    const key = nested.map((axis) => positions[axis]).join()
    const label = nested.map((axis) => labels[axis].values[positions[axis]]).join(' · ')
    if (!rows.has(key)) rows.set(key, { label, description: describe(nested, positions), cells: [] })
    rows.get(key)?.cells.push(cell)
  })
  return {
    columnTitle: labels[across].title,
    columns: labels[across].values,
    rowTitle: nested.map((axis) => labels[axis].title).join(' · '),
    rows: [...rows.values()],
    heldText: describe(fixed, held),
  }
}

/** A policy's mean cost at each value of one axis; null where it never ran. */
export function meanCostsAlong(sweep: Sweep, axis: number, policy: string): (number | null)[] {
  const lines = new Map<string, (number | undefined)[]>()
  sweep.cells.forEach((cell, index) => {
    const positions = positionsOf(sweep, index)
    const key = positions.toSpliced(axis, 1).join()
    const line = lines.get(key) ?? []
    line[positions[axis]] = summaryIn(cell, policy)?.cost.mean
    lines.set(key, line)
  })
  const all = [...lines.values()]
  const ran = sweep.axes[axis].values.map((_, at) => all.some((line) => line[at] !== undefined))
  // A mean over different settings of the other axes would pass their effect off as this one's.
  const whole = all.filter((line) => ran.every((needed, at) => !needed || line[at] !== undefined))
  return ran.map((needed, at) =>
    needed && whole.length ? whole.reduce((sum, line) => sum + (line[at] ?? 0), 0) / whole.length : null,
  )
}
