import type { SourceKind } from '../../contract/import'
import { scenarioSettingsOf } from '../../domain/settings'
import { previewSpreadsheet, readActuals } from '../import/spreadsheets'
import { productsFrom } from '../planning/portfolio'
import { readSources, type SourceFiles } from '../products/sources'
import { estimateSeconds } from '../run'
import { standardStresses } from '../stress/stress'
import { presetRequest, presets } from '../sweep/presets'
import type { HandlersOf } from './context'

export const experimentHandlers: HandlersOf<'experiment'> = {
  'experiment.presets': () => presets(),
  'experiment.preset': ({ id }, { pool }) => presetRequest(pool, id),
  'experiment.stresses': (scenario) => standardStresses(scenario),
  'experiment.estimate': (request, { pool }) => estimateSeconds(pool, request),
  async 'experiment.inspect'({ file, options }, { pool, files }) {
    const { sheets, sheet, products, question } = await previewSpreadsheet(pool, await files.read(file), options)
    return { sheets, sheet, products, question }
  },
  async 'experiment.products'({ file, options, scenario, fitBatches, others = {} }, { pool, files }) {
    const kind = options.kind === 'history' ? 'history' : 'forecast'
    const chosen: SourceFiles = {}
    for (const [each, own] of Object.entries({ ...others, [kind]: { file, options } }))
      chosen[each as SourceKind] = { source: await files.read(own.file), options: own.options }
    const sources = await readSources(pool, chosen)
    return productsFrom(pool, sources, { like: scenarioSettingsOf(scenario), model: scenario, options, fitBatches })
  },
  'experiment.actuals': async ({ file, options, scenario, product }, { pool, files }) =>
    readActuals(pool, await files.read(file), options, scenario, product),
}
