import type { SupplierMinimum } from '../../contract/review-portfolio'
import { caseless } from '../codes'

/** Names of suppliers and sites match whatever their case and spacing. */
export const nameKey = (name = ''): string => caseless(name)

/** Gives the entries of each supplier that has a minimum. */
export function withTheirEntries<Entry, Minimum extends SupplierMinimum>(
  minimums: Minimum[],
  entries: Entry[],
  supplierOf: (entry: Entry) => string | undefined,
): [Minimum, Entry[]][] {
  const groups = new Map(minimums.map((each): [string, [Minimum, Entry[]]] => [nameKey(each.supplier), [each, []]]))
  for (const entry of entries) groups.get(nameKey(supplierOf(entry)))?.[1].push(entry)
  return [...groups.values()]
}
