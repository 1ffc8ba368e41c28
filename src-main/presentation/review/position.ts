// All of a product's lots and open orders, whether or not they count.
import type { Lot, OpenOrder, WithheldLot } from '../../contract/import'
import type { CorrectionOf } from '../../contract/review-cycle'
import type { SupplyPlan } from '../../contract/review-plan'
import type { ProductPage, Row } from '../../contract/review-view'
import { formatDate } from '../../domain/format'
import { statusOfLot } from '../../domain/lots'
import { sum } from '../../domain/statistics'
import { buildTable, field, OPTIONAL, WHOLE, type Field, type Table } from '../common/table'

export interface LotLine {
  lot: Lot | WithheldLot
  status: string | null
  /** Where the lot counts. */
  fate?: Pick<SupplyPlan['lots'][number], 'expectedExpired' | 'expiryChance'>
  correction?: CorrectionOf<'lot'>
}

/** Takes the first of `pool` that fits out of it, so that two rows that are alike get one each. */
function take<T>(pool: T[], fits: (each: T) => boolean): T | undefined {
  const at = pool.findIndex(fits)
  return at < 0 ? undefined : pool.splice(at, 1)[0]
}

export function lotLines(
  { position, row }: Pick<ProductPage, 'position' | 'row'>,
  outlook: SupplyPlan,
  asOf: string,
): LotLine[] {
  const fates = [...outlook.lots]
  const releases = [...(outlook.deliveries ?? [])]
  return [...position.lots.filter(({ quantity }) => quantity > 0), ...position.withheld].map((lot) => {
    const same = (other: Pick<Lot, 'lot' | 'expires'>): boolean =>
      other.lot === lot.lot && other.expires === lot.expires
    const fate =
      'status' in lot
        ? take(
            releases,
            ({ heldLot, quantity }) => !(lot as WithheldLot).lost && heldLot === lot.lot && quantity === lot.quantity,
          )
        : take(fates, (each) => same(each) && each.quantity === lot.quantity)
    const tooOld = fate ? null : (lot.expires ?? asOf) < asOf ? 'Expired' : 'Too short-dated'
    const correction = row.corrections.find(
      (each): each is CorrectionOf<'lot'> =>
        each.kind === 'lot' && same(each) && each.now.state === statusOfLot(lot).state,
    )
    return { lot, fate, correction, status: 'status' in lot ? (lot as WithheldLot).status : tooOld }
  })
}

export function lotsTable(lines: LotLine[], countedOn: string | undefined, locale: string): Table {
  const estimated = countedOn ? `Estimated from the count of ${formatDate(countedOn, 'day', locale)}. ` : ''
  const statusOf = ({ lot, status, correction }: LotLine): string | null => {
    const { releasedOn } = statusOfLot(lot)
    const text = releasedOn ? `${status}, until ${formatDate(releasedOn, 'day', locale)}` : status
    return correction ? `${text ?? 'Free for sale'} (corrected)` : text
  }
  return buildTable({ title: 'Lots', note: `${estimated}Choose one to correct its status.` }, lines, [
    field('Lot', 'text', ({ lot }) => lot.lot || 'No number'),
    field('Quantity', 'units', ({ lot }) => lot.quantity),
    field('Expires', 'date', ({ lot }) => lot.expires),
    field('Status', 'text', statusOf, OPTIONAL),
    field('Likely to expire', 'units', ({ fate }) => fate?.expectedExpired, WHOLE),
    field('Chance', 'percent', ({ fate }) => fate?.expiryChance, WHOLE),
  ])
}

export interface OrderLine {
  order: OpenOrder
  correction?: CorrectionOf<'order'>
  /** No file lists it: the analyst said that it is on its way. */
  told: boolean
  expiring?: number
}

export function orderLines({ position, asFiled, row }: ProductPage, outlook: SupplyPlan): OrderLine[] {
  const fates = (outlook.deliveries ?? []).filter(({ isNew, heldLot }) => !isNew && heldLot === undefined)
  const filed = [...asFiled.orders]
  const corrections = row.corrections.filter((each) => each.kind === 'order')
  const lines = position.orders.map((order) => {
    const is = (reference: string | undefined, { due, quantity }: Pick<OpenOrder, 'due' | 'quantity'>): boolean =>
      reference === order.reference && due === order.due && quantity === order.quantity
    const correction = take(corrections, ({ reference, now }) => is(reference, now))
    const fate = take(
      fates,
      ({ reference, quantity, arrives }) =>
        reference === order.reference && quantity === order.quantity && arrives >= order.due,
    )
    return {
      order,
      correction,
      expiring: fate?.expectedExpired,
      told: !correction && !take(filed, (line) => is(line.reference, line)),
    }
  })
  return lines.sort((a, b) => a.order.due.localeCompare(b.order.due))
}

export function openOrdersTable(lines: OrderLine[], asOf: string, listedOn: string | undefined, locale: string): Table {
  const kept = listedOn ? `From the order file of ${formatDate(listedOn, 'day', locale)}. ` : ''
  const stateOf = ({ order, correction, told }: OrderLine): string | null =>
    [order.due < asOf && 'Overdue', correction && 'Corrected', told && 'As you said'].filter(Boolean).join(', ') || null
  return buildTable({ title: 'Open orders', note: `${kept}Choose one to correct its date or quantity.` }, lines, [
    field('Order', 'text', ({ order }) => order.reference ?? 'No number'),
    field('Quantity', 'units', ({ order }) => order.quantity),
    field('Due', 'date', ({ order }) => order.due),
    field('Expires', 'date', ({ order }) => order.expires, OPTIONAL),
    field('Likely to expire', 'units', ({ expiring = 0 }) => (expiring >= 0.5 ? expiring : null), {
      ...WHOLE,
      ...OPTIONAL,
    }),
    field('State', 'text', stateOf, OPTIONAL),
  ])
}

export function sitesTable(sites: Row[]): Table {
  const alike = sites.every(({ unit }) => unit === sites[0].unit)
  const units = (label: string, of: (row: Row) => number | null | undefined): Field<Row> =>
    field(label, 'units', of, { ...WHOLE, total: alike ? sum(sites.map((row) => of(row) ?? 0)) : null })
  return buildTable({ title: 'At all sites' }, sites, [
    field('Site', 'text', ({ name, site }) => site ?? name, { total: 'Total' }),
    units('On hand', ({ onHand }) => onHand),
    units('On order', ({ onOrder }) => onOrder),
    units('To expire', ({ expiring }) => expiring),
    units('Order now', ({ order }) => order?.quantity),
  ])
}
