import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, realpathSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { temporaryFolder } from '../support/workbench'

const BUILT = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html']

/** The real scripts in a project whose npm, Electron and command line only say that they were called. */
function project({ download = 0, window = 0, version = '1.0.0' } = {}) {
  const root = realpathSync(temporaryFolder())
  const files = {
    'package.json': '{"devDependencies": {"electron": "1"}}',
    'package-lock.json': '{"packages": {"node_modules/electron": {"version": "1.0.0"}}}',
    'node_modules/electron/package.json': JSON.stringify({ version }),
    'node_modules/electron/install.js': `process.exit(${download})`,
    'node_modules/electron/index.js': 'module.exports = process.execPath',
    'index.js': `console.log('window'); process.exit(${window})`,
    'npm-cli.js': 'console.log("npm", ...process.argv.slice(2))',
    ...Object.fromEntries(
      ['src-main/a', 'src-renderer/a', 'resources/a', 'docs/a', 'README.md', 'electron.vite.config.ts'].map((path) => [
        path,
        '',
      ]),
    ),
    ...Object.fromEntries(
      BUILT.map((path) => [path, 'console.log("cli", ...process.argv.slice(2), "in", process.cwd()); process.exit(2)']),
    ),
  }
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
  cpSync('scripts', join(root, 'scripts'), { recursive: true })
  const start = (args: string[] = [], DISPLAY = ':0') => {
    const env = {
      ...process.env,
      DISPLAY,
      WAYLAND_DISPLAY: '',
      INIT_CWD: join(root, 'resources'),
      npm_execpath: join(root, 'npm-cli.js'),
    }
    return spawnSync(process.execPath, [join(root, 'scripts/start.mjs'), ...args], { env, encoding: 'utf8' })
  }
  return { root, start }
}

it('opens the window', () => {
  expect(project().start()).toMatchObject({ status: 0, stdout: 'window\n' })
})

it.each([
  [{ download: 1 }, /^Electron's runtime could not be downloaded, so .*\ncli serve/],
  [{ window: 1 }, /Electron could not start, so .*\ncli serve/],
])('serves the app when %j', (faults, output) => {
  expect(project(faults).start().stdout).toMatch(output)
})

it('serves the app without a display', ({ skip }) => {
  skip(process.platform !== 'linux', 'only Linux can lack a display')
  expect(project().start([], '').stdout).toMatch(/^There is no display, so .*\ncli serve/)
})

it("passes arguments, the user's folder and the exit code through", () => {
  const { root, start } = project()
  expect(start(['compare', 'a b.csv'])).toMatchObject({
    status: 2,
    stdout: `cli compare a b.csv in ${join(root, 'resources')}\n`,
    stderr: '',
  })
})

it('installs and builds what is out of date, away from standard output', () => {
  const { root, start } = project({ version: '0.9.0' })
  utimesSync(join(root, BUILT[0]), 1, 1)
  expect(start(['bounds'])).toMatchObject({
    stdout: expect.stringMatching(/^cli bounds/),
    stderr: expect.stringMatching(/npm install[^]*npm run --silent build/),
  })
})
