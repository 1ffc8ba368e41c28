import type { ImportKind, Role } from '../../src-main/contract/import'

export const TITLES: Record<ImportKind, string> = {
  forecast: 'Import a forecast',
  stock: 'Import lots on hand',
  orders: 'Import open orders',
  plan: 'Import an order plan',
}

const ROLE_NAMES: Record<Role, string> = {
  period: 'Period',
  product: 'Product',
  forecast: 'Forecast',
  actual: 'Actual demand',
  errorPercent: 'Error, % of forecast',
  errorSd: 'Error, in units',
  lower: 'Lower bound',
  upper: 'Upper bound',
  lot: 'Lot',
  quantity: 'Quantity',
  expires: 'Expiry date',
  received: 'Already received',
  due: 'Due date',
  status: 'Status',
  ignore: 'Not used',
}

export const roleName = (role: Role, kind: ImportKind): string =>
  role === 'forecast' && kind === 'plan' ? 'Order quantity' : ROLE_NAMES[role]

/** Messages are shared with the command line. The window has a control for each flag, so it leaves their names out. */
export function withoutFlags(message: string): string {
  return message
    .replace(/ \(--[a-z-]+\)/g, '')
    .replace(/ (Answer with|For lots or orders, give) --.*/, '')
    .replace(/--role "[^"]*"/g, 'the list under "Columns"')
    .replace(/--([a-z][a-z-]+)(?: add\b)?/g, (flag, name: string) => (name in CONTROLS ? `"${CONTROLS[name]}"` : flag))
}

const CONTROLS: Record<string, string> = {
  from: 'From',
  to: 'To',
  start: 'First period',
  period: 'Periods are',
  aggregate: 'Add up to',
  duplicates: 'Duplicates',
  decimal: 'Decimal mark',
  'date-order': 'Dates',
  encoding: 'Code page',
  column: 'Columns',
}
