import type { Reporter, TestModule } from 'vitest/node'

/** Whether there are tests in files whose paths start with `path`, and none of them was skipped. */
function allRan(modules: readonly TestModule[], path: string) {
  const tests = modules
    .filter(({ relativeModuleId }) => relativeModuleId.startsWith(path))
    .flatMap((module) => [...module.children.allTests()])
  return tests.length > 0 && tests.every((test) => test.result().state !== 'skipped')
}

/**
 * Closes a run with the tests that were skipped and why, and one line of counts.
 * SHELFWISE_MUST_RUN lists starts of paths, separated by spaces. The run fails unless all tests under each have run.
 */
export const skipReporter: Reporter = {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()])
    for (const test of tests) {
      const result = test.result()
      if (result.state === 'skipped' && result.note) console.log(`Skipped "${test.fullName}": ${result.note}`)
    }
    const counts = ['passed', 'failed', 'skipped'].map(
      (state) => `${tests.filter((test) => test.result().state === state).length} ${state}`,
    )
    console.log(counts.join(', '))
    for (const path of process.env.SHELFWISE_MUST_RUN?.match(/\S+/g) ?? []) {
      if (allRan(modules, path)) continue
      console.error(`The tests of ${path} must run here, but were skipped or not found.`)
      process.exitCode = 1
    }
  },
}
