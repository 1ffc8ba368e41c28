import { attempt, type Outcome } from '../../contract/problem'
import { withKernelMemory } from '../../engine/kernels/memory'
import { tasks, type TaskMessage } from './tasks'
import { type TaskContext } from './task-context'

export default function runTask({ name, input, port, finishFlag }: TaskMessage): Promise<Outcome<unknown>> {
  const context: TaskContext = {
    emit: (event) => port.postMessage(event),
    shouldFinish: () => Atomics.load(finishFlag, 0) === 1,
  }
  return attempt(async () => {
    const task = (await tasks[name]()) as (input: unknown, context: TaskContext) => unknown
    return withKernelMemory(() => task(input, context))
  }).finally(() => port.close())
}
