// The manual is README.md and docs/, built into the app as they are written.
import { parsers } from 'prettier/plugins/markdown'
import { h, type VNode } from 'vue'

export const FRONT_PAGE = 'README.md'

const byPath = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [path.replace('../../', ''), content]))
const PAGES = byPath(
  import.meta.glob(['../../README.md', '../../docs/**/*.md'], { eager: true, query: '?raw', import: 'default' }),
)
const PICTURES = byPath(import.meta.glob('../../docs/**/*.png', { eager: true, query: '?url', import: 'default' }))

/** A node of Markdown's usual syntax tree, mdast. */
interface Part {
  type: string
  children?: Part[]
  value?: string
  url?: string
  alt?: string
  depth?: number
  ordered?: boolean
}

export interface Place {
  page: string
  /** A heading's, or empty for the top. */
  anchor: string
}

const TAGS: Record<string, string> = {
  paragraph: 'p',
  strong: 'strong',
  emphasis: 'em',
  listItem: 'li',
  blockquote: 'blockquote',
  break: 'br',
}

const textOf = ({ value, children = [] }: Part): string => value ?? children.map(textOf).join('')

/** As GitHub makes it, so that one link serves there and here. */
const anchorOf = (heading: Part): string =>
  textOf(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')

function placeOf(link: string, from: string): Place {
  const { protocol, pathname, hash } = new URL(link, `file:///${from}`)
  return { page: protocol === 'file:' ? pathname.slice(1) : '', anchor: decodeURIComponent(hash.slice(1)) }
}

/** A page as elements, never as HTML text. A link that leads out of the manual stays plain text. */
export async function renderPage(page: string, go: (place: Place) => void): Promise<VNode> {
  function link(part: Part): VNode {
    const place = placeOf(part.url!, page)
    if (!PAGES.has(place.page)) return h('span', { title: part.url }, inside(part))
    function onClick(event: Event): void {
      event.preventDefault()
      go(place)
    }
    return h('a', { href: '#', onClick }, inside(part))
  }
  const row = (part: Part, at: number): VNode =>
    h(
      'tr',
      part.children!.map((cell) => h(at ? 'td' : 'th', inside(cell))),
    )
  const inside = ({ children = [] }: Part): (VNode | string)[] => children.map(element)

  function element(part: Part): VNode | string {
    switch (part.type) {
      case 'text':
        return part.value!
      case 'heading':
        return h(`h${part.depth}`, { 'data-anchor': anchorOf(part) }, inside(part))
      case 'inlineCode':
        return h('code', part.value)
      case 'code':
        return h('pre', part.value)
      case 'list':
        return h(part.ordered ? 'ol' : 'ul', inside(part))
      case 'table':
        return h('table', part.children!.map(row))
      case 'image':
        return h('img', { src: PICTURES.get(placeOf(part.url!, page).page), alt: part.alt })
      case 'link':
        return link(part)
      default:
        return h(TAGS[part.type] ?? 'span', part.value ?? inside(part))
    }
  }

  // Prettier is here already, and its Markdown parser needs none of the options that its type asks for.
  const tree: Part = await parsers.markdown.parse(PAGES.get(page)!, {} as never)
  return h('article', inside(tree))
}
