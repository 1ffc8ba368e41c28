// Which column of an item list gives which setting.
import { ITEM_ROLES, type Role } from '../../contract/import'
import { isSetting, SETTINGS } from '../../contract/settings'
import { ROLE_NAMES } from '../../domain/roles'
import { textOf, type Cell } from '../cells'
import { givenRole, type Context } from '../context'
import { cellAt, distinctIn, holdsDates, type Column } from '../records/values'
import { isMissing, isNumeric } from '../values/numbers'
import { isCritical } from '../vocabulary/criticality'
import { yesOrNo } from '../vocabulary/meanings'
import {
  detailOf,
  headingOf,
  isWholeLeadTime,
  measuredIn,
  NONE,
  timeUnitIn,
  unitOfWhat,
  type Detail,
  type Heading,
} from '../vocabulary/settings'
import { isPack, isSingle, sizeInName } from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import { figureIn } from './figures'

export type Claimed = Column & Heading

export interface Claims {
  columns: Map<Detail, Claimed[]>
  /** The columns that hold the unit of another. */
  units: Map<Column, Column>
}

export const labelOf = (detail: Detail): string => ROLE_NAMES[detail].toLowerCase()
const isDetail = (role: Role): role is Detail =>
  role !== 'product' && role !== 'site' && ITEM_ROLES.some((each) => each === role)

export const isEmptyCell = (cell: Cell): boolean =>
  cell === undefined || (isMissing(cell) && !NONE.test(wordsOf(textOf(cell)))) || cell === '-'

/** No plan is made on a bad cell in one of these. In any other column, it is a doubt. */
const VITAL: Detail[] = [
  'leadTime',
  'shelfLife',
  'orderInterval',
  'minRemainingLife',
  'minOrder',
  'multiple',
  'maxBatches',
  'yieldLoss',
  'unitCost',
  'price',
  'lostSaleCost',
  'holdingRate',
  'holdingCost',
  'expiryCost',
  'fillRate',
  'packSize',
  'onHand',
]
export const isVital = ({ detail, loose }: Heading): boolean => !loose && VITAL.includes(detail)

/** What a header names, held against its values: "Discontinued" over yes and no is no date, and "Shipping" over "Air" no time. */
function headingFor(context: Context, rows: number[], column: Column): Heading | undefined {
  const heading = headingOf(column.header)
  if (!heading) return undefined
  const { detail } = heading
  const values = distinctIn(context, rows, column, 20).filter((value) => !isEmptyCell(value))
  const mostly = (test: (value: string) => unknown): boolean => values.filter(test).length >= values.length / 2
  const isFlag = values.every((value) => yesOrNo(value) !== undefined)
  if (detail === 'supplier' && isFlag && !values.every(isNumeric)) return { detail: 'preferred' }
  if (detail === 'minRemainingLife' && mostly((value) => value.includes('%'))) return { detail: 'minRemainingShare' }
  if (detail === 'safetyStock' && mostly(timeUnitIn)) return { detail: 'minCover' }
  if (detail === 'critical') return mostly((value) => isCritical(value) !== undefined) ? heading : undefined
  if (isVital(heading) || ['supplier', 'group', 'unit', 'priceUnit'].includes(detail)) return heading
  const fits =
    measuredIn(detail) === 'date' || detail === 'validFrom' || detail === 'validTo'
      ? holdsDates(context, rows, { ...column, header: 'date' })
      : measuredIn(detail) === 'text' || detail === 'currency'
        ? !isFlag
        : (detail === 'preferred' && isFlag) || mostly((value) => isNumeric(figureIn(value)))
  return fits ? heading : undefined
}

/** `wanted` leaves out the details that this kind of file does not give. */
export function claimDetails(
  context: Context,
  all: Column[],
  rows: number[],
  wanted: (detail: Detail, column: Column) => boolean,
): Claims {
  const inUse = all.filter((column) => rows.some((row) => !isEmptyCell(cellAt(context, row, column))))
  const textsOf = (column: Column): string[] =>
    distinctIn(context, rows, column, 12).filter((value) => !isEmptyCell(value))
  const holdsTimeUnits = (column: Column): boolean =>
    textsOf(column).every((value) => !/\d/.test(value) && timeUnitIn(value))
  const ofUnits = inUse.filter((column) => {
    const role = givenRole(context, column.header)
    if (role) return role === 'unitOfSetting'
    const isUnit = (value: string): boolean =>
      !/^\d/.test(value) && Boolean(isPack(value) || isSingle(value) || timeUnitIn(value) || !detailOf(column.header))
    return (
      detailOf(column.header) !== 'priceUnit' &&
      (holdsTimeUnits(column)
        ? !detailOf(column.header) || unitOfWhat(column.header)
        : unitOfWhat(column.header) && textsOf(column).every(isUnit))
    )
  })
  const columns = new Map<Detail, Claimed[]>()
  for (const column of inUse.filter((each) => !ofUnits.includes(each))) {
    const role = givenRole(context, column.header)
    const heading = !role
      ? headingFor(context, rows, column)
      : isDetail(role)
        ? { ...headingOf(column.header), detail: role, loose: false }
        : undefined
    if (!heading || heading.detail === 'status' || !(role || wanted(heading.detail, column))) continue
    columns.set(heading.detail, [...(columns.get(heading.detail) ?? []), { ...column, ...heading }])
  }
  // Beside the unit of stock, a second column of units such as "Box of 100" is what is bought.
  const [unit, pack] = columns.get('unit') ?? []
  if (pack && !columns.has('purchaseUnit') && textsOf(pack).every(sizeInName) && textsOf(unit).every(isSingle))
    columns.set('unit', [unit]).set('purchaseUnit', [{ ...pack, detail: 'purchaseUnit' }])
  const isGiven = ({ header }: Column): boolean => !!givenRole(context, header)
  for (const [detail, rivals] of columns) {
    const addsUp = isSetting(detail) && SETTINGS[detail].several
    const whole = detail === 'leadTime' ? rivals.filter(({ header }) => isWholeLeadTime(wordsOf(header))) : []
    const tiers =
      addsUp || detail === 'onOrder' || detail === 'priceBreaks'
        ? [rivals]
        : [rivals.filter(isGiven).slice(-1), whole, rivals.filter(({ loose }) => !loose), rivals.slice(0, 1)]
    columns.set(
      detail,
      tiers.find(({ length }) => length)!,
    )
  }
  const units = new Map<Column, Column>()
  for (const column of [...columns.values()].flat()) {
    const isTime = measuredIn(column.detail) === 'time'
    const unit =
      ofUnits.find(({ header }) => unitOfWhat(header) === column.detail) ??
      ofUnits.find(
        (other) => other.index === column.index + 1 && (isGiven(other) || (isTime && holdsTimeUnits(other))),
      ) ??
      (isTime && !timeUnitIn(column.header) ? ofUnits.find(({ header }) => unitOfWhat(header) === 'time') : undefined)
    if (unit) units.set(column, unit)
  }
  return { columns, units }
}
