import type { MessagePort } from 'node:worker_threads'

/** All that a worker can do. Each is loaded on first use, so that a thread pays only for the libraries it needs. */
export const tasks = {
  lineup: async () => (await import('../comparison/in-worker')).lineup,
  policy: async () => (await import('../comparison/in-worker')).runPolicy,
  ending: async () => (await import('../comparison/ending')).ending,
  ledger: async () => (await import('../comparison/inspect-in-worker')).ledger,
  whatIf: async () => (await import('../comparison/inspect-in-worker')).whatIf,
  bounds: async () => (await import('../comparison/inspect-in-worker')).bounds,
  cell: async () => (await import('../experiments/in-worker')).runCell,
  stress: async () => (await import('../stress/in-worker')).stressPolicy,
  fixedPlan: async () => (await import('../experiments/in-worker')).fixedPlan,
  learn: async () => (await import('../forecast/in-worker')).learn,
  believe: async () => (await import('../backtest/in-worker')).believe,
  replay: async () => (await import('../backtest/in-worker')).replayProducts,
  reviewPlans: async () => (await import('../review/in-worker')).planProducts,
  reviewOrder: async () => (await import('../review/in-worker')).tryOrder,
  reviewSetup: async () => (await import('../review/in-worker')).productSetup,
  reviewTransfers: async () => (await import('../review/portfolio/item-transfers')).findTransfers,
  reviewCurves: async () => (await import('../review/portfolio/curves')).priceOrders,
  reviewService: async () => (await import('../review/portfolio/service-years')).serviceYears,
  renderList: async () => (await import('../reports/list')).renderList,
  renderReview: async () => (await import('../reports/review')).renderReview,
  readSpreadsheet: async () => (await import('../../importer/read')).readContent,
  readEvents: async () => (await import('../../importer/events')).readEvents,
  readSuppliers: async () => (await import('../../importer/supply-terms')).readSuppliers,
  readLanes: async () => (await import('../../importer/supply-terms')).readLanes,
  previewSpreadsheet: async () => (await import('../import/in-worker')).previewInScenario,
  guessKinds: async () => (await import('../../importer/guess')).guessContent,
  renderReport: async () => (await import('../reports/render')).render,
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
