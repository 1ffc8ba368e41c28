// The words for settings that no file and no user gave.
import type { Period } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { countOf } from '../../domain/format'
import { settingsText, type ResolvedSettings } from '../../domain/settings'

/** One sentence, which for several products says how many take each setting; none if all were given, in files or `typed`. */
export function assumptionsOf(resolved: ResolvedSettings[], period: Period, typed: ItemSettings = {}): string[] {
  const all = resolved.map(({ settings, defaulted }) => ({
    settings,
    defaulted: defaulted.filter((name) => typed[name] === undefined),
  }))
  if (all.length === 1) {
    const [{ settings, defaulted }] = all
    return defaulted.length ? [`Assumed, since nothing gives them: ${settingsText(settings, defaulted, period)}.`] : []
  }
  const counts = new Map<string, number>()
  for (const { defaulted, settings } of all)
    for (const name of defaulted) {
      if (name === 'expiryCost' && !settings.expiryCost) continue
      const twice = name === 'lostSaleCost' && settings.lostSaleCost === 2 * settings.unitCost!
      const text = twice ? 'a lost sale at twice the unit cost' : settingsText(settings, [name], period)
      counts.set(text, (counts.get(text) ?? 0) + 1)
    }
  const parts = [...counts].map(
    ([text, count]) => `${text} (${count === all.length ? 'all' : countOf(count, 'product')})`,
  )
  return parts.length ? [`Assumed where no setting is given: ${parts.join(', ')}.`] : []
}
