export { listed, quoted } from '../domain/quoting'

export const amount = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 3 })

export const percent = (share: number): string => `${Number((share * 100).toFixed(1))}%`

export const counted = (count: number, noun: string): string => `${amount(count)} ${noun}${count === 1 ? '' : 's'}`

export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '')

/** The name of the one series of a file that names no product. */
export const UNNAMED = 'Forecast'
