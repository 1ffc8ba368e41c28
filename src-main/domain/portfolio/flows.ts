// How much to move on each route between the sites of one item. A site's expected cost is convex in its stock, so this
// is a convex-cost flow, solved by steepest descent with ever smaller steps (capacity scaling).

/** From one lot of one site to another site. Routes with the same `lot` share its `available` units. */
export interface Route {
  lot: number
  giver: number
  taker: number
  available: number
  /** What each unit has to save to be worth moving. */
  costPerUnit: number
  /** A quantity that the analyst has decided. */
  fixed?: number
}

/** A site's expected cost, given the units on every route. */
export type SiteCost = (site: number, flows: number[]) => number

/** Quantities are round to about a hundredth of the lot: tens, for a lot of 5,000. */
const grainOf = (units: number): number => 10 ** Math.max(0, Math.floor(Math.log10(units / 100)))
/** A route that is of no use at first may become so once others are used. */
const ROUNDS = 3

/** Up to so many routes, every one is searched, also those that pay only together with another. */
const FEW_ROUTES = 24

type Change = [route: number, units: number][]

/** Units of a lot end up at another site, by `less` on one route and `more` on another. */
interface Relocation {
  lot: number
  from: number
  to: number
  units: number
  less?: number
  more?: number
}

function changeOf({ less, more }: Relocation, units: number): Change {
  const change: Change = less === undefined ? [] : [[less, -units]]
  return more === undefined ? change : [...change, [more, units]]
}

export function bestFlows(routes: Route[], costOf: SiteCost): number[] {
  let flows = routes.map(({ fixed = 0 }) => fixed)
  const free = [...routes.keys()].filter((r) => routes[r].fixed === undefined)
  const isSmall = free.length <= FEW_ROUTES
  const unmoved = (r: number): number =>
    routes.reduce((left, { lot }, other) => left - (lot === routes[r].lot ? flows[other] : 0), routes[r].available)

  function after(change: Change): number[] {
    const changed = [...flows]
    for (const [r, units] of change) changed[r] += units
    return changed
  }

  function gainOf(change: Change): number {
    const changed = after(change)
    let gain = 0
    for (const [r, units] of change) gain -= units * routes[r].costPerUnit
    for (const site of new Set(change.flatMap(([r]) => [routes[r].giver, routes[r].taker])))
      gain += costOf(site, flows) - costOf(site, changed)
    return gain
  }

  /** Each way to put up to `step` units of a lot elsewhere: sending them, not sending them, or sending them to another site. */
  function relocationsOf(useful: number[], step: number): Relocation[] {
    const open = useful.filter((r) => step >= grainOf(routes[r].available))
    return open.flatMap((r) => {
      const { lot, giver, taker } = routes[r]
      const [room, sent] = [Math.min(step, unmoved(r)), Math.min(step, flows[r])]
      const others = sent > 0 ? open.filter((other) => other !== r && routes[other].lot === lot) : []
      return [
        { lot, from: giver, to: taker, units: room, more: r },
        { lot, from: taker, to: giver, units: sent, less: r },
        ...others.map((other) => ({ lot, from: taker, to: routes[other].taker, units: sent, less: r, more: other })),
      ].filter(({ units }) => units > 0)
    })
  }

  /** One relocation, or two in a chain: a site that is given one lot passes on as much of another. */
  function* changesOf(useful: number[], step: number): Generator<Change> {
    const all = relocationsOf(useful, step)
    for (const first of all) {
      yield changeOf(first, first.units)
      for (const second of all) {
        if (first.to !== second.from || first.lot === second.lot) continue
        // In a large network, the only chains that are tried exchange one route for another.
        const undone = [first.less, second.less].filter((r) => r !== undefined).length
        const isExchange = undone === 1 && (first.more === undefined || second.more === undefined)
        const units = Math.min(first.units, second.units)
        if (isSmall || isExchange) yield [...changeOf(first, units), ...changeOf(second, units)]
      }
    }
  }

  function descend(useful: number[], step: number): void {
    for (;;) {
      let [best, most]: [Change | undefined, number] = [undefined, 1e-9]
      for (const change of changesOf(useful, step)) {
        const gain = gainOf(change)
        if (gain > most) [best, most] = [change, gain]
      }
      if (!best) return
      flows = after(best)
    }
  }

  const useful: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    const pays = (r: number): boolean => {
      const units = Math.min(grainOf(routes[r].available), unmoved(r))
      return units > 0 && gainOf([[r, units]]) > 0
    }
    const found = free.filter((r) => !useful.includes(r) && (isSmall || pays(r)))
    if (!found.length) break
    useful.push(...found)
    const largest = Math.max(...useful.map((r) => routes[r].available))
    for (const step of stepsUpTo(largest)) descend(useful, step)
  }
  return flows
}

/** 1, 2, 5, 10, 20, 50 and so on, from the first that takes all of `units` down. */
function stepsUpTo(units: number): number[] {
  const steps = [1]
  for (let i = 1; steps[0] < units; i++) steps.unshift([1, 2, 5][i % 3] * 10 ** Math.floor(i / 3))
  return steps
}
