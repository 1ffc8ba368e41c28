import { z } from 'zod'
import { policyInfoSchema, type PolicyInfo, type SettingInfo, type PolicySettings } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { SCENARIO_KEYS } from '../../contract/scenario'
import { parseOrRefuse } from '../../domain/validation'
import { bms } from './bms'
import { cover } from './cover'
import { lookahead } from './lookahead'
import { optimal } from './optimal'
import { out } from './out'
import { pil } from './pil'
import { plan } from './plan'
import type { PolicyDefinition } from './policy'
import { ppo } from './ppo'
import { safety } from './safety'

/** A policy listed here appears in the window, the command line, experiments and reports. */
export const POLICIES: PolicyDefinition[] = [out, pil, bms, plan, lookahead, ppo, safety, cover, optimal]

export function policyCatalogue(): PolicyInfo[] {
  return POLICIES.map((definition) => policyInfoSchema.parse(definition))
}

export function policyNamed(id: string): PolicyDefinition {
  const definition = POLICIES.find(({ policy }) => policy === id)
  if (definition) return definition
  throw inputError(`"${id}" is not a policy: use one of ${POLICIES.map(({ policy }) => policy).join(', ')}.`)
}

function settingSchema({ choices, min = -1e18, max = 1e18, whole }: SettingInfo): z.ZodType {
  if (choices) return z.enum(choices)
  return (whole ? z.number().int() : z.number()).min(min).max(max)
}

const groupSchema = (list: SettingInfo[]): z.ZodType =>
  z.strictObject(Object.fromEntries(list.map((setting) => [setting.key, settingSchema(setting).optional()]))).optional()

const settingsSchema = z.strictObject(
  Object.fromEntries(POLICIES.map(({ policy, settings }) => [policy, groupSchema(settings)])),
)

/** Refuses a setting that no policy has, or a value out of its range. */
export function checkSettings(settings: Record<string, PolicySettings>): void {
  const stranger = Object.keys(settings).find((key) => !POLICIES.some(({ policy }) => policy === key))
  if (stranger) {
    const known = [...SCENARIO_KEYS, ...POLICIES.map(({ policy }) => policy)].join(', ')
    throw inputError(
      `${stranger}.${Object.keys(settings[stranger])[0] ?? ''} is not a scenario field or a policy's setting: start with one of ${known}.`,
    )
  }
  parseOrRefuse(settingsSchema, settings, 'Policy settings')
}
