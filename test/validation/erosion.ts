// Replays real brands through their first generic's entry. Each half is planned with constants fitted to the other.
import { join } from 'node:path'
import { atLeast, between, percent, printTable } from '../support/targets'
import { brandsIn, fitErosion } from './erosion-fit'
import { fillRate, historyOf, kept, LOST_SALE, monthly, replay, scoreOf } from './real'

/** By lead time: the score of the best of three rules on Theta forecasts, with its setting chosen in hindsight. */
const BEST_RULE = { 6: 4.143, 3: 1.35 }
const [FROM, ENTRY] = ['2021-07-01', '2022-01-01']

export async function erosion(pool, folder) {
  const sources = await historyOf(pool, folder, 'erosion')
  const { reading } = sources.history
  const brands = brandsIn(join(folder, 'erosion.csv'))
  const halves = [0, 1].map((half) => {
    const series = reading.series.filter((_, i) => i % 2 === half)
    return {
      sources: { history: { ...sources.history, reading: { ...reading, series } } },
      erosion: fitErosion(brands.filter((_, i) => i % 2 !== half)),
      names: series.map(({ name }) => name),
    }
  })
  const [checks, rows] = [[], []]
  for (const leadTime of [6, 3]) {
    const settings = monthly(leadTime, LOST_SALE[leadTime])
    const toldOn = async (knownSince) => {
      const products = []
      for (const half of halves) {
        const events = half.names.map((product) => ({ kind: 'generic entry', product, from: ENTRY, knownSince }))
        products.push(...(await replay(pool, half.sources, settings, { from: FROM, events, erosion: half.erosion })))
      }
      const saving = 1 - scoreOf(products) / BEST_RULE[leadTime]
      const lost = kept(products, 'lost')[0]
      rows.push([
        leadTime,
        knownSince,
        scoreOf(products).toFixed(3),
        percent(saving),
        lost.toFixed(2),
        percent(fillRate(products)),
      ])
      return { saving, lost }
    }
    const { saving, lost } = await toldOn(FROM)
    await toldOn(ENTRY)

    checks.push(
      atLeast(`lead time ${leadTime}: below the best rule in hindsight`, saving, 0.15),
      between(`lead time ${leadTime}: real ÷ promised loss`, lost, 0.6, 1.67),
    )
  }
  printTable(
    'Generic entry',
    ['Lead time', 'Told on', 'Score', 'Below the best rule', 'Real ÷ promised loss', 'Fill rate'],
    rows,
  )
  return checks
}
