import util from 'node:util'

/** Not a literal in the import, so that the build neither needs nor bundles this optional package. */
const PACKAGE = '@tensorflow/tfjs-node'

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
