import { expect, it } from 'vitest'
import { accessibilityFaults, button, describeInBrowser, goTo, openApp, screenshot } from './harness'
import { choose, compare, openTab, ranking, runOnly, type } from './steps'

describeInBrowser('training', () => {
  it('shows results and the learning curve live, stops with the best, and reuses that policy', async () => {
    const { page } = await openApp()
    await button(page, /^Five-year/).click()
    await runOnly(page, ['Order-up-to', 'PPO (learned)'])
    await page.getByRole('group', { name: 'PPO (learned)' }).getByRole('button', { name: 'Settings' }).click()
    await type(page, 'Training steps', '10000000')
    await screenshot(page, 'training-settings')
    await button(page, 'Compare policies').click()

    const showsProgress = async () => {
      await page.getByRole('cell', { name: 'Order-up-to' }).first().waitFor()
      await page.getByRole('img', { name: /learn/i }).first().waitFor()
    }
    await showsProgress()
    page.once('dialog', (dialog) => dialog.accept())
    await page.reload()
    await showsProgress()
    expect(await accessibilityFaults(page)).toEqual([])
    await screenshot(page, 'training')
    await button(page, 'Stop training and keep the best').click()
    const stopped = await ranking(page)
    await page.getByText('PPO was stopped after').waitFor()

    await button(page, 'Rerun').click()
    await page.getByRole('combobox', { name: 'Side by side with…' }).waitFor()
    expect(await ranking(page)).toEqual(stopped)

    await goTo(page, 'Scenario')
    await openTab(page, 'Run settings')
    await choose(page, 'Saved training', /^Reuse/)
    expect(await compare(page)).toEqual(stopped)
  })
})
