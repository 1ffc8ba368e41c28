import type { Period } from '../../contract/scenario'
import { textOf, type Cell } from '../cells'
import { unaccented } from '../vocabulary/words'
import { fromSerial, isoDate, isoWeek } from './dates'

export type DateOrder = 'dmy' | 'mdy' | 'ymd'
export interface DayOfYear {
  month: number
  day: number
}

/** What a period's label says, before the other labels settle what it leaves open. */
export type Label =
  /** `late` is stamped in the evening, as midnight further east is in UTC. */
  | { kind: 'date'; readings: Partial<Record<DateOrder, string>>; dotted?: boolean; late?: boolean }
  /** `date` is the first day. "Jan-27" may also be a day without its year. "Jan-Feb 2027" is a `pair`. */
  | { kind: 'span'; period: Exclude<Period, 'day'>; date: string; orDay?: DayOfYear; pair?: boolean }
  | { kind: 'dayOfYear'; orDay: DayOfYear }
  /** Has an order but no date: "Nov", "Week 3", "FY27 P01". */
  | { kind: 'counted'; number: number; period?: Period; year?: number; fiscal?: boolean; named?: boolean }
  | { kind: 'year' }

/** What a column's header says about its labels. */
export interface Hint {
  period?: Period
  fiscal?: boolean
  /** They are the last days of their periods. */
  ends?: boolean
  /** Another column gives each period's other end. */
  bounded?: boolean
}

// English, German, French, Spanish, Italian, Portuguese and Dutch. Any unambiguous start of three letters counts.
const MONTH_NAMES = [
  'january januar janner jaenner janvier enero gennaio janeiro januari',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre setiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
]
const MONTHS = new Map<string, number>()
MONTH_NAMES.forEach((names, index) => {
  for (const name of names.split(' ')) for (let n = 3; n <= name.length; n++) MONTHS.set(name.slice(0, n), index + 1)
})
MONTHS.delete('jui')

/** Of the languages above. Those of all others are put into English first. */
export const monthNamed = (word: string): number | undefined => MONTHS.get(word)

const UNITS: [RegExp, Period | 'period'][] = [
  [/^(w|wk|ww|cw|kw|tw|week|woche|kalenderwoche|s|se|sem|semaine|semana|sett|settimana)$/, 'week'],
  [/^(q|qtr|qrt|quarter|quartal|t|tr|trim|trimestre)$/, 'quarter'],
  [/^(m|mo|mth|month|monat|mois|mes|mese|thang|thg)$/, 'month'],
  [/^(d|day|tag|jour|dia|giorno)$/, 'day'],
  [/^(p|pd|per|fp|period|periode|periodo)$/, 'period'],
]
const FISCAL = /^(fy|fiscal|gj|ef|af)$/
const FILLER = /^(of|de|del|di|du|the|x|cy|y|year|starting|commencing|beginning|ending|end|wc|we|ab|vom|nam)$/
const WEEKDAY =
  /^((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|mo|mi|do|fr|sa|so|(lun|mar|mercre|mercole|jeu|giove|vendre|vener|same|marte|lune)di|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|sabato|domingo|domenica)$/
const TIME = /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[a-z]{2,3}t|[+-]\d\d:?(?:\d\d)?)?$/
const ROMAN = ['i', 'ii', 'iii', 'iv']

const isYear = (digits: string): boolean => /^(19|2[01])\d\d$/.test(digits)
/** Two digits stand for 1970 to 2069. */
const yearOf = (digits: string): number =>
  digits.length === 4 ? +digits : digits.length === 2 ? +digits + (+digits < 70 ? 2000 : 1900) : NaN

function day(date: string | undefined): Label | undefined {
  return date ? { kind: 'date', readings: { dmy: date, mdy: date, ymd: date } } : undefined
}

function span(period: Exclude<Period, 'day'>, year: number, number: number): Label | undefined {
  const date =
    period === 'week' ? isoWeek(year, number) : isoDate(year, period === 'month' ? number : number * 3 - 2, 1)
  return date ? { kind: 'span', period, date } : undefined
}

function threeNumbers([a, b, c]: string[], dotted: boolean): Label | undefined {
  // Packs print a month-only expiry with day 00.
  if (a.length === 4) return c === '00' ? span('month', +a, +b) : day(isoDate(+a, +b, +c))
  const readings = {
    dmy: isoDate(yearOf(c), +b, +a),
    mdy: isoDate(yearOf(c), +a, +b),
    ymd: c.length > 2 ? undefined : isoDate(yearOf(a), +b, +c),
  }
  return Object.values(readings).some(Boolean) ? { kind: 'date', readings, dotted } : undefined
}

function withMonthName(month: number, numbers: string[], fiscal: boolean): Label | undefined {
  const [a, b] = numbers
  if (!numbers.length || fiscal) return { kind: 'counted', period: 'month', number: month, named: true, fiscal }
  if (numbers.length === 2) return day(a.length === 4 ? isoDate(+a, month, +b) : isoDate(yearOf(b), month, +a))
  if (numbers.length > 2) return undefined
  const orDay = a.length <= 2 && isoDate(2000, month, +a) ? { month, day: +a } : undefined
  const date = isoDate(yearOf(a), month, 1)
  return date ? { kind: 'span', period: 'month', date, orDay } : orDay && { kind: 'dayOfYear', orDay }
}

function numbered(
  unit: Period | 'period' | undefined,
  number: string,
  year: string | undefined,
  fiscal: boolean,
): Label | undefined {
  const period = unit === 'period' ? undefined : unit
  if (year === undefined) return number.length > 4 ? undefined : { kind: 'counted', period, number: +number, fiscal }
  if (!yearOf(year) || period === 'day' || +number > 53) return undefined
  if (fiscal || unit === 'period') return { kind: 'counted', period, number: +number, year: yearOf(year), fiscal: true }
  return span(period ?? 'month', yearOf(year), +number)
}

function oneNumber(digits: string, unit: Period | 'period' | undefined, fiscal: boolean): Label | undefined {
  const [head, tail] = [digits.slice(0, 4), digits.slice(-4)]
  if (digits.length === 8) {
    return (isYear(head) && +tail <= 1231) || head === '9999'
      ? threeNumbers([head, digits.slice(4, 6), digits.slice(6)], false)
      : threeNumbers([digits.slice(0, 2), digits.slice(2, 4), tail], false)
  }
  if (digits.length === 7) return isYear(head) ? numbered(unit, digits.slice(4), head, true) : undefined
  if (digits.length === 6) {
    return (
      (isYear(head) && numbered(unit, digits.slice(4), head, fiscal)) ||
      (isYear(tail) ? numbered(unit, digits.slice(0, 2), tail, fiscal) : undefined)
    )
  }
  if (digits.length === 5 && isYear(head) && unit) return numbered(unit, digits.slice(4), head, fiscal)
  // Day numbers of 1982 to 2099 whose cells have lost their date format.
  if (digits.length === 5) return +digits >= 30_000 && +digits < 73_051 ? day(fromSerial(+digits)) : undefined
  return isYear(digits) ? { kind: 'year' } : numbered(unit, digits, undefined, fiscal)
}

function fromTokens(text: string, hint: Hint): Label | undefined {
  const tokens = text.replace(/(\d)(st|nd|rd|th|er|re|eme|e|o|°|º)(?![a-z])/g, '$1').match(/[a-z]+|\d+/g) ?? []
  const numbers: string[] = []
  let month: number | undefined
  let unit: Period | 'period' | undefined
  let numbersBeforeUnit = 0
  let fiscal = false
  for (const token of tokens) {
    const named = UNITS.find(([pattern]) => pattern.test(token))?.[1]
    if (token[0] <= '9') numbers.push(token)
    else if (MONTHS.has(token)) month = MONTHS.get(token)
    else if (named) [unit, numbersBeforeUnit] = [named, numbers.length]
    else if (FISCAL.test(token)) fiscal = true
    else if (ROMAN.includes(token)) numbers.push(String(ROMAN.indexOf(token) + 1))
    else if (!FILLER.test(token) && !WEEKDAY.test(token)) return undefined
  }
  if (month) return withMonthName(month, numbers, fiscal)
  if (
    fiscal &&
    !unit &&
    (numbers.length === 1 || (numbers.length === 2 && +numbers[1] === +numbers[0].slice(-2) + 1)) &&
    +numbers[0] > 13
  )
    return { kind: 'year' }
  // "t+1" counts periods; "T1" is a trimestre.
  if (/^t ?\+/.test(text)) unit = 'period'
  const stated = unit
  unit ??= hint.period === 'day' ? undefined : hint.period
  fiscal ||= !!hint.fiscal
  if (numbers.length === 1)
    return oneNumber(numbers[0], unit ?? (numbers[0].length < 5 ? hint.period : undefined), fiscal)
  if (numbers.length === 3 && stated && fiscal) return numbered(unit, numbers[2], numbers[0], true)
  if (numbers.length === 3 && stated === 'week' && isYear(numbers[0]) && numbersBeforeUnit === 1)
    return span('week', +numbers[0], +numbers[1])
  if (numbers.length === 3) return threeNumbers(numbers, /\d\. ?\d+\. ?\d/.test(text))
  if (numbers.length !== 2) return undefined
  const [a, b] = numbers
  const yearFirst =
    a.length === 4 ||
    (b.length !== 4 && (stated ? numbersBeforeUnit === 1 && a.length === 2 : fiscal || (unit !== 'week' && +a > 12)))
  const [year, number] = yearFirst ? [a, b] : [b, a]
  // SAP writes fiscal periods with three digits.
  return numbered(unit, number, year, fiscal || (number.length === 3 && number[0] === '0' && year.length === 4))
}

/** Reads the usual spellings of a day, week, month or quarter. A range stands for its start. */
export function parseLabel(label: string, hint: Hint = {}): Label | undefined {
  if (!label || label.length > 60 || /[%$€£#]|^[-+(]|\de[-+]?\d+$/i.test(label)) return undefined
  const whole = unaccented(label)
    .replace(/^w\/[cebs]\b/, '')
    .normalize()
    .replace(/^(\d{4}) ?[年년] ?(\d+) ?[月월](?: ?(\d+) ?[日일])?$/, (_, year, month, day) =>
      [year, month, day].filter(Boolean).join('-'),
    )
    .replace(/^(\d\d?) ?[月월]$/, (text, month) => MONTH_NAMES[month - 1]?.slice(0, 3) ?? text)
  if (
    /[^\p{ASCII}\P{L}年月日]/u.test(whole) ||
    (/^\d*(,\d+)+(\.\d+)?$|^\d+(\.\d{3})+(,\d+)?$/.test(whole) && !/^\d{4}\.0/.test(whole))
  )
    return undefined
  const time = TIME.exec(whole)
  const text = time ? whole.slice(0, time.index) : whole
  const quarter = /^([a-z]{3,9}) ?[-–] ?([a-z]{3,9})\W+(\d{2,4})$/.exec(text)
  if (quarter && MONTHS.get(quarter[2])! - MONTHS.get(quarter[1])! === 2) {
    const date = isoDate(yearOf(quarter[3]), MONTHS.get(quarter[1])!, 1)
    return date ? { kind: 'span', period: 'quarter', date } : undefined
  }
  if (quarter && MONTHS.get(quarter[2])! - MONTHS.get(quarter[1])! === 1) {
    const date = isoDate(yearOf(quarter[3]), MONTHS.get(quarter[1])!, 1)
    return date ? { kind: 'span', period: 'month', date, pair: true } : undefined
  }
  const ends = text.split(/ (?:[-–]|to|bis|au|al) |(?<=\d{4}-\d\d-\d\d)\/| \(/)
  const parts = ends.length === 2 ? ends.map((end) => fromTokens(end, hint)) : []
  const parsed = parts.find((part) => part?.kind === 'date' || part?.kind === 'span') ?? fromTokens(text, hint)
  if (parsed?.kind === 'date' && time) {
    const [, hour, minute, second, , zone] = time
    const endOfDay = minute === '59' && (second ?? '59') === '59'
    parsed.late = +hour > 12 && !endOfDay && /^(z|utc|gmt|\+00:?(00)?|)$/.test(zone ?? '')
  }
  return parsed
}

/** A cell as a period's label. As numbers, 2027.10 and 1.2030 have lost their last zero. */
export function labelText(cell: Cell): string {
  if (typeof cell !== 'number' || Number.isInteger(cell)) return textOf(cell).replace(/^(\d+)\.0$/, '$1')
  return cell > 30_000 ? String(Math.floor(cell)) : cell.toFixed(cell > 1900 ? 2 : 4)
}

/** A label that could as well be a quantity needs a header, or its neighbours, to vouch for it. */
export const isBareNumber = (label: string): boolean => /^\d+([.,]\d+)?$/.test(label)

/** Splits a header such as "Jan-27 forecast" into its period and its other words. */
export function splitLabel(label: string, hint?: Hint): { period: string; rest: string } | undefined {
  if (parseLabel(label, hint)) return { period: label, rest: '' }
  const cuts = label.length > 80 ? [] : [...label.matchAll(/[ _]+/g)].map(({ index }) => index)
  const trials = [
    ...cuts.map((cut) => ({ period: label.slice(cut + 1), rest: label.slice(0, cut) })),
    ...cuts.reverse().map((cut) => ({ period: label.slice(0, cut), rest: label.slice(cut + 1) })),
  ]
  return trials.find(({ period, rest }) => {
    const parsed = /\p{L}/u.test(rest) && !/^\d{1,5}$/.test(period) ? parseLabel(period, hint) : undefined
    return parsed && parsed.kind !== 'year'
  })
}
