import { fittingBatches } from '../../domain/advice'
import type { Product } from '../../contract/experiments'
import type { ForecastReading, Series } from '../../contract/import'
import { applyOverrides } from '../../domain/overrides'
import { runOptionsSchema } from '../../contract/policy'
import { inputError, toProblem } from '../../contract/problem'
import type { Period, Scenario } from '../../contract/scenario'
import { fieldLabel } from '../../presentation/fields'
import { scenarioFromSeries } from '../import'

/** Headers that give a product's own setting, matched without case, accents or punctuation; the first match wins. */
const SETTING_HEADERS: [path: string, header: RegExp][] = [
  ['supply.leadTime', /leadtime|lieferzeit|wiederbeschaffungszeit|^delai|^plazo|tempodiconsegna/],
  ['supply.shelfLife', /shelflife|haltbarkeit|dureedevie|dureedeconservation|vidautil|^validita/],
  ['supply.maxBatches', /max(imum)?(numberof)?batches|batchcap|batchlimit/],
  [
    'supply.batchSize',
    /batchsize|lotsize|ordermultiple|losgro(ss|ß)e|chargengro(ss|ß)e|taille(de|du)lot|tamano(de|del)lote|dimensione(del)?lotto/,
  ],
  ['supply.maxYieldLoss', /yieldloss/],
  ['costs.holding', /holdingcost|^(costs)?holding$|carryingcost|storagecost|lagerkosten/],
  [
    'costs.lostSale',
    /lostsales?(cost|penalty)|^(costs)?lostsale$|costof(a)?lostsale|(shortage|stockout)(cost|penalty)|fehlmengenkosten/,
  ],
  ['costs.expiry', /(expiry|expiration|disposal|waste|scrap)cost|^costsexpiry$|entsorgungskosten/],
  [
    'costs.unit',
    /unitcost|^costperunit|^costsunit$|purchase(cost|price)|standardcost|stuckkosten|coutunitaire|cost[eo]unitario/,
  ],
  ['minFillRate', /fillrate|servicelevel|servicegrad/],
  ['opening.stock', /onhand|openingstock|^(current)?stock$|^(lager)?bestand$|^existencias$|^giacenza$/],
]
const SPANS: [days: number, word: RegExp][] = [
  [1, /\b(days?|tagen?|jours?|dias?|giorni)\b/],
  [7, /\b(weeks?|wochen?|semaines?|semanas?|settimane)\b/],
  [30.4375, /\b(months?|monaten?|mois|meses|mesi)\b/],
  [365.25, /\b(years?|jahren?|ans|anos|anni)\b/],
]
const PERIOD_DAYS: Record<Period, number> = { day: 1, week: 7, month: 30.4375, quarter: 91.3125 }

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/_/g, ' ')
}

function pathOf(header: string): string | undefined {
  const letters = plain(header).replace(/\P{L}/gu, '')
  return SETTING_HEADERS.find(([, pattern]) => pattern.test(letters))?.[0]
}

/** A cell as the setting takes it. A span in other units rounds to the safe side: lead times up, shelf lives down. */
function settingOf(path: string, header: string, cell: string | number, period: Period): unknown {
  const text = plain(String(cell)).trim()
  if (/^(none|never|unlimited)$/.test(text)) return null
  const number = typeof cell === 'number' ? cell : Number(/^(\d+(?:\.\d+)?)\s*(%|\p{L}*)$/u.exec(text)?.[1])
  if (Number.isNaN(number))
    throw inputError(
      `The column "${header}" holds "${cell}". Give a number, or leave it empty for the base scenario's value.`,
    )
  if (path === 'opening.stock') return [{ quantity: number }]
  if (path === 'supply.maxYieldLoss' || path === 'minFillRate')
    return number > 1 || text.includes('%') || (number === 1 && header.includes('%')) ? number / 100 : number
  if (path !== 'supply.leadTime' && path !== 'supply.shelfLife') return number
  const days = [text.replace(/^[\d.]+/, ''), plain(header)]
    .map((words) => SPANS.find(([, word]) => word.test(words))?.[0])
    .find(Boolean)
  if (!days) return number
  // The allowance lets 90 days count as three months, and 31 days as one.
  const periods = (number * days) / PERIOD_DAYS[period]
  const near = Math.abs(periods - Math.round(periods)) <= 0.02 * periods
  return near ? Math.round(periods) : path === 'supply.leadTime' ? Math.ceil(periods) : Math.floor(periods)
}

function ownSettings({ attributes, period }: Series): Record<string, unknown> {
  const given = Object.entries(attributes).flatMap(([header, cell]) => {
    const path = pathOf(header)
    return path && cell !== '' ? [[path, settingOf(path, header, cell, period)]] : []
  })
  return Object.fromEntries(given)
}

export interface ProductSource {
  file: string
  /** Give a product a batch size and cap that suit its volumes, where the base's do not and it has none of its own. */
  fitBatches?: boolean
}

/** Each series as a scenario: `base`, with the settings that the product's own columns give. */
export function productsFrom(
  reading: ForecastReading,
  base: Scenario,
  { file, fitBatches }: ProductSource,
): { products: Product[]; scenario: Scenario; warnings: string[] } {
  const options = runOptionsSchema.parse({})
  const notes = new Map<string, number>()
  const note = (text: string): unknown => notes.set(text, (notes.get(text) ?? 0) + 1)
  // The base's stock, orders and plan are those of another product.
  const shared = { ...base, opening: { stock: [], orders: [] }, plan: undefined }
  const products = reading.series.map((series): Product => {
    try {
      const own = ownSettings(series)
      const applied = scenarioFromSeries(series, shared, { file, synthetic: reading.synthetic })
      const { scenario } = applyOverrides(applied.scenario, options, own, 'Its columns')
      applied.warnings.forEach((warning) =>
        note(warning.replace(/^The forecast error is set to.*/, 'The forecast error is estimated from actuals.')),
      )
      const fitting =
        fitBatches && !('supply.batchSize' in own || 'supply.maxBatches' in own) && fittingBatches(scenario)
      if (fitting)
        note(
          'The assumed batch size and cap did not fit the volumes, and were replaced by about four batches at the peak.',
        )
      return { name: series.name, scenario: { ...scenario, supply: { ...scenario.supply, ...fitting } } }
    } catch (error) {
      return { name: series.name, problem: toProblem(error).message }
    }
  })
  const headers = [...new Set(reading.series.flatMap(({ attributes }) => Object.keys(attributes)))].filter(pathOf)
  const columns = headers.map((header) => `"${header}" as ${fieldLabel(pathOf(header)!).toLowerCase()}`).join(', ')
  return {
    products,
    scenario: {
      ...shared,
      name: file.split(/[\\/]/).pop()!,
      synthetic: reading.synthetic || undefined,
      source: { file },
    },
    warnings: [
      ...reading.warnings,
      ...(columns ? [`Settings are read from the columns ${columns}; all others come from ${base.name}.`] : []),
      ...[...notes].map(([text, count]) => `For ${count} of ${products.length} products: ${text}`),
    ],
  }
}
