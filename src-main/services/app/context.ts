import type { CallName, CallOutput, CheckedInput } from '../../contract/calls'
import type { FileFilter } from '../../contract/grants'
import type { Pool } from '../jobs/pool'
import type { Grants } from './grants'
import type { PreferenceKeeper } from './preferences'
import type { Queue } from './queue'
import type { ReviewDesk } from './review-desk'
import type { WorkInProgress } from './work'
import type { Workspace } from './workspace'

/** Native dialogs. Each gives what was chosen, which is nothing when the user cancels. */
export interface Dialogs {
  openFiles(filters: FileFilter[], several: boolean): Promise<string[]>
  saveFile(name: string, filters: FileFilter[]): Promise<string | null>
  openFolder(): Promise<string | null>
}

/** What a handler works with. */
export interface AppContext {
  pool: Pool
  files: Grants
  workspace: Workspace
  queue: Queue
  reviews: ReviewDesk
  work: WorkInProgress
  preferences: PreferenceKeeper
  /** Absent behind a browser, which uploads and downloads instead. */
  dialogs?: Dialogs
}

export type Handlers = {
  [Name in CallName]: (input: CheckedInput<Name>, context: AppContext) => CallOutput<Name> | Promise<CallOutput<Name>>
}

/** The handlers of the calls named `Group.something`. */
export type HandlersOf<Group extends string> = Pick<Handlers, Extract<CallName, `${Group}.${string}`>>
