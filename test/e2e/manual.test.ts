// Follows the manual's task pages in the window, and holds what they print against what the window shows.
// When a figure changes, take the new one from test-output/manual-PAGE.txt, and copy the page's picture from
// test-output/screens/manual-NAME.png to docs/images/NAME.png.
// With SHELFWISE_MANUAL=desktop, it follows them in the packaged app instead: see docs/packaging.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { describeOnDesktop, openDesktop } from './electron-harness'
import { button, describeInBrowser, goTo, openApp, screenshot } from './harness'
import { compare, field, openTab, runOnly, type } from './steps'

const onDesktop = process.env.SHELFWISE_MANUAL === 'desktop'
const [describeInWindow, openWindow] = onDesktop ? [describeOnDesktop, openDesktop] : [describeInBrowser, openApp]

const oneLine = (text: string) => text.replace(/[\s|]+/g, ' ').trim()

/** A page gives its example's results in quotations and table rows, in the window's own words. */
function printedIn(doc: string): string[] {
  const text = readFileSync(`docs/${doc}.md`, 'utf8')
  // This one tells its example in the paragraphs on either side of its picture.
  if (doc === 'events') return /.+\n\n!\[.+\n\n.+/.exec(text)![0].match(/\d+(,\d{3})*%?/g)!
  return text
    .split('\n')
    .filter((line) => /^[>|].*\d/.test(line))
    .map((line) => oneLine(line.slice(1)))
}

describeInWindow('the task pages', () => {
  it('open in the app, with their pictures, and open again at the same line', async () => {
    const { page } = await openWindow()
    const manual = page.getByRole('dialog', { name: 'Manual' })
    await button(page, 'Manual').click()
    await manual.getByRole('cell').getByRole('link', { name: 'Your first review' }).click()
    const picture = manual.getByRole('img', { name: /^The worklist/ })
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth), { timeout: 30_000 }).toBeGreaterThan(0)
    await screenshot(page, 'help')
    const scrolled = () => manual.locator('.manual').evaluate((element) => element.scrollTop)
    await manual.getByRole('heading', { name: 'With your own files' }).click()
    const line = await scrolled()
    expect(line).toBeGreaterThan(0)
    await button(page, 'Close').click()
    await manual.waitFor({ state: 'detached' })
    await page.keyboard.press('F1')
    await expect.poll(scrolled, { timeout: 30_000 }).toBe(line)
  })

  it('print what the example company gives', async () => {
    const { page } = await openWindow()
    const seen: Record<string, string> = {}
    async function read(doc: string, picture?: string) {
      await page.mouse.move(0, 0)
      seen[doc] = `${seen[doc] ?? ''}\n${await page.getByRole('main').innerText()}`
      if (picture) await screenshot(page, `${onDesktop ? 'desktop-' : ''}manual-${picture}`)
      writeFileSync(`test-output/manual-${doc}.txt`, seen[doc])
    }
    const finished = () => button(page, 'Send').waitFor({ timeout: 150_000 })
    async function open(product: string) {
      await field(page, 'Search the worklist').fill(product)
      await page.getByRole('grid', { name: 'Worklist' }).getByRole('row').nth(1).locator('strong').first().click()
      await page.getByRole('region', { name: 'Why this quantity' }).waitFor()
    }
    async function backToList() {
      await button(page, 'Worklist').click()
      await field(page, 'Search the worklist').fill('')
    }

    await button(page, /^Try the example company/).click()
    await finished()
    await read('first-review', 'review')

    await open('Amoxicillin')
    await read('why-this-quantity', 'product')
    await field(page, 'Quantity').fill('3,000')
    await page.getByRole('columnheader', { name: 'Yours' }).waitFor()
    await read('why-this-quantity')
    await button(page, 'Discard').click()
    await backToList()

    await open('Vancomycin')
    await read('events', 'tender')
    await backToList()

    await open('Heparin')
    await button(page, 'Open as a scenario').click()
    await page.getByRole('tab', { name: 'Run settings' }).waitFor()
    await runOnly(page, ['Lookahead', "Planners' rule", 'Tuned safety factor'])
    await compare(page)
    await read('first-analysis', 'study')
    await goTo(page, 'Review')
    await backToList()

    await openTab(page, 'Budget and minimums')
    await type(page, "Budget for today's orders", '150000')
    await page.getByText(/Preview.*To fit €150,000/).waitFor()
    await field(page, "Budget for today's orders").evaluate((input) => input.scrollIntoView({ block: 'start' }))
    await page.getByRole('main').evaluate((main) => main.scrollBy(0, -50))
    await read('short-money', 'budget')
    await openTab(page, 'Price of service')
    await page.getByRole('cell', { name: "Today's plan" }).waitFor()
    await read('short-money')

    await button(page, 'Backtest').click()
    await button(page, 'Rerun').waitFor({ timeout: 170_000 })
    await read('trust', 'backtest')
    await goTo(page, 'Review')
    await openTab(page, 'Worklist')

    await button(page, /^Accept all/).click()
    await page.getByText(/^Accepted \d+ orders/).waitFor()
    // This stops the message's own timer, so that only February's review can close it.
    const undoMessage = page.locator('.el-message')
    await undoMessage.dispatchEvent('mouseenter')
    await button(page, 'Next month').click()
    await button(page, "Use the example's February files").click()
    await page.getByText('as of 1 Feb 2027.').waitFor()
    await button(page, 'Run the review').click()
    await page.getByRole('heading', { name: 'Review of 1 Feb 2027' }).waitFor()
    await finished()
    await undoMessage.waitFor({ state: 'detached' })
    await read('next-month')
    await openTab(page, 'Since last review')
    await read('next-month', 'next-month')

    for (const [doc, text] of Object.entries(seen)) {
      const printed = printedIn(doc)
      expect(printed.length, doc).toBeGreaterThan(1)
      expect
        .soft(
          printed.filter((each) => !oneLine(text).includes(each)),
          doc,
        )
        .toEqual([])
    }
  }, 400_000)
})
