/** A code whatever its letter case and stray spaces, and without the mark that keeps it from being a formula in a CSV file. */
export const caseless = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .trim()
    .replace(/^'(?=[=+\-@])/, '')
    .replace(/\s+/g, ' ')

/** And whatever its leading zeros. */
export const loose = (text: string): string =>
  caseless(text)
    .replace(/ /g, '')
    .replace(/^0+(?=[\p{L}\d])/u, '')
