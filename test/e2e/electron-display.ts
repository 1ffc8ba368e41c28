// A screen of the tests' own, with a keyboard for what lies outside the page: the menu and the system's dialogs.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'
import { vi } from 'vitest'

export type Display = Awaited<ReturnType<typeof startDisplay>>

export async function startDisplay() {
  // Xvfb picks a free display and prints its number. Without -noreset it would restart whenever an app quits.
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exited = once(server, 'exit')
  const { value: number } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
  if (number === undefined) throw new Error('Xvfb did not start.')
  const name = `:${number}`

  async function xdotool(...args: string[]) {
    const env = { ...process.env, DISPLAY: name }
    return (await promisify(execFile)('xdotool', args, { env, timeout: 60_000 })).stdout.trim()
  }

  /** Waits for a window whose title matches, and gives it the keyboard, as no window manager is there to do so. */
  async function focus(title: string) {
    const window = await xdotool('search', '--sync', '--onlyvisible', '--limit', '1', '--name', title)
    await xdotool('windowfocus', '--sync', window)
  }

  const isShowing = (title: string) => xdotool('search', '--onlyvisible', '--name', title).then(Boolean, () => false)

  return {
    name,
    /** Keys are named as X names them, such as `ctrl+q` or `Return`. */
    async press(title: string, ...keys: string[]) {
      await focus(title)
      await xdotool('key', ...keys)
    },
    /** `confirm` is the shortcut of the dialog's button, such as `alt+s` for Save. Enter does not press it. */
    async answerFileDialog(title: string, path: string, confirm: string) {
      await focus(title)
      await xdotool('key', 'ctrl+a', 'type', '--', path)
      // GTK can ignore the button just after typing, so it is pressed until the dialog has gone.
      await vi.waitUntil(
        async () => {
          if (!(await isShowing(title))) return true
          await xdotool('key', confirm)
        },
        { timeout: 30_000, interval: 500 },
      )
    },
    async stop() {
      server.kill()
      await exited
    },
  }
}
