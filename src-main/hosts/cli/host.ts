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

export function createHost(workerFile: string): CliHost {
  let pool: Pool | undefined
  const print = (text: string): void => void process.stdout.write(`${text}\n`)
  return {
    workerFile,
    pool: (threads) => (pool ??= createPool(workerFile, threads)),
    print,
    printJson: (document) => print(JSON.stringify(document)),
    close: async () => pool?.close(),
  }
}
