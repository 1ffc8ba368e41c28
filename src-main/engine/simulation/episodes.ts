import { PATTERNS } from '../days/spread'
import { Timeline, type ClosedDays } from '../days/timeline'
import { latenessAt } from '../model/lateness'
import { onCalendar, type DayModel, type Model } from '../model/model'
import { Random, type Stream } from '../model/random'

/** One future: each period's demand, the usable share of what arrives in it, and how late what is due in it comes. */
export interface Episode {
  demand: Float64Array
  yields: Float64Array
  late?: Float64Array
  /** Where days count: how each period's demand falls on its days (left out, evenly), and how late each lot comes. */
  patterns?: Uint16Array
  daysLate?: Uint16Array
  /** For each extra: 1 if it comes, and 0 if not. Left out, each counts with its chance. */
  won?: Uint8Array
  /** Days without supply that the model does not hold. */
  closed?: ClosedDays
  /** The first delivery due in or after this period never arrives. */
  lostDeliveryFrom?: number
  /** The first delivery due in or after period `from` comes `periods` later than it would have. */
  delay?: { from: number; periods: number }
}

/** Episodes by number. The episode that it gives is valid until the next call. */
export type EpisodeSource = (index: number) => Episode

function drawDemand({ demand: distributions, view, scenario }: Model, random: Random, demand: Float64Array): void {
  if (view.memory?.proportional) {
    for (let t = 0, drift = 0; t < demand.length; t++) {
      const score = random.normal()
      const distribution = distributions[t]
      demand[t] = distribution.atLevel ? distribution.atLevel(score, 1 + drift) : (1 + drift) * distribution.at(score)
      drift = view.revise(t, drift, demand[t])
    }
    return
  }
  const rho = scenario.demand.autocorrelation
  const fresh = Math.sqrt(1 - rho * rho)
  for (let t = 0, score = random.normal(); t < demand.length; t++) {
    demand[t] = distributions[t].at(score)
    score = rho * score + fresh * random.normal()
  }
}

function dayColumns(
  { timeline, demand: { extras } }: DayModel,
  periods: number,
): Pick<Episode, 'patterns' | 'daysLate' | 'won'> {
  const { late, firstOrderId, reviews } = timeline
  return {
    patterns: new Uint16Array(periods),
    daysLate: late.some(Boolean) ? new Uint16Array(firstOrderId + reviews.length + extras.length) : undefined,
    won: extras.length ? new Uint8Array(extras.length) : undefined,
  }
}

function drawDays({ late }: Timeline, { patterns, daysLate }: Episode, randomFor: (purpose: number) => Random): void {
  const random = randomFor(3)
  for (let t = 0; t < patterns!.length; t++) patterns![t] = Math.floor(random.uniform() * PATTERNS)
  if (!daysLate) return
  const lateDraws = randomFor(2)
  for (let id = 0; id < daysLate.length; id++) daysLate[id] = late[Math.floor(lateDraws.uniform() * late.length)]
}

/** Each extra steps through the futures by the root of its own prime, so that even a few hundred win it as often as they should. */
const STEPS = [5, 2, 3, 7, 11, 13, 17, 19].map(Math.sqrt)

function drawAwards(chances: number[], won: Uint8Array, index: number, random: Random): void {
  chances.forEach(
    (chance, i) => (won[i] = Number((i < STEPS.length ? ((index + 0.5) * STEPS[i]) % 1 : random.uniform()) < chance)),
  )
}

/** The future in which demand is as forecast, and every delivery comes on time with this usable share. */
export function asForecast(model: Model, usableShare: number = model.meanYield): Episode {
  const { forecast } = onCalendar(model)
  return { demand: forecast, yields: forecast.map(() => usableShare) }
}

/** Episodes to report cover the forecast's own periods, and the others the whole horizon. A longer one starts alike. */
export function drawEpisodes(given: Model, seed: number, stream: Stream, length?: number): EpisodeSource {
  const model = onCalendar(given)
  const periods = length ?? (stream === 'evaluation' ? model.periods : model.horizon)
  const { maxYieldLoss, lateness, days } = model
  const column = (): Float64Array => new Float64Array(periods)
  const episode: Episode = {
    demand: column(),
    yields: column().fill(1),
    late: lateness.most && !days ? column() : undefined,
  }
  if (days) Object.assign(episode, dayColumns(days, periods))
  return (index) => {
    drawDemand(model, new Random(seed, stream, index, 0), episode.demand)
    if (maxYieldLoss > 0) {
      const yieldDraws = new Random(seed, stream, index, 1)
      for (let t = 0; t < periods; t++) episode.yields[t] = 1 - yieldDraws.uniform() * maxYieldLoss
    }
    if (episode.late) {
      const lateDraws = new Random(seed, stream, index, 2)
      for (let t = 0; t < periods; t++) episode.late[t] = latenessAt(lateness, lateDraws.uniform())
    }
    if (days) drawDays(days.timeline, episode, (purpose) => new Random(seed, stream, index, purpose))
    if (episode.won) drawAwards(days!.demand.chances, episode.won, index, new Random(seed, stream, index, 4))
    return episode
  }
}

const MOST_KEPT_PERIODS = 2_000_000
/** Copies share buffers of this size, as a buffer for each is slow to make. */
const BUFFER_BYTES = 2 ** 16

type Column = Float64Array | Uint16Array | Uint8Array

function copier(): <Values extends Column | undefined>(values: Values) => Values {
  let buffer = new ArrayBuffer(0)
  let used = 0
  return (values) => {
    if (!values) return values
    const bytes = 8 * Math.ceil(values.byteLength / 8)
    if (used + bytes > buffer.byteLength) {
      buffer = new ArrayBuffer(Math.max(bytes, BUFFER_BYTES))
      used = 0
    }
    const Kind = values.constructor as new (buffer: ArrayBuffer, offset: number, length: number) => Column
    const copy = new Kind(buffer, used, values.length)
    copy.set(values)
    used += bytes
    return copy as typeof values
  }
}

/** For a search that meets the same episodes many times. What does not fit in a fixed memory is drawn again. */
export function keepEpisodes(source: EpisodeSource, horizon: number): EpisodeSource {
  const kept: Episode[] = []
  const copy = copier()
  return (index) => {
    if (index * (horizon + 50) > MOST_KEPT_PERIODS) return source(index)
    if (!kept[index]) {
      const { demand, yields, late, patterns, daysLate, won } = source(index)
      kept[index] = {
        demand: copy(demand),
        yields: copy(yields),
        late: copy(late),
        patterns: copy(patterns),
        daysLate: copy(daysLate),
        won: copy(won),
      }
    }
    return kept[index]
  }
}
