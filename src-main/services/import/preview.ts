import type { ImportPreview } from '../../contract/import'
import type { ReadRequest } from './read'

export function previewContent({ content }: ReadRequest & { product?: string }): ImportPreview {
  const problem = `${content.name}: this build has no spreadsheet reader.`
  return { sheets: [], tables: [], fields: [], products: [], warnings: [], problem }
}
