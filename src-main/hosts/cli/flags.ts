import type { Command } from 'commander'
import { availableParallelism } from 'node:os'
import type { Axis } from '../../contract/experiments'
import { runOptionsSchema, type RunOptions } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { check } from '../../domain/validation'
import { flagOf } from '../../domain/answers'
import type { Source } from '../../services/import/spreadsheets'

export interface ScenarioFlags {
  json?: boolean
  set?: string[]
  like?: string
  series?: string
}

export interface RunFlags extends ScenarioFlags {
  policies?: string
  episodes?: string
  tuningEpisodes?: string
  seed?: string
  threads?: string
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

export function addRunFlags(command: Command): Command {
  return command
    .option('--policies <ids>', 'the policies to run, such as out,pil,lookahead')
    .option('--episodes <count>', 'simulated futures behind the figures (default: 2000)')
    .option('--tuning-episodes <count>', 'simulated futures behind each trial of a setting (default: by horizon)')
    .option('--seed <number>', 'the same seed gives the same figures (default: 1)')
    .option('--threads <count>', 'worker threads (default: one a core)')
}

/** A number, true, false, null, a list or a group as JSON writes them; anything else is text. */
function valueOf(text: string): Axis['values'][number] {
  const trimmed = text.trim()
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed)) return Number(trimmed)
  try {
    return JSON.parse(trimmed)
  } catch {
    return trimmed
  }
}

/** Fields that stay text even when they look like a number. */
const TEXT_FIELDS = /^(name|currency|unitName)$|\.lot$/

function splitPair(flag: string, pair: string, example: string): [string, string] {
  const at = pair.indexOf('=')
  if (at < 1 || at === pair.length - 1) throw inputError(`${flag} ${pair}: write it as in ${flag} ${example}.`)
  return [pair.slice(0, at).trim(), pair.slice(at + 1)]
}

export function overridesFrom(pairs: string[] = []): Record<string, unknown> {
  const split = pairs.map((pair) => splitPair('--set', pair, 'costs.lostSale=1000'))
  return Object.fromEntries(split.map(([path, text]) => [path, TEXT_FIELDS.test(path) ? text : valueOf(text)]))
}

/** `costs.lostSale=10,100`. Commas inside brackets belong to a value. */
export function axisFrom(pair: string): Axis {
  const [path, list] = splitPair('--vary', pair, 'costs.lostSale=10,100,1000')
  const texts = ['']
  let depth = 0
  for (const character of list) {
    depth += Number('[{'.includes(character)) - Number(']}'.includes(character))
    if (character === ',' && depth === 0) texts.push('')
    else texts[texts.length - 1] += character
  }
  return { path, values: texts.map(valueOf) }
}

/** The run options that the flags give, over those of `base`. */
export function runOptionsFrom(flags: RunFlags, base: Partial<RunOptions> = {}): RunOptions {
  const options: Record<string, unknown> = { ...base }
  for (const key of ['episodes', 'tuningEpisodes', 'seed'] as const)
    if (flags[key] !== undefined) options[key] = valueOf(flags[key])
  if (flags.policies !== undefined)
    options.policies = flags.policies
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean)
  const { value, problems } = check(runOptionsSchema, options)
  if (value) return value
  throw inputError(`${flagOf(problems[0].field)} ${problems[0].message}.`)
}

export function wholeNumberFrom(flag: string, text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least)
    throw inputError(`${flag} must be a whole number of at least ${least}, not "${text}".`)
  return Number(text)
}

/** Threads beyond a few a core would only take memory. */
export function threadsFrom({ threads }: RunFlags): number | undefined {
  return threads === undefined
    ? undefined
    : Math.min(wholeNumberFrom('--threads', threads, 1), 4 * availableParallelism())
}

/** A file to read. Messages call it by its path, as the user typed it. */
export const fileAt = (path: string): Source => ({ name: path, path })
