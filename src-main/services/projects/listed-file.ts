// Results and trained policies are large, and a project holds hundreds. Each is one JSON document whose first line
// carries its listing and the length of the rest, so a project opens by reading first lines, with no index to keep true.
import { open } from 'node:fs/promises'
import type { z } from 'zod'
import { fileError } from '../files'

const FIRST_LINE_BYTES = 4096

export function listedText(listing: object, content: { formatVersion: number }): string {
  const { formatVersion, ...fields } = content
  const rest = JSON.stringify(fields).slice(1)
  const head = JSON.stringify({ formatVersion, listing, restBytes: Buffer.byteLength(rest) }).slice(0, -1)
  return `${head},\n${rest}`
}

async function readStart(path: string): Promise<{ start: Buffer; size: number }> {
  const file = await open(path)
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(FIRST_LINE_BYTES), 0, FIRST_LINE_BYTES, 0)
    return { start: buffer.subarray(0, bytesRead), size: (await file.stat()).size }
  } finally {
    await file.close()
  }
}

/** Undefined when the file is not as `listedText` made it; then only reading it whole can tell what it holds. */
export async function readListing<T>(path: string, format: number, schema: z.ZodType<T>): Promise<T | undefined> {
  const { start, size } = await readStart(path).catch((error) => Promise.reject(fileError('read', path, error)))
  const end = start.indexOf(',\n')
  try {
    const head = JSON.parse(`${start.toString('utf8', 0, end)}}`)
    const intact = head.formatVersion === format && end + 2 + head.restBytes === size
    return intact ? schema.safeParse(head.listing).data : undefined
  } catch {
    return undefined
  }
}

/** The listing of a document that was read whole. */
export function listingOf<T>(document: unknown, schema: z.ZodType<T>): T | undefined {
  return schema.safeParse((document as { listing?: unknown }).listing).data
}
