import { addPeriods } from '../../src-main/domain/calendar'
import { compileModel } from '../../src-main/engine/model/model'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { setup } from './engine'

/** Synthetic monthly histories, drawn from the model itself. `set` overrides its fields. */
export function drawnHistories(products, months, set = {}, seed = 1) {
  return Array.from({ length: products }, (_, product) => {
    const level = 40 * 1.5 ** (product % 12)
    const forecast = Array.from({ length: months }, (_, t) => level * (1 + 0.3 * Math.sin((Math.PI * t) / 6)))
    const demand = { forecast, distribution: 'student', tails: 5, error: { value: 0.12 }, lasting: { share: 0.3 } }
    const model = compileModel(setup({ demand, ...set }).scenario)
    return Array.from(drawEpisodes(model, seed, 'training')(product).demand, Math.round)
  })
}

/** As a spreadsheet, from January 2020. */
export function historyCsv(histories) {
  const months = histories[0].map((_, t) => addPeriods('2020-01-01', 'month', t).slice(0, 7))
  return [['Product', ...months], ...histories.map((history, i) => [`P${i}`, ...history])].join('\n')
}
