import type { BudgetFit, FollowedTransfer, Transfer } from '../../../contract/review-portfolio'
import type { ReviewView } from '../../../contract/review-view'
import { sum } from '../../../domain/statistics'
import { buildTable, field, OPTIONAL, WHOLE, type Field, type Table } from '../../common/table'
import { moneyLabel } from '../tables'
import { isUnderMinimum, minimumsNow, TRANSFER_LABELS, wholeMoney } from './words'

const MOVE_FIELDS: Field<Transfer>[] = [
  field('Product', 'text', ({ item }) => item),
  field('Lot', 'text', ({ lot }) => lot || null, OPTIONAL),
  field('From site', 'text', ({ from }) => from),
  field('To site', 'text', ({ to }) => to),
  field('Quantity', 'exact', ({ quantity }) => quantity),
  field('Unit', 'text', ({ unit }) => unit, OPTIONAL),
  field('Arrives', 'date', ({ arrives }) => arrives),
]

export const transfersToMake = ({ transfers }: ReviewView): Transfer[] =>
  transfers.filter(({ quantity, status }) => quantity > 0 && status !== 'shipped')

export function transfersTable(view: ReviewView): Table {
  const transfers = transfersToMake(view)
  const note = 'The saving is the write-off and the lost margin that are avoided at both sites, less the freight.'
  return buildTable({ title: 'Transfers', note }, transfers, [
    { ...MOVE_FIELDS[0], total: 'Total' },
    ...MOVE_FIELDS.slice(1),
    field(moneyLabel('Saving', view), 'money', ({ saving }) => saving, {
      ...OPTIONAL,
      ...WHOLE,
      total: sum(transfers.map(({ saving }) => saving ?? 0)),
    }),
    field('Decision', 'text', ({ status }) => TRANSFER_LABELS[status]),
  ])
}

/** For the warehouses, by the site that has to pick. */
export function transferListTable(view: ReviewView, decidedOnly = false): Table {
  const { compare } = new Intl.Collator('en', { numeric: true })
  const transfers = transfersToMake(view)
    .filter(({ status }) => !decidedOnly || status !== 'proposed')
    .sort((a, b) => compare(a.from, b.from) || compare(a.to, b.to) || compare(a.item, b.item))
  return buildTable({ title: 'Transfer list' }, transfers, [
    ...MOVE_FIELDS,
    field('Expiry date', 'date', ({ expires }) => expires, OPTIONAL),
    field('Decision', 'text', ({ status }) => TRANSFER_LABELS[status]),
  ])
}

const OUTCOMES: Record<FollowedTransfer['outcome'], string> = {
  arrived: 'Arrived',
  inTransit: 'On its way, and counted',
  notMoved: 'Not made in full',
  unknown: 'The stock does not tell',
}

export function followedTransfersTable({ followedTransfers }: ReviewView): Table {
  return buildTable<FollowedTransfer>({ title: 'Earlier transfers' }, followedTransfers, [
    ...MOVE_FIELDS,
    field('Decided on', 'date', ({ decidedOn }) => decidedOn),
    field('What became of it', 'text', ({ outcome }) => OUTCOMES[outcome]),
  ])
}

export function minimumsTable(view: ReviewView, locale: string): Table {
  const money = (amount: number): string => wholeMoney(amount, locale, view.settings.currency)
  const note =
    'Topping up costs holding and write-off. Waiting costs lost margin, less the holding saved, and is safe while every product keeps to its fill-rate target.'
  type Line = ReturnType<typeof minimumsNow>[number]
  function verdict(line: Line): string {
    const { choice, now, value } = line
    if (isUnderMinimum(line)) return 'Under the minimum'
    if (now > 0) return choice === 'topUp' ? `Topped up from ${money(value)}` : 'Met'
    return choice === 'wait' ? `Waits, with ${money(value)} needed` : 'No order today'
  }
  const isWeighed = ({ choice }: Line): boolean => choice !== 'met' && choice !== 'noOrder'
  const toppingUp = ({ topUpCost }: Line): string => (topUpCost === null ? 'Not possible' : money(topUpCost))
  const waiting = ({ waitCost, waitIsSafe }: Line): string =>
    waitCost === null
      ? 'Not possible'
      : `${waitCost <= -0.5 ? 'Saves ' : ''}${money(Math.abs(waitCost))}${waitIsSafe ? '' : ', not safe'}`
  return buildTable({ title: 'Supplier minimums', note }, minimumsNow(view), [
    field('Supplier', 'text', ({ supplier }) => supplier),
    field('Ordered', 'text', ({ now, minimum }) => `${money(now)} of ${money(minimum)}`),
    field('Outcome', 'text', verdict),
    field('Cost of topping up', 'text', (line) => (isWeighed(line) ? toppingUp(line) : null), OPTIONAL),
    field('Cost of waiting', 'text', (line) => (isWeighed(line) ? waiting(line) : null), OPTIONAL),
  ])
}

export function cutsTable({ cuts }: BudgetFit, view: Pick<ReviewView, 'settings'>): Table {
  const note = 'The added risk is what is expected to go unmet before the next order can arrive.'
  const total = (key: 'saved' | 'addedCost'): object => ({ ...WHOLE, total: sum(cuts.map((cut) => cut[key])) })
  return buildTable({ title: 'Cuts to fit the budget', note }, cuts, [
    field('Product', 'text', ({ name, critical }) => (critical ? `${name} (critical)` : name), { total: 'Total' }),
    field('Needed', 'exact', ({ from }) => from),
    field('Within budget', 'exact', ({ to }) => to),
    field(moneyLabel('Not spent', view), 'money', ({ saved }) => saved, total('saved')),
    field('More units short', 'units', ({ addedShort }) => addedShort, WHOLE),
    field('Of demand', 'percent', ({ addedShort, demand }) => (demand > 0 ? Math.min(1, addedShort / demand) : null)),
    field(moneyLabel('Lost sales', view), 'money', ({ addedCost }) => addedCost, total('addedCost')),
  ])
}

/** The shortages that the budget causes, for the manager who set it. */
export function budgetShortagesTable({ products }: ReviewView): Table {
  const lines = products.flatMap(({ name, alerts }) =>
    alerts.flatMap(({ cause }) => (cause?.kind === 'budgetShortage' ? { name, ...cause.values } : [])),
  )
  return buildTable({ title: 'Shortages that the budget causes' }, lines, [
    field('Product', 'text', ({ name }) => name),
    field('From', 'date', ({ from }) => from),
    field('Until', 'date', ({ until }) => until),
    field('Chance', 'percent', ({ chance }) => chance, WHOLE),
    field('Units unmet', 'units', ({ lost }) => lost, WHOLE),
  ])
}
