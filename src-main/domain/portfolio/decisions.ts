// What the analyst has set and decided across products. It is kept in the review's settings.
import type { ReviewSettings } from '../../contract/review'
import type { Move, PortfolioSettings, Transfer, TransferDecision } from '../../contract/review-portfolio'

type Today = NonNullable<PortfolioSettings['today']>

export function todayOf({ portfolio }: ReviewSettings, asOf: string): Today {
  return portfolio?.today?.asOf === asOf ? portfolio.today : { asOf }
}

export function withToday(settings: ReviewSettings, asOf: string, change: Partial<Today>): ReviewSettings {
  return { ...settings, portfolio: { ...settings.portfolio, today: { ...todayOf(settings, asOf), ...change } } }
}

export const moveKey = ({ giver, taker, lot, expires }: Omit<Move, 'quantity'>): string =>
  JSON.stringify([giver, taker, lot, expires])

/** A quantity of undefined withdraws the decision. */
export function withTransfersDecided(
  settings: ReviewSettings,
  asOf: string,
  decided: [transfer: Transfer, quantity: number | undefined][],
): ReviewSettings {
  const keys = new Set(decided.map(([transfer]) => moveKey(transfer)))
  const others = (todayOf(settings, asOf).transfers ?? []).filter((each) => !keys.has(moveKey(each)))
  const made = decided.flatMap(
    ([{ giver, taker, lot, expires, proposed, held, heldByTaker }, quantity]): TransferDecision[] =>
      quantity === undefined ? [] : [{ giver, taker, lot, expires, quantity, proposed, held, heldByTaker }],
  )
  return withToday(settings, asOf, { transfers: [...others, ...made] })
}

export function statusOf({ quantity, proposed }: TransferDecision): Transfer['status'] {
  return quantity === 0 ? 'declined' : quantity === proposed ? 'accepted' : 'changed'
}

/** The transfers that may be accepted together: neither site's figures rest on an open question. */
export function transfersToAccept(transfers: Transfer[], doubted: ReadonlySet<string>): Transfer[] {
  return transfers.filter(
    ({ status, giver, taker }) => status === 'proposed' && !doubted.has(giver) && !doubted.has(taker),
  )
}
