// The synthetic example company, whose files scripts/make-company.mjs writes.
import { SOURCE_KINDS, type SourceKind } from '../../contract/import'

const FOLDER = '../../../resources/examples/company'
const FILES = import.meta.glob<string>('../../../resources/examples/company/*/*.csv', {
  query: '?raw',
  import: 'default',
})
const MONTHS = ['2027-01', '2027-02']

export async function exampleFiles(
  month: number,
): Promise<{ asOf: string; files: { kind: SourceKind; name: string; text: string }[] }> {
  const present = SOURCE_KINDS.map((kind) => ({ kind, load: FILES[`${FOLDER}/${MONTHS[month]}/${kind}.csv`] })).filter(
    ({ load }) => load,
  )
  const files = present.map(async ({ kind, load }) => ({
    kind,
    name: `${kind} ${MONTHS[month]}.csv`,
    text: await load(),
  }))
  return { asOf: `${MONTHS[month]}-01`, files: await Promise.all(files) }
}
