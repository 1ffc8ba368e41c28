// The importer's preview, with what would come of putting the rows that it shows into a scenario.
import type { ImportPreview } from '../../contract/import'
import type { Note } from '../../contract/notes'
import type { Scenario } from '../../contract/scenario'
import { placePosition, withLifeNeeded } from '../../domain/position'
import { applyPlan } from '../../importer/apply'
import { previewContent, type PreviewRequest, type ShownRows } from '../../importer/preview'
import { noteTexts } from '../../presentation/notes'
import { periodNotes, plannersForecast } from '../planning/demand'

function notesOn({ series, ...position }: ShownRows, base: Scenario, { options }: PreviewRequest): Note[] {
  if (!series) {
    const days = options.minRemainingDays
    const lifeNeeded = days === undefined ? undefined : { value: days, unit: 'day' as const }
    const { notes } = placePosition(base, { ...position, lifeNeeded })
    return position.lots ? [...notes, ...withLifeNeeded(base, days).notes] : notes
  }
  if (options.kind === 'plan') return applyPlan(base, series).warnings
  const learnsError = series.past && !series.errorSd
  return [
    ...(learnsError ? [] : (plannersForecast(series, undefined, base.demand)?.notes ?? [])),
    ...periodNotes(series.period, base.demand),
  ]
}

export function previewInScenario(request: PreviewRequest): Promise<ImportPreview> {
  const { base } = request
  return previewContent({ ...request, warningsOn: base && ((rows) => noteTexts(notesOn(rows, base, request))) })
}
