import type { Command } from 'commander'
import { checkOutputs } from '../../services/outputs'
import { refuseNewerProject } from '../../services/projects/project'

/** A flag's help says whether its file is written, so a new flag is guarded as soon as it is described. */
const WRITES = /^(write|save|where to write)\b/

/** The outputs that may replace one input, of which they are a new version. */
const UPDATES: Record<string, string> = { '--out': '--into', '--save-trained': '--trained' }

/** Runs before every command, so that a slip in a path costs neither a file nor the time of a run. */
export async function checkPaths(command: Command): Promise<void> {
  const given = command.options
    .filter(({ flags }) => /<(file|scenario)>/.test(flags))
    .flatMap((option) =>
      [command.getOptionValue(option.attributeName()) ?? []]
        .flat()
        .map((path: string) => ({ flag: option.long!, path, isOutput: WRITES.test(option.description) })),
    )
  const outputs = given
    .filter(({ isOutput }) => isOutput)
    .map(({ flag, path }) => ({ path, updates: given.find((each) => each.flag === UPDATES[flag])?.path }))
  const inputs = given.filter(({ isOutput }) => !isOutput).map(({ path }) => path)
  await checkOutputs(outputs, [...command.args, ...inputs])
  const project = command.getOptionValue('project')
  if (project !== undefined) await refuseNewerProject(project)
}
