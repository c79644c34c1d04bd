import {escapeHtml, headingsInHtml, textOfHtml} from '@emdd/util/html'
import {dataOf} from '@emdd/util/mdast'
import Slugger from 'github-slugger'
import type {Heading, Html, Nodes, Root} from 'mdast'
import {visit} from 'unist-util-visit'

type Content = NonNullable<ReturnType<typeof dataOf>['hChildren']>[number]

interface Target {
  /** The id that GitHub gives it. */
  slug: string
  node?: Heading
  /** The ids in it, and right before it. */
  near: string[]
}

/**
 * Markdown has no place for a heading's id, and its reader makes one of the text. Point the links
 * to an id that is lost at that one. With `fixed`, no heading can be changed, and this raw HTML stays
 * as it was.
 */
export function relinkHeadings(tree: Root, fixed?: ReadonlyMap<Html, string>): void {
  if (!hasIds(tree) && !fixed) return
  const {targets, taken} = targetsIn(tree, fixed)
  if (targets.size === 0) return

  function relink(url: string): string {
    const id = url.slice(1)
    const {slug, node, near = []} = (url.startsWith('#') && targets.get(id)) || {}
    if (slug === undefined) return url
    if (slug && (!taken.has(slug) || near.includes(slug))) return `#${slug}`
    if (near[0]) return `#${near[0]}`
    if (fixed || !node) return slug ? `#${slug}` : url
    // GitHub's id is empty, or leads to something else.
    node.children.unshift({type: 'html', value: `<a id="${escapeHtml(id)}"></a>`})
    targets.delete(id)
    return url
  }

  function relinkElements(nodes: Content[]): void {
    for (const node of nodes) {
      if (node.type !== 'element') continue
      if (typeof node.properties.href === 'string')
        node.properties.href = relink(node.properties.href)
      relinkElements(node.children)
    }
  }

  visit(tree, (node) => {
    relinkElements(dataOf(node).hChildren ?? [])
    if (node.type === 'link' || node.type === 'definition') node.url = relink(node.url)
    else if (node.type === 'html' && !fixed?.has(node))
      node.value = node.value.replace(/#(?<=<a\s(?:[^<>]{0,2000}\s)?href="#)[^"]*/g, relink)
  })

  // What is written apart from this tree must not be relinked a second time.
  if (fixed) visit(tree, 'heading', (node) => void delete node.data?.hProperties?.id)
}

function hasIds(node: Nodes): boolean {
  if (node.type === 'heading') return node.data?.hProperties?.id !== undefined
  return node.type !== 'paragraph' && 'children' in node && node.children.some(hasIds)
}

/** The headings by the id that they lose, and the ids that are written. */
function targetsIn(tree: Root, fixed: ReadonlyMap<Html, string> | undefined) {
  const slugger = new Slugger()
  const targets = new Map<string, Target>()
  const taken = new Set<string>()
  /** The ids since the last text. */
  let recent: string[] = []

  visit(tree, (node) => {
    if (node.type === 'heading') {
      const html = htmlOf(node)
      const id = node.data?.hProperties?.id
      const near = [...headingsInHtml(html).ids, ...recent]
      const slug = slugger.slug(textOfHtml(html))
      if (typeof id === 'string' && id !== slug) targets.set(id, {slug, node, near})
    } else if (node.type === 'html') {
      const {headings, ids: given} = headingsInHtml(node.value)
      const written = fixed?.get(node)
      const ids = written === undefined ? given : headingsInHtml(written).ids
      for (const id of ids) taken.add(id)
      recent = /^(?:\s|<[^>]*>)*$/.test(node.value) ? [...recent, ...ids] : []

      for (const {id, text} of headings) {
        const slug = slugger.slug(text)
        if (id !== undefined && !ids.includes(id)) targets.set(id, {slug, near: []})
      }
    } else if ('value' in node && node.value?.trim()) recent = []
  })

  return {targets, taken}
}

function htmlOf(node: Nodes): string {
  if ('children' in node) return node.children.map(htmlOf).join('')
  if (node.type === 'html') return node.value
  return 'value' in node ? escapeHtml(node.value ?? '') : ''
}
