import { availableParallelism } from 'node:os'
import { MessageChannel, receiveMessageOnPort, type ResourceLimits } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { ProblemError, unwrap, type Outcome } from '../../contract/problem'
import type { TaskInput, TaskMessage, TaskName, TaskOutput } from './tasks'
import type { TaskEvent } from './task-context'

export interface TaskControl {
  /** Ends the task's thread at once. */
  signal?: AbortSignal
  /** Asks the task to wind up and return what it has. */
  finishEarly?: AbortSignal
  onEvent?: (event: TaskEvent) => void
  /** A quick step of a long run takes that run's threads, which saves starting another. */
  partOfRun?: boolean
}

export interface Pool {
  readonly threads: number
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, control?: TaskControl): Promise<TaskOutput<Name>>
  close(): Promise<void>
}

/** The tasks that take long. The others have threads of their own, so that an import or a ledger never waits for a run. */
const LONG_TASKS: TaskName[] = ['policy', 'reviewPlans', 'cell', 'stress', 'believe', 'replay']
const QUICK_THREADS = 2
/** Electron refuses a process its 126th WebAssembly memory, and each thread keeps a few. */
export const MOST_THREADS = 16
/** Left alone, V8 widens the space for new objects over a long run, by some 100 MB a thread. */
const LONG_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 24 }

function startThreads(filename: string, maxThreads: number, resourceLimits?: ResourceLimits): Piscina {
  const piscina = new Piscina({ filename, minThreads: 0, maxThreads, idleTimeout: 60_000, resourceLimits })
  // A thread that dies between tasks is replaced when work next arrives.
  return piscina.on('error', () => undefined)
}

/** `workerFile` is the built bundle of worker.ts. Threads start when work arrives. */
export function createPool(workerFile: string, threads: number = Math.min(availableParallelism(), MOST_THREADS)): Pool {
  const long = startThreads(workerFile, threads, LONG_LIMITS)
  const quick = startThreads(workerFile, QUICK_THREADS)

  async function run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    control: TaskControl = {},
  ): Promise<TaskOutput<Name>> {
    const { signal, finishEarly, onEvent } = control
    signal?.throwIfAborted()
    const { port1, port2 } = new MessageChannel()
    port1.on('message', (event: TaskEvent) => onEvent?.(event))
    // A busy thread reads no messages, so the request to finish goes through shared memory.
    const finishFlag = new Int32Array(new SharedArrayBuffer(4))
    const raiseFlag = (): void => void Atomics.store(finishFlag, 0, 1)
    if (finishEarly?.aborted) raiseFlag()
    finishEarly?.addEventListener('abort', raiseFlag)
    const message: TaskMessage = { name, input, port: port2, finishFlag }
    let outcome: Outcome<TaskOutput<Name>>
    try {
      outcome = await (control.partOfRun || LONG_TASKS.includes(name) ? long : quick).run(message, {
        signal,
        transferList: [port2] as never,
      })
      for (let last; (last = receiveMessageOnPort(port1));) onEvent?.(last.message)
    } catch (error) {
      signal?.throwIfAborted()
      const message = `A worker thread stopped (${(error as Error).message}). Run it again; if it recurs, try a smaller run.`
      throw new ProblemError({ kind: 'failure', message })
    } finally {
      finishEarly?.removeEventListener('abort', raiseFlag)
      port1.close()
    }
    return unwrap(outcome)
  }

  return { threads, run, close: async () => void (await Promise.all([long.destroy(), quick.destroy()])) }
}
