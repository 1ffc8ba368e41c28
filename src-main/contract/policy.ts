import { z } from 'zod'
import { LIMITS } from './limits'

const settingValueSchema = z.union([z.number(), z.string(), z.boolean()])
export const policySettingsSchema = z.record(z.string(), settingValueSchema)
export type PolicySettings = z.infer<typeof policySettingsSchema>

/** How a policy presents itself. Results carry a copy, so nothing outside the engine lists the policies. */
export const policyLookSchema = z.object({
  policy: z.string(),
  label: z.string(),
  explanation: z.string(),
  colour: z.string(),
})
export type PolicyLook = z.infer<typeof policyLookSchema>

/** A setting that the user may fix. Left out, it is tuned or takes its default, as `help` says. */
const settingInfoSchema = z.object({
  key: z.string(),
  label: z.string(),
  help: z.string(),
  /** Absent for a number. */
  choices: z.array(z.string()).optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  whole: z.boolean().optional(),
})
export type SettingInfo = z.infer<typeof settingInfoSchema>

export const policyInfoSchema = policyLookSchema.extend({ settings: z.array(settingInfoSchema) })
export type PolicyInfo = z.infer<typeof policyInfoSchema>

export const TRAINED_FORMAT = 1

/** A trained policy as plain data. */
export const trainedPolicySchema = z.object({
  formatVersion: z.literal(TRAINED_FORMAT),
  policy: z.string(),
  scenarioName: z.string(),
  /** Digest of all that the training depended on; a policy is refused for a scenario with another. */
  fingerprint: z.string(),
  seed: z.number(),
  inputs: z.number().int(),
  hidden: z.number().int(),
  weights: z.array(z.number()),
  training: z.object({ steps: z.number(), epochs: z.number(), seconds: z.number() }),
})
export type TrainedPolicy = z.infer<typeof trainedPolicySchema>

export const runOptionsSchema = z.strictObject({
  /** Left out: the usual policies, and `optimal` when it takes seconds. */
  policies: z.array(z.string()).min(1).optional(),
  episodes: z.number().int().min(1).max(LIMITS.episodes).default(2000),
  /** Left out, it follows from the horizon. */
  tuningEpisodes: z.number().int().min(10).max(LIMITS.episodes).optional(),
  seed: z.number().int().min(0).default(1),
  /** Fixed settings by policy: `{ out: { safetyStock: 42 } }`. */
  settings: z.record(z.string(), policySettingsSchema).default({}),
})
export type RunOptions = z.infer<typeof runOptionsSchema>

/** The policies that stand for today's practice. */
export const BASELINES = ['bms', 'plan']

/** The simple rules, with their one setting tuned: what a saving has to be shown against too. */
export const TUNED_RULES = ['safety', 'cover', 'out']
