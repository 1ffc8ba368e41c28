import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startApp } from '../../support/app'

export const months = (first, count) =>
  Array.from({ length: count }, (_, t) => new Date(Date.UTC(2027, first + t)).toISOString().slice(0, 7))

export const csv = (...rows) =>
  rows.map((row) => row.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join()).join('\n')

/** A forecast of 100 a month for each product, from `first` months after January 2027. */
export const flat = (names, first = 0, count = 13) =>
  csv(['Product', ...months(first, count)], ...names.map((name) => [name, ...Array(count).fill(100)]))

export const lots = (...rows) => csv(['Product', 'Lot', 'Quantity', 'Expiry date'], ...rows)
export const orders = (...rows) => csv(['Product', 'PO number', 'Open quantity', 'Due date'], ...rows)
export const items = (...rows) => csv(['Product', 'Supplier', 'Lead time (months)', 'Unit cost'], ...rows)

/** Writes the files, and gives the flags that name them. */
export function flagsFor(folder, files) {
  return Object.entries(files).flatMap(([kind, text]) => {
    writeFileSync(join(folder, `${kind}.csv`), text)
    return [`--${kind}`, join(folder, `${kind}.csv`)]
  })
}

export const upload = (call, name, text) => call('file.upload', { name, base64: Buffer.from(text).toString('base64') })

export async function filesFor(call, files) {
  const each = Object.entries(files).map(async ([kind, text]) => {
    return { kind, file: await upload(call, `${kind}.csv`, text), options: {} }
  })
  return Promise.all(each)
}

/** A new project in the app's services. `review` runs one, and gives it with its rows by name. */
export async function startDesk() {
  const started = startApp()
  const { call } = started
  await call('project.create', { name: 'Reviews' })
  async function read(asOf) {
    const view = await call('review.read', { asOf })
    return { ...view, of: Object.fromEntries(view.products.map((row) => [row.name, row])) }
  }
  async function review(asOf, files, settings = {}) {
    await call('review.run', { asOf, settings, files: files && (await filesFor(call, files)) })
    return read(asOf)
  }
  async function exported(asOf, content, format) {
    const file = await call('file.chooseTarget', { name: `out.${format}`, filters: [] })
    await call('review.export', { asOf, file, content, format, options: {} })
    return Buffer.from((await call('file.collect', file)).base64, 'base64')
  }
  return { ...started, folder: (await call('project.read')).folder, read, review, exported }
}

export const kindsOf = ({ alerts }) => alerts.map(({ kind }) => kind)
