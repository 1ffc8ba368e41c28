import { z } from 'zod'
import { runOptionsSchema } from './policy'
import { problemSchema } from './problem'
import { runRequestSchema } from './run'
import { scenarioSchema } from './scenario'

export const PROJECT_FORMAT = 1
export const PROJECT_FILE = 'project.json'

/** A file's name within its folder of the project, without `.json`. It can never lead out of that folder. */
export const itemIdSchema = z
  .string()
  .max(250)
  .regex(/^[^./\\:\0][^/\\:\0]*$/, 'must name an item of the open project')

export const nameSchema = z.string().trim().min(1).max(500)

/** project.json. `runOptions` holds the run settings last used, by scenario id. */
export const projectFileSchema = z.looseObject({
  formatVersion: z.literal(PROJECT_FORMAT),
  name: nameSchema,
  runOptions: z.record(z.string(), runOptionsSchema).default({}),
})
export type ProjectFile = z.infer<typeof projectFileSchema>

export const scenarioEntrySchema = z.object({
  id: itemIdSchema,
  scenario: scenarioSchema,
  /** Of the file's bytes. A save must quote it, so that a change made outside the app is noticed. */
  revision: z.string(),
  /** Of the content that figures depend on. A result with another digest is out of date. */
  digest: z.string(),
})
export type ScenarioEntry = z.infer<typeof scenarioEntrySchema>

const origin = z.object({
  /** Null when the run did not start from a scenario of the project. */
  scenarioId: itemIdSchema.nullable(),
  scenarioName: z.string(),
  digest: z.string(),
})

const runKindSchema = z.enum(runRequestSchema.options.map(({ shape }) => shape.kind.value))
export type RunKind = z.infer<typeof runKindSchema>

/** What a list shows of a result; it is stored on the first line of the result's file. */
export const resultListingSchema = origin.extend({
  kind: runKindSchema,
  createdAt: z.string(),
  headline: z.string(),
  /** Given by the user. Without one, the result goes by its scenario's name. */
  name: nameSchema.optional(),
  trainedId: itemIdSchema.optional(),
})
export type ResultListing = z.infer<typeof resultListingSchema>
export type ResultEntry = ResultListing & { id: string }

export const trainedListingSchema = origin.extend({ policy: z.string(), createdAt: z.string(), steps: z.number() })
export type TrainedListing = z.infer<typeof trainedListingSchema>

/** A file that could not be used, by its path within the project. It is left as it is. */
const faultSchema = z.object({ file: z.string(), message: z.string() })
export type Fault = z.infer<typeof faultSchema>

export const projectCardSchema = z.object({ id: z.string(), name: z.string(), folder: z.string() })
export type ProjectCard = z.infer<typeof projectCardSchema>

export const projectViewSchema = projectCardSchema.extend({
  scenarios: z.array(scenarioEntrySchema),
  /** Newest first. */
  results: z.array(resultListingSchema.extend({ id: itemIdSchema })),
  trained: z.array(trainedListingSchema.extend({ id: itemIdSchema })),
  /** Experiments that were started and did not finish. */
  unfinished: z.array(z.object({ id: itemIdSchema, kind: runKindSchema, scenarioName: z.string() })),
  runOptions: z.record(z.string(), runOptionsSchema),
  faults: z.array(faultSchema),
})
export type ProjectView = z.infer<typeof projectViewSchema>

export const jobSchema = z.object({
  id: z.string(),
  kind: runKindSchema,
  projectId: z.string(),
  scenarioName: z.string(),
  /** `unsaved`: it finished, but its result could not be written and is held in memory. */
  state: z.enum(['queued', 'running', 'done', 'unsaved', 'failed', 'cancelled']),
  fraction: z.number(),
  activity: z.string(),
  secondsLeft: z.number().nullable(),
  /** A policy is learning, and can be told to stop and keep its best. */
  training: z.boolean(),
  /** The id of its entry in the project's journal, for an experiment. */
  journalId: z.string().optional(),
  resultId: itemIdSchema.optional(),
  problem: problemSchema.optional(),
})
export type Job = z.infer<typeof jobSchema>

export const isActive = ({ state }: Job): boolean => state === 'queued' || state === 'running'

/** Closing now would throw work away. */
export const holdsWork = (job: Job): boolean => isActive(job) || job.state === 'unsaved'

/** In the order of the side bar, the View menu and their shortcuts. */
export const screenSchema = z.enum(['home', 'review', 'scenario', 'results', 'experiments', 'runs'])
export type Screen = z.infer<typeof screenSchema>

/** What the window remembers between launches. */
export const windowPreferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  place: z
    .object({ screen: screenSchema, scenarioId: z.string().nullable(), resultId: z.string().nullable() })
    .catch({ screen: 'home', scenarioId: null, resultId: null }),
})
export type WindowPreferences = z.infer<typeof windowPreferencesSchema>
