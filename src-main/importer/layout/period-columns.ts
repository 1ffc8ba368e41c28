import { labelText, parseLabel, type Hint, type Label } from '../values/labels'
import { isNumeric } from '../values/numbers'
import { isPlainlyMeasure, mentionsPeriod } from '../vocabulary/measures'
import * as words from '../vocabulary/words'
import type { Band, LabelColumn } from './table'

export function hintOf(band: Band, header: string): Hint | undefined {
  const role = band.roleOf(header)
  if (role) return role === 'period' ? (words.periodHint(header) ?? {}) : undefined
  return isPlainlyMeasure(header) && !mentionsPeriod(words.wordsOf(header)) ? undefined : words.periodHint(header)
}

/** The label in a cell, if the cell and its header make it a period. */
export function periodAt(band: Band, row: number, column: number, header: string): Label | undefined {
  const hint = hintOf(band, header)
  if (!hint && (band.roleOf(header) || words.productRank(header) || words.namesDimension(header))) return undefined
  const text = labelText(band.cell(row, column))
  if (!hint && isNumeric(text) && !(column === band.left && /^(20\d\d[.]?[01]\d([0-3]\d)?|[01]\d\.20\d\d)$/.test(text)))
    return undefined
  const label = parseLabel(text, hint) ?? (hint && parseLabel(text, { period: 'week' }))
  return label?.kind === 'year' ? undefined : label
}

interface Candidate extends LabelColumn {
  labels: Label[]
  distinct: number
}

/** The columns whose cells together name each row's period, longest unit first. */
export function periodColumnsOf(
  band: Band,
  columns: LabelColumn[],
  sample: number[],
): { parts: LabelColumn[]; spare: LabelColumn[] } {
  const candidates = columns.flatMap(({ index, header }): Candidate[] => {
    const rows = sample.filter((row) => band.cell(row, index) !== undefined)
    if (!rows.slice(0, 8).some((row) => periodAt(band, row, index, header))) return []
    const labels = rows.flatMap((row) => periodAt(band, row, index, header) ?? [])
    const distinct = new Set(rows.map((row) => band.text(row, index))).size
    return labels.length >= rows.length / (hintOf(band, header) ? 4 : 2) ? [{ index, header, labels, distinct }] : []
  })
  const isYears = ({ index, header }: LabelColumn): boolean =>
    words.namesYear(header) ||
    (words.isUnnamed(header) && sample.every((row) => parseLabel(band.text(row, index))?.kind === 'year'))
  const year = columns.find(isYears)
  const lacksYear = ({ labels: [label] }: Candidate): boolean =>
    label.kind === 'dayOfYear' || (label.kind === 'counted' && !label.year)
  const unitOf = ({ header, labels: [label] }: Candidate): string | undefined =>
    ('period' in label && label.period) || hintOf(band, header)?.period
  const merits = (each: Candidate): number[] => [
    Number(band.roleOf(each.header) === 'period'),
    Number(!words.namesSnapshot(each.header)),
    Number(!lacksYear(each) || (!!year && unitOf(each) !== 'day')),
    Number(!!hintOf(band, each.header) || !lacksYear(each)),
    each.distinct,
    Number(!lacksYear(each)),
  ]
  const [main] = candidates.toSorted(
    (a, b) =>
      merits(b)
        .map((merit, i) => merit - merits(a)[i])
        .find(Boolean) ?? 0,
  )
  if (!main) return { parts: [], spare: [] }
  const day =
    unitOf(main) === 'month' ? candidates.find((each) => unitOf(each) === 'day' && lacksYear(each)) : undefined
  const parts = lacksYear(main) && year ? [year, main, ...(day ? [day] : [])] : [main]
  const spare = [...candidates, ...(year ? [year] : [])].filter(({ header }) => !words.namesSnapshot(header))
  return { parts, spare }
}
