// The built renderer, as both windowed hosts serve it.
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Chart tooltips are placed and coloured by style attributes. Style elements stay forbidden.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
}

/** The page for `/`, or a file directly within `assets`; null for every other path. */
export async function readPageFile(
  rendererFolder: string,
  urlPath: string,
): Promise<{ type: string; body: Buffer<ArrayBuffer> } | null> {
  const file = urlPath === '/' ? 'index.html' : /^\/(assets\/[\w-][\w.-]*)$/.exec(urlPath)?.[1]
  const type = file && CONTENT_TYPES[extname(file)]
  if (!type) return null
  return readFile(join(rendererFolder, file)).then(
    (body) => ({ type, body }),
    () => null,
  )
}
