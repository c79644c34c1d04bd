import type {Nodes, Parents, Text} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {literalElements} from 'micromark-extension-emdd/internal'
import {childrenOf, dataOf, isLink, isTextBlock, setChildren} from './nodes.js'

type Replace = (node: Text, where: {inLink: boolean; parent: Parents}) => Nodes[] | undefined

const verbatim = [...literalElements, 'kbd', 'samp']

/** The raw HTML so far, in a block of text or between blocks. Most have none. */
interface Html {
  scanner: HtmlScanner | undefined
  isVerbatim: boolean
  inLink: boolean
}

const noHtml = (): Html => ({scanner: undefined, isVerbatim: false, inLink: false})

/** Visit the text that is prose, and not code in inline HTML or the address in an autolink. */
export function replaceProse(tree: Parents, replace: Replace): void {
  visit(tree, noHtml(), false, replace)
}

function visit(parent: Parents, html: Html, inLink: boolean, replace: Replace): void {
  const children = childrenOf(parent)
  let changed: Nodes[] | undefined

  for (let index = 0; index < children.length; index++) {
    const node = children[index] as Nodes
    let nodes: Nodes[] | undefined

    if (node.type === 'text') {
      if (!html.isVerbatim) nodes = replace(node, {parent, inLink: inLink || html.inLink})
    } else if (node.type === 'html') scan(html, node.value)
    else if ('children' in node && !isAutolink(node)) {
      const tag = node.data && dataOf(node).hName
      const within = isTextBlock(node) && !tag ? noHtml() : html
      if (!tag || !verbatim.includes(tag))
        visit(node, within, inLink || isLink(node) || tag === 'a', replace)
    }

    if (nodes) {
      changed ??= children.slice(0, index)
      for (const it of nodes) changed.push(it)
    } else changed?.push(node)
  }

  if (changed) setChildren(parent, changed)
}

function scan(html: Html, value: string): void {
  const scanner = (html.scanner ?? new HtmlScanner()).write(value)
  html.scanner = scanner
  html.isVerbatim = verbatim.some((name) => scanner.isOpen(name))
  html.inLink = scanner.isOpen('a')
}

function isAutolink(node: Parents): boolean {
  if (node.type !== 'link') return false
  const [only, more] = node.children
  if (only?.type !== 'text' || more) return false
  return ['', 'http://', 'mailto:'].some((scheme) => node.url === scheme + only.value)
}
