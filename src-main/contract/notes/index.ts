// What was assumed or left out for one product, as data. presentation/notes puts it into words.
import { z } from 'zod'
import type { FileNotes } from './files'
import type { HistoryNotes } from './history'
import type { PlanningNotes } from './planning'

/** The values of each kind of note. Each feature declares its kinds in a file beside this one. */
export type NoteValues = FileNotes & HistoryNotes & PlanningNotes
export type NoteKind = keyof NoteValues

/** A plain sentence is a note as release 2 stored it. */
export type Note = string | { [Kind in NoteKind]: { kind: Kind; values: NoteValues[Kind] } }[NoteKind]

export const noteSchema = z.union([
  z.string(),
  z.object({ kind: z.string(), values: z.record(z.string(), z.unknown()) }),
]) as unknown as z.ZodType<Note, Note>

export const note = <Kind extends NoteKind>(kind: Kind, values: NoteValues[Kind]): Note => ({ kind, values }) as Note
