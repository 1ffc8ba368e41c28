import type { ImportKind, Role } from '../../src-main/contract/import'
import { SETTING_LABELS } from '../../src-main/domain/settings'

export const TITLES: Record<ImportKind, string> = {
  forecast: 'Import a forecast',
  stock: 'Import lots on hand',
  orders: 'Import open orders',
  plan: 'Import an order plan',
  history: 'Import a history of demand',
  items: 'Import an item list',
  forecasts: 'Import past forecasts',
}

const SETTINGS = Object.entries(SETTING_LABELS).map(([name, label]) => [name, label[0].toUpperCase() + label.slice(1)])

const ROLE_NAMES: Record<Role, string> = {
  ...(Object.fromEntries(SETTINGS) as typeof SETTING_LABELS),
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
  site: 'Site',
  unit: 'Unit of measure',
  packSize: 'Pack size',
  leaveOut: 'Yes leaves the row out',
  keep: 'Yes keeps the row',
  counted: 'Date of the count',
  releasedOn: 'Release date',
  less: 'Taken off the quantity',
  receivedOn: 'Date received',
  reference: 'Order number',
  daysOut: 'Days out of stock',
  daysIn: 'Days in stock',
  movement: 'Type of movement',
  supplier: 'Supplier',
  group: 'Group',
  onHand: 'Stock on hand',
  made: 'When it was made',
  ignore: 'Not used',
}

export const roleName = (role: Role, kind: ImportKind): string =>
  role === 'forecast' && kind === 'plan' ? 'Order quantity' : ROLE_NAMES[role]

export { withoutFlags } from '../../src-main/presentation/common/without-flags'
