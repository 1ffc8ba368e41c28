import type { Reporter } from 'vitest/node'

/** Closes a run with the tests that were skipped and why, and one line of counts. */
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
  },
}
