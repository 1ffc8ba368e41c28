import type { ImportKind, ImportOptions, Readings } from '../../contract/import'
import { inputError } from '../../contract/problem'

export type Content = { name: string; bytes: Uint8Array } | { name: string; text: string }

export interface ReadRequest {
  content: Content
  options: ImportOptions
  /** Reads the actuals in place of the forecast. */
  actuals?: boolean
}

export function readContent({ content }: ReadRequest): Readings[ImportKind] {
  throw inputError(`${content.name}: this build has no spreadsheet reader.`)
}
