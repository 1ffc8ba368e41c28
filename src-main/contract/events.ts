// What planners know, and no history shows: tenders, launches, successors, generics and shutdowns.
import { z } from 'zod'

export const EVENT_KINDS = [
  'extra',
  'change',
  'one-off',
  'launch',
  'replaced',
  'stop',
  'generic entry',
  'no supply',
] as const
export type EventKind = (typeof EVENT_KINDS)[number]

const text = z.string().max(500).optional()
const date = z.iso.date('must be a date written as 2027-01-31').optional()
const figure = z.number().optional()

/** An event as it was given. One that is unsound is kept too, so that it can be shown with its fault and corrected. */
export const plannerEventSchema = z.strictObject({
  /** Null where a file names none of the kinds. */
  kind: z.enum(EVENT_KINDS).nullable(),
  /** Each of these that is given narrows the products that it is about. */
  product: text,
  site: text,
  group: text,
  supplier: text,
  from: date,
  to: date,
  quantity: figure,
  /** Both in percent. */
  percent: figure,
  chance: figure,
  /** The day on which it is known whether an `extra` comes. Left out, `from`. */
  award: date,
  other: text,
  knownSince: date,
  note: z.string().max(2000).optional(),
  off: z.boolean().optional(),
  /** The file that it came from. The next file of events takes the place of all that have one. */
  file: z.string().optional(),
  /** The columns of its row that are not read, and are not known to be harmless. */
  unread: z.array(z.string()).optional(),
  /** Why its row could not be read. */
  fault: z.string().optional(),
})
export type PlannerEvent = z.infer<typeof plannerEventSchema>
export const plannerEventsSchema = z.array(plannerEventSchema).max(20_000)

/** The fields that each kind uses, beside its products, `knownSince` and its note. */
export const EVENT_FIELDS = {
  extra: { needs: ['from', 'quantity'], may: ['to', 'chance', 'award'] },
  change: { needs: ['from', 'percent'], may: ['to'] },
  'one-off': { needs: ['from'], may: ['to'] },
  launch: { needs: ['from', 'to', 'quantity'], may: ['other'] },
  replaced: { needs: ['from', 'other'], may: ['to', 'percent'] },
  stop: { needs: ['from'], may: [] },
  'generic entry': { needs: ['from'], may: ['percent'] },
  'no supply': { needs: ['from', 'to'], may: [] },
} as const satisfies Record<EventKind, Record<'needs' | 'may', (keyof PlannerEvent)[]>>
export type EventField = (typeof EVENT_FIELDS)[EventKind]['needs' | 'may'][number]

/** A sound event as it holds for one product. `quantity` is the product's part, and `other` a product's whole name. */
export const productEventSchema = plannerEventSchema
  .pick({
    to: true,
    quantity: true,
    percent: true,
    chance: true,
    award: true,
    other: true,
    knownSince: true,
    note: true,
  })
  .extend({
    /** `succeeds` is the other side of `replaced`. */
    kind: z.enum([...EVENT_KINDS, 'succeeds']),
    from: z.string(),
    /** Its place in the list of events. */
    index: z.number().int(),
  })
export type ProductEvent = z.infer<typeof productEventSchema>

/** What an event does to a product's plan. */
export const eventEffectSchema = z.object({
  event: productEventSchema,
  /** The mean demand that it adds to each period from the plan's first, or takes away. */
  units: z.array(z.number()),
  /** The planners' forecast seems to hold it already. One that has begun is then left out, and a later one applied. */
  seemsHeld: z.enum(['applied', 'leftOut']).optional(),
  /** Over the periods since the review before that it was expected to move: the demand that was expected, with it and without. */
  since: z.object({ periods: z.number(), expected: z.number(), without: z.number(), actual: z.number() }).optional(),
})
export type EventEffect = z.infer<typeof eventEffectSchema>

/** Over the whole plan, but for the stock, which is that at the end of the tender's last period. */
const outcomeSchema = z.object({ unmet: z.number(), expired: z.number(), stockAfter: z.number(), cost: z.number() })

/** An `extra` in a product's plan. `chance` is a share. */
export const tenderSchema = z.object({
  from: z.string(),
  to: z.string(),
  quantity: z.number(),
  chance: z.number(),
  /** The last day on which an order is in time for its start. */
  orderBy: z.string(),
  /** Nothing is ordered for it before the award. Where no review falls in time, `onAward` is the order of that day. */
  waits: z.boolean(),
  onAward: z.object({ on: z.string(), quantity: z.number() }).optional(),
  won: outcomeSchema.optional(),
  lost: outcomeSchema.optional(),
})
export type Tender = z.infer<typeof tenderSchema>

/** Why an event is not used. */
export type EventFault =
  | { kind: 'unread'; text: string }
  | { kind: 'missing'; field: EventField | 'product' }
  | {
      kind:
        | 'datesOutOfOrder'
        | 'awardAfterStart'
        | 'chance'
        | 'quantity'
        | 'percent'
        | 'loss'
        | 'noProduct'
        | 'noOther'
        | 'circle'
        | 'replacedTwice'
        | 'repeated'
    }

const figures = z.object({
  /** Over a year, or the plan where that is shorter. */
  forecast: z.number(),
  order: z.number(),
  stockOutChance: z.number(),
  expiring: z.number(),
})

/** The products whose plans other events would change, before and after. Null is a product that has no plan. */
export const eventPreviewSchema = z.object({
  products: z.array(z.object({ name: z.string(), before: figures.nullable(), after: figures.nullable() })),
  warnings: z.array(z.string()),
})
export type EventPreview = z.infer<typeof eventPreviewSchema>
