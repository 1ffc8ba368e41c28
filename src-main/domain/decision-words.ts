import type { DecisionDoubt } from '../contract/review-view'
import { formatExact } from './format'

/** What has changed under a decision, in a sentence. */
export function doubtSentence({ decided, rule, figures }: DecisionDoubt, locale: string): string {
  if (!figures) return 'The product can no longer be planned.'
  const units = (value: number): string => formatExact(value, locale)
  if (rule) {
    const reason = {
      minOrder: `the minimum order is now ${units(rule.units)}`,
      largestOrder: `the largest order is now ${units(rule.units)}`,
      multiple: `orders are now in multiples of ${units(rule.units)}`,
      orderInterval: 'the order interval now allows none today',
    }[rule.name]
    return `The ${units(decided)} that you decided on cannot be ordered: ${reason}. The proposal stands until you decide again.`
  }
  const moved = (label: string, [before, now]: [number, number]): string[] =>
    before === now ? [] : [`${label} went from ${units(before)} to ${units(now)}`]
  const inputs = [...moved('stock', figures.onHand), ...moved('open orders', figures.onOrder)]
  const [proposal = 'the proposal is the same'] = moved('the proposal', figures.proposed)
  return `Since this was decided, ${inputs.join(', ') || 'the forecast, dates or settings changed'}, and ${proposal}.`
}
