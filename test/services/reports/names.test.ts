import { read, utils } from '@e965/xlsx'
import { strFromU8, unzipSync } from 'fflate'
import { expect, it } from 'vitest'
import { buildTable, field } from '../../../src-main/presentation/common/table'
import { csvText } from '../../../src-main/services/reports/csv'
import { toWorkbook } from '../../../src-main/services/reports/excel'
import { read as readFile } from '../../importer/support'

it('writes any name to a workbook so that it reads back unchanged', async () => {
  const names = ['constructor', '__proto__', 'toString', 'TAB_x1000_10mg', '_x0041__x0042_']
  const table = buildTable({ title: 'Names' }, names, [field('Product', 'text', (name) => name)])
  const bytes = await toWorkbook([{ name: 'Names', table }], 'en')
  expect(utils.sheet_to_json(read(bytes).Sheets.Names).map(({ Product }) => Product)).toEqual(names)
  expect(strFromU8(unzipSync(bytes)['xl/sharedStrings.xml'])).toContain('<t>constructor</t>')
})

it('reads back a name that a CSV file guards, and one that starts with a quoted word', async () => {
  const namesIn = async (text) => (await readFile(text)).series.map(({ name }) => name)
  const rows = [
    ['Product', '2027-01', '2027-02'],
    ['+Plus vials', 1, 2],
    ['Plain', 3, 4],
  ]
  expect(await namesIn(csvText(rows, { decimal: '.' }))).toEqual(['+Plus vials', 'Plain'])
  const tabbed = 'Product\t2027-01\t2027-02\n"Forte" tablets\t1\t2\n"Say ""A"" twice"\t3\t4\n'
  expect(await namesIn(tabbed)).toEqual(['"Forte" tablets', 'Say "A" twice'])
})
