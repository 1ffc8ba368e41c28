import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { ImportKind } from '../../src-main/contract/import'
import { inputError } from '../../src-main/contract/problem'
import type { Scenario } from '../../src-main/contract/scenario'
import { parseScenario } from '../../src-main/domain/formats'
import { resolveSettings } from '../../src-main/domain/settings'
import { showOffer } from '../frame/notices'
import { withNameOf } from '../import/into-scenario'
import { useEditor } from './editor'
import { useProject } from './project'
import { useSession } from './session'

/** Where imported scenarios go: a project of their own, the open project, or in place of the one being edited. */
type Destination = 'newProject' | 'project' | 'scenario'

const { supply, costs } = resolveSettings({}, {}, 'month')
const BLANK = parseScenario({ demand: { forecast: [0] }, supply, costs }, 'A new scenario')

export const useImporting = defineStore('importing', () => {
  const [session, project, editor] = [useSession(), useProject(), useEditor()]
  const open = ref(false)
  const request = shallowRef<{ kind: ImportKind; base: Scenario; destination: Destination; latenessOnly?: boolean }>()

  function begin(destination: Destination, kind: ImportKind = 'forecast'): void {
    const sound = editor.problems.length ? undefined : editor.scenario
    if (destination === 'scenario' && !sound) throw inputError('Fix the fields marked in red, then import.')
    // A new scenario borrows nothing: the dialog asks for its supply and costs.
    const base = destination === 'scenario' ? sound! : BLANK
    request.value = { kind, base, destination }
    open.value = true
  }

  function measureLateness(): void {
    begin('scenario', 'orders')
    request.value = { ...request.value!, latenessOnly: true }
  }

  async function finish(scenarios: Scenario[], assumed: string[] = []): Promise<void> {
    const [first, ...others] = scenarios
    const { destination, base } = request.value!
    if (destination === 'scenario') {
      editor.replace(withNameOf(base, first))
      if (others.length) await project.addScenarios(others)
    } else {
      const name = first.source?.file.replace(/\.\w+$/, '') || first.name
      await project.addScenarios(scenarios, destination === 'newProject' || !project.view ? name : undefined)
      showOffer(assumed[0] ?? 'Supply and costs are as you gave them.', 'Review them', () => {
        session.go({ screen: 'scenario' })
        editor.fieldToShow = 'supply'
      })
    }
  }

  return { open, request, begin, measureLateness, finish }
})
