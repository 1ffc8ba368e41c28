// Whether a product is still ordered, from every column that says so.
import type { Status } from '../../contract/settings'
import { quoted } from '../../domain/quoting'
import { textOf } from '../cells'
import { answerFor, ask, doubt, givenRole, type Context } from '../context'
import { cellAt, distinctIn, type Column } from '../records/values'
import { isNumeric } from '../values/numbers'
import { yesOrNo } from '../vocabulary/meanings'
import {
  hintsAtStop,
  isActive,
  isHedged,
  mayNotBeBought,
  namesActive,
  namesProductStatus,
  statusColumnOf,
  stopIn,
} from '../vocabulary/status'
import { wordsOf } from '../vocabulary/words'
import { isEmptyCell } from './claims'

type Says = NonNullable<ReturnType<typeof statusColumnOf>> | 'remark'

export class StatusColumns {
  readonly columns: { column: Column; says: Says }[]

  constructor(
    private readonly context: Context,
    columns: Column[],
    rows: number[],
  ) {
    this.columns = columns.flatMap((column): { column: Column; says: Says }[] => {
      const role = givenRole(context, column.header)
      if (role && role !== 'status') return []
      const values = distinctIn(context, rows, column, 2000)
      const named = statusColumnOf(wordsOf(column.header))
      const isFlag = values.every((value) => yesOrNo(value) !== undefined)
      if (!values.length) return []
      if (role) return [{ column, says: named === 'stops' || named === 'orderable' ? named : 'status' }]
      if (named === 'stops' && !isFlag && values.every((value) => isNumeric(value) && value.length > 2)) return []
      // Beside a forecast, a status is as likely that of the forecast.
      const mayBeOfForecast = context.options.kind !== 'items' && !namesProductStatus(wordsOf(column.header))
      if (named) return [{ column, says: named === 'status' && mayBeOfForecast ? 'type' : named }]
      return values.some((value) => hintsAtStop(wordsOf(value))) ? [{ column, says: 'remark' }] : []
    })
  }

  get headers(): string[] {
    return this.columns.filter(({ says }) => says !== 'remark').map(({ column }) => column.header)
  }

  /** Any column that stops a product stops it. Undefined where no column speaks. */
  read(row: number): Status | undefined {
    const all = this.columns.map(({ column, says }) =>
      this.statusIn(column.header, says, textOf(cellAt(this.context, row, column))),
    )
    return all.find((status) => status && status !== 'active') ?? all.find(Boolean)
  }

  private statusIn(header: string, says: Says, value: string): Status | undefined {
    const { context } = this
    const words = wordsOf(value)
    const key = `${header}: ${value || 'blank'}`.slice(0, 500)
    const stop = stopIn(words)
    const answer = answerFor(context.options.values, key, ...(value ? [value] : []))
    if (answer) return answer === 'count' ? 'active' : (stop ?? 'blocked')
    const unsure = (): undefined => {
      const text = `Are the products with ${quoted(value || 'nothing')} under ${quoted(header)} still ordered?`
      doubt(
        context,
        ask(context, text, 'values', { count: 'yes, order them', skip: 'no, order none' }, key).question,
        'They are planned as usual.',
      )
    }
    const flag = yesOrNo(value)
    if (says === 'remark') return hintsAtStop(words) ? unsure() : undefined
    if (says === 'stops') {
      if (flag === false || isActive(words)) return 'active'
      return flag || (stop && !isHedged(words)) ? stopIn(wordsOf(header)) : unsure()
    }
    if (says === 'orderable' && value && flag !== undefined)
      return flag ? 'active' : namesActive(wordsOf(header)) ? 'discontinued' : 'notBought'
    if (says === 'orderable' && !value) return unsure()
    if (isEmptyCell(value || undefined)) return undefined
    if (isActive(words)) return says === 'type' ? undefined : 'active'
    if (stop) return isHedged(words) ? unsure() : stop
    return says !== 'type' || mayNotBeBought(words) ? unsure() : undefined
  }
}
