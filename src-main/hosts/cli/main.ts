#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { toProblem } from '../../contract/problem'
import { APP_VERSION } from '../../services/version'
import * as compare from './compare'
import * as experiments from './experiments'
import { createHost } from './host'
import * as importing from './import'
import * as inspect from './inspect'
import { checkPaths } from './paths'
import * as review from './review'
import * as serve from './serve'
import { printable } from './text'

const COMMANDS = [review, compare, inspect, importing, experiments, serve]

const host = createHost(join(dirname(fileURLToPath(import.meta.url)), 'worker.js'))
const program = new Command('shelfwise')
  .description('How much of a perishable product to order, and why.')
  .version(APP_VERSION)
  .configureOutput({ outputError: (text, write) => write(`${text.trim().replaceAll('\n', ' ')} (see --help)\n`) })
  .exitOverride()
  .hook('preAction', (_program, command) => checkPaths(command))
for (const { register } of COMMANDS) register(program, host)

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2
  } else {
    const { kind, message } = toProblem(error)
    console.error(`shelfwise: ${printable(message)}`)
    process.exitCode = kind === 'input' ? 2 : 1
  }
} finally {
  await host.close()
}
