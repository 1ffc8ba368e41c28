// The synthetic example company, whose files scripts/make-company.mjs writes.
import { SOURCE_KINDS, type SourceKind } from '../../contract/import'
import type { Row } from '../../contract/review-view'

const FOLDER = '../../../resources/examples/company'
const FILES = import.meta.glob<string>('../../../resources/examples/company/*/*.csv', {
  query: '?raw',
  import: 'default',
})
const MONTHS = ['2027-01', '2027-02']

/** February's order file, with the orders placed in January as the user decided them. Their numbers start with 27. */
function asDecided(orders: string, january: Row[]): string {
  const decided = new Map(january.map(({ item, site, order }) => [`${item},${site}`, order]))
  return orders.replace(/^(.*),(PO-27\d+),\d+,.*\n/gm, (line, product: string, reference: string) => {
    const order = decided.get(product)
    return !order ? line : order.quantity ? `${product},${reference},${order.quantity},${order.arrives}\n` : ''
  })
}

/** One of the files that are given once and then kept. */
export async function exampleFile(name: string): Promise<{ name: string; bytes: Uint8Array }> {
  return { name, bytes: Buffer.from(await FILES[`${FOLDER}/${MONTHS[0]}/${name}`]()) }
}

export async function exampleFiles(
  month: number,
  january: Row[] = [],
): Promise<{ asOf: string; files: { kind: SourceKind; name: string; text: string }[] }> {
  const present = SOURCE_KINDS.map((kind) => ({ kind, load: FILES[`${FOLDER}/${MONTHS[month]}/${kind}.csv`] })).filter(
    ({ load }) => load,
  )
  const files = present.map(async ({ kind, load }) => ({
    kind,
    name: `${kind} ${MONTHS[month]}.csv`,
    text: kind === 'orders' ? asDecided(await load(), january) : await load(),
  }))
  return { asOf: `${MONTHS[month]}-01`, files: await Promise.all(files) }
}
