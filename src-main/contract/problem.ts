import { z } from 'zod'

/** The one shape in which a failure crosses a thread, IPC or HTTP boundary. */
export const problemSchema = z.object({
  /** `input`: the user can mend it (exit code 2). `conflict`: a file changed outside the app. */
  kind: z.enum(['input', 'conflict', 'cancelled', 'failure']),
  /** Names the place and the remedy, and reads well alone. */
  message: z.string(),
  /** The scenario field at fault, such as `supply.leadTime`. */
  field: z.string().optional(),
})
export type Problem = z.infer<typeof problemSchema>

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message)
  }
}

export function inputError(message: string, field?: string): ProblemError {
  return new ProblemError({ kind: 'input', message, ...(field === undefined ? {} : { field }) })
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem
  if (error instanceof Error && error.name === 'AbortError') return { kind: 'cancelled', message: 'Cancelled.' }
  return { kind: 'failure', message: error instanceof Error ? error.message : String(error) }
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; problem: Problem }

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, problem: toProblem(error) }
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new ProblemError(outcome.problem)
  return outcome.value
}
