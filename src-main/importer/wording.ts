import { amount } from '../domain/quoting'

export { amount, listed, percent, quoted } from '../domain/quoting'

export const counted = (count: number, noun: string): string => `${amount(count)} ${noun}${count === 1 ? '' : 's'}`

export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '')

/** The name of the one series of a file that names no product. */
export const UNNAMED = 'Forecast'
