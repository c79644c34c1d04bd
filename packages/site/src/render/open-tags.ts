// Tags that other generators show or close, and that in a browser would take in the rest of the page.

import {visitType} from '@emdd/util/mdast'
import {htmlVoidElements} from 'html-void-elements'
import type {Html, Root} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'

/** Their content is not shown as HTML. */
const hiding =
  /^<(iframe|noembed|noframes|noscript|object|plaintext|script|select|style|template|textarea|title|video|xmp)(?=[\s>])[^<>]*>$/

export function closeOpenTags(tree: Root): void {
  const nodes: Html[] = []
  visitType(tree, 'html', (node) => void nodes.push(node))
  for (const node of nodes) if (node.value.includes('/>')) node.value = withEndTags(node.value)
  const closed = new Set<string>()

  for (const node of nodes.reverse()) {
    for (const [, name = ''] of node.value.matchAll(/<\/(\w+)/g)) closed.add(name.toLowerCase())
    const [, name] = hiding.exec(node.value) ?? []
    // Prose that names such a tag, as in `git commit -m <title>`.
    if (name && !closed.has(name)) node.value = `&lt;${node.value.slice(1)}`
  }
}

/** In Vue and JSX, any tag may close itself. */
function withEndTags(html: string): string {
  let result = ''
  let done = 0

  new HtmlScanner({
    onTag({name, start, end, closing}) {
      const tag = html.slice(start, end)
      // An address without quotes may end in a slash.
      if (
        closing ||
        htmlVoidElements.includes(name) ||
        !tag.endsWith('/>') ||
        /=[^\s"'{}]*\/>$/.test(tag)
      )
        return
      if (html.startsWith(`</${name}`, end)) return
      result += `${html.slice(done, end - 2)}></${tag.slice(1, name.length + 1)}>`
      done = end
    }
  }).skim(html)

  return result + html.slice(done)
}
