import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { smallScenario } from '../support/workbench'
import { button, chooseFile, describeInBrowser, openApp } from './harness'
import { chooseAction, openTab, saved, scenarioFile, type } from './steps'

describeInBrowser('scenarios', () => {
  it('are opened from a file, renamed, duplicated, deleted with undo, and saved as a file', async () => {
    const { page, home, host } = await openApp()
    const path = join(home, 'given.json')
    const open = () => chooseFile(page, () => button(page, 'Open a scenario file…').click(), path)
    const heading = (name) => page.getByRole('heading', { level: 1, name, exact: true }).waitFor()
    const act = (action) => chooseAction(page, 'Actions for this scenario', action)
    const scenario = smallScenario()

    writeFileSync(path, JSON.stringify({ ...scenario, warmUp: 1 }))
    await open()
    await page.getByText('given.json: warmUp is not a known field').waitFor()
    writeFileSync(path, JSON.stringify(scenario))
    await open()
    await heading('Small')

    writeFileSync(scenarioFile(home, 'Small').path, JSON.stringify({ ...scenario, name: 'From outside' }))
    await page.evaluate(() => window.dispatchEvent(new Event('focus')))
    await heading('From outside')
    await act('Rename…')
    await page.getByRole('dialog').getByRole('textbox').fill('EU: 10/20 mg')
    await page.keyboard.press('Enter')
    await heading('EU: 10/20 mg')
    await act('Duplicate')
    await heading('EU: 10/20 mg copy')
    await act('Delete')
    await heading('EU: 10/20 mg')
    await page.getByRole('alert').getByRole('button', { name: 'Undo' }).click()
    await button(page, 'EU: 10/20 mg copy').click()

    const [download] = await Promise.all([page.waitForEvent('download'), act('Save as a scenario file…')])
    expect(download.suggestedFilename()).toBe('EU 10 20 mg copy.json')
    expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual({ ...scenario, name: 'EU: 10/20 mg copy' })

    await saved(page)
    await host.stop()
    await page.getByText('What was saved is safe.').waitFor()
    await openTab(page, 'Supply and costs')
    await type(page, 'Lead time', '2')
    await page.getByText('“EU: 10/20 mg copy” is not saved').waitFor()
  })
})
