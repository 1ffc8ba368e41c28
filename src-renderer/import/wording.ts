import type { ImportKind, Role } from '../../src-main/contract/import'
import { ROLE_NAMES } from '../../src-main/domain/roles'

export const TITLES: Record<ImportKind, string> = {
  forecast: 'Import a forecast',
  stock: 'Import lots on hand',
  orders: 'Import open orders',
  plan: 'Import an order plan',
  history: 'Import a history of demand',
  items: 'Import an item list',
  forecasts: 'Import past forecasts',
}

export const roleName = (role: Role, kind: ImportKind): string =>
  role === 'forecast' && kind === 'plan' ? 'Order quantity' : ROLE_NAMES[role]

export { withoutFlags } from '../../src-main/presentation/common/without-flags'
