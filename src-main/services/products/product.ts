// A product as the files describe it, and how a question is put to it.
import type {
  Delivery,
  ImportOptions,
  Lot,
  OpenOrder,
  ProductDoubt,
  Question,
  Series,
  SourceKind,
  Sources,
  WithheldLot,
} from '../../contract/import'
import type { Note } from '../../contract/notes/index'
import type { History, Period } from '../../contract/scenario'
import type { ItemSettings, SettingName } from '../../contract/settings'
import { doubtOf, saidYes, type Check } from '../../importer/context'
import type { Identity } from './match'

/** All that the files say about one product at one site. It is plain data, and holds no default. */
export interface JoinedProduct extends Identity {
  name: string
  description?: string
  supplier?: string
  /** All whose terms the item list gives, where they are several, and the currency that it gives the costs in. */
  suppliers?: string[]
  currency?: string
  group?: string
  unit?: string
  packSize?: number
  period: Period
  /** The first period to plan: the forecast's first, or the one after the history. */
  start: string | null
  /** The planners' forecast, where there is one. */
  series?: Series
  history?: History
  /** As `Series.daysHidden`, of its history. */
  daysHidden?: number
  lots: Lot[]
  withheld?: WithheldLot[]
  orders: OpenOrder[]
  deliveries: Delivery[]
  /** From the item list, over those beside the forecast. */
  settings: ItemSettings
  /** The settings that the item list has a column for, and for which a blank means none. */
  cleared?: SettingName[]
  notes: Note[]
  /** The questions that its files leave open. */
  doubts: ProductDoubt[]
  problem?: string
}

/** One of the files, whose options hold the answers to questions about it. */
export interface FileAsked {
  kind: SourceKind
  file: string
  options?: ImportOptions
}

export const fileOf = (sources: Sources, kind: SourceKind): FileAsked => ({
  kind,
  file: sources[kind]!.file,
  options: sources[kind]!.options,
})

export function addDoubt(
  product: Pick<JoinedProduct, 'doubts'>,
  { kind, file }: FileAsked,
  question: Question,
  assumed: string,
): void {
  if (!product.doubts.some((each) => each.text === question.text && each.kind === kind))
    product.doubts.push({ ...question, assumed, file, kind })
}

/** The answer to a yes-or-no check. Without one, the product gets the question, and `likely` holds. */
export function settleFor(product: JoinedProduct, file: FileAsked, check: Check, likely: boolean): boolean {
  const answer = saidYes(file, check.key)
  if (answer === undefined) addDoubt(product, file, ...doubtOf(check, likely))
  return answer ?? likely
}
