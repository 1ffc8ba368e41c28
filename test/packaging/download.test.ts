// Electron's real installer, copied to a scratch folder, against a mirror and a proxy that the test itself runs.
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { expect, it, onTestFinished } from 'vitest'
import { temporaryFolder } from '../support/workbench'

const RUNTIME = zipSync({ version: new Uint8Array(2_000_000) }, { level: 0 })

async function listen(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const { port } = server.address()
  return { server, port, url: `http://127.0.0.1:${port}/` }
}

async function download(settings) {
  const root = temporaryFolder()
  const electron = join(root, 'node_modules/electron')
  for (const name of ['install.js', 'package.json']) cpSync(`node_modules/electron/${name}`, join(electron, name))
  for (const scope of ['@electron', '@electron-internal']) {
    symlinkSync(realpathSync(`node_modules/${scope}`), join(root, 'node_modules', scope), 'junction')
  }
  const { version } = JSON.parse(readFileSync(join(electron, 'package.json'), 'utf8'))
  const checksum = createHash('sha256').update(RUNTIME).digest('hex')
  const archive = `electron-v${version}-${process.platform}-${process.arch}.zip`
  writeFileSync(join(electron, 'checksums.json'), JSON.stringify({ [archive]: checksum }))
  cpSync('scripts/download-electron.mjs', join(root, 'download.mjs'))
  const env = { electron_config_cache: join(root, 'cache'), ...settings }
  const [failure, said] = await new Promise((resolve) =>
    execFile(process.execPath, [join(root, 'download.mjs')], { env }, (error, _, stderr) => resolve([error, stderr])),
  )
  return { failed: Boolean(failure), said, electron }
}

it('downloads through the proxy that is set, with progress', async () => {
  const serve = (_, response) => response.writeHead(200, { 'content-length': RUNTIME.length }).end(RUNTIME)
  const mirror = await listen(serve)
  const proxy = await listen((_, response) => response.writeHead(405).end())
  const tunnels = []
  proxy.server.on('connect', ({ url }, client) => {
    tunnels.push(url)
    client.write('HTTP/1.1 200 OK\r\n\r\n')
    const onward = connect(mirror.port, '127.0.0.1')
    for (const socket of [client, onward]) socket.on('error', () => socket.destroy())
    client.pipe(onward).pipe(client)
  })
  const { failed, said, electron } = await download({ ELECTRON_MIRROR: mirror.url, HTTP_PROXY: proxy.url })
  expect([failed, said]).toEqual([false, expect.stringMatching(/0 of 2 MB\n.*2 of 2 MB/)])
  expect(tunnels).toEqual([`127.0.0.1:${mirror.port}`])
  expect(readFileSync(join(electron, 'dist/version'))).toHaveLength(2_000_000)
})

it.each([
  ['403 Forbidden', (_, response) => response.writeHead(403).end()],
  ['other side closed', (request) => request.socket.end()],
])('gives the reason for a failure: %s', async (reason, answer) => {
  const { failed, said } = await download({ ELECTRON_MIRROR: (await listen(answer)).url })
  expect([failed, said]).toEqual([true, expect.stringMatching(`127.0.0.1.* failed: .*${reason}[^]*HTTPS_PROXY`)])
})
