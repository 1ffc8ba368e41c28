// The packaged app in real Electron. What it saves is held against what its window showed, and never against fixed
// figures: other tests settle whether those are right.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import type { Page } from 'playwright-core'
import { extractText } from 'unpdf'
import { expect, it } from 'vitest'
import { cliJson } from '../support/engine'
import { describeOnDesktop, electronVersion, openDesktop } from './electron-harness'
import { button, screenshot } from './harness'
import { compare, field, openTab, runOnly, scenarioFile, type } from './steps'

const numberIn = (text: string) => Number(text.replace(/[^\d.]/g, ''))
const withoutSpace = (text: string) => text.replace(/\s/g, '')

/** Every line of the worklist, in its order. Only the rows in sight exist, so it is scrolled to its end and back. */
async function readWorklist(page: Page) {
  const grid = page.getByRole('grid', { name: 'Worklist' })
  await grid.getByRole('gridcell').first().waitFor()
  const headers = await grid.getByRole('columnheader').allInnerTexts()
  const lines = await grid.evaluate(async (element) => {
    const count = Number(element.ariaRowCount) - 1
    const seen = new Map<string, { product: string; cells: string[] }>()
    for (let top = 0; seen.size < count && top < element.scrollHeight; top += element.clientHeight / 2) {
      element.scrollTop = top
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)))
      for (const row of element.querySelectorAll('[role=rowgroup] [role=row]')) {
        const cells = [...row.querySelectorAll<HTMLElement>('[role=gridcell]')]
          .filter((cell) => cell.checkVisibility())
          .map((cell) => cell.innerText)
        seen.set(row.ariaRowIndex!, { product: row.querySelector('strong')!.innerText, cells })
      }
    }
    element.scrollTop = 0
    return [...seen.values()]
  })
  expect(lines).toHaveLength(Number(await grid.getAttribute('aria-rowcount')) - 1)
  const column = (header: RegExp) => {
    expect(headers).toContainEqual(expect.stringMatching(header))
    return headers.findIndex((text) => header.test(text))
  }
  const [quantity, decision] = [column(/^Order/), column(/^Decision/)]
  return lines.map(({ product, cells }) => ({
    product,
    quantity: numberIn(cells[quantity]),
    decision: cells[decision],
  }))
}

describeOnDesktop('the packaged app', () => {
  it('runs its page in the sandbox, without Node, as a user other than root', async () => {
    const { page, processes, quit } = await openDesktop()
    expect(page.url()).toContain('shelfwise://app/')
    expect(await page.evaluate('navigator.userAgent')).toContain(`Electron/${electronVersion()}`)
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
    const [[main], renderers] = [await processes('browser'), await processes('renderer')]
    expect(parseInt(main.Uid)).toBeGreaterThan(0)
    expect(renderers).not.toEqual([])
    for (const renderer of renderers) {
      // The sandbox's two layers: a namespace that hides other processes, and a filter on system calls.
      expect(renderer.NSpid.split('\t').length).toBeGreaterThan(main.NSpid.split('\t').length)
      expect(Number(renderer.Seccomp_filters)).toBeGreaterThan(Number(main.Seccomp_filters))
    }
    await screenshot(page, 'desktop-home')
    await quit()
  })

  it("saves the example review's order list and PDF as shown, and keeps a decision over a restart", async () => {
    const { page, home, saveAs, quit, quitAndStay } = await openDesktop()
    await button(page, /^Try the example company/).click()
    await page.getByRole('progressbar').first().waitFor()
    await quitAndStay()
    await button(page, 'Send').waitFor({ timeout: 150_000 })

    // Twice a proposal is still in whole batches and above the minimum order.
    const { product, quantity } = (await readWorklist(page)).find((line) => line.quantity > 0)!
    const note = 'Agreed with the buyer'
    const openProduct = (page: Page) => page.getByRole('gridcell').getByText(product, { exact: true }).first().click()
    await openProduct(page)
    await field(page, 'Quantity').fill(String(2 * quantity))
    await type(page, 'Note', note)
    await page.getByRole('form', { name: 'Decision' }).getByRole('button', { name: 'Undo' }).waitFor()
    await screenshot(page, 'desktop-product')
    await button(page, 'Worklist').click()

    const shown = await readWorklist(page)
    expect(shown).toContainEqual(expect.objectContaining({ product, quantity: 2 * quantity }))
    const finding = await page.getByTestId('finding').innerText()
    const figures = await page.getByRole('definition').locator('strong').allInnerTexts()
    expect(figures).not.toEqual([])
    await screenshot(page, 'desktop-review')

    await button(page, 'Send').click()
    const csv = await saveAs('january orders', () => button(page, 'Save as CSV').click(), '.csv')
    const { data } = Papa.parse<Record<string, string>>(csv.toString(), { header: true, skipEmptyLines: true })
    const saved = data.map((line) => [line.Product, Number(line['Order quantity'])])
    const ordered = shown.filter((line) => line.quantity > 0).map((line) => [line.product, line.quantity])
    expect(saved.sort()).toEqual(ordered.sort())

    const pdf = await saveAs('review.pdf', () => button(page, 'Save the PDF').click())
    const { text } = await extractText(new Uint8Array(pdf), { mergePages: true })
    for (const words of [finding, ...figures]) expect(withoutSpace(text)).toContain(withoutSpace(words))
    await screenshot(page, 'desktop-send')
    await quit()

    const again = await openDesktop(home)
    expect(await readWorklist(again.page)).toEqual(shown)
    await openProduct(again.page)
    await expect.poll(() => field(again.page, 'Note').inputValue()).toBe(note)
    await again.quit()
  }, 300_000)

  it('asks before closing on a refused value, and saves one that is being typed without asking', async () => {
    const { page, home, quit, quitAndStay } = await openDesktop()
    await button(page, /^Start blank/).dblclick()
    await openTab(page, 'Supply and costs')
    await field(page, 'Lead time').fill('-4')
    await quitAndStay()
    await field(page, 'Lead time').fill('7')
    await quit()
    const library = join(home, 'Shelfwise')
    expect(readdirSync(library)).toEqual(['My project'])
    expect(scenarioFile(library, 'My project').read().supply.leadTime).toBe(7)
  })

  it('opens the manual, follows its shortcuts, and offers no back end that it lacks', async () => {
    const { page, press, quit } = await openDesktop()
    await press('F1')
    const manual = page.getByRole('dialog', { name: 'Manual' })
    await expect
      .poll(
        () =>
          manual
            .locator('article img')
            .first()
            .evaluate((image) => image.naturalWidth),
        { timeout: 60_000 },
      )
      .toBeGreaterThan(0)
    await manual.getByRole('cell').getByRole('link').first().click()
    await expect.poll(() => manual.getByRole('heading', { level: 1 }).innerText()).not.toBe('Shelfwise')
    await screenshot(page, 'desktop-manual')
    await manual.getByRole('button', { name: 'Close', exact: true }).click()
    await press('ctrl+2')
    await page.locator('[aria-current]').getByText('Review').waitFor()
    await press('ctrl+equal')
    await page.waitForFunction(() => devicePixelRatio > 1)
    const { value } = await page.evaluate(() => window.shelfwise.call('app.start', undefined))
    expect(value.policies.find(({ policy }) => policy === 'ppo').settings.map(({ key }) => key)).not.toContain(
      'backend',
    )
    await quit()
  })

  it('compares policies with PPO, to the costs that the command line finds', async () => {
    const { page, quit } = await openDesktop()
    await button(page, /^Five-year/).click()
    await runOnly(page, ['Order-up-to', 'PPO (learned)'])
    const rows = await compare(page)
    await screenshot(page, 'desktop-comparison')
    await quit()

    const example = 'resources/examples/five-year.json'
    const { policies } = await cliJson('compare', example, '--policies', 'out,ppo', '--episodes', '200')
    const shown = rows.map((row) => row.split('\t')).map(([label, cost]) => [label, numberIn(cost)])
    expect(shown.sort()).toEqual(policies.map(({ label, cost }) => [label, Math.round(cost.mean)]).sort())
    expect(rows[0]).toMatch(/^PPO.*training steps/)
  })
})
