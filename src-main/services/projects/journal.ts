// An experiment's request is noted before it starts, beside a folder for its finished cells, so that it can resume.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { itemIdSchema, PROJECT_FORMAT } from '../../contract/project'
import { runRequestSchema, type RunRequest } from '../../contract/run'
import { parseStored } from '../../domain/formats'
import { itemFile, makeFolder, readItem, writeInFolder } from './folder'
import { digestOf } from './names'

const entrySchema = z.object({ request: runRequestSchema, scenarioId: itemIdSchema.nullable() })
type JournalEntry = z.infer<typeof entrySchema>

export const journalId = (request: RunRequest): string => digestOf(JSON.stringify(request))

/** Gives the folder for the cells. */
export async function openJournal(project: string, id: string, entry: JournalEntry): Promise<string> {
  const cells = join(project, 'journal', id)
  await makeFolder(cells)
  const content = JSON.stringify({ formatVersion: PROJECT_FORMAT, ...entry })
  await writeInFolder(join(project, itemFile('journal', id)), content)
  return cells
}

export async function readJournal(project: string, id: string): Promise<JournalEntry> {
  const file = itemFile('journal', id)
  return parseStored({ version: PROJECT_FORMAT, schema: entrySchema }, await readItem(project, file), file)
}

export async function removeJournal(project: string, id: string): Promise<void> {
  await rm(join(project, itemFile('journal', id)), { force: true })
  await rm(join(project, 'journal', id), { recursive: true, force: true })
}
