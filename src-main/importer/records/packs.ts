import { textOf } from '../cells'
import { Ambiguity, answerFor, ask, at, insist, refuse, warn, type Context } from '../context'
import { isNumeric, numberIn } from '../values/numbers'
import { isFactor, PACK_SIZE_TESTS, UNIT_TESTS } from '../vocabulary/headers'
import {
  countsPacks,
  countsSingles,
  isBarePack,
  isNoPackCount,
  isNoUnitColumn,
  isPack,
  isPiece,
  isSingle,
  mentionsBase,
  namesBaseUnit,
  packSizeIn,
  SINGLE,
  sizeInName,
  unitKey,
} from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import { listed, quoted } from '../wording'
import { candidatesFor, claim, unclaimed, type Column, type List } from './columns'
import { cellAt, distinctIn, numbersIn } from './values'

/** A row's quantity times `factor` is in `unit`. */
export interface Conversion {
  factor: number
  unit?: string
}
const AS_IT_STANDS: Conversion = { factor: 1 }

/** The user's factor for a unit, for this product or for all. */
export function givenFactor({ options: { factors } }: Context, item: string, unit: string): number | undefined {
  if (!factors) return undefined
  return (
    answerFor(factors, `${item}: ${unit}`, `${item}:${unit}`, unit) ??
    Object.entries(factors).find(([name]) => unitKey(name) === unitKey(unit))?.[1]
  )
}

/** A question if one product is in several units. `units` are those of its rows, and undefined where a factor was given. */
function mixedUnits(context: Context, item: string, units: (string | undefined)[]): Ambiguity | undefined {
  const named = [
    ...new Map(units.flatMap((unit) => (unit === undefined ? [] : [[unitKey(unit), unit] as const]))).values(),
  ]
  const distinct = named.length === 2 && named.every(isSingle) ? named.filter((unit) => unit !== SINGLE) : named
  if (distinct.length < 2 && !(distinct.length && units.includes(undefined) && !isSingle(distinct[0]))) return undefined
  const unit = distinct.find(isPack) ?? distinct.find((each) => !isSingle(each)) ?? distinct[0]
  const whose = item ? quoted(item) : 'The product'
  const state =
    distinct.length > 1
      ? `is in several units of measure (${listed(distinct.map(quoted))})`
      : `is partly in ${quoted(unit)}`
  const text = `${whose} ${state}, and no column converts them. How many of the units that you plan in make one ${quoted(unit)}?`
  return ask(context, text, 'factors', undefined, item ? `${item}: ${unit}` : unit)
}

/** The columns of a list that say what its quantities are counted in. */
export class Packs {
  readonly unit?: Column
  readonly size?: Column
  private readonly sizes = new Map<number, number | Error>()
  private readonly known = new Map<string, Conversion>()
  /** What the quantity column counts, where its header or another column shows it. */
  private counts?: 'packs' | 'units'
  private hasPackColumn = false
  private quantity?: Column
  private baseUnit?: Column

  constructor(
    private readonly context: Context,
    private readonly list: List,
  ) {
    const isText = (column: Column): boolean =>
      distinctIn(context, list.rows.slice(0, 5000), column, 5).some((value) => !isNumeric(value))
    const texts = {
      ...list,
      columns: list.columns.filter(
        (column) =>
          isText(column) && distinctIn(context, list.rows.slice(0, 50), column, 50).filter(isNumeric).length < 2,
      ),
    }
    const sized = {
      ...list,
      columns: list.columns.filter((column) => !isBarePack(wordsOf(column.header)) || !isText(column)),
    }
    this.size = claim(context, candidatesFor(context, sized, { packSize: PACK_SIZE_TESTS }, 'packSize')[0], 'packSize')
    this.unit = claim(context, candidatesFor(context, texts, { unit: UNIT_TESTS }, 'unit')[0], 'unit')
    // Whatever its header, a column of boxes and tablets is one of units.
    const holdsUnits = (column: Column): boolean => {
      const values = distinctIn(context, list.rows.slice(0, 5000), column, 12)
      return (
        values.some(isPack) &&
        values.every((value) => value.length < 20 && (isPack(value) || isSingle(value))) &&
        !isNoUnitColumn(wordsOf(column.header))
      )
    }
    this.unit ??= claim(context, unclaimed(context, texts).find(holdsUnits), 'unit')
    if (this.unit && namesBaseUnit(wordsOf(this.unit.header)) && UNIT_TESTS[1](wordsOf(this.unit.header)))
      this.baseUnit = this.unit
    if (!this.size) return
    for (const row of list.rows) {
      const cell = cellAt(context, row, this.size)
      if (cell === undefined) continue
      this.sizes.set(row, packSizeIn(textOf(cell)) ?? this.sizeIn(row))
    }
  }

  private sizeIn(row: number): number | Error {
    const { context, size } = this
    const cell = cellAt(context, row, size)
    if (!isNumeric(cell))
      return refuse(
        context,
        `${quoted(textOf(cell))} in ${at(context, row, size!.index)} is no pack size. Write the number of units in a pack.`,
      )
    const [point, comma] = [numberIn(cell, 'point'), numberIn(cell, 'comma')]
    if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) return Number.isNaN(point) ? comma : point
    // "1,000" may be one or a thousand, which the whole column has to settle.
    this.written ??= new Map(numbersIn(context, this.numeric(), size!).map((value, i) => [this.numeric()[i], value!]))
    return this.written.get(row)!
  }
  private written?: Map<number, number>
  private numericRows?: number[]
  private numeric = (): number[] =>
    (this.numericRows ??= this.list.rows.filter((row) => isNumeric(cellAt(this.context, row, this.size))))

  /** Whether `units` holds `packs` times the pack size, in every row that has all three. */
  multiplies(packs: Column, units: Column): boolean {
    let shown = false
    for (const [row, size] of this.sizes) {
      const [a, b] = [packs, units].map((column) =>
        ['point', 'comma']
          .map((mark) => numberIn(cellAt(this.context, row, column), mark as 'point'))
          .filter(Number.isFinite),
      )
      if (typeof size !== 'number' || !a.length || !b.length) continue
      if (!a.some((x) => b.some((y) => Math.abs(x * size - y) <= 1e-3 * Math.abs(y)))) return false
      shown ||= size !== 1 && a[0] !== 0
    }
    return shown
  }

  /** Settles what `quantity` counts. */
  measure(quantity: Column): void {
    const words = wordsOf(quantity.header)
    const others = this.size
      ? unclaimed(this.context, this.list).filter(({ header }) => !isNoPackCount(wordsOf(header)))
      : []
    this.quantity = quantity
    this.hasPackColumn = others.some((other) => this.multiplies(other, quantity))
    this.counts =
      this.context.options.quantityIn ??
      (others.some((other) => this.multiplies(quantity, other))
        ? 'packs'
        : this.hasPackColumn
          ? 'units'
          : countsPacks(words)
            ? 'packs'
            : countsSingles(words) && this.size && (!this.unit || mentionsBase(words))
              ? 'units'
              : undefined)
  }

  /** The row's own pack size, for another column that counts packs. */
  sizeOf(row: number): number {
    const size = this.sizes.get(row)
    return typeof size === 'number' && size > 0 ? size : 1
  }

  /** The size of the unit in which the row was ordered, where its quantity column is converted already. */
  orderUnitOf(row: number): number {
    const ordered =
      this.unit && !this.baseUnit ? !isSingle(textOf(cellAt(this.context, row, this.unit))) : this.hasPackColumn
    return ordered || isFactor(wordsOf(this.size!.header)) ? this.sizeOf(row) : 1
  }

  get isConverted(): boolean {
    return this.counts === 'units' && !!this.size
  }

  conversionOf(row: number, item: string): Conversion {
    const count = cellAt(this.context, row, this.quantity)
    const written =
      typeof count === 'string' && count.charCodeAt(count.length - 1) > 64
        ? /\d ?(\p{L}+)\.?$/u.exec(count)?.[1]
        : undefined
    if (!this.unit && !this.size && !written && this.counts !== 'packs') return AS_IT_STANDS
    const unit = written ?? textOf(cellAt(this.context, row, this.unit))
    const size = this.sizes.get(row)
    const key = `${unit}\n${size}\n${this.context.options.factors || (size && !this.counts) ? item : ''}`
    if (!this.known.has(key)) {
      const own = this.stated(item, unit, size)
      const given = own.unit === undefined ? undefined : givenFactor(this.context, item, own.unit)
      this.known.set(key, given === undefined ? own : { factor: own.factor * given })
    }
    return this.known.get(key)!
  }

  private stated(item: string, unit: string, size: number | Error | undefined): Conversion {
    const { context, counts } = this
    if (this.isConverted && !size && this.hasPackColumn) return { factor: 1, unit: unit || undefined }
    if (this.isConverted) return { factor: 1, unit: unit && isSingle(unit) ? unit : SINGLE }
    const packs = counts === 'packs' || (!this.baseUnit && isPack(unit))
    if (!size)
      return { factor: 1, unit: packs && !isPack(unit) && (!unit || this.baseUnit) ? 'pack' : unit || undefined }
    const converts = packs || (isFactor(wordsOf(this.size!.header)) && !this.baseUnit)
    if (size === 1) return { factor: 1, unit: unit && isSingle(unit) ? unit : SINGLE }
    // "Each" or "Bottle" beside a pack size of 100 may well be one pack.
    if (!converts && isPiece(unit)) {
      if (unitKey(unit) === SINGLE)
        warn(
          context,
          `Quantities in ${quoted(unit)} are read as single units, and not multiplied by ${quoted(this.size!.header)} (--quantity-in)`,
        )
      return { factor: 1, unit }
    }
    if (size instanceof Error) throw size
    if (!converts) {
      const text = `Does ${quoted(this.quantity!.header)} count packs of the size under ${quoted(this.size!.header)}, or single units?`
      const choices = { packs: 'multiply it by the pack size', units: 'read it as it stands' }
      insist(context, ask(context, text, 'quantityIn', choices), 'It is read as it stands.', { item })
      return AS_IT_STANDS
    }
    warn(context, `${quoted(this.quantity!.header)} is multiplied by ${quoted(this.size!.header)} (--quantity-in)`)
    return { factor: size, unit: this.baseUnit && isSingle(unit) ? unit : SINGLE }
  }
}

/** Brings one product's rows to one unit, by the sizes in their units' names where they differ. Throws the question otherwise. */
export function unify(context: Context, item: string, conversions: Conversion[]): Conversion[] {
  const unitsOf = (all: Conversion[]): (string | undefined)[] => [...new Set(all.map(({ unit }) => unit))]
  if (unitsOf(conversions).length < 2) return conversions
  const sized = conversions.map((each) => {
    const size = each.unit && sizeInName(each.unit)
    return size ? { factor: each.factor * size, unit: SINGLE } : each
  })
  const question = mixedUnits(context, item, unitsOf(conversions)) && mixedUnits(context, item, unitsOf(sized))
  if (question) throw question
  return mixedUnits(context, item, unitsOf(conversions)) ? sized : conversions
}
