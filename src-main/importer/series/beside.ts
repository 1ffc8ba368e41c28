import { STOCK_TERMS, type Reading, type Reconciliation, type Series } from '../../contract/import'
import { textOf } from '../cells'
import { auditColumns, auditFields, type Field } from '../checks/columns'
import { givenRole, type Context } from '../context'
import { DetailColumns } from '../items/details'
import type { Table } from '../layout/table'
import type { Column } from '../records/columns'
import { givenFactor, unify, type Conversion } from '../records/packs'
import { descriptionColumn } from '../records/products'
import { Tally } from '../records/tally'
import { isNumeric, numberIn } from '../values/numbers'
import { bearsOnOrders, isFinalForecast } from '../vocabulary/columns'
import { namesSite, namesUnit } from '../vocabulary/headers'
import { yesOrNo } from '../vocabulary/meanings'
import { isError, measureOf } from '../vocabulary/measures'
import { isAlias } from '../vocabulary/products'
import { namesDays } from '../vocabulary/rows'
import type { Detail } from '../vocabulary/settings'
import { namesDimension, productRank, wordsOf } from '../vocabulary/words'
import { positionOf, type Collected, type Product } from './collect'
import { cellIn } from './figures'
import { measureAt, measuresIn, type Line } from './lines'
import type { Roles } from './roles'
import { totalOf } from './totals'

/** Only an item list has several offers for a product. Down the periods, what is owed or on order is a series, and no term. */
function isGivenBeside({ target }: Context, { layout }: Table, detail: Detail): boolean {
  if (['preferred', 'validFrom', 'validTo', 'breakFrom', 'exchangeRate'].includes(detail)) return false
  const varying: readonly Detail[] = target === 'actual' ? [...STOCK_TERMS, 'wastage'] : ['onOrder', 'backorders']
  return layout === 'across' || !varying.includes(detail)
}

/** What the other columns of a table of periods say about each product: its site, unit, settings and other names. */
export class Beside {
  private readonly tables = new Map<
    Table,
    { columns: Column[]; site?: Column; unit?: Column; description?: Column; details: DetailColumns }
  >()
  readonly descriptions = new Map<string, string>()
  private readonly names = new Map<string, string[]>()

  constructor(
    private readonly context: Context,
    private readonly collected: Collected,
    private readonly lines: Line[],
    roles: Roles,
  ) {
    const { products, axis } = collected
    for (const table of new Set(products.map(({ line }) => line.table))) {
      const unused =
        table.layout === 'down'
          ? table.values.filter(({ measure, product }) => !product && context.fields.get(measure) === 'ignore')
          : []
      const columns = [...table.labels, ...unused.map(({ index, measure }) => ({ index, header: measure }))].filter(
        ({ header }) => context.fields.has(header),
      )
      const find = (role: 'site' | 'unit', test: (header: string) => boolean): Column | undefined =>
        columns.find(({ header }) => givenRole(context, header) === role) ??
        columns.find(({ header }) => !givenRole(context, header) && test(header))
      const [site, unit] = [find('site', namesSite), find('unit', namesUnit)]
      const rows = products.flatMap(({ line }) => (line.table === table ? [line.index] : []))
      const others = columns.filter((column) => column !== unit && context.fields.get(column.header) !== 'product')
      this.tables.set(table, {
        columns,
        site,
        unit,
        description: descriptionColumn(
          context,
          others.filter(({ header }) => context.fields.get(header) === 'ignore'),
          rows,
        ),
        details: new DetailColumns(context, others, rows, context.options.aggregate ?? axis.period, (detail) =>
          isGivenBeside(context, table, detail),
        ),
      })
    }
    for (const { site, unit, description, details } of this.tables.values()) {
      if (description) context.fields.set(description.header, 'description')
      for (const [header, role] of details.roles) context.fields.set(header, role)
      if (unit) context.fields.set(unit.header, 'unit')
      if (site && context.fields.get(site.header) === 'ignore') context.fields.set(site.header, 'site')
    }
    const days = roles.daysOut ?? roles.daysIn
    if (!days) return
    const cells = products.flatMap(
      ({ tracks }) => (tracks.daysOut ?? tracks.daysIn)?.cells.flatMap((cell) => cellIn(context, cell) ?? []) ?? [],
    )
    const saysDays = namesDays(wordsOf(days.label))
    collected.flagsStock = cells.every((cell) => yesOrNo(textOf(cell)) !== undefined && !(saysDays && isNumeric(cell)))
  }

  private text({ line }: Product, column: Column): string {
    const label = line.table.labels.indexOf(column)
    return textOf(this.context.sheet!.rows[line.index]![column.index] ?? line.cells[label])
  }

  describe(product: Product): Pick<Series, 'item' | 'site' | 'details' | 'attributes'> {
    const { context } = this
    const { line, name } = product
    const { columns, site, description, details } = this.tables.get(line.table)!
    const attributes = columns.flatMap((column) => {
      const { header } = column
      const text = this.text(product, column)
      const isCode =
        context.fields.get(header) === 'product' || productRank(header) || namesDimension(header) || /^0\d|%/.test(text)
      const number = [this.collected.decimals.main!, 'point', 'comma']
        .map((mark) => numberIn(text, mark as 'point'))
        .find(Number.isFinite)
      const cell = context.sheet!.rows[line.index]![column.index]
      return text
        ? [
            [
              header,
              isCode || number === undefined || !/\d/.test(text) ? text : typeof cell === 'number' ? cell : number,
            ],
          ]
        : []
    })
    // A name that was numbered, or that a column's header completes, stands for itself.
    const item = (name === line.product && line.item) || name
    const aliases = columns.filter(({ header }) => isAlias(header)).map((column) => this.text(product, column))
    this.names.set(
      item,
      aliases.filter((alias) => alias && alias !== item),
    )
    if (description && this.text(product, description)) this.descriptions.set(item, this.text(product, description))
    const place = site && this.text(product, site)
    return {
      ...(item && { item }),
      ...(place && { site: place }),
      ...((details.roles.length || details.hasRemarks) && { details: details.read(line.index) }),
      attributes: Object.fromEntries(attributes),
    }
  }

  /** Brings the product's rows to one unit, or throws the question. */
  unitOf(product: Product): Pick<Series, 'unit'> {
    const { context, collected } = this
    const { unit: column } = this.tables.get(product.line.table)!
    if (!column) return {}
    const item = product.line.item ?? product.name
    const { cells = [], repeats = [] } = product.tracks.main ?? {}
    const rows = [...new Set([...cells.flat(), ...repeats.map(({ cell }) => cell)].map((cell) => positionOf(cell).row))]
    let unit = ''
    const stated = rows.map((row): Conversion => {
      unit = textOf(context.sheet!.rows[row]![column.index]) || unit
      const factor = unit ? givenFactor(context, item, unit) : 1
      return factor === undefined ? { factor: 1, unit } : { factor }
    })
    const conversions = unify(context, item, stated)
    conversions.forEach(({ factor }, i) => factor !== 1 && (collected.factors ??= new Map()).set(rows[i], factor))
    const common = conversions.find((each) => each.unit)?.unit
    return common ? { unit: common } : {}
  }

  /** Accounts for the labels and the measures that are not read. */
  audit({ main }: Roles): void {
    const { context, lines } = this
    const isFree = (header: string): boolean => context.fields.get(header) === 'ignore' && !givenRole(context, header)
    for (const table of this.tables.keys()) {
      const labels = table.labels.filter(({ header }) => isFree(header))
      const byRow = new Map(
        labels.length ? lines.filter((line) => line.table === table).map((line) => [line.index, line]) : [],
      )
      auditColumns(context, labels, [...byRow.keys()], (row) => ({ item: byRow.get(row)!.product }))
    }
    // A site is a part of the product's name while the table is read, and is shown as what it is.
    for (const { site } of this.tables.values())
      if (site && !givenRole(context, site.header)) context.fields.set(site.header, 'site')
    // Other versions of the demand, and measures of stock or money, are what a planning system shows beside it.
    const mayBear = (label: string): boolean =>
      bearsOnOrders(wordsOf(label))
        ? !isFinalForecast(wordsOf(main.label)) && !isError(measureOf(label)) && measureOf(label).kind !== 'forecast'
        : measureOf(label).kind === 'unknown' && context.options.column === undefined
    const fields = measuresIn(lines)
      .filter((label) => isFree(label) && mayBear(label))
      .map((header): Field => {
        const cells = lines.flatMap((line) =>
          line.table.values.flatMap((column) =>
            measureAt(line, column) === header
              ? [{ item: line.product, text: textOf(context.sheet!.rows[line.index]![column.index]) }]
              : [],
          ),
        )
        return {
          header,
          values: [...new Set(cells.map(({ text }) => text).filter(Boolean))].slice(0, 20),
          holdsDates: false,
          products: (test) => cells.filter(({ text }) => text && test(text)).map(({ item }) => ({ item })),
        }
      })
    auditFields(context, fields, context.target === 'forecast' ? ['more', 'booked'] : undefined)
  }

  aliases(): Reading['aliases'] {
    const named = [...this.names].filter(([, aliases]) => aliases.length)
    return named.length ? named : undefined
  }

  /** Units are counted for the rows that are read; the others hold totals or other measures, which are no more demand. */
  reconcile(tables: Table[], series: Series[]): Reconciliation {
    const tally = new Tally(this.context)
    const counted = new Set<number>()
    const byName = new Map(series.map((each) => [each.name, each]))
    for (const { name, tracks, line } of this.collected.products) {
      const own = byName.get(name) ?? (name ? undefined : series[0])
      const before = counted.size
      for (const { cells, repeats } of Object.values(tracks)) {
        const all = line.table.layout === 'across' && !line.period ? [cells.find((cell) => cell !== undefined)!] : cells
        all.forEach((cell) => counted.add(positionOf(cell).row))
        for (const { cell } of repeats) counted.add(positionOf(cell).row)
      }
      if (own && !own.problem) tally.read(totalOf(own), counted.size - before)
      else tally.leave(own ? 'Not settled' : 'Totals and notes', 0, counted.size - before)
    }
    const others = this.lines.filter(({ index }) => !counted.has(index)).length
    const totals =
      tables.reduce((rows, table) => rows + table.rows.length + table.headings.length, 0) - this.lines.length
    if (others) tally.leave('Other measures or periods', 0, others)
    if (totals > 0) tally.leave('Totals and notes', 0, totals)
    return tally.reconciliation()
  }
}
