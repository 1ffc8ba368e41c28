/** What a view needs of the state. */
interface Moment {
  readonly period: number
}

/** The forecast as a policy sees it. Periods are counted from now. */
export class ForecastView {
  constructor(
    private readonly forecast: Float64Array,
    private readonly forecastOver: (from: number, count: number) => number,
  ) {}

  at({ period }: Moment, ahead: number): number {
    return this.forecast[period + ahead]
  }

  over({ period }: Moment, ahead: number, count: number): number {
    return this.forecastOver(period + ahead, count)
  }
}
