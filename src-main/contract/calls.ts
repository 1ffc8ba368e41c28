import { z } from 'zod'
import {
  learningPointSchema,
  ledgerSchema,
  ledgerSourceSchema,
  pathSchema,
  policyResultSchema,
  whatIfSchema,
} from './comparison'
import { eventCalls } from './event-calls'
import { presetSchema, productSchema, resultSchema, stressSchema } from './experiments'
import { fileFilterSchema, grantSchema } from './grants'
import { historyCalls } from './history-calls'
import { importedSchema, importOptionsSchema, importPreviewSchema, SOURCE_KINDS } from './import'
import { LIMITS } from './limits'
import { policyInfoSchema, runOptionsSchema } from './policy'
import type { Outcome } from './problem'
import {
  itemIdSchema,
  jobSchema,
  nameSchema,
  projectCardSchema,
  projectViewSchema,
  scenarioEntrySchema,
  windowPreferencesSchema,
} from './project'
import { REPORT_FORMATS, reportOptionsSchema } from './report'
import { reviewCalls, reviewEventSchema } from './review-calls'
import { runEventSchema, runRequestSchema } from './run'
import { scenarioSchema } from './scenario'
import { newSettingsSchema } from './settings'

const nothing = z.void()
const byId = z.strictObject({ id: z.string() })
const byItem = z.strictObject({ id: itemIdSchema })
const undoable = z.object({ undoId: z.string() })
const filters = z.array(fileFilterSchema)
const ofPolicy = z.strictObject({ resultId: itemIdSchema, policy: z.string() })
const spreadsheet = z.strictObject({ file: grantSchema, options: importOptionsSchema, scenario: scenarioSchema })

function call<Input extends z.ZodType, Output extends z.ZodType>(
  input: Input,
  output: Output,
): { input: Input; output: Output } {
  return { input, output }
}

/**
 * All that the window can ask for, in every host. Both sides of each call are checked at run time, and must be plain
 * JSON. services/app/handlers.ts answers them.
 */
export const calls = {
  'app.start': call(
    nothing,
    z.object({
      version: z.string(),
      preferences: windowPreferencesSchema,
      policies: z.array(policyInfoSchema),
      examples: z.array(z.object({ id: z.string(), scenario: scenarioSchema })),
    }),
  ),
  'app.remember': call(windowPreferencesSchema, nothing),
  'app.undoDelete': call(z.strictObject({ undoId: z.string() }), nothing),

  // The window uses these through pickFile, grantFile and saveFile of its bridge.
  'file.choose': call(z.strictObject({ filters }), grantSchema.nullable()),
  'file.chooseSeveral': call(z.strictObject({ filters }), z.array(grantSchema)),
  'file.upload': call(z.strictObject({ name: z.string().max(500), base64: z.string() }), grantSchema),
  'file.chooseTarget': call(z.strictObject({ name: z.string().max(1000), filters }), grantSchema.nullable()),
  'file.collect': call(grantSchema, z.object({ base64: z.string() })),

  'import.preview': call(spreadsheet.extend({ product: z.string().optional() }), importPreviewSchema),
  'import.apply': call(
    spreadsheet.extend({ products: z.array(z.string()), given: newSettingsSchema.optional() }),
    importedSchema,
  ),
  'import.example': call(nothing, grantSchema),
  'import.template': call(grantSchema, nothing),

  'project.list': call(nothing, z.array(projectCardSchema)),
  /** The open project, as it is on disk now. */
  'project.read': call(nothing, projectViewSchema.nullable()),
  'project.create': call(z.strictObject({ name: nameSchema }), nothing),
  'project.open': call(byId, nothing),
  'project.browse': call(nothing, z.object({ opened: z.boolean() })),
  'project.rename': call(byId.extend({ name: nameSchema }), nothing),
  'project.duplicate': call(byId, nothing),
  'project.delete': call(byId, undoable),
  'project.setRunOptions': call(z.strictObject({ scenarioId: itemIdSchema, options: runOptionsSchema }), nothing),

  'scenario.add': call(z.strictObject({ scenario: scenarioSchema }), scenarioEntrySchema),
  'scenario.readFile': call(grantSchema, scenarioSchema),
  'scenario.writeFile': call(z.strictObject({ file: grantSchema, scenario: scenarioSchema }), nothing),
  'scenario.save': call(
    byItem.extend({ projectId: z.string(), scenario: scenarioSchema, revision: z.string() }),
    scenarioEntrySchema,
  ),
  'scenario.delete': call(byItem, undoable),

  'result.read': call(byItem, resultSchema),
  'result.rename': call(byItem.extend({ name: nameSchema }), nothing),
  'result.delete': call(byItem, undoable),
  'result.ledger': call(ofPolicy.extend({ source: ledgerSourceSchema }), ledgerSchema),
  'result.whatIf': call(ofPolicy.extend({ quantity: z.number().min(0).max(LIMITS.magnitude) }), whatIfSchema),

  'report.chart': call(z.strictObject({ file: grantSchema, base64: z.string() }), nothing),
  'report.result': call(
    z.strictObject({
      file: grantSchema,
      resultId: itemIdSchema,
      format: z.enum(REPORT_FORMATS),
      view: z.literal('recommendation').optional(),
      options: reportOptionsSchema,
    }),
    z.object({ warnings: z.array(z.string()) }).optional(),
  ),

  ...historyCalls,

  'experiment.presets': call(nothing, z.array(presetSchema)),
  'experiment.preset': call(byId, runRequestSchema),
  'experiment.stresses': call(scenarioSchema, z.array(stressSchema)),
  /** In seconds. */
  'experiment.estimate': call(runRequestSchema, z.number()),
  /** What is unclear about a spreadsheet, and the products in it. */
  'experiment.inspect': call(
    spreadsheet.omit({ scenario: true }),
    importPreviewSchema.pick({ sheets: true, sheet: true, products: true, question: true }),
  ),
  'experiment.products': call(
    spreadsheet.extend({
      fitBatches: z.boolean(),
      others: z
        .partialRecord(z.enum(SOURCE_KINDS), z.object({ file: grantSchema, options: importOptionsSchema }))
        .optional(),
    }),
    z.object({ scenario: scenarioSchema, products: z.array(productSchema), warnings: z.array(z.string()) }),
  ),
  'experiment.actuals': call(spreadsheet.extend({ product: z.string().optional() }), pathSchema),

  /** The policies that a comparison of this scenario runs when none are named. */
  'run.usualPolicies': call(scenarioSchema, z.array(z.string())),
  'run.start': call(
    z.strictObject({
      request: runRequestSchema,
      scenarioId: itemIdSchema.nullable(),
      trainedId: itemIdSchema.optional(),
    }),
    jobSchema,
  ),
  /** Runs a saved result again, with its own scenario, seed and settings. */
  'run.repeat': call(byItem, jobSchema),
  'run.resume': call(byItem, jobSchema),
  'run.abandon': call(byItem, nothing),
  'run.list': call(nothing, z.array(jobSchema)),
  'run.live': call(
    byId,
    z
      .object({
        scenario: scenarioSchema,
        policies: z.array(policyResultSchema),
        learning: z.array(learningPointSchema),
      })
      .nullable(),
  ),
  'run.cancel': call(byId, nothing),
  'run.stopTraining': call(byId, nothing),
  'run.saveAgain': call(byId, nothing),
  'run.dismiss': call(byId, nothing),

  ...reviewCalls,
  ...eventCalls,
}

export type CallName = keyof typeof calls
export type CallInput<Name extends CallName> = z.input<(typeof calls)[Name]['input']>
export type CheckedInput<Name extends CallName> = z.output<(typeof calls)[Name]['input']>
export type CallOutput<Name extends CallName> = z.output<(typeof calls)[Name]['output']>

const commandSchema = z.enum([
  'newProject',
  'openProject',
  'importForecast',
  'addScenarioFile',
  'compare',
  'manual',
  'undo',
  'redo',
  'home',
  'scenario',
  'results',
  'experiments',
  'runs',
  'review',
])
export type Command = z.infer<typeof commandSchema>

/** All that the window is told without asking. */
export const appEventSchema = z.discriminatedUnion('type', [
  /** Another project is open, or the files of the open one have changed. */
  z.object({ type: z.literal('project') }),
  z.object({ type: z.literal('jobs'), jobs: z.array(jobSchema) }),
  z.object({ type: z.literal('run'), jobId: z.string(), event: runEventSchema }),
  reviewEventSchema,
  /** From the browser's transport, as its stream of events opens and breaks. */
  z.object({ type: z.literal('connected') }),
  z.object({ type: z.literal('disconnected') }),
  /** From a native menu. */
  z.object({ type: z.literal('command'), command: commandSchema }),
  /** The user opened a project or scenario from outside the window. */
  z.object({ type: z.literal('opened'), scenarioId: z.string().nullable() }),
])
export type AppEvent = z.infer<typeof appEventSchema>
export type EventOf<Type extends AppEvent['type']> = Extract<AppEvent, { type: Type }>

/** What a host gives the window: Electron's preload, or HTTP on loopback. */
export interface Transport {
  call(name: string, input: unknown): Promise<Outcome<unknown>>
  listen(listener: (event: unknown) => void): void
}
