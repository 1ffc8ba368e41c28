import { filled, type Cell, type Sheet } from '../cells'
import {
  namesDeadline,
  namesDimension,
  namesLot,
  periodHint,
  productRank,
  unaccented,
  wordsOf,
} from '../vocabulary/words'
import { monthNamed } from './labels'

const ENGLISH = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')
/** A word that may be a month, with a day or a year on either side, and perhaps the word for "year". */
const SHAPE =
  /^(\d{1,4}\.?(?: ?[mg]\.| gada)?[ ./-]*)?(?:de |d[’'])?(\p{L}[\p{L}\p{M}’' -]{0,24}?\p{M}*)[.॰׳]?,?(?: del?)?((?:[ ./'-]*\d{1,4}\.?,?){0,2})(?: ?(?:г|р|r|ж|թ|წ)\.?)?$/u
const SAMPLE = 300

const plain = (word: string): string => unaccented(word).replace(/[^\p{L}\p{M}]/gu, '')

let languages: Map<string, number>[] | undefined

/** For each language that `Intl` knows, its months: long and short, alone and in a date, and cut to three letters or more. */
function allLanguages(): Map<string, number>[] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const tags = [
    ...letters.flatMap((a) => letters.map((b) => a + b)),
    'fil',
    'ceb',
    'kok',
    'haw',
    'sr-Latn',
    'uz-Cyrl',
    'ar-SY',
    'ar-DZ',
    'ar-MA',
  ]
  return (languages ??= Intl.DateTimeFormat.supportedLocalesOf(tags).map((tag) => {
    const names = new Map<string, number>()
    const starts = new Map<string, number>()
    for (const month of ['long', 'short'] as const) {
      for (const beside of [{}, { day: 'numeric' }, { year: 'numeric' }] as const) {
        const format = new Intl.DateTimeFormat(tag, {
          month,
          ...beside,
          calendar: 'gregory',
          numberingSystem: 'latn',
          timeZone: 'UTC',
        })
        for (let number = 1; number <= 12; number++) {
          // `formatToParts` would be plainer, but it ends the process on some languages in Node 24.
          const name = plain(SHAPE.exec(format.format(Date.UTC(2027, number - 1, 15)))?.[2] ?? '')
          names.set(name, (names.get(name) ?? number) === number ? number : 0)
          for (let n = 3; n < name.length; n++)
            starts.set(name.slice(0, n), (starts.get(name.slice(0, n)) ?? number) === number ? number : 0)
        }
      }
    }
    return new Map([...[...starts].filter(([, number]) => number), ...names])
  }))
}

/** The month of each word, if one language has them, and every other that fits as well agrees. */
function monthsOf(words: string[], least: number): Map<string, number> | undefined {
  const fits = allLanguages().map((names) => words.map((word) => names.get(word) ?? 0))
  const count = (months: number[]): number => months.filter(Boolean).length
  const most = Math.max(...fits.map(count))
  if (most < least || most <= words.filter(monthNamed).length) return undefined
  let best = fits.filter((months) => count(months) === most)
  // "listopad" is October in Croatian and November in Polish: months in a row tell them apart.
  const inOrder = (months: number[]): boolean =>
    months.filter(Boolean).every((month, i, all) => !i || month === (all[i - 1] % 12) + 1)
  if (best.some(inOrder)) best = best.filter(inOrder)
  return new Set(best.map(String)).size === 1 ? new Map(words.map((word, i) => [word, best[0][i]])) : undefined
}

/** The months in a row or a column, unless they are all known already. Looking costs a moment, so it takes a sign of one. */
function monthsAmong(cells: Cell[], thorough: boolean): Map<string, number> | undefined {
  const texts = [...new Set(cells)].filter((cell) => typeof cell === 'string')
  const parts = texts.flatMap((text) => {
    // Capitals that run into digits are a code.
    const match = /^\p{Lu}+\d\d$/u.test(text) && !monthNamed(plain(text)) ? null : SHAPE.exec(text)
    return match ? [{ word: plain(match[2]), digits: `${match[1] ?? ''} ${match[3]}`, text }] : []
  })
  const wordsIn = (all: typeof parts): string[] =>
    [...new Set(all.map(({ word }) => word))].filter((word) => word.length > 1)
  const dated = wordsIn(parts.filter(({ digits }) => /(?<!\d)(\d\d|(19|20)\d\d)\D*$/.test(digits)))
  const isDateColumn = texts.slice(0, 3).some((text) => periodHint(text) || namesDeadline(wordsOf(text)))
  const words = dated.length ? dated : wordsIn(parts)
  const known = words.filter(monthNamed).length
  if (words.length > 40 || known === words.length) return undefined
  if (!dated.length)
    return words.length >= 3 && (thorough || (known > 1 && known < 12)) ? monthsOf(words, 3) : undefined
  const hasYears = parts.some(({ digits }) => /(19|20)\d\d/.test(digits))
  // "VEL10" is February 2010 in Croatian, so a word or two must have a whole year, or a day and a year.
  const isWhole = ({ digits }: { digits: string }): boolean => /(19|20)\d\d|\d\D+\d/.test(digits)
  if (words.length < 3 && !parts.every((part) => !words.includes(part.word) || isWhole(part))) return undefined
  if (!(thorough || known || isDateColumn || hasYears) || (words.length < 2 && !isDateColumn)) return undefined
  return monthsOf(words, Math.ceil(0.75 * words.length))
}

function translated(cell: Cell, months: Map<string, number>): Cell {
  const match = typeof cell === 'string' ? SHAPE.exec(cell) : null
  const month = match && months.get(plain(match[2]))
  return month
    ? [match[1]?.replace(/\D/g, ''), ENGLISH[month - 1], match[3].replace(/\D+/g, ' ').trim()].filter(Boolean).join(' ')
    : cell
}

/** Writes the months of any language in English, where a header row or a column holds them. Tells whether it found any. */
export function translateMonths({ rows }: Sheet, thorough: boolean = false): boolean {
  let found = false
  for (const row of rows.slice(0, 30)) {
    const months = row && row.length > 1 && monthsAmong(row, thorough)
    if (months) row.forEach((cell, column) => (row[column] = translated(cell, months)))
    found ||= !!months
  }
  const sample = rows.slice(0, SAMPLE)
  for (const column of [...new Set(sample.flatMap(filled))].slice(0, 100)) {
    const namesThings = (cell: Cell): boolean =>
      typeof cell === 'string' && (productRank(cell) > 0 || namesDimension(cell) || namesLot(wordsOf(cell)))
    if (sample.slice(0, 30).some((row) => namesThings(row?.[column]))) continue
    if (
      !monthsAmong(
        sample.map((row) => row?.[column]),
        thorough,
      )
    )
      continue
    const months = monthsAmong(
      rows.map((row) => row?.[column]),
      thorough,
    )
    if (months) for (const row of rows) if (row?.[column] !== undefined) row[column] = translated(row[column], months)
    found ||= !!months
  }
  return found
}
