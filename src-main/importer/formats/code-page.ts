/** The code pages that spreadsheets are saved in, by the detector's name and the decoder's. */
const LATIN = {
  'windows-1252': 'windows-1252',
  'windows-1250': 'windows-1250',
  'windows-1254': 'windows-1254',
  'windows-1257': 'windows-1257',
}
const CODE_PAGES: Record<string, string> = {
  ...LATIN,
  'windows-1251': 'windows-1251',
  'koi8-r': 'koi8-r',
  ibm866: 'ibm866',
  'windows-1253': 'windows-1253',
  'windows-1255': 'windows-1255',
  'windows-1256': 'windows-1256',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  'euc-jp': 'euc-jp',
  gb18030: 'gb18030',
  big5: 'big5',
  cp949: 'euc-kr',
}
export const WESTERN = 'windows-1252'
/** Enough words to tell by. */
const SAMPLE = 2000

export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    if (encoding === 'utf-8') return decoder.decode(bytes)
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1, and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** The likeliest code page of text that is not Unicode. Figures and separators say nothing, so only its words are looked at. */
export async function detectCodePage(bytes: Uint8Array): Promise<string> {
  const words = new Set<string>()
  for (const field of Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .replace(/(?<=\d)[\x92\xa0](?=[\d%])/g, '')
    .matchAll(/(?<![^,;\t\r\n"])[^,;\t\r\n"\x80-\xff]*[\x80-\xff][^,;\t\r\n"]*/g))
    // Figures hold hard spaces, apostrophes, dashes and currency signs.
    if (/[^\d .%()+\x80\x92\x96\x97\xa0\xa3\xb1-]/.test(field[0]) && words.add(field[0]).size === SAMPLE) break
  if (!words.size) return WESTERN
  const text = [...words].join(' ')
  const sample = Buffer.from(text, 'latin1')
  // Accents stand singly among plain letters; other alphabets come in runs.
  const high = text.replace(/[^\x80-\xff]/g, '').length
  const inRuns = (text.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){3,}/g) ?? []).join('').length
  const isLatin = inRuns < high / 2 && high < text.replace(/[^a-z]/gi, '').length + 2
  const { detectAll } = await import('jschardet')
  const found = detectAll(sample, {
    minimumThreshold: 0,
    detectEncodings: Object.keys(isLatin ? LATIN : CODE_PAGES),
  }).flatMap(({ encoding, confidence }) => {
    const name = CODE_PAGES[encoding?.toLowerCase().replace('shift_jis', 'cp932').replace('euc-kr', 'cp949') ?? '']
    const read = name && decodeAs(name, sample)
    // Many of Big5's characters end in a plain letter's byte, and none of simplified Chinese's common ones does.
    if (name === 'big5' && high >= 10 && !/^(?:[ -~]|[\x80-\xff]{2}){0,9999}?[\x80-\xff][@-~]/.test(text)) return []
    // Chinese read as Korean mixes the two scripts, which Korean lists do not.
    return read && !(name === 'euc-kr' && /\p{sc=Han}/u.test(read)) ? [{ name, confidence, read }] : []
  })
  const western = decodeAs(WESTERN, sample) ?? ''
  // Western text is the usual one, and a word or two cannot outweigh that unless they read oddly as Western.
  const isOdd = /\p{L}[¡-´¶-¹»-¿×÷]\p{L}|[ðþýÐÞÝ³¿¾¹]\p{Ll}|\p{Ll}[ðþý¿¾¹¥£]|[\x80-\x9f]/u.test(
    western.replace(/(^| )¿/g, ''),
  )
  const own = found.find(({ name }) => name === WESTERN)?.confidence ?? 0
  const accents = new Set(text.match(/[\x80-\xff]/g)).size
  const isOutweighed = accents > 5 && high >= 30 && found[0]?.confidence >= 2 * own + 0.05
  return !found.length || (isLatin && !isOdd && !isOutweighed) ? WESTERN : found[0].name
}
