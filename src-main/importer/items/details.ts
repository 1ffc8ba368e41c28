import type { Item } from '../../contract/import'
import { ProblemError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import {
  isSetting,
  SETTINGS,
  type Duration,
  type ItemSettings,
  type SettingDeclaration,
  type SettingName,
  type TimeUnit,
} from '../../contract/settings'
import { addTimes, inPeriods } from '../../domain/durations'
import { listed, quoted } from '../../domain/quoting'
import { textOf } from '../cells'
import { Ambiguity, ask, at, doubt, givenRole, insist, passOver, refuse, warn, type Context } from '../context'
import { cellAt, type Column } from '../records/values'
import { isNumeric } from '../values/numbers'
import { isCritical } from '../vocabulary/criticality'
import { currencyNamed, splitCurrency } from '../vocabulary/currencies'
import { yesOrNo } from '../vocabulary/meanings'
import {
  COVER_OF,
  isAnyPrice,
  isStacking,
  isWholeLeadTime,
  namesRate,
  NONE,
  RHYTHMS,
  timeUnitIn,
  type Detail,
} from '../vocabulary/settings'
import { isPack, packSizeIn, unitKey } from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import { claimDetails, isEmptyCell, isVital, labelOf, type Claimed } from './claims'
import { afterFigure, cellRefusal, Figures, isPlaceholderTime } from './figures'
import { packOf, unitsInPrice, unitsInQuantity, type Pack } from './purchase'
import { StatusColumns } from './status'

export type Details = Omit<Item, 'item' | 'site'> & { exchangeRate?: number; breakFrom?: number }

const TEXTS: Detail[] = ['supplier', 'group', 'unit']
/** These say how other columns are meant, and are read with them. */
const QUALIFIERS: Detail[] = ['currency', 'priceUnit', 'packSize', 'purchaseUnit', 'unitOfSetting']

/** Reads the settings that columns give: of an item list, beside a forecast, and beside lots. */
export class DetailColumns {
  private readonly claims: Map<Detail, Claimed[]>
  private readonly units: Map<Column, Column>
  private readonly figures: Figures
  private readonly status?: StatusColumns

  constructor(
    private readonly context: Context,
    columns: Column[],
    rows: number[],
    private readonly period: Period = 'month',
    wanted: (detail: Detail, column?: Column) => boolean = () => true,
  ) {
    ;({ columns: this.claims, units: this.units } = claimDetails(context, columns, rows, wanted))
    this.figures = new Figures(context, rows, period)
    if (context.options.kind === 'items') this.findCost()
    const read = new Set(this.roles.flatMap(([header, role]) => (TEXTS.includes(role) ? [] : [header])))
    if (wanted('status'))
      this.status = new StatusColumns(
        context,
        columns.filter(({ header }) => !read.has(header)),
        rows,
      )
  }

  /** The one price in a buyer's list, beside its supplier, is what a unit costs. */
  private findCost(): void {
    const { context, claims } = this
    const [price] = claims.get('price') ?? []
    if (!price || claims.has('unitCost') || givenRole(context, price.header) || !isAnyPrice(price.header)) return
    if (!claims.has('supplier') && !claims.has('purchaseUnit')) {
      const choices = { unitCost: 'what you pay', price: 'what you charge' }
      const { question } = ask(
        context,
        `No column gives a cost. What is ${quoted(price.header)}?`,
        'roles',
        choices,
        price.header,
      )
      return doubt(context, question, 'It is read as the selling price.')
    }
    warn(context, `${quoted(price.header)} stands beside the supplier, and is read as the unit cost (--role)`)
    claims.set('unitCost', [{ ...price, detail: 'unitCost' }]).delete('price')
  }

  /** Each header that is read, with what it is read as. */
  get roles(): [string, Detail][] {
    return [
      ...[...this.claims].flatMap(([detail, columns]) =>
        columns.map(({ header }): [string, Detail] => [header, detail]),
      ),
      ...[...this.units.values()].map(({ header }): [string, Detail] => [header, 'unitOfSetting']),
      ...(this.status?.headers ?? []).map((header): [string, Detail] => [header, 'status']),
    ]
  }

  get hasRemarks(): boolean {
    return !!this.status?.columns.length
  }

  private stated(detail: Detail, row: number): Claimed[] {
    return (this.claims.get(detail) ?? []).filter((column) => !isEmptyCell(cellAt(this.context, row, column)))
  }

  private text(detail: Detail, row: number): string | undefined {
    return textOf(cellAt(this.context, row, this.stated(detail, row)[0])).slice(0, 500) || undefined
  }

  /** A fault is the product's `problem`, unless `strict`. */
  read(row: number, strict: boolean = false): Details {
    const { context } = this
    const details: Details = { settings: {} }
    const take = (detail: Detail, pack: Pack, columns: Claimed[] = this.stated(detail, row)): void => {
      try {
        const [name, value] = this.agreed(detail, columns, row, pack) ?? []
        if (name && value !== undefined)
          Object.assign(isSetting(name) ? details.settings : details, { [name === 'preferred' ? 'rank' : name]: value })
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error
        if (!columns.some(isVital)) return this.doubtCell(columns[0], row, error)
        if (strict) throw error
        if (context.options.kind === 'items') passOver(context, error)
        details.problem ??= error.message
      }
    }
    const purchaseUnit = this.text('purchaseUnit', row)
    const sizes = this.stated('packSize', row)
    const ofPurchase = sizes.filter(
      ({ header }) => purchaseUnit && unitKey(wordsOf(header).split(' ').at(-1)!) === unitKey(purchaseUnit),
    )
    const sized =
      [ofPurchase, sizes.filter(({ header }) => !isStacking(wordsOf(header))), sizes].find(({ length }) => length) ?? []
    take('packSize', {}, sized)
    const pack = packOf(context, { unit: this.text('unit', row), purchaseUnit }, details.packSize, sized[0]?.header)
    for (const detail of this.claims.keys()) if (!QUALIFIERS.includes(detail)) take(detail, pack)
    const { settings } = details
    if (settings.priceBreaks?.length) settings.unitCost ??= settings.priceBreaks[0].unitCost
    if (pack.size && pack.size > 1) {
      details.packSize ??= pack.size
      if (pack.inDoubt) details.packInDoubt = true
      else Object.assign(settings, { purchasePack: pack.size }, pack.name && { purchaseUnit: pack.name })
    } else if (purchaseUnit) details.unit ??= purchaseUnit
    const status = this.status?.read(row)
    if (status) settings.status = status
    this.settleLeadTime(settings, row)
    this.settleCurrency(details, row)
    return details
  }

  private doubtCell(column: Column, row: number, error: ProblemError): void {
    const { context } = this
    const text = `${quoted(column.header)} holds ${quoted(textOf(cellAt(context, row, column)))}, which cannot be read. Correct it in the file, or should the column be left out?`
    const { question } =
      error instanceof Ambiguity
        ? error
        : ask(context, text, 'roles', { ignore: 'leave the column out' }, column.header)
    doubt(context, question, 'The cell is left out.')
  }

  /** A total lead time holds its parts already, and one of 999 may be none. */
  private settleLeadTime(settings: ItemSettings, row: number): void {
    const [column] = this.stated('leadTime', row)
    if (column && settings.leadTime && isPlaceholderTime(this.context, column, row)) delete settings.leadTime
    if (!this.stated('leadTime', row).some(({ header }) => isWholeLeadTime(wordsOf(header)))) return
    delete settings.transitTime
    delete settings.releaseTime
  }

  /** A cell's currency wins over its header's, and that over the column of currencies. */
  private settleCurrency(details: Details, row: number): void {
    const listed = this.text('currency', row)
    const currencyOf = (detail: Detail): string | undefined => {
      const [column] = this.stated(detail, row)
      if (!column) return undefined
      const named = listed && (currencyNamed(listed) ?? listed)
      const written = textOf(cellAt(this.context, row, column))
      // Many currencies are written with a dollar sign.
      return (
        (named && written.includes('$') ? named : splitCurrency(written).currency) ??
        splitCurrency(column.header).currency ??
        named
      )
    }
    const [cost, price] = [currencyOf('unitCost') ?? currencyOf('priceBreaks'), currencyOf('price')]
    if (cost ?? price) details.currency = cost ?? price
    if (!cost || !price || cost === price) return
    warn(this.context, 'A price in another currency than the unit cost is left out')
    delete details.settings.price
  }

  private agreed(detail: Detail, stated: Claimed[], row: number, pack: Pack): [Detail, unknown] | undefined {
    const { context, period } = this
    if (!stated.length) return undefined
    if (TEXTS.includes(detail)) return [detail, textOf(cellAt(context, row, stated[0]))]
    if (detail === 'priceBreaks' && stated.every(({ from }) => from !== undefined))
      return [detail, this.breaksIn(stated, row, pack)]
    const values = stated.map((column) => this.valueOf(column, row, pack))
    const several = detail === 'onOrder' ? 'largest' : isSetting(detail) && SETTINGS[detail].several
    const asOther = several && values.find((value) => value && value[0] !== detail)
    if (asOther) return asOther
    const given = values.flatMap((value) => (value?.[1] === undefined ? [] : [value[1] as number | string | Duration]))
    if (several && given.length > 1) {
      const size = (value: number | string | Duration): number | string =>
        typeof value === 'object' ? inPeriods(value, period) : value
      if (several === 'sum') return [detail, (given as Duration[]).reduce((a, b) => addTimes(a, b, period))]
      return [detail, given.toSorted((a, b) => (size(a) < size(b) ? -1 : 1)).at(several === 'largest' ? -1 : 0)]
    }
    if (several) return [detail, given[0]]
    if (new Set(values.map((value) => JSON.stringify(value))).size === 1) return values[0]
    const [{ header }] = stated
    const text = `${listed(stated.map((column) => quoted(column.header)))} each claim to be the ${labelOf(detail)}. Is it ${quoted(header)}?`
    insist(
      context,
      ask(context, text, 'roles', { [detail]: 'yes, use it', ignore: 'no, leave it out' }, header),
      'It is used.',
    )
    return values[0]
  }

  /** Price breaks that have a column each. */
  private breaksIn(columns: Claimed[], row: number, pack: Pack): ItemSettings['priceBreaks'] {
    const breaks = columns.map((column) => ({
      from: column.from! * unitsInQuantity(this.context, { ...column, detail: 'breakFrom' }, column.from!, '', pack),
      unitCost: this.valueOf({ ...column, detail: 'unitCost' }, row, pack)?.[1] as number,
    }))
    return breaks
      .filter(({ unitCost }) => unitCost)
      .sort((a, b) => a.from - b.from)
      .slice(0, 100)
  }

  private valueOf(column: Claimed, row: number, pack: Pack): [Detail, unknown] | undefined {
    const { context, figures } = this
    const { header, detail } = column
    const text = textOf(cellAt(context, row, column))
    const declared: Partial<SettingDeclaration> = isSetting(detail) ? SETTINGS[detail] : {}
    if (detail === 'critical') return [detail, isCritical(text) === true]
    if (NONE.test(wordsOf(text))) return declared.none ? [detail, null] : undefined
    if (detail === 'orderInterval' && Object.hasOwn(RHYTHMS, wordsOf(text))) return [detail, RHYTHMS[wordsOf(text)]]
    if (declared.measure === 'text') return yesOrNo(text) === false ? undefined : [detail, text.slice(0, 500)]
    if (detail === 'preferred' && yesOrNo(text) !== undefined) return yesOrNo(text) ? [detail, 1] : undefined
    if (declared.measure === 'date' || detail === 'validFrom' || detail === 'validTo')
      return [detail, figures.date(column, row, detail === 'validFrom' || detail === 'closedFrom' ? 'first' : 'last')]
    const range = declared.measure === 'time' && context.options.provisional ? figures.range(column, row) : undefined
    if (range) warn(context, 'A range of times is read at its cautious end', quoted(text))
    const isUpperLimit = detail === 'shelfLife' || detail === 'maxCover'
    const number =
      range?.at(isUpperLimit ? 0 : 1) ??
      (detail === 'packSize' && !isNumeric(text) ? packSizeIn(text) : undefined) ??
      figures.number(column, row)
    const fault = (): Error => cellRefusal(context, column, row, labelOf(detail))
    if (!(number >= 0)) throw fault()
    if (number === 0 && declared.zero === 'refused')
      throw refuse(
        context,
        `the ${labelOf(detail)} (supply.${detail}) in ${at(context, row, column.index)} is 0. Give it, write "never", or leave it empty for the base value.`,
      )
    if (number === 0 && (detail === 'packSize' || declared.zero === 'not given')) {
      warn(context, `A ${labelOf(detail)} of 0 is read as not given`)
      return undefined
    }
    const marked = text.includes('%')
    const tidied = (value: number): number => Number(value.toPrecision(12))
    const beside = this.units.get(column)
    const unit = (): string => afterFigure(text) || textOf(cellAt(context, row, beside))
    const isRate = detail === 'holdingCost' && !givenRole(context, header) && (marked || namesRate(wordsOf(header)))
    const per = (usual: TimeUnit): number => inPeriods({ value: 1, unit: timeUnitIn(header) ?? usual }, this.period)
    if (detail === 'holdingRate' || isRate) {
      const share = marked || figures.largest(column) >= 1 ? number / 100 : number
      return ['holdingRate', tidied((share * inPeriods({ value: 1, unit: 'year' }, this.period)) / per('year'))]
    }
    let value: unknown = number
    if (declared.measure === 'share' || detail === 'wastage') {
      const inPercent =
        marked || number > 1 || (detail !== 'fillRate' && figures.largest(column) >= 1 && header.includes('%'))
      value = tidied(inPercent ? number / 100 : number)
    } else if (marked) throw fault()
    else if (declared.measure === 'time') {
      // The parts of a lead time are kept in its unit.
      const usual = declared.several === 'sum' ? timeUnitIn(this.claims.get('leadTime')?.[0].header ?? '') : undefined
      value = figures.duration(detail as SettingName, number, column, row, beside, usual)
    } else if (detail === 'holdingCost') value = number / per('period')
    else if (declared.measure === 'money') {
      const isPriced = detail === 'unitCost' || (detail === 'price' && !this.claims.has('unitCost'))
      const count = unitsInPrice(context, column, unit() || (isPriced && this.text('priceUnit', row)) || '', pack)
      if (count !== 1) value = tidied(number / count)
    } else if (COVER_OF[detail as SettingName] && timeUnitIn(unit()))
      return [COVER_OF[detail as SettingName]!, { value: number, unit: timeUnitIn(unit()) }]
    else if (
      declared.measure === 'units' &&
      /\p{Sc}|[A-Z]{3}/u.test(text) &&
      !isPack(text) &&
      splitCurrency(text).currency
    )
      return void this.doubtCell(column, row, cellRefusal(context, column, row, labelOf(detail)))
    else if (declared.measure === 'units' || detail === 'breakFrom')
      value = number * unitsInQuantity(context, column, number, unit(), pack)
    if (declared.schema?.safeParse(value).success === false) throw fault()
    return [detail, value]
  }
}
