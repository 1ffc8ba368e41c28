/** The causes of alerts that lie in decisions across products. */
export interface PortfolioCauses {
  budgetShortage: { own: number; quantity: number; chance: number; lost: number; from: string; until: string }
  minimumNotMet: { supplier: string; value: number; minimum: number; currency?: string }
  /** In a row that this product's plan rests on. */
  columnsNotRead: { file: 'events' | 'lanes' | 'suppliers'; columns: string[] }
  transferNotMade: { quantity: number; lot: string; to: string; decidedOn: string }
  transferUntraced: { quantity: number; lot: string; from: string; arrives: string }
}
