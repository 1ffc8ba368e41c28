// Installs and builds what is missing. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

const SOURCES = [
  'src-main',
  'src-renderer',
  'resources',
  'docs',
  'README.md',
  'electron.vite.config.ts',
  'package.json',
]
const BUILT = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html']

const readJson = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : {})

/** Runs npm and gives its exit code. By default its output goes to standard error, to keep `--json` output clean. */
export function npm(args, options = {}) {
  const script = process.env.npm_execpath
  const [command, ...rest] = script?.endsWith('npm-cli.js') ? [process.execPath, script, ...args] : ['npm', ...args]
  const shell = command === 'npm' && process.platform === 'win32'
  return spawnSync(command, rest, { cwd: root, stdio: ['ignore', 2, 2], shell, ...options }).status ?? 1
}

function isInstalled() {
  const { packages } = readJson('package-lock.json')
  const { dependencies, devDependencies } = readJson('package.json')
  return Object.keys({ ...dependencies, ...devDependencies }).every(
    (name) =>
      readJson(`node_modules/${name}/package.json`).version === (packages[`node_modules/${name}`]?.version ?? null),
  )
}

function changedAt(path) {
  const stats = statSync(path)
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(stats.mtimeMs, ...inside)
}

function isBuilt() {
  const builtAt = Math.min(...BUILT.map((path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0))
  return SOURCES.every((path) => changedAt(join(root, path)) <= builtAt)
}

function step(doing, args, remedy) {
  console.error(`${doing}…`)
  if (npm(args) === 0) return
  console.error(`${doing} failed. ${remedy}`)
  process.exit(1)
}

export function getReady() {
  // The versions that can require an ES module, as the PDF library does, are those of "engines".
  if (!process.features.require_module)
    console.error(`Shelfwise needs Node 20.19, or 22.12 or later. With this ${process.version}, a PDF may fail.`)
  if (!isInstalled()) {
    // `npm ci` would first delete node_modules, which may hold the Node that is running.
    const install = existsSync(join(root, 'node_modules')) ? 'install' : 'ci'
    const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error']
    step('Installing packages', [install, ...flags], 'Check that the npm registry can be reached, and try again.')
  }
  if (!isBuilt()) step('Building', ['run', '--silent', 'build'], 'The messages above say why.')
}
