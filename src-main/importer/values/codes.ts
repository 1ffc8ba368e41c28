/** A code whatever its letter case and stray spaces. */
export const caseless = (text: string): string => text.normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ')

/** And whatever its leading zeros. */
export const loose = (text: string): string =>
  caseless(text)
    .replace(/ /g, '')
    .replace(/^0+(?=[\p{L}\d])/u, '')
