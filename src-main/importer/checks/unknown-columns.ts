// A system's whole table has too many unknown columns for a question each. One question asks whether any of them matters.
import { yesOrNoQuestion } from '../../domain/answers'
import { quoted } from '../../domain/quoting'
import { doubt, sameName, type Context, type Touched } from '../context'
import { yesOrNo } from '../vocabulary/meanings'

/** An answer's key lists its columns, so that a later file is asked only about new ones. */
const KEY = { start: 'Harmless columns: ', between: ' | ', longest: 500 }
const nameInKey = (header: string): string => header.replaceAll('|', ' ').slice(0, 100)

/** Whether the user has called the column harmless, or has confirmed it as not read. False asks for a question of its own. */
export function isCalledHarmless(
  { options: { answers = {}, confirmed } }: Context,
  header: string,
): boolean | undefined {
  const lists = (key: string): boolean =>
    key.startsWith(KEY.start) &&
    key
      .slice(KEY.start.length)
      .split(KEY.between)
      .some((name) => sameName(name, nameInKey(header)))
  const key = Object.keys(answers).findLast(lists)
  if (key !== undefined) return yesOrNo(answers[key])
  return confirmed?.some((each) => sameName(each, header)) || undefined
}

/** Leaves the column to the one question about all unknown columns. False where it is to have a question of its own. */
export function askWithOthers(context: Context, header: string, products: () => Touched[]): boolean {
  const isHarmless = isCalledHarmless(context, header)
  context.unknown.add(header)
  if (isHarmless === undefined) context.askedTogether.set(header, products())
  return isHarmless !== false
}

const keyOf = (headers: string[]): string => KEY.start + headers.map(nameInKey).join(KEY.between)

/** Raises that question, or several where the headers do not fit into one key. */
export function askAboutUnknownColumns(context: Context): void {
  const groups: string[][] = []
  for (const header of context.askedTogether.keys()) {
    const last = groups.at(-1)
    if (last && keyOf([...last, header]).length <= KEY.longest) last.push(header)
    else groups.push([header])
  }
  for (const headers of groups) {
    const text = `These columns are not read, and are not known to be harmless: ${headers.map(quoted).join(', ')}. Can they be left out?`
    const question = yesOrNoQuestion(text, keyOf(headers), 'yes, none of them changes an order', 'no, ask about each')
    const touched = new Map(
      headers
        .flatMap((header) => context.askedTogether.get(header)!)
        .map((each) => [`${each.item}\n${each.site}\n${each.date}`, each]),
    )
    // A product that a column without dates touches is touched whatever the dates of the others.
    const undatedLast = [...touched.values()].sort((a, b) => Number(!a.date) - Number(!b.date))
    for (const product of undatedLast) doubt(context, question, 'They are left out.', product)
  }
}
