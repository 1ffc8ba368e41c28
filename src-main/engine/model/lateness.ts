/** How late deliveries come, in periods. */
export interface Lateness {
  /** Of 0, 1, 2… periods; the last is above zero. */
  chances: number[]
  most: number
  mean: number
  variance: number
}

export function latenessOf(lateBy: number[] = [1]): Lateness {
  const chances = lateBy.slice(0, lateBy.findLastIndex((chance) => chance > 0) + 1)
  const moment = (power: number): number => chances.reduce((total, chance, late) => total + chance * late ** power, 0)
  return { chances, most: chances.length - 1, mean: moment(1), variance: Math.max(0, moment(2) - moment(1) ** 2) }
}

/** The lateness at quantile `u`, given that it is at least `least`. A delivery later than thought possible is that late. */
export function latenessAt({ chances, most }: Lateness, u: number, least = 0): number {
  let left = 0
  for (let late = least; late <= most; late++) left += u * chances[late]
  let late = least
  while (late < most && (left -= chances[late]) >= 0) late++
  return late
}

/** The chance of being more than `periods` late, for a delivery known to be more than `waited` late. */
export function chanceLater({ chances, most }: Lateness, periods: number, waited: number): number {
  if (periods < 0 || periods <= waited) return 1
  let later = 0
  let possible = 0
  for (let late = Math.max(0, waited + 1); late <= most; late++) {
    possible += chances[late]
    if (late > periods) later += chances[late]
  }
  return possible > 0 ? later / possible : 0
}

/**
 * For each period from an order's due date on, the chance that no later order has come by then. Orders are `every`
 * periods apart, and may overtake each other.
 */
export function chancesOfBeingLast(lateness: Lateness, every: number): number[] {
  return Array.from({ length: every + lateness.most }, (_, period) => {
    let chance = 1
    for (let gap = every; gap <= period; gap += every) chance *= chanceLater(lateness, period - gap, -1)
    return chance
  })
}
