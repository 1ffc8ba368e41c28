import type { Lot, OpenOrder, WithheldLot } from '../../contract/import'
import { isPack, isSingle, SINGLE, sizeInName, unitKey } from '../../importer/vocabulary/units'
import { quoted } from '../../importer/wording'

interface Counted {
  name: string
  item: string
  unit?: string
  packSize?: number
  lots: Lot[]
  withheld?: WithheldLot[]
  orders: OpenOrder[]
  notes: string[]
  problem?: string
}

/** How many of `to` make one of `from`; undefined where nothing says. */
function factorOf(from: string, to: string, packSize?: number): number | undefined {
  const keys = [from, to].map(unitKey)
  if (keys[0] === keys[1] || (keys.includes(SINGLE) && isSingle(from) && isSingle(to))) return 1
  const size = (pack: string): number | undefined => sizeInName(pack) ?? packSize
  if (isPack(from) && isSingle(to)) return size(from)
  return isSingle(from) && isPack(to) && size(to) ? 1 / size(to)! : undefined
}

/** Converts a product's lots and orders to the unit of its demand. Units without a factor are its problem. */
export function inOneUnit(product: Counted, historyUnit?: string): void {
  const units = [historyUnit, ...[...product.lots, ...product.orders].map(({ unit }) => unit)].filter(
    (unit) => unit !== undefined,
  )
  const wanted = product.unit ?? historyUnit ?? units.find(isSingle) ?? units[0]
  if (wanted === undefined) return
  const fault = (unit: string): void => {
    const [from, to] = isPack(wanted) && !isPack(unit) && !product.unit ? [wanted, unit] : [unit, wanted]
    product.problem ??= `${quoted(product.name)} is counted in ${quoted(from)} in one file and in ${quoted(to)} in another. How many ${quoted(to)} make one ${quoted(from)}? Answer with --factor ${JSON.stringify(`${product.item ? `${product.item}: ` : ''}${from}=NUMBER`)}.`
  }
  if (historyUnit !== undefined && factorOf(historyUnit, wanted) !== 1) fault(historyUnit)
  if (product.unit === undefined && historyUnit === undefined && isPack(wanted))
    product.notes.push(
      `Stock and orders are counted in ${quoted(wanted)}, and the demand is taken to be too. If it is not, give a factor (--factor).`,
    )
  function converted<Row extends Lot | OpenOrder>(row: Row): Row {
    const factor = row.unit === undefined ? 1 : factorOf(row.unit, wanted, product.packSize)
    if (factor === undefined) fault(row.unit!)
    if (factor === undefined || factor === 1) return row
    const note = `Quantities in ${quoted(row.unit!)} are converted to ${quoted(wanted)} by the pack size.`
    if (!product.notes.includes(note)) product.notes.push(note)
    return { ...row, quantity: Number((row.quantity * factor).toPrecision(14)), unit: wanted }
  }
  product.lots = product.lots.map(converted)
  product.orders = product.orders.map(converted)
  // A lot that does not count is no reason to stop: without a factor, it keeps its own unit and is never released.
  product.withheld &&= product.withheld.map((lot) =>
    lot.unit === undefined || factorOf(lot.unit, wanted, product.packSize)
      ? converted(lot)
      : { ...lot, releasedOn: undefined },
  )
}
