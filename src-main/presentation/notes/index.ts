import type { Note, NoteValues } from '../../contract/notes'
import { amount, quoted } from '../../domain/quoting'
import { FILE_NOTES } from './files'
import { HISTORY_NOTES } from './history'
import { PLANNING_NOTES } from './planning'
import type { Wordings } from './wording'

const WORDINGS: Wordings<NoteValues> = { ...FILE_NOTES, ...HISTORY_NOTES, ...PLANNING_NOTES }

/** Notes of one kind are listed one by one up to this many different sentences. */
const MOST_LISTED = 5

function noteText(note: Note): string {
  return typeof note === 'string' ? note : WORDINGS[note.kind](note.values as never)
}

/** Each sentence once. */
export const noteTexts = (notes: Note[]): string[] => [...new Set(notes.map(noteText))]

/** Each note once, with the products that it concerns. Many notes of one kind are given by one example. */
export function gatheredNotes(all: { name: string; notes: Note[] }[]): string[] {
  const kinds = new Map<string, Map<string, Set<string>>>()
  for (const { name, notes } of all) {
    for (const note of notes) {
      const [kind, text] = [
        typeof note === 'string' ? note : note.kind === 'read' ? `${note.values.file} ${note.values.topic}` : note.kind,
        noteText(note),
      ]
      const texts = kinds.get(kind) ?? kinds.set(kind, new Map()).get(kind)!
      texts.set(text, (texts.get(text) ?? new Set()).add(name))
    }
  }
  const whose = (names: Set<string>): string =>
    names.size <= 3 && names.size < all.length
      ? [...names].map(quoted).join(', ')
      : `${amount(names.size)} of ${amount(all.length)} products`
  return [...kinds.values()].flatMap((texts) => {
    if (all.length === 1) return [...texts.keys()]
    if (texts.size <= MOST_LISTED) return [...texts].map(([text, names]) => `For ${whose(names)}: ${text}`)
    const [[text, [name]]] = texts
    const names = new Set([...texts.values()].flatMap((each) => [...each]))
    return [`For ${whose(names)}, such as ${quoted(name)}: ${text}`]
  })
}
