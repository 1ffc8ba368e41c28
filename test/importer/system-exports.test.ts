import { readFileSync } from 'node:fs'
import { Command } from 'commander'
import { expect, it } from 'vitest'
import { addImportFlags, importOptionsFrom } from '../../src-main/hosts/cli/import-flags'
import cases from '../fixtures/system-exports/expected.json'
import { read, refusal } from './support'

it.each(cases)('$file: $why', async ({ file, args = [], series, lots, orders, refusal: message, warning }) => {
  const flags = addImportFlags(new Command().option('--kind <kind>')).parse(args, { from: 'user' }).opts()
  const options = { ...importOptionsFrom(flags), kind: flags.kind }
  const bytes = readFileSync(`test/fixtures/system-exports/${file}`)
  if (message) return expect(await refusal(bytes, options)).toMatch(new RegExp(message))
  const reading = await read(bytes, options)
  expect(reading).toMatchObject(series ? { series } : lots ? { lots } : { orders })
  if (warning) expect(reading.warnings.join()).toMatch(new RegExp(warning))
})
