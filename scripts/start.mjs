// npm start: the window, or the same app in a browser where there can be no window. Arguments go to the command line.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { getReady, root } from './ready.mjs'

/** A window that fails sooner than this never opened. */
const LAUNCH_SECONDS = 15

let interrupted = false

async function run(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  // A terminal sends Ctrl+C to the child as well, and the child decides when to stop.
  process.on('SIGINT', () => (interrupted = true))
  process.on('SIGTERM', () => (interrupted = child.kill()))
  const [code] = await once(child, 'exit').catch(() => [1])
  return code ?? 1
}

/** npm moves to the project's folder, but the user's paths start from where they typed. */
const commandLine = (args) =>
  run(process.execPath, [join(root, 'out/main/cli.js'), ...args], { cwd: process.env.INIT_CWD })

/** Gives the exit code, or the reason why there is no window. */
async function openWindow() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display'
  console.error("Opening the window (the first time, Electron's runtime is downloaded)…")
  // Electron's installer needs a newer Node than may be running this, the first time.
  const installed = join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const node = existsSync(installed) ? installed : process.execPath
  const download = await run(node, [join(root, 'scripts/download-electron.mjs')])
  if (download !== 0) return interrupted ? download : "Electron's runtime could not be downloaded"
  const started = Date.now()
  // An editor built on Electron may pass this on, which would start plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const code = await run(createRequire(import.meta.url)('electron'), [root], { env })
  return code !== 0 && !interrupted && Date.now() - started < LAUNCH_SECONDS * 1000 ? 'Electron could not start' : code
}

getReady()
const args = process.argv.slice(2)
const outcome = args.length ? await commandLine(args) : await openWindow()
if (typeof outcome === 'string') console.log(`${outcome}, so Shelfwise runs in your browser instead.`)
process.exit(typeof outcome === 'string' ? await commandLine(['serve']) : outcome)
