import type { ReportOptions } from '../../contract/report'
import { escapeMarkup } from '../../domain/format'
import { PALETTES, policyStyle } from '../../presentation/common/palette'
import { isNumeric, policyNamed, tableText, type Table } from '../../presentation/common/table'
import { isChart, type Block, type Report } from './model'
import { chartSvg } from './svg'

const { text, mutedText, gridLine, axis, accent } = PALETTES.light

const STYLE = `
body { max-width: 820px; margin: 32px auto; padding: 0 20px; font: 14px/1.45 system-ui, Arial, sans-serif;
  color: ${text}; background: #fff; overflow-wrap: break-word; print-color-adjust: exact }
h1 { margin: 0; font-size: 24px }
h2 { margin: 32px 0 8px; border-bottom: 1px solid ${axis}; font-size: 18px; color: ${accent} }
h3 { margin: 20px 0 0; font-size: 14px }
h2, h3, .note { break-after: avoid }
.kind { margin: 0; color: ${accent}; font-weight: 600 }
.verdict { margin-bottom: 4px; font-size: 19px; font-weight: 600 }
.note, .origin, .figures small { margin: 2px 0 6px; font-size: 12px; color: ${mutedText} }
.figures { display: flex; gap: 8px; margin: 16px 0 }
.figures div { flex: 1; min-width: 0; padding: 10px; background: #f1f4f8 }
.figures :is(b, small) { display: block }
.figures b { font-size: 18px }
.notices { padding: 8px 12px 8px 28px; background: #fdf4e1 }
figure { margin: 0; break-inside: avoid }
figure svg { width: 100%; height: auto }
table { width: 100%; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums }
th, td { padding: 4px 6px; border-bottom: 1px solid ${gridLine}; text-align: left; vertical-align: top }
th { border-color: ${axis}; vertical-align: bottom }
tr { break-inside: avoid }
.number { text-align: right }
.number + :not(.number) { padding-left: 16px }
td.number { white-space: nowrap }
td.long { overflow-wrap: anywhere }
.total { font-weight: 600 }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 12px } table { font-size: 10px } }`

/** An element whose content is text. */
function element(tag: string, content: string, className = ''): string {
  return `<${tag}${className && ` class="${className}"`}>${escapeMarkup(content)}</${tag}>`
}

function tableHtml(table: Table, locale: string): string {
  const [labels, ...rows] = tableText(table, locale)
  const kinds = table.columns.map((column) => (isNumeric(column) ? 'number' : ''))
  const cell = (content: string, column: number): string => {
    const policy = policyNamed(table, content, column)
    if (!policy) return element('td', content, kinds[column] || (content.length > 28 ? 'long' : ''))
    return `<td><span style="color:${policyStyle(policy, 'light').colour}">■</span>&nbsp;${escapeMarkup(content)}</td>`
  }
  const head = labels.map((label, column) => element('th', label, kinds[column])).join('')
  const body = rows.map(
    (row, at) => `<tr${at < table.rows.length ? '' : ' class="total"'}>${row.map(cell).join('')}</tr>`,
  )
  return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table>`
}

function blockHtml(block: Block, locale: string): string {
  const heading = element('h3', block.title) + (block.note ? element('p', block.note, 'note') : '')
  if (!isChart(block)) return heading + tableHtml(block, locale)
  return `<figure>${heading}<div role="img" aria-label="${escapeMarkup(block.title)}">${chartSvg(block)}</div></figure>`
}

/** One file that loads nothing and runs nothing. */
export function toHtml(report: Report, paper: ReportOptions['paper']): string {
  const { title, header, finding, notices, locale } = report
  const blocks = (list: Block[]): string[] => list.map((block) => blockHtml(block, locale))
  const figures = report.figures.map(
    ({ label, value, detail }) =>
      `<div>${element('small', label)}${element('b', value)}${element('small', detail)}</div>`,
  )
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element('title', `${title}: ${header.scenario.name}`),
    `<style>@page { size: ${paper}; margin: 16mm }${STYLE}</style></head><body><main>`,
    element('p', title, 'kind'),
    element('h1', header.scenario.name),
    element(
      'p',
      report.provenance
        .slice(1)
        .map((fact) => fact.join(': '))
        .join(' · '),
      'origin',
    ),
    element('p', finding.sentence, 'verdict'),
    finding.details.length ? element('p', finding.details.join(' ')) : '',
    figures.length ? `<div class="figures">${figures.join('')}</div>` : '',
    notices.length ? `<ul class="notices">${notices.map((notice) => element('li', notice)).join('')}</ul>` : '',
    ...blocks(report.opening),
    ...report.sections.flatMap((section) => [
      element('h2', section.heading),
      ...(section.text ?? []).map((paragraph) => element('p', paragraph)),
      ...blocks(section.blocks),
    ]),
    '</main></body></html>\n',
  ].join('\n')
}
