import { contextBridge, ipcRenderer } from 'electron'
import type { Transport } from '../../contract/calls'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'

const transport: Transport = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  // The IPC event stays on this side, because it leads to ipcRenderer.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_ipcEvent, event) => listener(event)),
}

contextBridge.exposeInMainWorld('shelfwise', transport)
