import { z } from 'zod'
import { grantSchema } from './grants'
import { importOptionsSchema } from './import'
import { backtestRequestSchema } from './run'
import { scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

export const REPLAY_FILES = ['history', 'items', 'forecasts', 'stock', 'orders'] as const
export type ReplayFile = (typeof REPLAY_FILES)[number]

/** The part of contract/calls.ts that works from past demand. */
export const historyCalls = {
  /** The scenario's demand, with its uncertainty learned afresh from its own history. */
  'history.learn': {
    input: z.strictObject({ scenario: scenarioSchema, correctBias: z.boolean().optional() }),
    output: z.object({ demand: scenarioSchema.shape.demand, notes: z.array(z.string()) }),
  },
  /** From a backtest's files to its request. Where the items say nothing, `like` holds, or else `settings`. */
  'history.backtest': {
    input: z.strictObject({
      files: z.array(z.strictObject({ kind: z.enum(REPLAY_FILES), file: grantSchema, options: importOptionsSchema })),
      like: scenarioSchema.optional(),
      settings: itemSettingsSchema.optional(),
      from: z.iso.date().optional(),
      to: z.iso.date().optional(),
      correctBias: z.boolean().optional(),
    }),
    output: z.object({ request: backtestRequestSchema, start: z.string(), periods: z.number() }),
  },
}
