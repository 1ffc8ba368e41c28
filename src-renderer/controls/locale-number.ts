import { locale as userLocale } from '../locale'

export interface NumberWriting {
  /** Every digit that matters, so that showing a value never changes it. */
  format(value: number): string
  /** Null when the text is not a number. A misplaced separator is refused: "1,5" is never read as 15. */
  parse(text: string): number | null
}

export function numberWriting(locale: string): NumberWriting {
  const formatter = new Intl.NumberFormat(locale, { maximumSignificantDigits: 15 })
  const parts = formatter.formatToParts(1234567.5)
  const decimal = parts.find(({ type }) => type === 'decimal')!.value
  const group = parts.find(({ type }) => type === 'group')?.value
  const digits = Array.from({ length: 10 }, (_, digit) => formatter.format(digit))

  function plain(character: string): string {
    if (character === decimal) return '.'
    if (character === group || /[\s'’]/.test(character)) return '_'
    if (character === '−') return '-'
    return digits.includes(character) ? String(digits.indexOf(character)) : character
  }

  return {
    format: (value) => formatter.format(value),
    parse(text) {
      const written = [...text.replace(/\p{Cf}/gu, '').trim()].map(plain).join('')
      if (!/^[+-]?(\d*|[1-9]\d{0,2}(_\d{2,3})*_\d{3})(\.\d*)?(e[+-]?\d+)?$/i.test(written)) return null
      const value = written ? Number(written.replaceAll('_', '')) : NaN
      return Number.isFinite(value) ? value : null
    },
  }
}

export const localNumbers = numberWriting(userLocale)

/** Multiplies without the binary noise that makes 0.07 × 100 come out as 7.000000000000001. */
export const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(15))
