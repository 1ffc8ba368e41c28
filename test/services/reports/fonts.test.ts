import { mkdirSync, writeFileSync } from 'node:fs'
import { extractText } from 'unpdf'
import { expect, it, onTestFinished, vi } from 'vitest'
import { reportOptionsSchema } from '../../../src-main/contract/report'
import { letteringFor } from '../../../src-main/services/reports/pdf-fonts'
import { render } from '../../../src-main/services/reports/render'
import { temporaryFolder } from '../../support/workbench'
import { resultOf } from './subjects'

const NAMES = ['阿司匹林', 'アスピリン錠', '아스피린']
const portfolio = await resultOf('portfolio')
const [product] = portfolio.products.filter(({ best }) => best)
const result = {
  ...portfolio,
  scenario: { ...portfolio.scenario, name: '药品 & <Co>' },
  products: NAMES.map((name) => ({ ...product, name: `${name} 100 mg` })),
}

async function printed() {
  const { bytes, warnings } = await render({
    subject: { result },
    format: 'pdf',
    options: reportOptionsSchema.parse({}),
  })
  const { text } = await extractText(new Uint8Array(bytes), { mergePages: true })
  return { bytes, warnings, text: text.replace(/\s+/g, ' ') }
}

it("prints Chinese, Japanese and Korean names in the computer's own font", async ({ skip }) => {
  skip(letteringFor(NAMES.join('')).missing.length > 0, 'this computer has no such font')
  const { bytes, warnings, text } = await printed()
  mkdirSync('test-output', { recursive: true })
  writeFileSync('test-output/names.pdf', bytes)
  expect(warnings).toEqual([])
  // Once in a table, and once more in a chart.
  for (const name of NAMES) expect(text.split(name).length - 1).toBeGreaterThanOrEqual(2)
  expect(text).toContain('药品 & <Co>')
})

it('warns, in the PDF too, where there is no font for them', async () => {
  vi.stubEnv('SHELFWISE_FONTS', temporaryFolder())
  onTestFinished(() => void vi.unstubAllEnvs())
  const { warnings, text } = await printed()
  expect(warnings).toEqual([expect.stringContaining('no font for 16 characters')])
  expect(text).toContain('no font for 16 characters')
})

it('warns that it cannot set a Hebrew name from right to left', async () => {
  const subject = { result: { ...portfolio, products: [{ ...product, name: 'אקמול פורטה' }] } }
  const { warnings } = await render({ subject, format: 'pdf', options: reportOptionsSchema.parse({}) })
  expect(warnings).toEqual([expect.stringContaining('from right to left')])
})
