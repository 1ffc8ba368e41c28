import { createHash } from 'node:crypto'
import type { Scenario } from '../../contract/scenario'

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 20)
}

/** Leaves out what only labels a scenario, so that renaming it does not put its results out of date. */
export function scenarioDigest({ demand, supply, costs, opening, days, warmup, plan, minFillRate }: Scenario): string {
  const content = [{ ...demand, start: demand.start ?? null }, supply, costs, opening, warmup, plan, minFillRate]
  // A scenario without exact times keeps the digest that earlier releases stored with its results.
  return contentDigest(days ? [...content, days] : content)
}

/** The same whatever the order of keys, which in a stored file is the schema's. */
export function contentDigest(content: unknown): string {
  const sortKeys = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value
  return digestOf(JSON.stringify(content, sortKeys))
}

/** The user's text as a name that Windows, macOS and Linux all accept. */
export function safeName(text: string, fallback: string): string {
  const words = text.replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]+/gu, ' ').replace(/\s+/g, ' ')
  // 56 characters of four bytes leave room for a suffix within the usual limit of 255 bytes.
  const name = [...words.replace(/^[. ]+/, '')]
    .slice(0, 56)
    .join('')
    .replace(/[. ]+$/, '')
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || fallback
}
