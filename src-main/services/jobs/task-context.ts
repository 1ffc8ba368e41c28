import type { LearningPoint } from '../../contract/comparison'

export type TaskEvent = { type: 'progress'; fraction: number } | { type: 'learning'; point: LearningPoint }

export interface TaskContext {
  emit(event: TaskEvent): void
  shouldFinish(): boolean
}
