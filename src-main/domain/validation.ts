import { z } from 'zod'
import { inputError } from '../contract/problem'

export interface FieldProblem {
  /** Such as `opening.stock[0].quantity`. */
  field: string
  /** Continues a sentence that starts with the field: "must be at least 0". */
  message: string
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'a group of fields in { }',
}

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing')
  return text.length > 40 ? `${text.slice(0, 40)}…` : text
}

function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  const not = `, not ${shown(issue.input)}`
  switch (issue.code) {
    case 'invalid_type': {
      const wanted = TYPE_NAMES[issue.expected] ?? issue.expected
      return issue.input === undefined ? `is missing: give ${wanted}` : `must be ${wanted}${not}`
    }
    case 'too_small':
      if (issue.origin !== 'number')
        return `needs at least ${issue.minimum} ${issue.origin === 'string' ? 'character' : 'entry'}`
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${not}`
    case 'too_big': {
      const most = issue.maximum.toLocaleString('en')
      if (issue.origin === 'array' || issue.origin === 'string') return `is too long: the limit is ${most}`
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${most}${not}`
    }
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}${issue.input === undefined ? '' : not}`
    default:
      return undefined
  }
}

function fieldName(path: PropertyKey[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('')
}

function keysAt(schema: z.core.$ZodType, path: PropertyKey[]): string[] {
  if (schema instanceof z.ZodObject)
    return path.length ? keysAt(schema.shape[String(path[0])], path.slice(1)) : Object.keys(schema.shape)
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1))
  const { def } = schema._zod
  return 'innerType' in def ? keysAt(def.innerType as z.core.$ZodType, path) : []
}

function describe(schema: z.ZodType, issue: z.core.$ZodIssue): FieldProblem[] {
  if (issue.code === 'invalid_union') {
    // The branch that got furthest is the one the user meant.
    const inner = issue.errors.flat().sort((a, b) => b.path.length - a.path.length)[0]
    if (inner) return describe(schema, { ...inner, path: [...issue.path, ...inner.path] })
  }
  if (issue.code !== 'unrecognized_keys') return [{ field: fieldName(issue.path), message: issue.message }]
  const known = keysAt(schema, issue.path)
  const remedy = known.length ? `use one of ${known.join(', ')}` : 'remove it'
  return issue.keys.map((key) => ({
    field: fieldName([...issue.path, key]),
    message: `is not a known field: ${remedy}`,
  }))
}

/** Every fault of a value, unknown keys first, because a misspelt key also leaves the right one missing. */
export function check<T>(schema: z.ZodType<T>, value: unknown): { value?: T; problems: FieldProblem[] } {
  const parsed = schema.safeParse(value, { error: plainWords })
  if (parsed.success) return { value: parsed.data, problems: [] }
  const rank = (issue: z.core.$ZodIssue): number => (issue.code === 'unrecognized_keys' ? 0 : 1)
  const issues = parsed.error.issues.toSorted((a, b) => rank(a) - rank(b))
  return { problems: issues.flatMap((issue) => describe(schema, issue)) }
}

/** The checked value, or an input error that names `place` (a file or a flag) and the first faulty field. */
export function parseOrRefuse<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const checked = check(schema, value)
  if (!checked.problems.length) return checked.value as T
  const { field, message } = checked.problems[0]
  throw inputError(`${place}: ${field || 'the content'} ${message}.`, field)
}
