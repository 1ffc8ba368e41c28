import type { Model } from '../model/model'
import { ratio } from '../../domain/statistics'

/** A fill rate over episodes, with its sampling error. */
export class Service {
  demanded = 0
  lost = 0
  private episodes = 0
  private lostSquares = 0

  add(demanded: number, lost: number): void {
    this.episodes++
    this.demanded += demanded
    this.lost += lost
    this.lostSquares += lost * lost
  }

  get fillRate(): number {
    return 1 - ratio(this.lost, this.demanded)
  }

  /** Of a fill rate measured on so many episodes like these. Demand varies far less than the loss, and is left out. */
  standardError(episodes: number): number {
    const spread = Math.sqrt(Math.max(0, this.lostSquares - this.lost ** 2 / this.episodes))
    return ratio(spread, this.demanded) * Math.sqrt(this.episodes / episodes)
  }
}

/** The first period in which an order has surely come. No order can make up for the first one being late. */
export function firstSureArrival({ orders, leadTime, lateness, periods }: Model): number {
  const due = orders.first + leadTime
  return due + lateness.most < periods ? due + lateness.most : due
}
