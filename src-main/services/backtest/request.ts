import type { ReplayedProduct } from '../../contract/backtest'
import type { PlannerEvent } from '../../contract/events'
import type { Sources } from '../../contract/import'
import type { Note } from '../../contract/notes'
import type { RunOptions } from '../../contract/policy'
import { inputError, toProblem } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { scenarioSchema, type History, type Scenario } from '../../contract/scenario'
import { dateOf, dayAfter, dayNumber, periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { dayAfterTime } from '../../domain/durations'
import { assignEvents, type Addressee } from '../../domain/events'
import { countsDays, todayOf } from '../../domain/exact-dates'
import { withoutFolder } from '../../domain/format'
import { parseScenario } from '../../domain/formats'
import { firstArrival } from '../../domain/opening'
import { resolveSettings, type ResolvedSettings } from '../../domain/settings'
import { ratio, sum } from '../../domain/statistics'
import { Past } from '../../engine/events/past'
import { faultMessage } from '../../presentation/events/words'
import { noteTexts } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import { planningCase, type KnownProduct } from '../planning/case'
import { compileCase } from '../planning/compile'
import { periodNotes } from '../planning/demand'
import { unmatchedWarnings, type Assembly } from '../planning/portfolio'
import { joinProducts } from '../products/join'
import { replayedPeriods } from './periods'

export interface ReplayChoices {
  from: string
  to?: string
  correctBias?: boolean
  /** The one product to replay. */
  only?: string
  events?: PlannerEvent[]
}

/** A period's usual demand on hand, and as much due in each period before the first order can arrive. */
function steadyPosition(scenario: Scenario, history: History): Scenario['opening'] {
  const { demand, supply } = scenario
  const origin = Math.max(0, periodIndex(history.start!, demand.period, demand.start!))
  const known = history.actuals
    .slice(Math.max(0, origin - YEAR[demand.period]), origin)
    .filter((units) => units !== null)
  const mean = ratio(sum(known), known.length)
  const quantity = known.every(Number.isInteger) ? Math.round(mean) : mean
  const stock = [{ quantity, periodsLeft: null }]
  const orders = Array.from({ length: firstArrival(supply) }, (_, arrivesIn) => ({ quantity, arrivesIn }))
  if (!countsDays(scenario)) return { stock, orders }
  // These are the orders of the reviews before, and so are due a period apart until the first new one.
  const leadTime = scenario.days?.leadTime ?? { value: supply.leadTime, unit: 'period' }
  const today = dayNumber(todayOf(scenario))
  const arrival = dayAfter(dayAfterTime(today, leadTime, demand.period), demand.period, supply.nextOrderIn ?? 0)
  const dueOf = (k: number): string => dateOf(Math.max(today, dayAfter(arrival, demand.period, k - orders.length)))
  const dated = orders.map((_, k) => ({
    quantity,
    arrivesIn: periodIndex(demand.start!, demand.period, dueOf(k)),
    due: dueOf(k),
  }))
  return { stock, orders: dated }
}

/** From the files of a backtest to its request. Settings come from the items, then `assembly`. */
export function backtestRequest(
  sources: Sources,
  assembly: Assembly,
  options: RunOptions,
  { only, ...plan }: ReplayChoices,
): RequestOf<'backtest'> {
  if (!sources.history) throw inputError('A backtest needs a history of demand. Give one.')
  const origin = { file: sources.history.file, steadyStart: !sources.stock && !sources.orders }
  const joined = joinProducts(sources, { only })
  const warnings = [...joined.warnings, ...unmatchedWarnings(joined.unmatched)]
  return replayRequest({ ...joined, warnings }, origin, assembly, options, plan)
}

type Replayable = KnownProduct & Omit<Addressee, 'size'> & { notes: Note[] }

/** The same from products that are already known, as those of a review are. Each starts as its case on the first day. */
export function replayRequest(
  joined: { products: Replayable[]; all?: Replayable[]; warnings: string[]; synthetic: boolean },
  { file, steadyStart, currency }: { file: string; steadyStart: boolean; currency?: string },
  assembly: Assembly,
  options: RunOptions,
  { events = [], ...plan }: Omit<ReplayChoices, 'only'>,
): RequestOf<'backtest'> {
  const sound = joined.products.filter(({ history, problem }) => history && !problem)
  if (!sound.length) throw inputError(joined.products[0]?.problem ?? `${file} holds no demand. Give a history.`)
  const { start } = replayedPeriods(sound, plan.from, plan.to)
  const { period } = sound[0]
  const { model } = assembly
  const blank = scenarioSchema.shape.demand.parse({
    forecast: [0],
    period,
    start,
    wholeUnits: model?.demand.wholeUnits,
    afterwards: 'continues',
  })
  const words = { currency: currency ?? model?.currency, unitName: model?.unitName }
  const replayed: ResolvedSettings[] = []
  const all = events.length ? (joined.all ?? joined.products) : []
  const sizeOf = ({ history }: Replayable): number =>
    sum(Past.of(history, start, period).actuals.slice(-YEAR[period]).map(Number))
  const { byProduct, faults } = assignEvents(
    events,
    all.map((product) => ({ ...product, size: sizeOf(product) })),
  )
  const eventsOf = new Map(all.flatMap(({ name }, i) => (byProduct[i].length ? [[name, byProduct[i]]] : [])))
  const products = joined.products.map((product): ReplayedProduct => {
    const { name, history } = product
    const own = eventsOf.get(name)
    const byTheDay = own?.some(({ kind }) => kind === 'extra' || kind === 'no supply') || undefined

    try {
      const planned = planningCase(
        { ...product, start, events: own },
        { ...assembly, today: plan.from, nextReview: undefined, byTheDay },
      )
      const { scenario, notes } = compileCase(
        planned,
        { ...blank, history },
        { file, synthetic: joined.synthetic, ...words },
      )
      replayed.push(planned.resolved)
      const opening = steadyStart ? steadyPosition(scenario, history!) : scenario.opening
      return { name, scenario: { ...scenario, opening }, notes: noteTexts([...product.notes, ...notes]), events: own }
    } catch (error) {
      return { name, problem: toProblem(error).message }
    }
  })
  const { supply, costs, minFillRate } = resolveSettings({}, assembly, period)
  const name = withoutFolder(file)
  const common = {
    name,
    synthetic: joined.synthetic || undefined,
    source: { file },
    ...words,
    demand: blank,
    supply,
    costs,
    minFillRate,
  }
  const assumed = assumptionsOf(replayed, period, assembly.defaults)
  const notes = [
    ...assumed,
    ...noteTexts(periodNotes(period, model?.demand)),
    ...joined.warnings,
    ...faults.map(({ index, fault }) => faultMessage(events[index], fault)),
  ]
  const request = {
    kind: 'backtest',
    scenario: parseScenario(common, name),
    options,
    ...plan,
    steadyStart,
    products,
    notes,
    assumed,
  }
  // As it will be stored, so that a resumed run finds its parts.
  return JSON.parse(JSON.stringify(request))
}
