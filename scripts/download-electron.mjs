// Runs Electron's own installer, which checks and unpacks the download, and adds what it lacks: progress from the
// first second, the cause of a failure, an end to a stalled download, and the proxy that is set for other programs.
import { createRequire } from 'node:module'

const STALL_SECONDS = 60
const { env } = process

const proxy = env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy
const npmProxy = env.npm_config_https_proxy || env.npm_config_proxy
if (!proxy && npmProxy) env.HTTPS_PROXY = npmProxy
if (proxy || npmProxy) env.ELECTRON_GET_USE_PROXY = 'true'
env.ELECTRON_GET_NO_PROGRESS = 'true'

function fail(url, reason) {
  const remedy = proxy || npmProxy ? 'Check the proxy in HTTPS_PROXY' : 'Behind a proxy, set HTTPS_PROXY'
  console.error(`\nThe download from ${new URL(url).host} failed: ${reason}.`)
  console.error(`${remedy}. Where your company keeps a copy of Electron, set ELECTRON_MIRROR.`)
  process.exit(1)
}

/** `fetch` says only "fetch failed", and keeps the reason in a chain of causes. */
const causeOf = (error) => (error.cause instanceof Error ? causeOf(error.cause) : error.message || error.code)

async function* withProgress(url, response, stall) {
  const total = Number(response.headers.get('content-length'))
  const megabytes = (bytes) => Math.round(bytes / 1e6)
  // A terminal rewrites one line for each megabyte; a log gets a line for every ten.
  const [step, ending] = process.stderr.isTTY ? [1e6, '\r'] : [1e7, '\n']
  let [received, shown] = [0, -step]
  try {
    for await (const chunk of response.body) {
      stall.refresh()
      received += chunk.length
      if (received - shown >= step || received === total) {
        shown = received
        const share = `${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB`
        process.stderr.write(`Downloading Electron's runtime: ${share}${ending}`)
      }
      yield chunk
    }
  } catch (error) {
    fail(url, causeOf(error))
  }
  clearTimeout(stall)
  if (process.stderr.isTTY) console.error()
}

const plainFetch = globalThis.fetch
globalThis.fetch = async (url, options) => {
  const stall = setTimeout(() => fail(url, `nothing came for ${STALL_SECONDS} seconds`), STALL_SECONDS * 1000)
  const response = await plainFetch(url, options).catch((error) => fail(url, causeOf(error)))
  if (!response.ok) fail(url, `the server answered ${response.status} ${response.statusText}`)
  return new Response(ReadableStream.from(withProgress(url, response, stall)), response)
}

createRequire(import.meta.url)('electron/install.js')
