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

type Change = [route: number, units: number][]

export function bestFlows(routes: Route[], costOf: SiteCost): number[] {
  let flows = routes.map(({ fixed = 0 }) => fixed)
  const free = [...routes.keys()].filter((r) => routes[r].fixed === undefined)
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

  /** More or less on one route, or units shifted from one route to another that shares a site with it. */
  function* changesOf(useful: number[], step: number): Generator<Change> {
    for (const r of useful) {
      if (step < grainOf(routes[r].available)) continue
      const [room, back] = [Math.min(step, unmoved(r)), Math.min(step, flows[r])]
      if (room > 0) yield [[r, room]]
      if (back <= 0) continue
      yield [[r, -back]]
      for (const other of useful) {
        if (other === r || (routes[other].giver !== routes[r].giver && routes[other].taker !== routes[r].taker))
          continue
        const units = routes[other].lot === routes[r].lot ? back : Math.min(back, unmoved(other))
        if (units > 0)
          yield [
            [r, -units],
            [other, units],
          ]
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
    const found = free.filter((r) => !useful.includes(r) && pays(r))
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
