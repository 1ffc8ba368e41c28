import type { Conversion } from './packs'

/** A row of lots or orders on its way to being counted. */
export interface Entry extends Conversion {
  row: number
  item: string
  site?: string
  /** In the file's own unit: times `factor` it is in `unit`. Null is blank. */
  quantity: number | null
}
