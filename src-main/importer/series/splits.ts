// The columns of a table of periods that give one product several rows: sites, customers, versions, and unknown ones.
import type { Question, Role, Series } from '../../contract/import'
import { groupBy } from '../../domain/group-by'
import { quoted } from '../../domain/quoting'
import { answerFor, ask, doubt, givenRole, warn, type Context } from '../context'
import { namesSite } from '../vocabulary/headers'
import { SALES } from '../vocabulary/meanings'
import { namesVariant } from '../vocabulary/products'
import {
  namesCustomer,
  namesDimension,
  namesMarket,
  namesSnapshot,
  namesVersion,
  productRank,
  wordsOf,
} from '../vocabulary/words'

/** A row of figures, as far as its labels go. */
interface Labelled {
  cells: string[]
  product: string
  item?: string
}

export const SPLITTING: Role[] = ['site', 'customer', 'status']

export const isDimension = (context: Context, header: string): boolean =>
  namesDimension(header) || namesSite(header) || SPLITTING.includes(givenRole(context, header)!)

const keyOf = (header: string, value: string): string => `${header}: ${value}`.slice(0, 500)

function askValue(context: Context, header: string, value: string): Question {
  const text = `Are the rows with ${quoted(value)} under ${quoted(header)} demand to plan for?`
  return ask(context, text, 'values', { count: 'yes, count them', skip: 'no, leave them out' }, keyOf(header, value))
    .question
}

/** Without the rows that the user has left out by a label, and those of a customer that is a transfer or a write-off. */
export function wantedLines<Line extends Labelled>(
  context: Context,
  lines: Line[],
  headers: string[],
  free: number[],
): Line[] {
  const { values } = context.options
  const product = free.find((i) => productRank(headers[i])) ?? -1
  const screened = free.filter((i) => values || namesCustomer(headers[i]))
  const skips = new Map<string, 'answered' | 'likely' | undefined>()
  const kept = !screened.length
    ? lines
    : lines.filter(({ cells }) =>
        screened.every((i) => {
          const key = keyOf(headers[i], cells[i])
          if (!skips.has(key)) {
            const answer = answerFor(values, key)
            skips.set(
              key,
              answer === 'skip'
                ? 'answered'
                : !answer && namesCustomer(headers[i]) && SALES.elsewhere(wordsOf(cells[i]))
                  ? 'likely'
                  : undefined,
            )
            if (skips.get(key)) warn(context, SALES.leftOut, quoted(key))
          }
          if (skips.get(key) === 'likely')
            doubt(context, askValue(context, headers[i], cells[i]), 'They are left out.', {
              item: cells[product] ?? '',
            })
          return !skips.get(key)
        }),
      )
  return kept.length ? kept : lines
}

/** Asks about the `keys` that split a product in a way that is not known, and gives the one whose parts may share a stock. */
export function splitOf(context: Context, lines: Labelled[], headers: string[], keys: number[]): Series['splitBy'] {
  const isProduct = (header: string = ''): boolean =>
    (givenRole(context, header) ?? (productRank(header) && 'product')) === 'product'
  if (!keys.some((i) => isProduct(headers[i]))) return undefined
  const found: NonNullable<Series['splitBy']>[] = []
  let isOpen = false
  for (const i of keys.filter((key) => key < headers.length && !isProduct(headers[key]))) {
    const header = headers[i]
    const role = givenRole(context, header)
    if (role === 'site' || (!role && (namesSite(header) || namesVariant(wordsOf(header))))) continue
    if (role === 'customer' || (!role && (namesCustomer(header) || namesMarket(header)))) {
      found.push({ header, surely: !!role || namesCustomer(header) })
      continue
    }
    const isVersion = namesVersion(header) || namesSnapshot(header)
    if (!role && !isVersion && namesDimension(header)) continue
    const rows = [...groupBy(lines, ({ product }) => product).values()].map(([line]) => line)
    if (role === 'status' || isVersion) {
      if (role) found.push({ header, surely: true })
      else isOpen = true
      for (const { cells, product } of rows)
        if (!answerFor(context.options.values, keyOf(header, cells[i])))
          doubt(context, askValue(context, header, cells[i]), 'They are counted.', { item: product })
      continue
    }
    isOpen = true
    const samples = [...new Set(rows.map(({ cells }) => cells[i]))].slice(0, 3).join(', ')
    const choices = {
      customer: 'customers or channels, to be added up',
      site: 'sites, each with its own stock',
      status: 'kinds of row, of which only some are demand',
      product: 'different products',
    }
    const { question } = ask(
      context,
      `${quoted(header)} (${samples}) gives a product several rows. What are they?`,
      'roles',
      choices,
      header,
    )
    const others = keys.filter((key) => key !== i)
    for (const split of groupBy(rows, ({ cells }) => others.map((key) => cells[key]).join('\n')).values())
      for (const { product } of split.length > 1 ? split : [])
        doubt(context, question, 'Each is planned as a product of its own.', { item: product })
  }
  return isOpen ? undefined : (found.find(({ surely }) => !surely) ?? found[0])
}
