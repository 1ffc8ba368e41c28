import type { PolicyInfo } from '../../contract/policy'
import { policyCatalogue } from '../../engine/policies/registry'
import { hasNativeBackend } from '../comparison/native-backend'
import { examples } from '../scenarios'
import { APP_VERSION } from '../version'
import type { Handlers } from './context'
import { eventHandlers } from './event-handlers'
import { experimentHandlers } from './experiment-handlers'
import { fileHandlers } from './file-handlers'
import { historyHandlers } from './history-handlers'
import { importHandlers } from './import-handlers'
import { projectHandlers } from './project-handlers'
import { reportHandlers } from './report-handlers'
import { reviewHandlers } from './review-handlers'
import { runHandlers } from './run-handlers'

/** Without the native back end, there is no choice of one. */
function offeredPolicies(): PolicyInfo[] {
  if (hasNativeBackend()) return policyCatalogue()
  return policyCatalogue().map((info) => ({ ...info, settings: info.settings.filter(({ key }) => key !== 'backend') }))
}

/** One handler for each entry of contract/calls.ts. */
export const handlers: Handlers = {
  'app.start': async (_, { preferences }) => ({
    version: APP_VERSION,
    preferences: preferences.get().window,
    policies: offeredPolicies(),
    examples: await examples(),
  }),
  'app.remember': (window, { preferences }) => preferences.set({ window }),
  'app.undoDelete': ({ undoId }, { workspace }) => workspace.undoRemove(undoId),
  ...experimentHandlers,
  ...fileHandlers,
  ...historyHandlers,
  ...importHandlers,
  ...projectHandlers,
  ...reportHandlers,
  ...reviewHandlers,
  ...eventHandlers,
  ...runHandlers,
}
