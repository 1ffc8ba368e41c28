import type { HandlersOf } from './context'
import { safeFileName } from './grants'

export const fileHandlers: HandlersOf<'file'> = {
  async 'file.choose'({ filters }, { dialogs, files }) {
    const path = await dialogs?.openFile(filters)
    return path ? files.forPath(path, 'read') : null
  },
  'file.upload': ({ name, base64 }, { files }) => files.forUpload(name, Buffer.from(base64, 'base64')),
  async 'file.chooseTarget'({ name, filters }, { dialogs, files }) {
    if (!dialogs) return files.forDownload(safeFileName(name))
    const path = await dialogs.saveFile(safeFileName(name), filters)
    return path ? files.forPath(path, 'write') : null
  },
  'file.collect': (grant, { files }) => ({ base64: Buffer.from(files.collect(grant)).toString('base64') }),
}
