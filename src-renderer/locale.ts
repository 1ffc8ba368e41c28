function chosenLocale(): string {
  // The desktop passes the system's regional format, which can differ from the language that Chromium reports.
  const asked = new URLSearchParams(globalThis.location?.search).get('locale')
  for (const candidate of [asked, globalThis.navigator?.language]) {
    try {
      if (candidate) return Intl.getCanonicalLocales(candidate)[0]
    } catch {
      // Linux can name one that is not a language tag, such as "C".
    }
  }
  return 'en'
}

/** How numbers and dates are shown and typed. */
export const locale = chosenLocale()
