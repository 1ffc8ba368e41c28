import { fstatSync, writeFileSync } from 'node:fs'
import { ProblemError } from '../../contract/problem'
import { fileError } from '../../services/files'
import { createPool, type Pool } from '../../services/jobs/pool'

/** What a command gets from the program around it. */
export interface CliHost {
  workerFile: string
  /** The program's one pool; the first call sets its size. */
  pool(threads?: number): Pool
  print(text: string): void
  printJson(document: unknown): void
  close(): Promise<void>
}

/** Where the output goes to a file, Node's own stream takes a short write on a full disk for success. */
function print(text: string): void {
  const { fd } = process.stdout
  if (!fstatSync(fd).isFile()) return void process.stdout.write(`${text}\n`)
  try {
    writeFileSync(fd, `${text}\n`)
  } catch (error) {
    throw new ProblemError({ kind: 'failure', message: fileError('write', 'the whole output', error).message })
  }
}

export function createHost(workerFile: string): CliHost {
  let pool: Pool | undefined
  return {
    workerFile,
    pool: (threads) => (pool ??= createPool(workerFile, threads)),
    print,
    printJson: (document) => print(JSON.stringify(document)),
    close: async () => pool?.close(),
  }
}
