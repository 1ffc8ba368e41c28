// Writes the example workbook and the blank template in resources/. Their figures are made up.
import writeExcelFile from 'write-excel-file/node'

const MONTHS = 60
const month = (t, day = 1) => new Date(Date.UTC(2027, t, day))
const monthCell = (t) => ({ value: month(t), type: Date, format: 'mmm yyyy' })
const dayCell = (t, day) => ({ value: month(t, day), type: Date, format: 'yyyy-mm-dd' })
const percentCell = (value) => ({ value, type: Number, format: '0%' })
const bold = (cell) => ({ ...(typeof cell === 'string' ? { value: cell } : cell), fontWeight: 'bold' })

const PRODUCTS = [
  { name: 'Launch vial 50 mg', error: 0.25, mean: (t) => 42 / (1 + Math.exp(-(t - 16) / 5)) },
  { name: 'Mature tablet 10 mg', error: 0.1, mean: (t) => 36 - 14 / (1 + Math.exp(-(t - 44) / 3)) },
  { name: 'Seasonal syringe 5 ml', error: 0.2, mean: (t) => 24 + 14 * Math.cos((t * Math.PI) / 6) },
]
const STOCK = ['Product', 'Lot', 'Expiry date', 'Quantity']
const ORDERS = ['Product', 'Due date', 'Quantity ordered', 'Quantity received']
const PLAN = ['Product', 'Month', 'Order quantity']

function sheet(name, title, header, rows = []) {
  const columns = header.map((cell) => ({ width: typeof cell === 'string' ? 22 : 10 }))
  return { sheet: name, columns, stickyRowsCount: 3, data: [[title], [], header.map(bold), ...rows] }
}

const periods = Array.from({ length: MONTHS }, (_, t) => t)
await writeExcelFile([
  sheet(
    'Forecast',
    'Synthetic example: made-up demand, in packs',
    ['Product', 'Key figure', ...periods.map(monthCell)],
    PRODUCTS.flatMap(({ name, error, mean }) => [
      [name, 'Forecast', ...periods.map((t) => Math.round(mean(t)))],
      [name, 'Forecast error %', ...periods.map(() => percentCell(error))],
    ]),
  ),
  sheet(
    'Stock',
    'Synthetic example: made-up lots on hand',
    STOCK,
    PRODUCTS.flatMap(({ name, mean }, i) =>
      [5, 11].map((t) => [name, `0${i + 1}26-${t}`, dayCell(t + 1, 0), Math.round(5 * mean(t))]),
    ),
  ),
  sheet(
    'Open orders',
    'Synthetic example: made-up open orders',
    ORDERS,
    PRODUCTS.flatMap(({ name }) => [9, 11].map((t) => [name, dayCell(t, 15), 40, 0])),
  ),
]).toFile('resources/examples/forecast-synthetic.xlsx')

await writeExcelFile([
  sheet(
    'Forecast',
    'A row for each product and period, such as 2027-01 or 2027-W05. The last two columns may stay empty.',
    ['Product', 'Period', 'Forecast', 'Forecast error %', 'Actual'],
  ),
  sheet('Stock', 'A row for each lot on hand.', STOCK),
  sheet('Open orders', 'A row for each order that is still to arrive.', ORDERS),
  sheet('Order plan', 'A row for each month in which you plan to place an order.', PLAN),
]).toFile('resources/template.xlsx')
