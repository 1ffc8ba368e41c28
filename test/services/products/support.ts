import { sourcesSchema, type ImportOptions, type SourceKind } from '../../../src-main/contract/import'
import { joinProducts } from '../../../src-main/services/products/join'
import { read } from '../../importer/support'

export const MONTHS = Array.from({ length: 12 }, (_, i) => `2027-${String(i + 1).padStart(2, '0')}`).join()
export const flat = (units: number) => Array(12).fill(units).join()
export type Files = Partial<Record<SourceKind, string>>

/** The products as a review of 1 January 2027 sees them. Unless the files say otherwise, A and B each sell 300 a month. */
export async function reviewed(files: Files, answers: Partial<Record<SourceKind, ImportOptions>> = {}) {
  const all = { ...(!files.history && { forecast: `Item,${MONTHS}|A,${flat(300)}|B,${flat(300)}` }), ...files }
  const sources = {}
  for (const [kind, text] of Object.entries(all)) {
    const options = answers[kind]
    const own = { ...options, kind: kind as SourceKind, lenient: true, provisional: true }
    sources[kind] = { file: kind, reading: await read(text, own), options }
  }
  const stored = sourcesSchema.parse(JSON.parse(JSON.stringify(sources)))
  return joinProducts(stored, { withHistoryOnly: true, today: '2027-01-01' }).products
}

export const questionsOf = (products) => products.flatMap(({ doubts }) => doubts.map(({ text }) => text))
export const unitsOf = (rows) => rows.reduce((units, { quantity }) => units + quantity, 0)
