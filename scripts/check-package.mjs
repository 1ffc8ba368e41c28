// Installs the package in an empty folder and uses it as a user would, on the Node that runs this script.
// It installs the tarball of `npm pack`; with --git, this repository's last commit by its git URL.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { npm, root } from './ready.mjs'

const folder = mkdtempSync(join(tmpdir(), 'shelfwise-package-'))
const installed = join(folder, 'node_modules/shelfwise')
const cli = join(installed, 'out/main/cli.js')
const example = (name) => join(installed, 'resources/examples', name)
const shelfwise = (...args) => execFileSync(process.execPath, [cli, ...args], { cwd: folder, encoding: 'utf8' })

function install() {
  let source = `git+${pathToFileURL(root)}`
  if (!process.argv.includes('--git')) {
    assert.equal(npm(['pack', '--loglevel=error', '--pack-destination', folder]), 0, 'npm pack failed')
    source = join(folder, readdirSync(folder)[0])
  }
  writeFileSync(join(folder, 'package.json'), '{}')
  assert.equal(
    npm(['install', '--allow-git=all', '--no-audit', '--no-fund', '--loglevel=error', source], { cwd: folder }),
    0,
    'npm install failed',
  )
  assert.equal(
    npm(['exec', '--no', '--', 'shelfwise', '--version'], { cwd: folder }),
    0,
    'the shelfwise command does not run',
  )
}

function compare() {
  const { policies } = JSON.parse(
    shelfwise('compare', example('five-year.json'), '--policies', 'out,ppo', '--episodes', '200', '--json'),
  )
  assert.deepEqual(policies.map(({ policy }) => policy).sort(), ['out', 'ppo'])
  assert(policies.every(({ cost }) => cost.mean > 0))
  assert(policies.find(({ policy }) => policy === 'ppo').training.steps > 0)
}

function report() {
  const run = [
    'compare',
    example('forecast-synthetic.xlsx'),
    '--series',
    'Launch vial 50 mg',
    '--policies',
    'out,bms',
    '--episodes',
    '100',
  ]
  for (const [extension, signature] of Object.entries({ pdf: /^%PDF/, xlsx: /^PK/, html: /<html/, csv: /Policy/i })) {
    shelfwise(...run, '--report', `report.${extension}`)
    assert.match(readFileSync(join(folder, `report.${extension}`), 'latin1'), signature)
  }
}

async function serve() {
  const server = spawn(process.execPath, [cli, 'serve', '--projects', join(folder, 'projects')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
    const url = /http:\S+/.exec(line)[0]
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())[1]
    assert.equal((await fetch(new URL(script, url))).status, 200)
  } finally {
    server.kill()
    await exited
  }
}

try {
  for (const check of [install, compare, report, serve]) {
    await check()
    console.log(`Package on Node ${process.versions.node}: ${check.name} works`)
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
