import type { Scenario } from '../../src-main/contract/scenario'
import { withDatesInStep } from '../../src-main/domain/exact-dates'

/** The scenario with the lateness that a file of orders showed, and nothing else from that file. */
export function withLatenessOf(base: Scenario, read: Scenario): Scenario {
  const days = base.days || read.days?.late ? { ...base.days, late: read.days?.late } : undefined
  return withDatesInStep({ ...base, supply: { ...base.supply, lateBy: read.supply.lateBy }, days })
}

/** A scenario keeps its name, unless that is the name of a product which it no longer holds. */
export function withNameOf(base: Scenario, read: Scenario): Scenario {
  const namesOldProduct = base.name === base.source?.series && read.source?.series !== base.name
  return namesOldProduct ? read : { ...read, name: base.name }
}
