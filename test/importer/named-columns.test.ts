import { expect, it } from 'vitest'
import { readEvents } from '../../src-main/importer/events'
import { readLanes, readSuppliers } from '../../src-main/importer/supply-terms'

const file = (text: string) => ({ content: { name: 'file.csv', text: text.replaceAll('|', '\n') }, options: {} })

it('leaves out a total under the suppliers, and says so', async () => {
  const { rows, warnings } = await readSuppliers(file('Supplier,Minimum order value|Oak,800|Ash,200|Total,1000'))
  expect([rows.map(({ supplier }) => supplier), warnings]).toEqual([['Oak', 'Ash'], [expect.stringContaining('row 4')]])
})

it('leaves out a cancelled event and an inactive lane, and names a lane without a cost', async () => {
  const { events } = await readEvents(
    file('Product,Event,From,Status|A,stop,2027-03-01,Cancelled|B,stop,2027-03-01,Confirmed'),
  )
  expect(events.map(({ product }) => product)).toEqual(['B'])
  const lanes = await readLanes(file('From site,To site,Days,Cost per unit,Active|X,Y,3,1,no|Y,X,3,,yes'))
  expect(lanes.rows).toEqual([{ from: 'Y', to: 'X', days: 3, costPerUnit: 0 }])
  expect(lanes.warnings.join(' ')).toContain('cost nothing: row 3')
})
