import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import util from 'node:util'

/** Not a literal in the import, so that the build neither needs nor bundles this optional package. */
const PACKAGE = '@tensorflow/tfjs-node'

/** Whether the package is there with its compiled part, which its install script fetches. Loading it would take seconds. */
export function hasNativeBackend(): boolean {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`))
    return readdirSync(join(folder, 'lib'), { recursive: true }).some((name) => `${name}`.endsWith('.node'))
  } catch {
    return false
  }
}

/** Loads native TensorFlow, and gives the name of its back end. */
export async function loadNativeBackend(): Promise<string> {
  // Its last release calls two functions that Node 23 removed.
  const legacy = util as unknown as Record<string, unknown>
  legacy.isNullOrUndefined ??= (value: unknown) => value === null || value === undefined
  legacy.isArray ??= Array.isArray
  try {
    await import(/* @vite-ignore */ PACKAGE)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND')
      throw new Error('it is not installed', { cause: error })
    throw error
  }
  return 'tensorflow'
}
