import { read, utils } from '@e965/xlsx'
import { strFromU8, unzipSync } from 'fflate'
import { expect, it } from 'vitest'
import { buildTable, field } from '../../../src-main/presentation/common/table'
import { toWorkbook } from '../../../src-main/services/reports/excel'

it('writes any name to a workbook so that it reads back unchanged', async () => {
  const names = ['constructor', '__proto__', 'toString', 'TAB_x1000_10mg', '_x0041__x0042_']
  const table = buildTable({ title: 'Names' }, names, [field('Product', 'text', (name) => name)])
  const bytes = await toWorkbook([{ name: 'Names', table }], 'en')
  expect(utils.sheet_to_json(read(bytes).Sheets.Names).map(({ Product }) => Product)).toEqual(names)
  expect(strFromU8(unzipSync(bytes)['xl/sharedStrings.xml'])).toContain('<t>constructor</t>')
})
