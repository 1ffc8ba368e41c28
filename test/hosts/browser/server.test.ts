import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { startHost } from '../../support/host'
import { endless, smallScenario, temporaryFolder } from '../../support/workbench'

/** Goes to the host's own address, whatever the headers say. */
function ask(url, path, { method = 'GET', headers = {}, body = undefined } = {}) {
  const { hostname, port } = new URL(url)
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') }),
    )
      .on('error', reject)
      .end(body)
  })
}

describe('shelfwise serve', () => {
  it('listens on loopback, and wants the token of this launch', async () => {
    const [{ url, stop }, other] = [await startHost(temporaryFolder()), await startHost(temporaryFolder())]
    const { hostname, search } = new URL(url)
    expect(hostname).toBe('127.0.0.1')
    for (const query of ['', '?token=', '?token=é', new URL(other.url).search]) {
      for (const [method, path] of [
        ['GET', '/'],
        ['GET', '/events'],
        ['POST', '/call/project.list'],
      ]) {
        expect((await ask(url, path + encodeURI(query), { method })).status).toBe(401)
      }
    }
    const page = await ask(url, `/${search}`)
    expect(page.status).toBe(200)
    expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/)
    expect(await stop()).toBe(0)
  })

  it('refuses another Host or Origin, and serves no file but the page’s own', async () => {
    const { url } = await startHost(temporaryFolder())
    const { origin, port, search } = new URL(url)
    const statusWith = async (headers) =>
      (await ask(url, `/call/project.list${search}`, { method: 'POST', headers })).status
    expect(await statusWith({ origin })).toBe(200)
    expect(await statusWith({ host: `localhost:${port}` })).toBe(200)
    expect(await statusWith({ host: `elsewhere.invalid:${port}` })).toBe(403)
    expect(await statusWith({ origin: 'http://elsewhere.invalid' })).toBe(403)
    expect(await statusWith({ origin: 'null' })).toBe(403)
    for (const path of [
      '/assets/../../main/cli.js',
      '/assets/..%2F..%2Fmain%2Fcli.js',
      '/assets/..\\..\\main\\cli.js',
    ]) {
      expect((await ask(url, path + search)).status).toBe(404)
    }
  })

  it('answers a bad call with one message', async () => {
    const { url, call } = await startHost(temporaryFolder())
    const torn = await ask(url, `/call/project.create${new URL(url).search}`, { method: 'POST', body: '{"name' })
    expect(JSON.parse(torn.text)).toMatchObject({ ok: false, problem: { kind: 'input' } })
    const scenario = { ...smallScenario(), supply: { leadTime: -1, shelfLife: 2 } }
    await expect(call('scenario.add', { scenario })).rejects.toThrow('supply.leadTime must be at least 0, not -1')
    await expect(call('result.read', { id: '../project' })).rejects.toThrow('must name an item of the open project')
    await expect(call('project.open', { id: temporaryFolder() })).rejects.toThrow('moved or deleted')
  })

  it.skipIf(process.platform === 'win32')('asks for a second Ctrl+C during a run', async () => {
    const { call, stop, child } = await startHost(temporaryFolder())
    await call('project.create', { name: 'Busy' })
    await call('run.start', { request: endless(), scenarioId: null })
    child.kill('SIGINT')
    expect(String(await once(child.stdout.resume(), 'data'))).toContain('Press Ctrl+C again')
    expect(await call('run.list')).toMatchObject([{ state: 'running' }])
    expect(await stop('SIGINT')).toBe(0)
  })

  it('takes a port, says when it is in use, and opens the file that it is given', async () => {
    const home = temporaryFolder()
    const first = await startHost(home)
    const { port } = new URL(first.url)
    await expect(startHost(home, { args: ['--port', port] })).rejects.toThrow(
      `code 2: shelfwise: Port ${port} is in use`,
    )
    await first.stop()
    writeFileSync(join(home, 'given.json'), JSON.stringify(smallScenario({ name: 'Given' })))
    const second = await startHost(home, { args: [join(home, 'given.json'), '--port', port] })
    expect(new URL(second.url).port).toBe(port)
    expect((await second.call('project.read')).scenarios).toMatchObject([{ id: 'Given' }])
  })
})
