// Runs a TypeScript file of test/ outside Vitest: the benchmark and the long validation.
import { resolve } from 'node:path'
import { runnerImport } from 'vite'

const { module } = await runnerImport(resolve(process.argv[2]))
await module.main(process.argv.slice(3))
