import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { unwrap } from '../../../src-main/contract/problem'
import { comparisonOf, endless, smallScenario, temporaryFolder, until } from '../../support/workbench'
import { createStandIn, isPrevented } from './stand-in'

const MAIN = resolve('out/main/electron.js')
// Each launch loads the bundle again, and electron-store listens for signals each time.
process.setMaxListeners(50)

async function loadMain(standIn, paths = []) {
  vi.resetModules()
  vi.doMock('electron', () => ({ ...standIn.main, default: standIn.main }))
  const { argv } = process
  process.argv = ['shelfwise', '--some-switch', ...paths]
  await import(MAIN).finally(() => (process.argv = argv))
}

/** Starts the built main bundle, then runs the built preload as a sandbox would: with `electron` alone to require. */
async function launch(folder = temporaryFolder(), paths = [], system = {}) {
  vi.stubEnv('SHELFWISE_HOME', '')
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, folder)
  mkdirSync(join(folder, 'documents'), { recursive: true })
  const standIn = createStandIn(folder, system)
  const { seen } = standIn
  await loadMain(standIn, paths)
  await until(() => seen.windows[0]?.url || seen.errors.length)
  expect(seen.errors).toEqual([])
  const [window] = seen.windows
  const require = (name) => (name === 'electron' ? standIn.preload : expect.fail(`The preload requires ${name}.`))
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), { require })
  const events = []
  seen.exposed.shelfwise.listen((event) => events.push(event))
  const call = async (name, input?) => unwrap(await seen.exposed.shelfwise.call(name, input))
  async function quit() {
    seen.pressedButton = 1
    window.close()
    await until(() => seen.ended)
  }
  onTestFinished(quit)
  const menuItem = (label) => seen.menu.flatMap(({ submenu }) => submenu ?? []).find((item) => item.label === label)
  return { ...standIn, folder, window, events, call, quit, menuItem }
}

describe('the built Electron shell, against a stand-in for Electron', () => {
  it('runs a comparison through the preload, with progress on the task bar', async () => {
    const { call, events, seen } = await launch()
    expect(Object.keys(seen.exposed.shelfwise)).toEqual(['call', 'listen'])
    await call('project.create', { name: 'Desk' })
    // With no error and no lead time, ordering the forecast leaves only the cost of buying it: 12 × 10 × 2.
    const scenario = smallScenario({ error: 0, leadTime: 0, unit: 2 })
    await call('run.start', { request: comparisonOf(scenario), scenarioId: null })
    const { resultId } = await until(() => events.findLast(({ jobs }) => jobs?.[0].state === 'done')?.jobs[0])
    const result = await call('result.read', { id: resultId })
    expect(result.policies.map(({ policy, cost }) => [policy, cost.mean])).toEqual([
      ['out', 240],
      ['bms', 240],
    ])
    expect(events.filter(({ event }) => event?.type === 'policy')).toHaveLength(2)
    expect([seen.progress[0], seen.progress.at(-1)]).toEqual([0, -1])
  })

  it('isolates the page, and denies navigation, windows, permissions and the network', async () => {
    const { window, seen } = await launch()
    expect(seen.sandboxed).toBe(true)
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    })
    for (const event of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
      expect(isPrevented(window.webContents, event)).toBe(true)
    }
    expect(seen.openWindow({ url: window.url })).toEqual({ action: 'deny' })
    expect(await new Promise((answer) => seen.requestPermission(window.webContents, 'media', answer))).toBe(false)
    expect(seen.checkPermission(window.webContents, 'geolocation')).toBe(false)
    const verdictOn = (url) => new Promise((answer) => seen.beforeRequest({ url }, answer))
    expect(await verdictOn('https://example.invalid/')).toEqual({ cancel: true })
    expect(await verdictOn(window.url)).toEqual({ cancel: false })
  })

  it('starts without the sandbox only when the launcher found that it cannot work', async () => {
    const { seen, call } = await launch(temporaryFolder(), [], { switches: ['no-sandbox'] })
    expect([seen.sandboxed, await call('project.list')]).toEqual([false, []])
  })

  it('leaves the spell checker nothing to fetch, from the moment that the session exists', async () => {
    const { seen } = await launch()
    expect(seen.spelling).toEqual({ on: false, languages: [], source: expect.stringMatching(/^shelfwise:/) })
  })

  it('starts while Documents is out of reach, and lists the projects of both places afterwards', async () => {
    const usual = await launch()
    await usual.call('project.create', { name: 'Before' })
    await usual.quit()
    const { folder } = usual
    const offline = await launch(folder, [], { documents: false })
    expect(await until(() => offline.seen.questions[0])).toContain('Documents folder cannot be reached')
    await offline.call('project.create', { name: 'Meanwhile' })
    await offline.quit()
    // Without its list of recent projects, as the browser host is.
    writeFileSync(join(folder, 'userData/preferences.json'), '{}')
    expect((await (await launch(folder)).call('project.list')).map((card) => card.folder)).toEqual([
      join(folder, 'documents/Shelfwise/Before'),
      join(folder, 'Shelfwise/Meanwhile'),
    ])
  })

  it('starts file dialogs where a file was last chosen, also after a restart', async () => {
    const first = await launch()
    const exports = temporaryFolder()
    first.seen.chosenPath = join(exports, 'forecast.xlsx')
    await first.call('file.choose', { filters: [] })
    await first.quit()
    const { call, seen } = await launch(first.folder)
    await call('file.chooseTarget', { name: 'report.pdf', filters: [] })
    await call('file.choose', { filters: [] })
    expect([...first.seen.dialogPaths, ...seen.dialogPaths]).toEqual([
      join(first.folder, 'documents'),
      join(exports, 'report.pdf'),
      exports,
    ])
  })

  it('serves the page and its assets from its own scheme, and no other file', async () => {
    const { window, seen } = await launch()
    expect(seen.schemes).toEqual([{ scheme: 'shelfwise', privileges: { standard: true, secure: true } }])
    expect(window.url).toBe('shelfwise://app/?locale=de-CH')
    const get = (path) => seen.serve(new Request(new URL(path, window.url)))
    const page = await get('/')
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/)
    const assets = [...(await page.text()).matchAll(/(?:src|href)="(\.[^"]+)"/g)].map(([, path]) => path)
    expect(assets.length).toBeGreaterThanOrEqual(2)
    for (const path of assets) expect((await get(path)).status).toBe(200)
    for (const path of ['/../main/cli.js', '/assets/..%2f..%2fmain%2fcli.js', 'shelfwise://other/']) {
      expect((await get(path)).status).toBe(404)
    }
  })

  it('checks senders and payloads', async () => {
    const { invokeFrom, window, call } = await launch()
    const strangers = [
      { senderFrame: null },
      { senderFrame: { url: 'other://app/', parent: null } },
      { senderFrame: { url: window.url, parent: {} } },
      { sender: {} },
    ]
    for (const from of strangers) expect((await invokeFrom(from, 'shelfwise:call', 'project.list')).ok).toBe(false)
    expect(await call('project.list')).toEqual([])
    await expect(call('project.create', { name: 7 })).rejects.toThrow('name must be text')
    await expect(call('constructor')).rejects.toThrow('no such call')
  })

  it('reaches the files that dialogs named, each only as it was chosen', async () => {
    const { call, seen, folder } = await launch()
    expect(await call('file.choose', { filters: [] })).toBeNull()
    seen.chosenPath = join(folder, 'chosen.json')
    const scenario = smallScenario()
    const target = await call('file.chooseTarget', { name: 'a.json', filters: [] })
    await call('scenario.writeFile', { file: target, scenario })
    const source = await call('file.choose', { filters: [] })
    expect(await call('scenario.readFile', source)).toEqual(scenario)
    await expect(call('scenario.readFile', target)).rejects.toThrow('Choose the file again')
    await expect(call('scenario.writeFile', { file: source, scenario })).rejects.toThrow('Choose the file again')
    await expect(call('scenario.readFile', { id: seen.chosenPath, name: 'chosen.json' })).rejects.toThrow(
      'Choose the file',
    )
  })

  it('asks before closing during a run, or with unsaved edits', async () => {
    const { call, window, seen, quit } = await launch()
    await call('project.create', { name: 'Desk' })
    await call('run.start', { request: endless(), scenarioId: null })
    window.close()
    expect([window.isDestroyed(), seen.questions]).toEqual([false, [expect.stringContaining('A run has not finished')]])
    // The page's first objection only gives it time to save. The shell then tries again, and asks at the second.
    seen.pressedButton = 1
    const closing = vi.spyOn(window, 'close').mockImplementationOnce(() => undefined)
    expect(isPrevented(window.webContents, 'will-prevent-unload')).toBe(false)
    await until(() => closing.mock.calls.length)
    expect(seen.questions).toHaveLength(1)
    expect(isPrevented(window.webContents, 'will-prevent-unload')).toBe(true)
    await quit()
    expect(window.isDestroyed()).toBe(true)
  })

  it('remembers the window, the theme and recent projects in electron-store', async () => {
    const first = await launch()
    await first.call('project.create', { name: 'R&D' })
    await first.call('project.create', { name: 'Later' })
    await first.call('app.remember', { theme: 'dark', place: { screen: 'runs', scenarioId: null, resultId: null } })
    first.window.bounds = { x: 40, y: 30, width: 1300, height: 760 }
    await first.quit()
    expect(JSON.parse(readFileSync(join(first.folder, 'userData/preferences.json'), 'utf8')).app.recent).toHaveLength(2)

    const second = await launch(first.folder)
    expect(second.window.bounds).toEqual(first.window.bounds)
    expect((await second.call('app.start')).preferences.theme).toBe('dark')
    const recent = second.menuItem('Open Recent').submenu
    expect(recent.map(({ label }) => label)).toEqual(['Later', 'R&&D'])
    await recent[1].click()
    expect((await second.call('project.read')).name).toBe('R&D')
    second.window.bounds = { x: 4000, y: 30, width: 1300, height: 760 }
    await second.quit()

    expect((await launch(first.folder)).window.options.x).toBeUndefined()
  })

  it('sends menu commands to the page, and opens the log from Help', async () => {
    const { menuItem, events, seen } = await launch()
    menuItem('Compare Policies').click()
    expect(events).toEqual([{ type: 'command', command: 'compare' }])
    menuItem('Open Log File').click()
    expect(readFileSync(await until(() => seen.openedPaths[0]), 'utf8')).toMatch(/Shelfwise \S+ started/)
    menuItem('About Shelfwise').click()
    expect(seen.questions).toEqual([`The log is ${seen.openedPaths[0]}`, expect.stringMatching(/^Shelfwise \d+\.\d+/)])
    expect(menuItem('Review').accelerator).toBe('CmdOrCtrl+2')
  })

  it('adds a missing extension, and never saves over a chosen input', async () => {
    const { call, seen, folder } = await launch()
    const filters = [{ name: 'CSV', extensions: ['csv'] }]
    seen.chosenPath = join(folder, 'january orders')
    expect((await call('file.chooseTarget', { name: 'a.csv', filters })).name).toBe('january orders.csv')
    seen.chosenPath = join(folder, 'stock.csv')
    writeFileSync(seen.chosenPath, 'Item,Quantity')
    expect(await call('file.chooseSeveral', { filters })).toMatchObject([{ name: 'stock.csv' }])
    await expect(call('file.chooseTarget', { name: 'a.csv', filters })).rejects.toThrow('one of your input files')
  })

  it('keeps the normal size of a window that is closed maximised', async () => {
    const first = await launch()
    const normal = first.window.bounds
    Object.assign(first.window, { state: 'maximized', bounds: { x: 0, y: 0, width: 1920, height: 1040 } })
    await first.quit()
    const { window } = await launch(first.folder)
    expect([window.bounds, window.state]).toEqual([normal, 'maximized'])
  })

  it('opens files from the system: at launch, from a second instance, and from the Finder', async () => {
    const folder = temporaryFolder()
    const [one, two, three, bad] = ['One', 'Two', 'Three', 'bad'].map((name) => join(folder, `${name}.json`))
    for (const path of [one, two, three]) writeFileSync(path, JSON.stringify({ ...smallScenario(), name: undefined }))
    writeFileSync(bad, '{')
    const { main, window, call, seen } = await launch(folder, [one])
    const holds = (id) => until(async () => (await call('project.read'))?.scenarios.some((entry) => entry.id === id))
    await holds('One')
    window.state = 'minimized'
    main.app.emit('second-instance', {}, [], folder, { paths: [two] })
    await holds('Two')
    expect(window.state).toBe('normal')
    expect(isPrevented(main.app, 'open-file', three)).toBe(true)
    await holds('Three')
    isPrevented(main.app, 'open-file', bad)
    expect(await until(() => seen.errors[0])).toContain('bad.json is not valid JSON')
  })

  it('leaves at once when another instance holds the lock', async () => {
    const standIn = createStandIn(temporaryFolder(), { firstInstance: false })
    await loadMain(standIn)
    expect(standIn.seen).toMatchObject({ ended: true, windows: [] })
  })
})
