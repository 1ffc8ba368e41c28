import type { Period } from '../scenario'

interface OfFile {
  file: string
}

/** The notes that come from reading a product's files, joining them, and resolving its settings. `rows` names their kind, such as "lots". */
export interface FileNotes {
  /** A warning of the importer. Its `topic` is its text without the examples. */
  read: Partial<OfFile> & { topic: string; text: string }
  historyFaulty: { problem: string }
  historyByOtherPeriod: OfFile & { period: Period; wanted: Period }
  pastForecastsUnused: OfFile
  rowsOfOneProduct: OfFile & { item: string }
  rowsAtOtherSite: OfFile & { count: number; item: string; site: string }
  sitesAddedUp: OfFile & { rows: string; sites: string[] }
  noRows: OfFile & { rows: string; product: string; named: string[] }
  demandInPacks: { unit: string }
  convertedByPack: { from: string; to: string }
  termsConvertedByPack: { unit: string; size: number }
  demandAddedUp: { header: string; parts: string[] }
  termsChosen: { supplier?: string; others: string[]; validFrom?: string; validTo?: string }
  errorWidened: { share: number }
  currencyConverted: { currency: string; rate: number }
  onOrderFigure: OfFile & { units: number }
  ordersUndated: { count: number }
  expiryFromManufacture: { count: number }
  countAged: { day: string; units: number }
  wastageAdded: { share: number }
  holdingRateWithoutCost: { rate: number; holdingCost?: number }
  limitsNeedDates: Record<string, never>
  lostSaleRaised: { from: 'base' | 'price' }
  largestOrderBelowLeast: { stated: boolean }
}
