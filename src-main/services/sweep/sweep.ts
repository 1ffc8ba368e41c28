import type { Axis, Sweep } from '../../contract/experiments'
import { LIMITS } from '../../contract/limits'
import { applyOverrides } from '../../domain/overrides'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { resultHeader } from '../comparison/conclude'
import type { Setup } from '../comparison/in-worker'
import type { Pool } from '../jobs/pool'
import type { RunControl } from '../jobs/progress'
import type { RunDefinition } from '../jobs/run-kind'
import { secondsForEach } from '../experiments/estimate'
import { checkOptions, runCells } from '../experiments/cells'

type CellSettings = Sweep['cells'][number]['settings']

/** Every combination, the last axis changing fastest. */
export function combinations(axes: Axis[]): CellSettings[] {
  const repeated = axes.find(({ path }, i) => axes.findIndex((axis) => axis.path === path) < i)
  if (repeated) throw inputError(`${repeated.path} is varied twice. Give all its values at once.`, repeated.path)
  const count = axes.reduce((product, { values }) => product * values.length, 1)
  if (count > LIMITS.sweepCells) {
    const [cells, limit] = [count, LIMITS.sweepCells].map((value) => value.toLocaleString('en'))
    throw inputError(`The sweep has ${cells} combinations, and the limit is ${limit}. Vary fewer fields or values.`)
  }
  return axes.reduce<CellSettings[]>(
    (cells, { path, values }) => cells.flatMap((cell) => values.map((value) => ({ ...cell, [path]: value }))),
    [{}],
  )
}

function cellSetup({ scenario, options }: Setup, settings: CellSettings): Setup {
  const setup = applyOverrides(scenario, options, settings)
  checkOptions(setup)
  return setup
}

/** Refuses a bad value before any cell runs, by trying the first cell that holds each value. */
function checkValues(request: RequestOf<'sweep'>, cells: CellSettings[]): void {
  for (const { path, values } of request.axes)
    for (const value of values) cellSetup(request, { ...cells[0], [path]: value })
}

export async function sweep(pool: Pool, request: RequestOf<'sweep'>, control: RunControl = {}): Promise<Sweep> {
  const { axes, preset } = request
  const all = combinations(axes)
  checkValues(request, all)
  const { kept: cells, warnings } = await runCells(
    pool,
    all,
    control,
    (settings) => cellSetup(request, settings),
    (cell, settings) => ({ settings, ...cell }),
  )
  const everywhere = cells[0].warnings.filter((warning) => cells.every((cell) => cell.warnings.includes(warning)))
  const note = (count: number, what: string): string[] =>
    count ? [`${count} of ${cells.length} combinations ${what}.`] : []
  const failed = cells.filter((cell) => cell.problem)
  const summary = [
    ...note(failed.length, `could not run, the first for this reason: ${failed[0]?.problem?.replace(/\.$/, '')}`),
    ...note(cells.filter((cell) => cell.warnings.length > everywhere.length).length, 'have warnings of their own'),
  ]
  return { kind: 'sweep', preset, axes, cells, ...resultHeader(request, [...everywhere, ...summary, ...warnings]) }
}

export const sweepRun: RunDefinition<'sweep'> = {
  run: async (pool, request, control) => ({ result: await sweep(pool, request, control) }),
  requestOf: ({ kind, scenario, options, axes, preset }) => ({ kind, scenario, options, axes, preset }),
  seconds: (pool, request) => secondsForEach(pool, combinations(request.axes), (cell) => cellSetup(request, cell)),
  resumes: true,
}
