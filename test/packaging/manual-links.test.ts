import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, it } from 'vitest'

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))]

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

const links = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  })),
)

it('has a file and a heading for every link and picture of the manual', () => {
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  )
  expect(broken).toEqual([])
})

it('lists every page in the README, and shows every picture', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ target }) => target)
  expect(listed).toEqual(expect.arrayContaining(PAGES.slice(1)))
  const pictures = readdirSync('docs/images').map((name) => `docs/images/${name}`)
  expect(links.map(({ target }) => target)).toEqual(expect.arrayContaining(pictures))
})
