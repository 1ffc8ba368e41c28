import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { numberWriting } from '../../src-renderer/controls/locale-number'

describe('typed numbers', () => {
  it.each([
    ['en-US', '1,234.5', 1234.5],
    ['en-US', ' .5 ', 0.5],
    ['en-US', '36e6', 36_000_000],
    ['de-DE', '1.234,5', 1234.5],
    ['de-DE', '1.234', 1234],
    ['fr-FR', '1 234,5', 1234.5],
    ['fr-FR', '0.25', 0.25],
    ['de-CH', "1'234.5", 1234.5],
    ['en-IN', '12,34,567', 1_234_567],
    ['sv-SE', '−3,5', -3.5],
    ['ar-EG', '١٢٫٥', 12.5],
  ])('reads %s "%s"', (locale, text, value) => expect(numberWriting(locale).parse(text)).toBe(value))

  it.each([
    ['en-US', '1,5'],
    ['en-US', '0,500'],
    ['en-US', '1.234,5'],
    ['de-DE', '1.5'],
    ['de-DE', '0.150'],
    ...['', '-', '.', 'e5', '12x', '0x10', 'Infinity', '1e999'].map((text) => ['en-US', text]),
  ])('refuses %s "%s" rather than guess', (locale, text) => expect(numberWriting(locale).parse(text)).toBeNull())

  it('reads back what it shows, in every locale', async () => {
    const locales = fc.constantFrom('en', 'de', 'fr', 'es', 'pt-BR', 'de-CH', 'hi', 'ja', 'sv', 'he', 'ar-EG', 'fa')
    const values = fc
      .tuple(fc.integer(), fc.integer({ min: -12, max: 5 }))
      .map(([digits, power]) => Number(`${digits}e${power}`))
    const readsBack = (locale, value) => {
      const { format, parse } = numberWriting(locale)
      return parse(format(value)) === value
    }
    await fc.assert(fc.property(locales, values, readsBack), { seed: 1, numRuns: 500 })
  })
})
