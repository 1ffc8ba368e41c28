import type { Lot, OpenOrder, Question, WithheldLot } from '../../contract/import'
import { note, type Note } from '../../contract/notes/index'
import { howToAnswer } from '../../domain/answers'
import { groupBy } from '../../domain/group-by'
import { sum } from '../../domain/statistics'
import { isPack, isSingle, SINGLE, sizeInName, unitKey } from '../../importer/vocabulary/units'
import { amount, quoted } from '../../importer/wording'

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

/** The question that would give the factor from `unit` to the product's own. */
function factorQuestion({ name, item, unit: own }: Counted, unit: string, wanted: string): Question & { unit: string } {
  const [from, to] = isPack(wanted) && !isPack(unit) && !own ? [wanted, unit] : [unit, wanted]
  const text = `${quoted(name)} is counted both in ${quoted(from)} and in ${quoted(to)}. How many ${quoted(to)} make one ${quoted(from)}?`
  return { text, option: 'factors', key: `${item ? `${item}: ` : ''}${from}`, unit: from }
}

/**
 * Converts a product's lots and orders to the unit of its demand. A unit without a factor is asked about, and is the
 * product's problem. With `goesOn`, only a history in such a unit is: lots and orders are left out meanwhile.
 */
export function inOneUnit(
  product: Counted,
  historyUnit?: string,
  onQuestion?: (question: Question, unit: string, assumed: string) => void,
  goesOn: boolean = false,
): void {
  const wanted = unitOf(product, historyUnit) ?? ''
  if (!wanted) return
  const askFactor = (unit: string, leftOut?: number): void => {
    const { unit: from, ...question } = factorQuestion(product, unit, wanted)
    if (leftOut === undefined) product.problem ??= `${question.text} ${howToAnswer(question)}`
    const assumed =
      leftOut === undefined
        ? 'The product cannot be planned until then.'
        : `Until you answer, the ${amount(leftOut)} in ${quoted(unit)} are not counted, so the order may be too large.`
    onQuestion?.(question, from, assumed)
  }
  if (historyUnit !== undefined && factorOf(historyUnit, wanted) !== 1) askFactor(historyUnit)
  if (product.unit === undefined && historyUnit === undefined && isPack(wanted))
    product.notes.push(note('demandInPacks', { unit: wanted }))
  const factorFor = ({ unit }: Lot | OpenOrder): number | undefined =>
    unit === undefined ? 1 : factorOf(unit, wanted, product.packSize)
  const stuck = [...product.lots, ...product.orders].filter((row) => factorFor(row) === undefined)
  for (const [unit, rows] of groupBy(stuck, ({ unit }) => unit!))
    askFactor(unit, goesOn ? sum(rows.map(({ quantity }) => quantity)) : undefined)
  function converted<Row extends Lot | OpenOrder>(row: Row): Row {
    const factor = factorFor(row)
    if (factor === undefined || factor === 1) return row
    product.notes.push(note('convertedByPack', { from: row.unit!, to: wanted }))
    return { ...row, quantity: Number((row.quantity * factor).toPrecision(14)), unit: wanted }
  }
  const counts = (row: Lot | OpenOrder): boolean => !goesOn || factorFor(row) !== undefined
  product.lots = product.lots.filter(counts).map(converted)
  product.orders = product.orders.filter(counts).map(converted)
  // A lot that does not count is no reason to stop: without a factor, it keeps its own unit and is never released.
  product.withheld &&= product.withheld.map((lot) =>
    factorFor(lot) ? converted(lot) : { ...lot, releasedOn: undefined },
  )
}
