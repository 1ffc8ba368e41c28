import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { dirname } from 'node:path'

const MOST_BYTES = 2 ** 20

/** Appends timed lines to `path`, and keeps one older file once it is full. */
export function createLog(path: string): (line: string) => void {
  return (line) => {
    try {
      mkdirSync(dirname(path), { recursive: true })
      if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES) renameSync(path, `${path}.old`)
      appendFileSync(path, `${new Date().toISOString()} ${line}\n`)
    } catch {
      console.error(line)
    }
  }
}
