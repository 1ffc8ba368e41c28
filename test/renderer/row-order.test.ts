import { expect, it } from 'vitest'
import { arrangeRows } from '../../src-renderer/charts/row-order'

const rows = [
  ['Item 10', 5],
  ['item 9', null],
  ['Éther', 40],
]

it('sorts names as people do and numbers by size, with empty cells last', () => {
  expect(arrangeRows(rows, { column: 0, descending: false }, '', 'en')).toEqual([2, 1, 0])
  expect(arrangeRows(rows, { column: 1, descending: false }, '', 'en')).toEqual([0, 2, 1])
  expect(arrangeRows(rows, { column: 1, descending: true }, '', 'en')).toEqual([2, 0, 1])
  expect(arrangeRows(rows, undefined, ' ITEM', 'en')).toEqual([0, 1])
})
