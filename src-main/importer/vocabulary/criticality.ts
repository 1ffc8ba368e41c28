import { yesOrNo } from './meanings'
import { being, wordsOf } from './words'

const HIGH = being(
  '(very_)?high critical vital v life_saving a hoch kritisch haute? elevee? critique alt[oa] critic[oa]',
)
const LOWER = being(
  'medium low normal standard routine essential desirable necessary (non|not)_(critical|essential) e d b c mittel niedrig moyenne? faible medi[oa] baj[oa]',
)

/** A cell under "Critical", "Criticality" or "VEN". Only the top class counts. Undefined where it is none of the usual words. */
export function isCritical(value: string): boolean | undefined {
  const words = wordsOf(value)
  return HIGH(words) ? true : LOWER(words) ? false : yesOrNo(value)
}
