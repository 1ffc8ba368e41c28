// What can be done about an alert. Each remedy was simulated, on the plan's own futures, before it was advised.

export interface NamedOrder {
  reference?: string
  quantity: number
  due: string
}

/** Each step comes on top of those before it. It saves `gain` units of demand, and leaves `left` unmet. */
export type ShortageRemedy = { gain: number; left: number } & (
  | { step: 'release'; lots: string[]; units: number; by: string }
  /** `refill` is the demand that then goes unmet later, unless today's order grows. */
  | { step: 'bringForward'; orders: NamedOrder[]; by: string; refill: number }
  | { step: 'orderExtra'; quantity: number; by: string }
  | { step: 'orderMore'; quantity: number }
)

/** It spares `gain` units their expiry and leaves `left` to expire. It costs `unmet` units of demand. */
export type SurplusRemedy = { gain: number; left: number; unmet: number } &
  /** Each order is cut `to` so many units, which cancels it at 0. */
  (
    | { step: 'cancel'; cuts: { order: NamedOrder; to: number }[] }
    /** `units` of this order and of the `later` ones come so many `days` later. */
    | { step: 'putBack'; order: NamedOrder; to: string; days: number; later: number; units: number }
    | { step: 'orderLess'; quantity: number }
  )
