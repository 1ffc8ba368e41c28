import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import * as disk from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { createWhole, writeWhole } from '../../../src-main/services/files'
import { ownName } from '../../../src-main/services/leftovers'
import { withLock } from '../../../src-main/services/projects/lock'
import { createProject, readProject } from '../../../src-main/services/projects/project'
import { startHost } from '../../support/host'
import { smallScenario, temporaryFolder } from '../../support/workbench'

vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  return { ...real, rename: vi.fn(real.rename), link: vi.fn(real.link), open: vi.fn(real.open) }
})

const failure = (code) => Object.assign(new Error(code), { code })
const ofEndedProcess = (kind) =>
  ownName(kind).replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-v']).pid}-`)
const ofOtherComputer = (kind) => ownName(kind).replace(/-\w{8}-/, '-00000000-')
const age = (path, seconds) => utimesSync(path, Date.now() / 1000 - seconds, Date.now() / 1000 - seconds)

it('keeps all that two processes add to one project, and one of two conflicting saves', async () => {
  const home = temporaryFolder()
  const hosts = await Promise.all([startHost(home), startHost(home)])
  const both = (work) => Promise.all(hosts.map(({ call }, at) => work(call, at)))
  await both((call) => call('project.create', { name: 'Shared' }))
  const projects = await hosts[0].call('project.list')
  expect(projects.map(({ name }) => name).sort()).toEqual(['Shared', 'Shared 2'])
  const [{ id: projectId, folder }] = projects
  await both((call) => call('project.open', { id: projectId }))

  await both(async (call, at) => {
    for (let unit = 20 * at; unit < 20 * at + 20; unit++) {
      const { id } = await call('scenario.add', { scenario: smallScenario({ unit }) })
      await call('project.setRunOptions', { scenarioId: id, options: { seed: unit } })
    }
  })
  const { scenarios, runOptions } = await readProject(folder)
  expect(scenarios.map(({ scenario }) => scenario.costs.unit).sort((a, b) => a - b)).toEqual([...Array(40).keys()])
  for (const { id, scenario } of scenarios) expect(runOptions[id].seed).toBe(scenario.costs.unit)

  for (const { id, revision } of scenarios.slice(0, 15)) {
    const outcomes = await both((call, at) =>
      call('scenario.save', { projectId, id, revision, scenario: smallScenario({ leadTime: 5 + at }) }).then(
        () => 'saved',
        ({ problem }) => problem.kind,
      ),
    )
    expect(outcomes.toSorted()).toEqual(['conflict', 'saved'])
    const kept = JSON.parse(readFileSync(join(folder, 'scenarios', `${id}.json`), 'utf8'))
    expect(kept.supply.leadTime).toBe(5 + outcomes.indexOf('saved'))
  }
  expect(readdirSync(folder).sort()).toEqual(['project.json', 'scenarios'])
})

it('saves on a file system that has no fsync', async () => {
  const path = join(temporaryFolder(), 'a.json')
  const real = await vi.importActual('node:fs/promises')
  const sync = vi.fn(() => Promise.reject(Object.assign(new Error('not supported'), { code: 'ENOTSUP' })))
  vi.mocked(disk.open).mockImplementationOnce(async (...all) => Object.assign(await real.open(...all), { sync }))
  await writeWhole(path, 'whole')
  expect([readFileSync(path, 'utf8'), sync.mock.calls.length]).toEqual(['whole', 1])
})

describe('the lock', () => {
  it("is renewed by the drive's clock, however slow the holder's is", async () => {
    const folder = temporaryFolder()
    vi.useFakeTimers({ now: Date.now() - 60_000, toFake: ['Date', 'setInterval', 'clearInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    await withLock(folder, async () => {
      const claim = join(folder, readdirSync(folder)[0])
      const made = statSync(claim).mtimeMs
      utimesSync(claim, 0, 0)
      vi.advanceTimersByTime(2000)
      while (!statSync(claim).mtimeMs) await setTimeout(5)
      expect(statSync(claim).mtimeMs).toBeGreaterThanOrEqual(made)
    })
  })

  it('is taken at once from a process that has ended, and lets its holder in again', async () => {
    const folder = temporaryFolder()
    const dead = ofEndedProcess('lock')
    writeFileSync(join(folder, dead), '')
    const during = await withLock(folder, () => withLock(folder, async () => readdirSync(folder)))
    expect([during.length, during.includes(dead), readdirSync(folder)]).toEqual([1, false, []])
  })

  it('waits for another computer until that stops renewing its claim', async () => {
    const folder = temporaryFolder()
    const claim = join(folder, ofOtherComputer('lock'))
    writeFileSync(claim, '')
    const entered = withLock(folder, async () => 'entered')
    expect(await Promise.race([entered, setTimeout(200, 'waiting')])).toBe('waiting')
    age(claim, 31)
    expect(await entered).toBe('entered')
  })

  it('is given back when the work fails', async () => {
    const folder = temporaryFolder()
    await expect(withLock(folder, () => Promise.reject(new Error('no')))).rejects.toThrow('no')
    expect(readdirSync(folder)).toEqual([])
  })
})

describe('files', () => {
  it("left half written are cleared, but not a live draft or the user's own", async () => {
    const folder = await createProject(temporaryFolder(), 'Tidy')
    const results = join(folder, 'results')
    mkdirSync(results)
    const old = [ofOtherComputer('tmp'), '.0b9f3a52-7c1e-4d0a-9a44-2f6f1c7d8e90.tmp', '.notes.tmp']
    const live = [ownName('tmp'), ofOtherComputer('tmp')]
    for (const name of [...old, ...live, ofEndedProcess('tmp')]) writeFileSync(join(results, name), '')
    for (const name of old) age(join(results, name), 7200)
    await readProject(folder)
    expect(readdirSync(results).sort()).toEqual([...live, '.notes.tmp'].sort())
  })

  it.each([true, false])('are created without replacing another (the disk has links: %s)', async (hasLinks) => {
    const folder = temporaryFolder()
    const path = join(folder, 'a')
    if (!hasLinks)
      vi.mocked(disk.link).mockRejectedValueOnce(failure('ENOTSUP')).mockRejectedValueOnce(failure('ENOTSUP'))
    expect([await createWhole(path, 'first'), await createWhole(path, 'second')]).toEqual([true, false])
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['first', ['a']])
  })

  it('are saved on Windows once a virus scanner lets go, while other failures are told at once', async () => {
    const path = join(temporaryFolder(), 'a')
    const { platform } = process
    Object.defineProperty(process, 'platform', { value: 'win32' })
    onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }))
    for (const code of ['EPERM', 'EBUSY', 'EACCES']) vi.mocked(disk.rename).mockRejectedValueOnce(failure(code))
    await writeWhole(path, 'saved')
    vi.mocked(disk.rename).mockRejectedValueOnce(failure('ENOSPC'))
    await expect(writeWhole(path, 'lost')).rejects.toThrow('the disk is full')
    expect(readFileSync(path, 'utf8')).toBe('saved')
  })
})
