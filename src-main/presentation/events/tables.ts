import type { EventPreview, PlannerEvent, Tender } from '../../contract/events'
import type { ReviewView } from '../../contract/review-view'
import { capitalise, formatDate, formatPercent } from '../../domain/format'
import { buildTable, field, type ColumnType, type Field, type Table } from '../common/table'
import { EVENT_COLUMNS, eventName } from './words'

/** In the form of a file of events, which imports back. */
export function eventsTable(events: PlannerEvent[]): Table {
  const types: Partial<Record<keyof PlannerEvent, ColumnType>> = {
    from: 'date',
    to: 'date',
    award: 'date',
    knownSince: 'date',
    quantity: 'exact',
  }
  const fields = Object.entries(EVENT_COLUMNS).map(([name, label]): Field<PlannerEvent> => {
    const key = name as keyof typeof EVENT_COLUMNS
    const isPercent = key === 'percent' || key === 'chance'
    return field(
      label,
      types[key] ?? 'text',
      (event) => (isPercent && event[key] !== undefined ? `${event[key]}%` : event[key]),
      { period: 'day' },
    )
  })
  return buildTable({ title: 'Events' }, events, [
    ...fields,
    field('Off', 'text', ({ off }) => (off ? 'yes' : undefined)),
  ])
}

export function previewTable({ products }: EventPreview): Table {
  const figures = [
    ['Forecast', 'forecast', 'units'],
    ['Order', 'order', 'exact'],
    ['Risk', 'stockOutChance', 'percent'],
    ['Write-off', 'expiring', 'units'],
  ] as const
  const note = 'The forecast is that of a year, the risk is the stock-out chance, and the write-off is in units.'
  return buildTable({ title: 'Before and after', note }, products, [
    field('Product', 'text', ({ name }) => name),
    ...figures.flatMap(([label, key, type]): Field<EventPreview['products'][number]>[] => [
      field(label, type, ({ before }) => before?.[key], { decimals: 0 }),
      field('→ after', type, ({ after }) => after?.[key], { decimals: 0 }),
    ]),
  ])
}

export function tenderTable({ from, chance, won, lost }: Tender, locale: string): Table {
  const rows = [
    { name: `Won (${formatPercent(chance, locale, 0)})`, ...won! },
    { name: `Lost (${formatPercent(1 - chance, locale, 0)})`, ...lost! },
  ]
  return buildTable(
    {
      title: `The tender from ${formatDate(from, 'day', locale)}`,
      note: "Over the whole plan, with today's order. Later orders follow the outcome once it is known.",
    },
    rows,
    [
      field('Outcome', 'text', ({ name }) => name),
      field('Unmet demand', 'units', ({ unmet }) => unmet),
      field('Stock after it', 'units', ({ stockAfter }) => stockAfter),
      field('Expiry', 'units', ({ expired }) => expired),
      field('Total cost', 'money', ({ cost }) => cost),
    ],
  )
}

export function eventOutcomesTable({ products }: ReviewView, locale: string): Table {
  const rows = products.flatMap(({ name, events = [] }) =>
    events.flatMap(({ event, since }) => (since ? { name, event, ...since } : [])),
  )
  return buildTable(
    {
      title: 'Events beside what happened',
      note: 'Demand in the periods since the last review that each event was expected to move.',
    },
    rows,
    [
      field('Product', 'text', ({ name }) => name),
      field('Event', 'text', ({ event }) => capitalise(eventName(event, locale))),
      field('Expected without it', 'units', ({ without }) => without),
      field('Expected with it', 'units', ({ expected }) => expected),
      field('Actual', 'units', ({ actual }) => actual),
    ],
  )
}
