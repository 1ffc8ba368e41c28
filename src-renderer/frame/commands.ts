import type { Command } from '../../src-main/contract/calls'
import { screenSchema } from '../../src-main/contract/project'
import { call, pickFile } from '../bridge'
import { useEditor } from '../stores/editor'
import { useImporting } from '../stores/importing'
import { useProject } from '../stores/project'
import { useRunSettings } from '../stores/run-settings'
import { useSession } from '../stores/session'
import { askName } from './notices'

export const SCENARIO_FILES = [{ name: 'Shelfwise scenario', extensions: ['json'] }]

/** A field holds what is typed until it loses the focus. */
export function commitTyping(): void {
  const focused = document.activeElement
  if (!(focused instanceof HTMLInputElement)) return
  focused.blur()
  focused.focus()
}

/** Within text that is still being typed, and anywhere but the editor, undo belongs to the text. */
function undoIsForText(): boolean {
  return (
    useSession().place.screen !== 'scenario' ||
    Boolean(document.activeElement?.closest('[data-uncommitted], [role=dialog]'))
  )
}

export async function addScenarioFile(asNewProject: boolean): Promise<void> {
  const file = await pickFile(SCENARIO_FILES)
  if (!file) return
  const scenario = await call('scenario.readFile', file)
  await useProject().addScenarios([scenario], asNewProject ? scenario.name : undefined)
}

/** What menus, shortcuts and buttons share. */
export async function perform(command: Command): Promise<void> {
  const [session, project] = [useSession(), useProject()]
  if (command === 'undo' || command === 'redo') {
    return undoIsForText() ? void document.execCommand(command) : useEditor()[command]()
  }
  commitTyping()
  switch (command) {
    case 'newProject': {
      const name = await askName('New project', 'Create', 'My project')
      return name ? project.create(name) : undefined
    }
    case 'openProject':
      return (await call('project.browse')).opened ? project.enter() : undefined
    case 'importForecast':
      return useImporting().begin(session.place.screen === 'home' ? 'newProject' : 'project')
    case 'addScenarioFile':
      return addScenarioFile(session.place.screen === 'home')
    case 'compare':
      return useRunSettings().compare()
    case 'manual':
      session.manualOpen = true
      return
    default:
      return session.go({ screen: command })
  }
}

/** The shortcuts that work in every host. A key handled here does not reach a native menu. */
export function commandForKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): Command | undefined {
  if (key === 'F1') return 'manual'
  const control = ctrlKey || metaKey
  // On a Mac, Option with a digit types a character.
  const typing = document.activeElement instanceof HTMLInputElement && !/^\d$/.test(key)
  if (altKey) return control || typing ? undefined : screenSchema.options[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1]
  if (!control) return undefined
  if (key === 'Enter') return document.activeElement?.closest('[role=dialog]') ? undefined : 'compare'
  if (undoIsForText()) return undefined
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo'
  return key.toLowerCase() === 'y' ? 'redo' : undefined
}
