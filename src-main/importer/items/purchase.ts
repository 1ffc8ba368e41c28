// How a product is bought: in which packs, and whether its costs and minimums are for a pack or for a unit.
import { quoted } from '../../domain/quoting'
import { ask, doubt, settle, warn, type Context } from '../context'
import { givenFactor } from '../records/packs'
import { countsUnits } from '../vocabulary/headers'
import { isPurchasePrice, isStacking, isStockCost } from '../vocabulary/settings'
import {
  countsSingles,
  isOuterPack,
  isPack,
  isPiece,
  isSingle,
  isThousand,
  sizeInName,
  unitKey,
} from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import type { Claimed } from './claims'

/** What one row says of its packs. `size` is in the unit of stock; it is 1 where stock is counted in these packs already. */
export interface Pack {
  size?: number
  /** The purchase unit, where it is not the unit of stock. */
  name?: string
  /** A column names it as the purchase unit. */
  isBought?: boolean
  /** The unit of stock. */
  unit?: string
  /** The pack size is what one unit holds, as a bottle holds tablets. It says nothing of a box of them. */
  isItsOwnPack?: boolean
  /** Nothing says whether demand is counted in packs. */
  inDoubt?: boolean
}

/** `content` is the figure under `header`, the column of pack sizes. */
export function packOf(
  context: Context,
  { unit, purchaseUnit }: { unit?: string; purchaseUnit?: string },
  content?: number,
  header: string = '',
): Pack {
  const name =
    purchaseUnit && !(unit ? unitKey(unit) === unitKey(purchaseUnit) : isPiece(purchaseUnit)) ? purchaseUnit : undefined
  const words = wordsOf(header)
  // "Tablets per box" names both units, and "Pack size" neither.
  const [, inner, outer] = /^(.+?) (?:per|pro|je|par|por|in) (.+)$/.exec(words) ?? []
  if (name) {
    const fits =
      !outer || !isPack(outer) || !isPack(name) || unitKey(outer) === unitKey(name) || unitKey(outer) === 'pack'
    return {
      name,
      unit,
      isBought: true,
      size: givenFactor(context, context.product ?? '', name) ?? sizeInName(name) ?? (fits ? content : undefined),
    }
  }
  if (!content || isStacking(words) || purchaseUnit) return { unit, size: unit && isPack(unit) ? 1 : undefined }
  const holdsUnit =
    inner &&
    (isPack(inner)
      ? unit && unitKey(inner) === unitKey(unit)
      : !unit || (unitKey(unit) !== unitKey(outer) && !isPack(unit)))
  if (holdsUnit || (unit && isPiece(unit)))
    return { unit, size: content, name: outer && isPack(outer) ? outer : undefined }
  return unit ? { unit, size: 1, isItsOwnPack: !isPack(unit) } : { size: content, inDoubt: true }
}

/** The units in a pack. Where no column gives them, the user is asked, and a pack counts as one. */
function sizeOf(context: Context, pack: Pack, header: string, name: string = pack.name ?? 'pack'): number {
  const item = context.product ?? ''
  if (pack.unit && unitKey(pack.unit) === unitKey(name)) return 1
  const isOther =
    unitKey(name) !== 'pack' &&
    (pack.name
      ? isPack(pack.name) && unitKey(pack.name) !== unitKey(name)
      : pack.isItsOwnPack || isStacking(wordsOf(name)))
  const size = givenFactor(context, item, name) ?? sizeInName(name) ?? (isOther ? undefined : pack.size)
  if (size) return size
  // With no unit of its own, the demand may well be in packs too.
  if ((!pack.unit || isPack(pack.unit)) && !isOuterPack(wordsOf(name)))
    warn(context, 'With no pack size, these are read in the unit of the demand', quoted(header))
  else {
    const text = `${quoted(header)} is given by the ${quoted(name)}, and no column gives that pack's size. How many ${quoted(pack.unit ?? 'units')} make one for ${quoted(item)}?`
    doubt(
      context,
      ask(context, text, 'factors', undefined, item ? `${item}: ${name}` : name).question,
      'It is read as it stands.',
    )
  }
  return 1
}

/** The units that one of a column's figures stands for. `stated` is the unit in its cell, or in the column beside it. */
export function unitsInQuantity(context: Context, column: Claimed, figure: number, stated: string, pack: Pack): number {
  const { header, detail } = column
  const named = stated || (column.inPacks ? wordsOf(header).split(' ').find(isPack) : undefined)
  if (named && isThousand(wordsOf(named))) return 1000
  const isOfStock = (unit: string): boolean =>
    isSingle(unit) || countsUnits(wordsOf(unit)) || !pack.unit || isPack(pack.unit)
  if (named && !isPack(named) && unitKey(named) !== unitKey(pack.name ?? ''))
    return isOfStock(named) ? 1 : sizeOf(context, { unit: pack.unit }, header, named)
  if (named || column.inPacks) {
    const size = sizeOf(context, pack, header, named)
    if (size !== 1) warn(context, 'These are multiplied by the pack size', quoted(header))
    return size
  }
  // Limits of an order are often kept in the purchase unit. A whole number of packs is taken to be in units.
  const limitsOrder = detail === 'minOrder' || detail === 'multiple' || detail === 'maxOrder' || detail === 'breakFrom'
  if (!limitsOrder || !pack.isBought || !pack.size || figure % pack.size === 0 || countsSingles(wordsOf(header)))
    return 1
  const check = {
    key: `${header} in packs`,
    text: `Does ${quoted(header)} count whole packs, as they are bought, or single units?`,
    yes: 'multiply it by the pack size',
    no: 'read it as units',
  }
  return settle(context, check, figure < pack.size) ? pack.size : 1
}

/** The units that a price is for. `stated` is what its cell or the price unit says: "100", "box" or "1000 tablets". */
export function unitsInPrice(context: Context, column: Claimed, stated: string, pack: Pack): number {
  const { header, detail } = column
  const words = wordsOf(header)
  const [, digits, named] = /^(?:per |\/ ?)?(\d+(?:[,. ]\d{3})*)?(?:[.,]0+)? *(.*)$/i.exec(stated)!
  const count = column.per ?? (Number(digits?.replace(/\D/g, '')) || 1)
  if (named && !isPack(named) && unitKey(named) !== unitKey(pack.name ?? '')) return count
  if (named || column.inPacks) return count * sizeOf(context, pack, header, named || words.split(' ').find(isPack))
  if (detail !== 'unitCost' || pack.size === 1 || pack.inDoubt || column.per || isStockCost(words)) return count
  if (pack.name && pack.isBought && isPurchasePrice(words)) return count * sizeOf(context, pack, header)
  if (!pack.size) return count
  const check = {
    key: `${header} per pack`,
    text: `Is ${quoted(header)} the cost of a whole pack, or of one unit?`,
    yes: 'divide it by the pack size',
    no: 'take it for one unit',
  }
  return settle(context, check, Boolean(pack.isBought)) ? count * pack.size : count
}
