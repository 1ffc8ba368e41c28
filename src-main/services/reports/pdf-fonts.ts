// The font that ships with Shelfwise has no Chinese, Japanese, Korean, Thai or Indian scripts. Those letters come from the computer's own.
import { create, type Font } from 'fontkit'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { basename, delimiter, join } from 'node:path'
import pdfmake from 'pdfmake'
import type { TFontDictionary } from 'pdfmake/interfaces'

export const FONT = 'DejaVu'

const [normal, bold] = ['', '-Bold'].map((weight) =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${weight}.ttf`),
)

/** The names of font files and of their faces, by the language that they are drawn for. */
const FACES = {
  chinese: /^(msyh\.|msjh\.|simsun\.|Hiragino ?Sans ?GB|STHeiti|wqy|(NotoSans|SourceHanSans)(CJK)?SC-Regular)/i,
  japanese: /^(YuGothR|meiryo\.|msgothic|ヒラギノ角.* W3|ipa(ex)?g|(NotoSans|SourceHanSans)(CJK)?JP-Regular)/i,
  korean: /^(malgun\.|AppleSDGothicNeo|NanumGothic\.|(NotoSans|SourceHanSans)(CJK)?KR-Regular)/i,
  any: /^((NotoSansCJK|SourceHanSans)-Regular|Arial ?Uni|DroidSansFallback)/i,
  otherScripts: /^(NotoSans[a-z]+-Regular|Leelaw|Nirmala\.|Thonburi|Kohinoor|Garuda\.|Loma\.)/i,
}

interface Face {
  path: string
  font: Font
  inCollection: boolean
}

function fontFolders(): string[] {
  const { SHELFWISE_FONTS, WINDIR = 'C:\\Windows', LOCALAPPDATA = homedir() } = process.env
  if (SHELFWISE_FONTS) return SHELFWISE_FONTS.split(delimiter)
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')]
  if (process.platform === 'darwin') return ['/System', '/', homedir()].map((root) => join(root, 'Library/Fonts'))
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(homedir(), '.local/share/fonts'),
    join(homedir(), '.fonts'),
  ]
}

/** A folder or font that cannot be read is passed over. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read()
  } catch {
    return []
  }
}

function systemFaces(): Face[] {
  const isKnown = (path: string): boolean => Object.values(FACES).some((names) => names.test(fileName(path)))
  return fontFolders()
    .flatMap((folder) => orNone(() => readdirSync(folder, { recursive: true }).map((name) => join(folder, `${name}`))))
    .filter((path) => /\.(tt|ot)[fc]$/i.test(path) && (process.env.SHELFWISE_FONTS || isKnown(path)))
    .sort()
    .flatMap((path) =>
      orNone(() => {
        const opened = create(readFileSync(path))
        const inCollection = 'fonts' in opened
        return (inCollection ? opened.fonts : [opened]).map((font) => ({ path, font, inCollection }))
      }),
    )
}

/** macOS stores names with their accents apart. */
const fileName = (path: string): string => basename(path).normalize()

const has = (font: Font, letter: string): boolean => font.hasGlyphForCodePoint(letter.codePointAt(0)!)

export interface Lettering {
  /** The letters that no font has. */
  missing: string[]
  /** pdfmake content, with each run of letters that the shipped font lacks set in one that has them. */
  apply<Content>(content: Content): Content
}

/** Finds a font for each letter of `text`, and hands them to pdfmake for its next document. */
export function letteringFor(text: string): Lettering {
  const shipped = create(readFileSync(normal)) as Font
  const lacking = [...new Set(text)].filter((letter) => !/[\p{C}\p{Z}\p{VS}]/u.test(letter) && !has(shipped, letter))
  // The three languages share characters, but draw them differently.
  const language = /[\p{sc=Hira}\p{sc=Kana}]/u.test(text)
    ? 'japanese'
    : /\p{sc=Hang}/u.test(text)
      ? 'korean'
      : 'chinese'
  const suits = ({ path, font }: Face): number =>
    Number(FACES[language].test(fileName(path)) || FACES[language].test(font.postscriptName ?? ''))
  const faces = lacking.length ? systemFaces().sort((a, b) => suits(b) - suits(a)) : []

  const fonts: TFontDictionary = { [FONT]: { normal, bold, italics: normal, bolditalics: bold } }
  const paths = new Set([normal, bold])
  const [familyOf, fontOf] = [new Map<string, string>(), new Map<string, Font>()]
  for (const letter of lacking) {
    const at = faces.findIndex(({ font }) => has(font, letter))
    if (at < 0) continue
    const { path, font, inCollection } = faces[at]
    // pdfmake takes a face of a collection as a pair, which its declarations leave out.
    const source = (inCollection ? [path, font.postscriptName] : path) as string
    fonts[`System${at}`] = { normal: source, bold: source, italics: source, bolditalics: source }
    paths.add(path)
    fontOf.set(`System${at}`, font)
    familyOf.set(letter, `System${at}`)
  }
  pdfmake.setFonts(fonts)
  pdfmake.setUrlAccessPolicy(() => false)
  pdfmake.setLocalAccessPolicy((path) => paths.has(path))

  function runsOf(words: string): { text: string; font: string }[] {
    const runs: { text: string; font: string }[] = []
    for (const letter of words) {
      const [font, last] = [familyOf.get(letter) ?? FONT, runs.at(-1)]
      if (last?.font === font) last.text += letter
      else runs.push({ text: letter, font })
    }
    return runs
  }
  const isPlain = (words: string): boolean => ![...words].some((letter) => familyOf.has(letter))
  /** A chart's label keeps to one font as far as it can, since each change of font leaves a gap there. */
  function spans(words: string): string {
    const [first, ...others] = new Set([...words].flatMap((letter) => familyOf.get(letter) ?? []))
    const isWhole = !others.length && [...words].every((letter) => has(fontOf.get(first)!, letter))
    const runs = isWhole ? [{ text: words, font: first }] : runsOf(words)
    return runs.map((run) => `<tspan font-family="${run.font}">${run.text}</tspan>`).join('')
  }

  function apply(node: unknown): unknown {
    if (typeof node === 'string') return isPlain(node) ? node : { text: runsOf(node) }
    if (Array.isArray(node)) return node.map(apply)
    if (!node || typeof node !== 'object') return node
    const entries = Object.entries(node).map(([key, value]) => {
      if (key === 'svg')
        return [key, value.replace(/(?<=>)[^<]+/g, (words: string) => (isPlain(words) ? words : spans(words)))]
      if (key === 'text' && typeof value === 'string') return [key, isPlain(value) ? value : runsOf(value)]
      return [key, apply(value)]
    })
    return Object.fromEntries(entries)
  }

  return {
    missing: lacking.filter((letter) => !familyOf.has(letter)),
    apply: (content) => (familyOf.size ? (apply(content) as typeof content) : content),
  }
}
