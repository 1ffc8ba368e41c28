import type { MessagePort } from 'node:worker_threads'
import type { LearningPoint } from '../../contract/comparison'

export type TaskEvent = { type: 'progress'; fraction: number } | { type: 'learning'; point: LearningPoint }

export interface TaskContext {
  emit(event: TaskEvent): void
  shouldFinish(): boolean
}

/** All that a worker can do. Each is loaded on first use, so that a thread pays only for the libraries it needs. */
export const tasks = {
  ping: async () => (input: string) => input,
  readSpreadsheet: async () => (await import('../import/read')).readContent,
  previewSpreadsheet: async () => (await import('../import/preview')).previewContent,
}

export type TaskName = keyof typeof tasks
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0]
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>

export interface TaskMessage {
  name: TaskName
  input: unknown
  port: MessagePort
  finishFlag: Int32Array
}
