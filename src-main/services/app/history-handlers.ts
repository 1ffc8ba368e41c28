import { runOptionsSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { scenarioSettingsOf } from '../../domain/settings'
import { noteTexts } from '../../presentation/notes'
import { replayedPeriods, usualStart } from '../backtest/periods'
import { backtestRequest } from '../backtest/request'
import { learnDemand } from '../forecast/learn'
import { demandInputOfScenario } from '../planning/demand'
import { readSources, type SourceFiles } from '../products/sources'
import type { HandlersOf } from './context'

export const historyHandlers: HandlersOf<'history'> = {
  async 'history.learn'({ scenario, correctBias }, { pool }) {
    const { history, basis, forecast, afterwards } = scenario.demand
    if (!history) throw inputError('The scenario has no history to learn from. Import one.')
    // A forecast that has been corrected once is not corrected again.
    const corrected = basis?.record?.corrected
    const input = { ...demandInputOfScenario(scenario), horizon: forecast.length }
    const [learned] = await learnDemand(pool, [input], { correctBias: correctBias && !corrected })
    if (!learned.demand) throw inputError(learned.problem!)
    if (corrected && learned.demand.basis?.record) learned.demand.basis.record.corrected = true
    return { demand: { ...learned.demand, afterwards }, notes: noteTexts(learned.notes) }
  },

  async 'history.backtest'({ files: chosen, like, settings, from, ...choices }, { pool, files }) {
    const read: SourceFiles = {}
    for (const { kind, file, options } of chosen) read[kind] = { source: await files.read(file), options }
    const sources = await readSources(pool, read, like?.demand.period)
    const assembly = like ? { like: scenarioSettingsOf(like), model: like } : { defaults: settings }
    const first = from ?? usualStart(sources.history?.reading.series ?? [])
    const request = backtestRequest(sources, assembly, runOptionsSchema.parse({}), { from: first, ...choices })
    const demands = request.products.flatMap(({ scenario }) => scenario?.demand ?? [])
    if (!demands.length) throw inputError(request.products[0].problem!)
    return { request, ...replayedPeriods(demands, first, choices.to) }
  },
}
