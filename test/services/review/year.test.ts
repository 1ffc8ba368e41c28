import { expect, it } from 'vitest'
import { liveAYear } from './year'

const SEEDS = Array.from({ length: Number(process.env.COMPANIES ?? 1) }, (_, i) => i + 1)

it.each(SEEDS)(
  'forgets nothing and follows no order falsely through a year of a company (seed %i)',
  async (seed) => {
    const { whole, partial } = await liveAYear(seed)
    console.log(`Company ${seed}. Statuses given from whole files, and from others:`, whole, partial)
    expect(Math.min(whole.placed, whole.received, whole.missing)).toBeGreaterThan(0)
    // "Cannot tell" is never false, so it must be rare too. The review in mid-October leaves a few that are truly open.
    expect(whole.unknown ?? 0).toBeLessThan(0.25 * (whole.placed + whole.received + whole.missing))
  },
  300_000,
)
