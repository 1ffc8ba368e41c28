import type { Lot, OpenOrder, Question, WithheldLot } from '../../contract/import'
import { note, type Note } from '../../contract/notes/index'
import { howToAnswer } from '../../domain/answers'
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
  notes: Note[]
  problem?: string
}

/** How many of `to` make one of `from`; undefined where nothing says. */
export function factorOf(from: string, to: string, packSize?: number): number | undefined {
  const keys = [from, to].map(unitKey)
  if (keys[0] === keys[1] || (keys.includes(SINGLE) && isSingle(from) && isSingle(to))) return 1
  const size = (pack: string): number | undefined => sizeInName(pack) ?? packSize
  if (isPack(from) && isSingle(to)) return size(from)
  return isSingle(from) && isPack(to) && size(to) ? 1 / size(to)! : undefined
}

/** The unit that a product is planned in: that of its demand, or else of its stock and orders. */
export function unitOf({ unit, lots, orders }: Counted, historyUnit?: string): string | undefined {
  const units = [...lots, ...orders].flatMap((row) => row.unit ?? [])
  return unit ?? historyUnit ?? units.find(isSingle) ?? units[0]
}

/** Converts a product's lots and orders to the unit of its demand. Units without a factor are its problem. */
export function inOneUnit(
  product: Counted,
  historyUnit?: string,
  onQuestion?: (question: Question, unit: string) => void,
): void {
  const wanted = unitOf(product, historyUnit) ?? ''
  if (!wanted) return
  const fault = (unit: string): void => {
    const [from, to] = isPack(wanted) && !isPack(unit) && !product.unit ? [wanted, unit] : [unit, wanted]
    const text = `${quoted(product.name)} is counted in ${quoted(from)} in one file and in ${quoted(to)} in another. How many ${quoted(to)} make one ${quoted(from)}?`
    const question: Question = { text, option: 'factors', key: `${product.item ? `${product.item}: ` : ''}${from}` }
    product.problem ??= `${text} ${howToAnswer(question)}`
    onQuestion?.(question, from)
  }
  if (historyUnit !== undefined && factorOf(historyUnit, wanted) !== 1) fault(historyUnit)
  if (product.unit === undefined && historyUnit === undefined && isPack(wanted))
    product.notes.push(note('demandInPacks', { unit: wanted }))
  function converted<Row extends Lot | OpenOrder>(row: Row): Row {
    const factor = row.unit === undefined ? 1 : factorOf(row.unit, wanted, product.packSize)
    if (factor === undefined) fault(row.unit!)
    if (factor === undefined || factor === 1) return row
    product.notes.push(note('convertedByPack', { from: row.unit!, to: wanted }))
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
