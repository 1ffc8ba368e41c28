import { checkOutputs } from '../outputs'
import type { HandlersOf } from './context'
import { safeFileName } from './grants'

export const fileHandlers: HandlersOf<'file'> = {
  async 'file.choose'({ filters }, { dialogs, files }) {
    const [path] = (await dialogs?.openFiles(filters, false)) ?? []
    return path ? files.forPath(path, 'read') : null
  },
  async 'file.chooseSeveral'({ filters }, { dialogs, files }) {
    const paths = (await dialogs?.openFiles(filters, true)) ?? []
    return paths.map((path) => files.forPath(path, 'read'))
  },
  'file.upload': ({ name, base64 }, { files }) => files.forUpload(name, Buffer.from(base64, 'base64')),
  async 'file.chooseTarget'({ name, filters }, { dialogs, files }) {
    if (!dialogs) return files.forDownload(safeFileName(name))
    const path = await dialogs.saveFile(safeFileName(name), filters)
    if (!path) return null
    // A scenario may be saved over the file that it was opened from.
    const spreadsheets = files.inputPaths().filter((input) => !/\.json$/i.test(input))
    await checkOutputs([{ path }], spreadsheets)
    return files.forPath(path, 'write')
  },
  'file.collect': (grant, { files }) => ({ base64: Buffer.from(files.collect(grant)).toString('base64') }),
}
