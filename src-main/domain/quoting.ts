/** Users' text inside a message: short, and free of control characters. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, ' ')}"`
}

/** The first few of `count` items. */
export function listed(items: string[], count: number = items.length): string {
  const shown = items.slice(0, 8)
  return shown.join(', ') + (count > shown.length ? ` and ${(count - shown.length).toLocaleString('en')} more` : '')
}

/** Figures inside a message, which is always in English. */
export const amount = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 3 })

export const percent = (share: number): string => `${Number((share * 100).toFixed(1))}%`
