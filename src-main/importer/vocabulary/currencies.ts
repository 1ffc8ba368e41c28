// The ways in which a cell or a header names its currency.

const CODES = new Set(Intl.supportedValuesOf('currency'))
/** A sign that several currencies share stands for the commonest, or for itself. */
const SIGNS: Record<string, string> = {
  '€': 'EUR',
  euro: 'EUR',
  '£': 'GBP',
  '¥': 'JPY',
  '₹': 'INR',
  '₦': 'NGN',
  '₩': 'KRW',
  '₽': 'RUB',
  '₺': 'TRY',
  $: 'USD',
  us$: 'USD',
  r$: 'BRL',
  a$: 'AUD',
  c$: 'CAD',
  zł: 'PLN',
  kč: 'CZK',
  ksh: 'KES',
  rmb: 'CNY',
  rp: 'IDR',
  rm: 'MYR',
  fr: 'CHF',
  fcfa: 'FCFA',
  cfa: 'FCFA',
  rs: 'Rs',
  kr: 'kr',
  r: 'ZAR',
}

/** The code of the currency that this code or sign names. */
export function currencyNamed(text: string): string | undefined {
  const bare = text.trim().replace(/\.$/, '')
  if (CODES.has(bare.toUpperCase())) return bare.toUpperCase()
  return Object.hasOwn(SIGNS, bare.toLowerCase())
    ? SIGNS[bare.toLowerCase()]
    : /^\p{Sc}$/u.test(bare)
      ? bare
      : undefined
}

/** "SAR 4.00" and "Cost (SAR)" without their currency, and that currency. Among words, a code must be in capitals. */
export function splitCurrency(text: string): { rest: string; currency?: string } {
  const isAmount = !/\p{L}{5}/u.test(text) && /\d/.test(text)
  for (const { 0: token, index } of text.matchAll(/\p{L}*\p{Sc}|\p{L}+\.?/gu)) {
    const currency = (isAmount || /^[A-Z]{3}$|\p{Sc}|^euro$/u.test(token)) && currencyNamed(token)
    if (currency) return { rest: `${text.slice(0, index)} ${text.slice(index + token.length)}`.trim(), currency }
  }
  return { rest: text }
}
