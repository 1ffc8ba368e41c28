import { expect, test } from 'vitest'
import { z } from 'zod'
import { parseStored } from '../../src-main/domain/formats'

const format = {
  version: 3,
  schema: z.strictObject({ formatVersion: z.literal(3), days: z.array(z.number()) }),
  migrations: { 1: ({ weeks }) => ({ days: 7 * weeks }), 2: ({ days }) => ({ days: [days] }) },
}

test.each([
  [{ weeks: 2 }],
  [{ formatVersion: 1, weeks: 2 }],
  [{ formatVersion: 2, days: 14 }],
  [{ formatVersion: 3, days: [14] }],
])('%j goes through every later migration, and is left as it was', (stored) => {
  expect(parseStored(format, Object.freeze(stored), 'a.json')).toEqual({ formatVersion: 3, days: [14] })
})

test('a newer file and an unknown version are refused by name', () => {
  expect(() => parseStored(format, { formatVersion: 4 }, 'a.json')).toThrow(/a.json.*newer Shelfwise/)
  expect(() => parseStored(format, { formatVersion: 0, days: [] }, 'a.json')).toThrow(/a.json: formatVersion/)
})
