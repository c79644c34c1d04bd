// Tags that other generators show or close, and that in a browser would take in the rest of the page.

import {htmlVoidElements} from 'html-void-elements'
import type {Html, Nodes} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'

/** Their content is not shown as HTML. */
const hiding =
  /^<(iframe|noembed|noframes|noscript|object|plaintext|script|select|style|template|textarea|title|video|xmp)(?=[\s>])[^<>]*>$/

export function closeOpenTags(tree: Nodes): void {
  const nodes = htmlIn(tree, [])
  for (const node of nodes) if (node.value.includes('/>')) node.value = withEndTags(node.value)
  const closed = new Set<string>()

  for (const node of nodes.reverse()) {
    for (const [, name = ''] of node.value.matchAll(/<\/(\w+)/g)) closed.add(name.toLowerCase())
    const [, name] = hiding.exec(node.value) ?? []
    // Prose that names such a tag, as in `git commit -m <title>`.
    if (name && !closed.has(name)) node.value = `&lt;${node.value.slice(1)}`
  }
}

function htmlIn(node: Nodes, found: Html[]): Html[] {
  if (node.type === 'html') found.push(node)
  else if ('children' in node)
    for (const child of node.children) if (child.type !== 'text') htmlIn(child, found)
  return found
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
