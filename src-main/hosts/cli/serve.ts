import type { Command } from 'commander'
import { inputError } from '../../contract/problem'
import { threadsFrom, wholeNumberFrom } from './flags'
import type { CliHost } from './host'

interface ServeFlags {
  port?: string
  threads?: string
  projects?: string
}

function askedToStop(host: CliHost, holdsWork: () => boolean): Promise<unknown> {
  return new Promise((resolve) => {
    process.once('SIGTERM', resolve).once('SIGINT', (signal) => {
      if (!holdsWork()) return resolve(signal)
      process.once('SIGINT', resolve)
      host.print('A run has not finished, or is not saved. Press Ctrl+C again to stop all the same.')
    })
  })
}

export function register(program: Command, host: CliHost): void {
  program
    .command('serve')
    .description('run the app in a browser, on this computer only')
    .argument('[path]', 'a project folder or scenario file to open')
    .option('--port <number>', 'the port to listen on (default: any free one)')
    .option('--threads <number>', 'worker threads (default: one for each core)')
    .option('--projects <folder>', 'where projects are kept (default: Shelfwise, in your documents)')
    .action(async (open: string | undefined, flags: ServeFlags) => {
      const port = wholeNumberFrom('--port', flags.port ?? '0', 0)
      if (port > 65_535) throw inputError(`--port must be at most 65535, not ${port}.`)
      const threads = threadsFrom(flags)
      const { serve } = await import('../browser/serve')
      const server = await serve({ workerFile: host.workerFile, port, threads, library: flags.projects, open })
      const stopped = askedToStop(host, server.holdsWork)
      host.print(`Shelfwise is running at ${server.url}`)
      host.print('Open that address in a browser. Press Ctrl+C here to stop.')
      await stopped
      await server.close()
    })
}
