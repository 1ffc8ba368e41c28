import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { MAX_UPLOAD_MEGABYTES } from '../../contract/grants'
import { attempt, inputError } from '../../contract/problem'
import type { App } from '../../services/app/app'
import { parseJson } from '../../services/files'
import { readPageFile, SECURITY_HEADERS } from '../page'

const LOOPBACK = '127.0.0.1'
/** Base64 makes an upload a third larger. */
const MAX_BODY_BYTES = MAX_UPLOAD_MEGABYTES * 1.4 * 2 ** 20

export interface Listening {
  /** Carries the token. */
  url: string
  close(): Promise<void>
}

function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  type = 'text/plain; charset=utf-8',
): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': type }).end(body)
}

async function readInput(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request) if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk)
  if (size > MAX_BODY_BYTES) throw inputError(`The request is too large: the limit is ${MAX_UPLOAD_MEGABYTES} MB.`)
  return size ? parseJson(Buffer.concat(chunks), 'The request') : undefined
}

function streamEvents(app: App, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'content-type': 'text/event-stream' }).flushHeaders()
  response.on(
    'close',
    app.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
  )
}

/** Serves the app to this computer only. Port 0 takes any free port. */
export async function listen(app: App, rendererFolder: string, wantedPort: number): Promise<Listening> {
  const token = randomBytes(24).toString('base64url')

  function holdsToken(request: IncomingMessage, url: URL): boolean {
    const given = Buffer.from(
      request.headers.authorization?.replace(/^Bearer /, '') ?? url.searchParams.get('token') ?? '',
    )
    return given.length === token.length && timingSafeEqual(given, Buffer.from(token))
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { host = '', origin } = request.headers
    // Another Host is a web site whose name was pointed at this computer; another Origin is a page of such a site.
    const ours = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${request.socket.localPort}`).host)
    if (!ours.includes(host) || (origin !== undefined && origin !== `http://${host}`)) {
      return send(response, 403, 'Shelfwise answers only its own page.')
    }
    const url = new URL(request.url ?? '/', `http://${host}`)
    // Scripts and styles are the same for everyone, and a page cannot attach the token to them.
    if (!url.pathname.startsWith('/assets/') && !holdsToken(request, url)) {
      return send(response, 401, 'Open the whole address that Shelfwise printed when it started, with its token.')
    }
    if (request.method === 'POST' && url.pathname.startsWith('/call/')) {
      const input = await attempt(() => readInput(request))
      const outcome = input.ok ? await app.call(url.pathname.slice('/call/'.length), input.value) : input
      return send(response, 200, JSON.stringify(outcome), 'application/json')
    }
    if (request.method !== 'GET') return send(response, 405, 'Method not allowed.')
    if (url.pathname === '/events') return streamEvents(app, response)
    const file = await readPageFile(rendererFolder, url.pathname)
    return file ? send(response, 200, file.body, file.type) : send(response, 404, 'Not found.')
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() =>
      response.headersSent ? response.end() : send(response, 400, 'Bad request.'),
    )
  })
  await once(server.listen(wantedPort, LOOPBACK), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`
    throw inputError(`Port ${wantedPort} ${reason}. Choose another with --port, or leave it out.`)
  })

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
