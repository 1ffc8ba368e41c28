// Asks about the unread columns of the files of events, lanes and suppliers, on the products that their rows touch.
import type { Alert } from '../../contract/alerts'
import type { ReviewProduct, ReviewSettings } from '../../contract/review'
import { nameKey } from '../../domain/portfolio/suppliers'
import { alertOf } from '../../presentation/review/alerts'

export function unreadColumnQuestions(settings: ReviewSettings): (product: ReviewProduct) => Alert[] {
  const { events = [], portfolio, harmlessColumns } = settings
  const lanes = portfolio?.lanes?.filter(({ unread }) => unread) ?? []
  const minimums = portfolio?.minimums?.filter(({ unread }) => unread) ?? []
  return ({ record, moved, plan, adjustment }) => {
    const ways = [
      ...(moved?.leaving ?? []).map(({ to }) => [record.site, to].map(nameKey)),
      ...(moved?.coming ?? []).map(({ from }) => [from, record.site].map(nameKey)),
    ]
    const isOrdering = Boolean(plan?.outlook.quantity || adjustment)
    const rows = {
      // The events that follow from a product's settings come after those of the list.
      events: (record.events ?? []).flatMap(({ index }) => events[index] ?? []),
      lanes: lanes.filter(({ from, to }) => ways.some((way) => way[0] === nameKey(from) && way[1] === nameKey(to))),
      suppliers: minimums.filter(({ supplier }) => isOrdering && nameKey(supplier) === nameKey(record.supplier)),
    }
    return (['events', 'lanes', 'suppliers'] as const).flatMap((file) => {
      const unread = new Set(rows[file].flatMap((row) => row.unread ?? []))
      const columns = [...unread].filter((column) => !harmlessColumns?.[file]?.includes(column))
      return columns.length ? alertOf('columnsNotRead', { file, columns }) : []
    })
  }
}
