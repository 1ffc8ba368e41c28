import type { Settings } from '../../contract/policy'
import type { Model } from '../model/model'

/** The settings of `lookahead` for a monthly review and for its replay, found without simulating each product. */
export function untunedSettings(model: Model): Settings {
  return { shortageWeight: 1, paths: 256 }
}
