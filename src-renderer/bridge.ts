import {
  appEventSchema,
  type AppEvent,
  type CallInput,
  type CallName,
  type CallOutput,
  type EventOf,
  type Transport,
} from '../src-main/contract/calls'
import { MAX_UPLOAD_MEGABYTES, type FileFilter, type Grant } from '../src-main/contract/grants'
import { inputError, unwrap } from '../src-main/contract/problem'
import { httpTransport } from './http-transport'

declare global {
  interface Window {
    /** Set by Electron's preload. */
    shelfwise?: Transport
  }
}

export const onDesktop = window.shelfwise !== undefined
const transport = window.shelfwise ?? httpTransport()

/** A deep copy without Vue's proxies, which structured cloning refuses. */
export function plainCopy<T>(value: T): T {
  return value === undefined ? value : JSON.parse(JSON.stringify(value))
}

/** Rejects with a ProblemError, whose message is written for the user. */
export async function call<Name extends CallName>(
  name: Name,
  ...[input]: CallInput<Name> extends void ? [] : [CallInput<Name>]
): Promise<CallOutput<Name>> {
  return unwrap(await transport.call(name, plainCopy(input))) as CallOutput<Name>
}

const listeners = new Set<(event: AppEvent) => void>()
transport.listen((data) => {
  const event = appEventSchema.parse(data)
  listeners.forEach((listener) => listener(event))
})

/** Gives the function that stops listening. */
export function onEvent<Type extends AppEvent['type']>(
  type: Type,
  listener: (event: EventOf<Type>) => void,
): () => void {
  const filtered = (event: AppEvent): void => {
    if (event.type === type) listener(event as EventOf<Type>)
  }
  listeners.add(filtered)
  return () => void listeners.delete(filtered)
}

/** A grant for a file that was dropped on the window. It has no path, so its bytes are sent. */
export async function grantFile(file: File): Promise<Grant> {
  if (file.size > MAX_UPLOAD_MEGABYTES * 2 ** 20) {
    throw inputError(
      `${file.name} is larger than ${MAX_UPLOAD_MEGABYTES} MB. Save the part that you need as its own file.`,
    )
  }
  const dataUrl = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result as string)
    reader.onerror = () => reject(inputError(`${file.name} cannot be read. Choose a file, not a folder.`))
    reader.readAsDataURL(file)
  })
  return call('file.upload', { name: file.name, base64: /base64,([^,]*)$/.exec(dataUrl)?.[1] ?? '' })
}

function browse(filters: FileFilter[], multiple: boolean): Promise<File[]> {
  const input = document.createElement('input')
  input.type = 'file'
  input.multiple = multiple
  input.accept = filters.flatMap(({ extensions }) => extensions.map((extension) => `.${extension}`)).join()
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}

/** Lets the user choose a file to read; null if they cancel. A handler reads it with `files.read(grant)`. */
export async function pickFile(filters: FileFilter[]): Promise<Grant | null> {
  if (onDesktop) return call('file.choose', { filters })
  const [file] = await browse(filters, false)
  return file ? grantFile(file) : null
}

/** The same for several. A browser's files are still to be granted, so that one that is refused stops no other. */
export function pickFiles(filters: FileFilter[]): Promise<(Grant | File)[]> {
  return onDesktop ? call('file.chooseSeveral', { filters }) : browse(filters, true)
}

/**
 * Lets the user choose where a file goes (in a browser, it is downloaded). `write` makes the call whose handler fills
 * it with `files.write(grant, content)`. Gives the file's name, or null if they cancel.
 */
export async function saveFile(
  target: { name: string; filters: FileFilter[] },
  write: (file: Grant) => Promise<unknown>,
): Promise<string | null> {
  const grant = await call('file.chooseTarget', target)
  if (!grant) return null
  await write(grant)
  if (!onDesktop) {
    const { base64 } = await call('file.collect', grant)
    const link = document.createElement('a')
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }))
    link.download = grant.name
    link.click()
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  }
  return grant.name
}

/** Through a copy event, because the desktop denies every permission, and `navigator.clipboard` needs one. */
export function copyText(text: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  document.addEventListener('copy', fill)
  const copied = document.execCommand('copy')
  document.removeEventListener('copy', fill)
  if (!copied) throw inputError('The clipboard is not available.')
}
