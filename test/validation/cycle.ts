// The long versions of two tests of the monthly review.
import { spawnSync } from 'node:child_process'

function passes(name: string, file: string, variables: Record<string, string>) {
  const { status } = spawnSync(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', `test/services/review/${file}`],
    {
      env: { ...process.env, ...variables },
      stdio: 'inherit',
    },
  )
  return { name, measured: status === 0 ? 'holds' : 'fails', target: 'holds', met: status === 0 }
}

export const cycle = async () => [
  passes('12 companies, a year each, against their ledgers', 'year.test.ts', { COMPANIES: '12' }),
  passes('100 kills during saves and reruns', 'kills.test.ts', { KILLS: '100' }),
]
