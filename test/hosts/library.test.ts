import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { findLibraries } from '../../src-main/hosts/library'
import { temporaryFolder } from '../support/workbench'

it('asks the system where Documents is, and still looks where it used to be assumed', ({ skip }) => {
  skip(process.platform !== 'linux', "the system's answer is played by a script for Linux")
  const home = temporaryFolder()
  onTestFinished(() => void vi.unstubAllEnvs())
  for (const [name, value] of Object.entries({ HOME: home, PATH: home, SHELFWISE_HOME: '' })) vi.stubEnv(name, value)
  expect(findLibraries()).toEqual({
    library: join(home, 'Shelfwise'),
    otherLibraries: [join(home, 'Documents/Shelfwise')],
  })

  writeFileSync(join(home, 'xdg-user-dir'), '#!/bin/sh\necho "$HOME/Dokumente"', { mode: 0o755 })
  expect(findLibraries().warning).toContain('cannot be reached')
  mkdirSync(join(home, 'Dokumente'))
  expect(findLibraries()).toEqual({
    library: join(home, 'Dokumente/Shelfwise'),
    otherLibraries: [join(home, 'Documents/Shelfwise'), join(home, 'Shelfwise')],
  })
})
