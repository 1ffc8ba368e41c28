import type { Grant } from '../../src-main/contract/grants'
import { SPREADSHEET_EXTENSIONS } from '../../src-main/contract/import'
import { grantFile, pickFile, pickFiles } from '../bridge'

const SPREADSHEETS = [{ name: 'Spreadsheets', extensions: SPREADSHEET_EXTENSIONS }]

export const chooseSpreadsheet = (): Promise<Grant | null> => pickFile(SPREADSHEETS)
export const chooseSpreadsheets = (): Promise<(Grant | File)[]> => pickFiles(SPREADSHEETS)

/** What was dropped or pasted: cells as text, or else a file. Excel puts a picture beside the cells that it copies. */
export async function grantTransfer(transfer: DataTransfer | null, pasted: boolean): Promise<Grant | null> {
  const text = pasted ? transfer?.getData('text/plain') : undefined
  const file = text && /[\t\n]/.test(text) ? new File([text], 'Pasted cells') : transfer?.files[0]
  return file ? grantFile(file) : null
}
