import { defineConfig } from 'vitest/config'
import { skipReporter } from './test/support/skip-reporter.ts'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Vitest would leave one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 120_000,
    reporters: ['default', skipReporter],
  },
})
