import { ALERT_KINDS } from '../../src-main/contract/alerts'
import type { Row } from '../../src-main/contract/review-view'
import { ALERT_LABELS, PROBLEM_LABEL } from '../../src-main/presentation/review/words'

/** An empty value lets every row pass. */
export interface Filter {
  search: string
  topic: string
  supplier: string
  site: string
}

export const noFilter = (): Filter => ({ search: '', topic: '', supplier: '', site: '' })

export const TOPICS: { topic: string; label: string; test(row: Row): unknown }[] = [
  { topic: 'order', label: 'To order', test: ({ order }) => order?.quantity || order?.proposed },
  { topic: 'outdated', label: 'Check again', test: ({ decision }) => decision?.outdated },
  { topic: 'corrected', label: 'Corrected', test: ({ corrections }) => corrections.length },
  ...ALERT_KINDS.map((kind) => ({
    topic: kind,
    label: ALERT_LABELS[kind],
    test: ({ alerts }: Row) => alerts.some((alert) => alert.kind === kind),
  })),
  { topic: 'problem', label: PROBLEM_LABEL, test: ({ problem }) => problem },
]

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
const searched = new WeakMap<Row, string>()

function textOf(row: Row): string {
  if (!searched.has(row))
    searched.set(
      row,
      plain([row.name, row.description, row.site, row.supplier, row.group, row.decision?.note].join(' ')),
    )
  return searched.get(row)!
}

export function passing(rows: Row[], { search, topic, supplier, site }: Filter): Row[] {
  const words = plain(search).split(/\s+/).filter(Boolean)
  const test = TOPICS.find((each) => each.topic === topic)?.test ?? Boolean
  return rows.filter(
    (row) =>
      test(row) &&
      (!supplier || row.supplier === supplier) &&
      (!site || row.site === site) &&
      words.every((word) => textOf(row).includes(word)),
  )
}

export function valuesOf(rows: Row[], key: 'supplier' | 'site' | 'group'): string[] {
  return [...new Set(rows.flatMap((row) => row[key] || []))].sort((a, b) => a.localeCompare(b))
}

/** The name without the site, which is shown beside it. */
export const shortName = ({ name, site }: Row): string =>
  site && name.endsWith(` / ${site}`) ? name.slice(0, -` / ${site}`.length) : name
