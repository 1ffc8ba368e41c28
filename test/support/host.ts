import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { unwrap } from '../../src-main/contract/problem'

/**
 * The built `shelfwise serve`, with its projects and preferences in `home`. It stops when the test ends.
 * With `mostBlocks`, no file that it writes can grow beyond so many blocks, as on a disk that fills up.
 */
export async function startHost(home: string, { args = [] as string[], mostBlocks = 0 } = {}) {
  const limited = mostBlocks ? ['sh', '-c', `ulimit -f ${mostBlocks} && exec "$@"`, 'sh'] : []
  const [command, ...rest] = [...limited, process.execPath, resolve('out/main/cli.js'), 'serve', ...args]
  const child = spawn(command, rest, {
    env: { ...process.env, SHELFWISE_HOME: home },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let errors = ''
  child.stderr.on('data', (text) => (errors += text))
  const closed = once(child, 'exit')
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal)
    return (await closed)[0]
  }
  onTestFinished(async () => void (await stop('SIGKILL')))

  for await (const line of createInterface(child.stdout)) {
    const url = /http:\S+/.exec(line)?.[0]
    if (!url) continue
    const { origin, search } = new URL(url)
    async function call(name, input?) {
      const response = await fetch(`${origin}/call/${name}${search}`, { method: 'POST', body: JSON.stringify(input) })
      return unwrap(await response.json())
    }
    return { url, stop, call, child }
  }
  throw new Error(`shelfwise serve ended with code ${(await closed)[0]}: ${errors}`)
}
