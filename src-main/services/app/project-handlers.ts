import { join } from 'node:path'
import { inputError } from '../../contract/problem'
import { itemFile } from '../projects/folder'
import { changeProjectFile, createProject, duplicateProject, readProject } from '../projects/project'
import { addScenario, saveScenario, scenarioFrom, scenarioText } from '../projects/scenario-files'
import type { HandlersOf } from './context'

export const projectHandlers: HandlersOf<'project' | 'scenario'> = {
  'project.list': (_, { workspace }) => workspace.list(),
  'project.read': (_, { workspace }) =>
    workspace.inTurn(async () => (workspace.current() ? readProject(workspace.folder()) : null)),
  'project.create': ({ name }, { workspace }) =>
    workspace.inTurn(async () => workspace.open(await createProject(workspace.library, name))),
  'project.open': async ({ id }, { workspace }) => workspace.open(await workspace.find(id)),
  async 'project.browse'(_, { workspace, dialogs }) {
    const folder = await dialogs?.openFolder()
    if (folder) workspace.open(folder)
    return { opened: Boolean(folder) }
  },
  'project.rename': ({ id, name }, { workspace }) =>
    workspace.change(async () => changeProjectFile(await workspace.find(id), (content) => (content.name = name))),
  'project.duplicate': ({ id }, { workspace }) =>
    workspace.change(async () => void (await duplicateProject(workspace.library, await workspace.find(id)))),
  async 'project.delete'({ id }, { workspace, work }) {
    if (work.list().some(({ projectId }) => projectId === id)) {
      throw inputError('This project has a run in progress. Cancel it under Runs or Review, then delete the project.')
    }
    return workspace.remove(await workspace.find(id))
  },
  'project.setRunOptions': ({ scenarioId, options }, { workspace }) =>
    workspace.inTurn(() =>
      changeProjectFile(workspace.folder(), (content) => {
        content.runOptions = { ...content.runOptions, [scenarioId]: options }
      }),
    ),

  'scenario.add': ({ scenario }, { workspace }) => workspace.change(() => addScenario(workspace.folder(), scenario)),
  async 'scenario.readFile'(grant, { files }) {
    const { name, bytes } = await files.read(grant)
    return scenarioFrom(bytes, name, name.replace(/\.json$/i, ''))
  },
  'scenario.writeFile': ({ file, scenario }, { files }) => files.write(file, scenarioText(scenario)),
  'scenario.save': ({ projectId, ...entry }, { workspace }) =>
    workspace.inTurn(async () => saveScenario(await workspace.find(projectId), entry)),
  'scenario.delete': ({ id }, { workspace }) => workspace.remove(join(workspace.folder(), itemFile('scenarios', id))),
}
