// npm test. Arguments go to Vitest.
import { getReady, npm } from './ready.mjs'

getReady()
// Through npm, which finds the newer Node that may just have been installed.
process.exit(npm(['exec', '--no', '--', 'vitest', 'run', ...process.argv.slice(2)], { stdio: 'inherit' }))
