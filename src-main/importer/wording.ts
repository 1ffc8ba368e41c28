export const amount = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 3 })

export const percent = (share: number): string => `${Number((share * 100).toFixed(1))}%`

export const counted = (count: number, noun: string): string => `${amount(count)} ${noun}${count === 1 ? '' : 's'}`

/** Users' text inside a message: short, and free of control characters. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, ' ')}"`
}

/** The first few of `count` items. */
export function listed(items: string[], count: number = items.length): string {
  const shown = items.slice(0, 8)
  return shown.join(', ') + (count > shown.length ? ` and ${amount(count - shown.length)} more` : '')
}

/** An option that holds several answers has a flag in the singular, which repeats. */
export const flagOf = (option: string): string =>
  `--${option.replace(/^(role|value|factor|timeUnit)s\b.*/s, '$1').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '')

/** The name of the one series of a file that names no product. */
export const UNNAMED = 'Forecast'
