import { z } from 'zod'
import { replayedProductSchema, replayPlanSchema } from './backtest'
import { learningPointSchema, policyResultSchema } from './comparison'
import { axisSchema, productSchema, stressSchema } from './experiments'
import { runOptionsSchema, trainedPolicySchema } from './policy'
import { scenarioSchema } from './scenario'

const base = z.object({
  scenario: scenarioSchema,
  options: runOptionsSchema,
  /** What was assumed when the input was read; these lead the result's warnings. */
  notes: z.array(z.string()).optional(),
  /** Those of the notes that name settings which the user did not give. */
  assumed: z.array(z.string()).optional(),
})

export const backtestRequestSchema = base
  .extend(replayPlanSchema.shape)
  .extend({ kind: z.literal('backtest'), products: z.array(replayedProductSchema).min(1) })

/** All the long work that the app does; each gives the result of the same `kind`. */
export const runRequestSchema = z.discriminatedUnion('kind', [
  /** With `trained`, that policy is reused instead of trained. */
  base.extend({ kind: z.literal('comparison'), trained: trainedPolicySchema.optional() }),
  base.extend({ kind: z.literal('sweep'), axes: z.array(axisSchema).min(1), preset: z.string().optional() }),
  base.extend({ kind: z.literal('stress'), stresses: z.array(stressSchema).max(200) }),
  base.extend({ kind: z.literal('portfolio'), products: z.array(productSchema).min(1) }),
  backtestRequestSchema,
])
export type RunRequest = z.infer<typeof runRequestSchema>
export type RequestOf<Kind extends RunRequest['kind']> = Extract<RunRequest, { kind: Kind }>

export const runEventSchema = z.discriminatedUnion('type', [
  /** `fraction` is of the whole run, and never falls. */
  z.object({ type: z.literal('progress'), fraction: z.number(), activity: z.string() }),
  /** Comparisons only: a policy has finished. */
  z.object({ type: z.literal('policy'), result: policyResultSchema }),
  /** Comparisons only: a training iteration has finished. */
  z.object({ type: z.literal('learning'), policy: z.string(), point: learningPointSchema }),
])
export type RunEvent = z.infer<typeof runEventSchema>
