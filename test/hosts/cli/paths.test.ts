import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { smallScenario, temporaryFolder } from '../../support/workbench'

const CLI = resolve('out/main/cli.js')
const FORECAST = 'Month,Forecast\n2027-01,10\n2027-02,12\n'
const REVIEW = ['review', '--as-of', '2027-01-01', '--forecast', 'f.csv']

function folderWithFiles(formatVersion = 1) {
  const cwd = temporaryFolder()
  mkdirSync(join(cwd, 'p'))
  writeFileSync(join(cwd, 'p/project.json'), JSON.stringify({ formatVersion, name: 'P' }))
  writeFileSync(join(cwd, 'f.csv'), FORECAST)
  writeFileSync(join(cwd, 's.json'), JSON.stringify(smallScenario()))
  const run = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' })
  return { cwd, run }
}

it.each([
  [['compare', 'f.csv', '--report', './f.csv'], 'one of your input files'],
  [[...REVIEW, '--order-list', 'f.csv'], 'one of your input files'],
  [[...REVIEW, '--transfer-list', 'a.csv', '--report', 'a.csv'], 'two outputs'],
  [['import', 'f.csv', '--into', 's.json', '--out', 'p/project.json'], "a project's own files"],
])('refuses %j', (args, reason) => {
  const { cwd, run } = folderWithFiles()
  expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) })
  expect(readFileSync(join(cwd, 'f.csv'), 'utf8')).toBe(FORECAST)
})

it('lets a scenario be updated in place', () => {
  expect(folderWithFiles().run('import', 'f.csv', '--into', 's.json', '--out', 's.json').status).toBe(0)
})

it('leaves a project of a newer format alone', () => {
  const { cwd, run } = folderWithFiles(99)
  expect(run(...REVIEW, '--project', 'p')).toMatchObject({ status: 2, stderr: expect.stringContaining('newer') })
  expect(readdirSync(join(cwd, 'p'))).toEqual(['project.json'])
})

it.skipIf(process.platform === 'win32')('knows an input through a link, and fails when its output is cut short', () => {
  const { cwd, run } = folderWithFiles()
  symlinkSync('f.csv', join(cwd, 'link.csv'))
  expect(run('compare', 'f.csv', '--report', 'link.csv').stderr).toContain('one of your input files')
  const limited =
    'ulimit -f 1; exec "$0" "$1" compare s.json --policies out --episodes 20 --threads 1 --json > out.json'
  const cut = spawnSync('sh', ['-c', limited, process.execPath, CLI], { cwd, encoding: 'utf8' })
  expect(cut).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot write the whole output') })
})
