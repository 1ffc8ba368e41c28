import pdfmake from 'pdfmake'
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces'
import type { ReportOptions } from '../../contract/report'
import { countOf, formatCompact, formatDate, shorten } from '../../domain/format'
import { PALETTES } from '../../presentation/common/palette'
import { isChart, type Block, type Rendered, type Report, type Section } from './model'
import { FONT, letteringFor } from './pdf-fonts'
import { pdfTable } from './pdf-table'
import { chartSvg } from './svg'

/** In points. */
const PAGE_WIDTHS = { A4: 595.28, Letter: 612 }
const MARGIN = 44
/** A table of up to this many rows stays on one page. */
const SHORT_TABLE = 14
const { text: ink, mutedText, accent } = PALETTES.light

/** English, where the locale writes its dates or numbers in a script that the font lacks. */
export function printableLocale(locale: string): string {
  const sample = formatDate('2027-01-31', 'day', locale) + formatCompact(1_250_000, locale)
  return /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]*$/u.test(sample) ? locale : 'en-GB'
}

/** `above` is what must stay on the same page as the start of the block. */
function blockContent(block: Block, locale: string, width: number, above: Content[] = []): Content {
  const heading: Content[] = [
    ...above,
    { text: block.title, bold: true, fontSize: 10.5, margin: [0, 12, 0, 1] },
    block.note ? { text: block.note, style: 'small', marginBottom: 4 } : [],
  ]
  if (isChart(block))
    return { stack: [...heading, { svg: chartSvg(block), fit: [width, 600], font: FONT }], unbreakable: true }
  const table = pdfTable(block, locale, width)
  const characters = block.rows
    .flat()
    .reduce<number>((count, value) => count + (typeof value === 'string' ? value.length : 0), 0)
  if (block.rows.length <= SHORT_TABLE && characters < 2000) return { stack: [...heading, table], unbreakable: true }
  return [{ stack: heading, headlineLevel: 1 }, table]
}

function sectionContent({ heading, text = [], blocks }: Section, locale: string, width: number): Content[] {
  const above: Content[] = [
    { text: heading, bold: true, fontSize: 14, color: accent, marginTop: 20 },
    ...text.map((paragraph) => ({ text: paragraph, marginTop: 5 })),
  ]
  return blocks.length
    ? blocks.map((block, index) => blockContent(block, locale, width, index ? [] : above))
    : [{ stack: above, unbreakable: true }]
}

function shadedRow(cells: Content[], fillColor: string, width: number): Content {
  const [gap, padding] = [4, 7]
  const widths = cells.map(() => (width - gap) / cells.length - gap - 2 * padding)
  const pad = (): number => padding
  return {
    marginTop: 10,
    table: { widths, body: [cells] },
    layout: {
      fillColor,
      hLineWidth: () => 0,
      vLineWidth: () => gap,
      vLineColor: '#ffffff',
      paddingLeft: pad,
      paddingRight: pad,
      paddingTop: pad,
      paddingBottom: pad,
    },
  }
}

function firstPage({ title, header, finding, figures, notices, provenance }: Report, width: number): Content[] {
  const { name } = header.scenario
  const tiles = figures.map(({ label, value, detail }) => ({
    stack: [
      { text: label, style: 'small' },
      { text: value, bold: true, fontSize: value.length > 14 ? 10 : 13, margin: [0, 2] as [number, number] },
      { text: detail, style: 'small' },
    ],
  }))
  return [
    { text: title, bold: true, color: accent, fontSize: 11 },
    { text: name, bold: true, fontSize: name.length > 90 ? 11 : 19, margin: [0, 2, 0, 4] },
    {
      text: provenance
        .slice(1)
        .map((fact) => fact.join(': '))
        .join('  ·  '),
      style: 'small',
    },
    { text: finding.sentence, bold: true, fontSize: 13.5, margin: [0, 16, 0, 4] },
    finding.details.join(' ') || [],
    tiles.length ? shadedRow(tiles, '#f1f4f8', width) : [],
    notices.length ? shadedRow([{ ul: [...notices], fontSize: 8.5 }], '#fdf4e1', width) : [],
  ]
}

function missingFontWarning(letters: string[]): string {
  return (
    `This computer has no font for ${countOf(letters.length, 'character')} in your names, which the PDF shows as boxes. ` +
    'Install the Noto Sans font of their script, such as Noto Sans CJK or Noto Sans Thai, or export as HTML or Excel.'
  )
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}]/u
const RIGHT_TO_LEFT_WARNING =
  'The PDF cannot set text from right to left, so the words of Hebrew or Arabic names may stand in the wrong order. ' +
  'Export as HTML or Excel to have them right.'

export async function toPdf(report: Report, paper: ReportOptions['paper']): Promise<Rendered> {
  const { title, header, locale } = report
  const width = PAGE_WIDTHS[paper] - 2 * MARGIN
  const name = shorten(header.scenario.name.replace(/\s+/g, ' '), 50)
  const body = [
    ...report.opening.map((block) => blockContent(block, locale, width)),
    ...report.sections.flatMap((section) => sectionContent(section, locale, width)),
  ]
  const allText = JSON.stringify([firstPage(report, width), body])
  const { missing, apply } = letteringFor(allText)
  const warnings = missing.length ? [missingFontWarning(missing)] : []
  if (RIGHT_TO_LEFT.test(allText)) warnings.push(RIGHT_TO_LEFT_WARNING)
  const definition: TDocumentDefinitions = {
    pageSize: paper === 'Letter' ? 'LETTER' : 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN + 6],
    language: 'en',
    info: {
      title: `${title}: ${name}`,
      creator: `Shelfwise ${header.appVersion}`,
      creationDate: new Date(header.createdAt),
    },
    defaultStyle: { font: FONT, fontSize: 9.5, lineHeight: 1.15, color: ink },
    styles: { small: { fontSize: 8, color: mutedText } },
    footer: (page, pages) => ({
      style: 'small',
      margin: [MARGIN, 14, MARGIN, 0],
      columns: [
        apply(`${title}: ${name}${header.scenario.synthetic ? '  ·  Synthetic forecast' : ''}`),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
    }),
    // The heading of a long table does not start at the foot of a page.
    pageBreakBefore: ({ headlineLevel, startPosition }) => headlineLevel === 1 && startPosition.verticalRatio > 0.78,
    content: apply([...firstPage({ ...report, notices: [...report.notices, ...warnings] }, width), ...body]),
  }
  return { bytes: await pdfmake.createPdf(definition).getBuffer(), warnings }
}
