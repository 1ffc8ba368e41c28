import { expect, it } from 'vitest'
import { accessibilityFaults, button, describeInBrowser, goTo, openApp, screenshot } from './harness'
import { choose, compare, openTab, ranking, runOnly, type } from './steps'

describeInBrowser('every screen', () => {
  it.each(['light', 'dark'])('is accessible and fits 1280×720 in the %s theme', async (colorScheme) => {
    const { page } = await openApp({ colorScheme })
    async function inspect(name) {
      expect.soft(await accessibilityFaults(page), name).toEqual([])
      const main = page.locator('main')
      expect.soft(await main.evaluate((element) => element.scrollWidth - element.clientWidth), name).toBe(0)
      expect.soft(await main.innerText(), name).not.toMatch(/NaN|undefined|\[object/)
      await screenshot(page, `${colorScheme}-${name}`)
    }

    await inspect('home-empty')
    for (const screen of ['Scenario', 'Runs']) {
      await goTo(page, screen)
      await inspect(`${screen.toLowerCase()}-empty`)
    }
    await goTo(page, 'Home')
    await button(page, /^Import a forecast/).click()
    await button(page, 'Use the example workbook').waitFor()
    await inspect('import')
    await page.keyboard.press('Escape')
    await button(page, /^Five-year/).click()
    await button(page, 'Build a life cycle…').click()
    await inspect('life-cycle')
    await button(page, 'Cancel').click()
    await openTab(page, 'Supply and costs')
    await type(page, 'Lead time', '7')
    await type(page, 'Holding cost', 'one')
    await inspect('supply')
    await button(page, 'Assume opening stock').click()
    await openTab(page, 'Stock and orders')
    await inspect('stock')
    await openTab(page, 'Service and plan')
    await type(page, 'Currency', 'EUR')
    await inspect('service')
    await button(page, 'Type a plan').click()
    await inspect('demand')
    await runOnly(page, ['Order-up-to', "Planners' rule"])
    await button(page, 'Settings').first().click()
    await inspect('run-settings')
    await goTo(page, 'Results')
    await inspect('results-empty')

    await compare(page)
    await inspect('result')
    await button(page, 'Rerun').click()
    await choose(page, 'Side by side with…', /Comparison/)
    await page.getByRole('tab', { name: 'Dashboard' }).waitFor({ state: 'detached' })
    await inspect('side-by-side')
    await goTo(page, 'Experiments')
    await inspect('experiments')

    await goTo(page, 'Scenario')
    await openTab(page, 'Demand')
    await type(page, 'Horizon', '5000')
    await openTab(page, 'Run settings')
    await type(page, 'Simulated futures', '1000000')
    await button(page, 'Compare policies').click()
    await button(page, 'Cancel run').waitFor()
    await inspect('running')
    await goTo(page, 'Runs')
    await inspect('runs')
    await button(page, 'Cancel run').click()
    await goTo(page, 'Home')
    await inspect('home')
  })

  it('leads to a result by the keyboard alone', async () => {
    const { page } = await openApp()
    async function tabTo(target) {
      await target.waitFor({ state: 'attached' })
      for (let presses = 0; presses < 40; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return
        await page.keyboard.press('Tab')
      }
      expect.fail(`Tab never reached ${target}`)
    }
    await tabTo(button(page, /^Five-year/))
    await page.keyboard.press('Enter')
    await tabTo(page.getByRole('tab', { name: 'Demand' }))
    await page.keyboard.press('ArrowLeft')
    await tabTo(page.getByRole('textbox', { name: 'Simulated futures', exact: true }))
    await page.keyboard.type('123')
    for (const slow of ['PPO (learned)', 'Exact optimum']) {
      const box = page.getByRole('checkbox', { name: slow, checked: true })
      await tabTo(box)
      await page.keyboard.press('Space')
    }
    await page.keyboard.press('Control+Enter')
    expect(await ranking(page)).toHaveLength(7)
    await page.getByText('123 simulated futures').first().waitFor()
    await page.keyboard.press('Alt+6')
    await page.getByRole('heading', { level: 1, name: 'Runs' }).waitFor()
  })
})
