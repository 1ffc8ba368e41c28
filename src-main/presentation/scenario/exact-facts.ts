// What a scenario holds beyond its fields in whole periods, in words: exact times, limits, and extra demand.
import type { Scenario, StockLimit } from '../../contract/scenario'
import { countOf, formatDate, formatExact, formatShare, unitsOf } from '../../domain/format'
import { settingText } from '../../domain/settings'

type Days = NonNullable<Scenario['days']>

export interface ExactFact {
  /** The field of `days` that holds it, or `extra` for `demand.extra`. */
  key: keyof Days | 'extra'
  label: string
  text: string
}

const TIME_LABELS = {
  leadTime: 'Exact lead time',
  shelfLife: 'Exact shelf life',
  minRemainingLife: 'Exact life needed at sale',
}

export function exactFacts(scenario: Scenario, locale: string): ExactFact[] {
  const { days = {}, demand } = scenario
  const date = (day: string): string => formatDate(day, 'day', locale)
  const span = ({ from, to }: { from: string; to: string }): string =>
    from === to ? date(from) : `${date(from)} to ${date(to)}`
  const units = (quantity: number): string => `${formatExact(quantity, locale)} ${unitsOf(scenario, quantity)}`
  const limit = (given: StockLimit): string =>
    [
      given.units !== undefined && units(given.units),
      given.days !== undefined && `${countOf(given.days, 'day', locale)} of demand`,
    ]
      .filter(Boolean)
      .join(' and ')
  function lateness(late: number[]): string {
    const delayed = late.filter(Boolean)
    const worst = delayed.length ? `, by up to ${countOf(Math.max(...delayed), 'day', locale)}` : ''
    return `${delayed.length} of ${late.length} came late${worst}`
  }
  const extras = demand.extra?.map(({ quantity, chance = 1, award, ...dates }) => {
    const doubt = chance < 1 ? `, with a chance of ${formatShare(chance, locale)}` : ''
    return `${units(quantity)}, ${span(dates)}${doubt}${award ? `, decided on ${date(award)}` : ''}`
  })
  const times = (Object.keys(TIME_LABELS) as (keyof typeof TIME_LABELS)[]).map((key) => ({
    key,
    label: TIME_LABELS[key],
    text: settingText({ [key]: days[key] }, key, demand.period),
  }))
  const facts: (Omit<ExactFact, 'text'> & { text?: string })[] = [
    ...times,
    { key: 'late', label: 'Past deliveries', text: days.late && lateness(days.late) },
    { key: 'closed', label: 'Nothing arrives', text: days.closed?.map(span).join('; ') },
    { key: 'leastStock', label: 'Least stock', text: days.leastStock && limit(days.leastStock) },
    { key: 'mostStock', label: 'Most stock', text: days.mostStock && limit(days.mostStock) },
    { key: 'today', label: 'Stock counted on', text: days.today && date(days.today) },
    { key: 'nextReview', label: 'Next review', text: days.nextReview && date(days.nextReview) },
    { key: 'owed', label: 'Owed to customers', text: days.owed ? units(days.owed) : undefined },
    { key: 'extra', label: 'Demand on top of the forecast', text: extras?.join('; ') },
  ]
  return facts.filter((fact): fact is ExactFact => Boolean(fact.text))
}

/** A sentence for each exact time or date that has given way to an edit of its field in periods. */
export function exactTimesReplaced(before: Scenario, after: Scenario, locale: string): string[] {
  const kept = exactFacts(after, locale).map(({ key }) => key)
  const lost = exactFacts(before, locale)
    .filter(({ key }) => !kept.includes(key))
    .map(({ label, text }) => `“${label}: ${text}” no longer applies.`)
  for (const list of ['stock', 'orders'] as const) {
    const [was, now]: { due?: string; sellBy?: string }[][] = [before.opening[list], after.opening[list]]
    if (was.length !== now.length) continue
    const dropped = was.flatMap((entry, at) =>
      (['due', 'sellBy'] as const).flatMap((key) => (now[at][key] ? [] : (entry[key] ?? []))),
    )
    lost.push(
      ...dropped.map(
        (day) =>
          `The date ${formatDate(day, 'day', locale)} no longer applies: whole ${after.demand.period}s count instead.`,
      ),
    )
  }
  return lost
}
