import type {Nodes, Parents, Text} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {literalElements} from 'micromark-extension-emdd/internal'
import {childrenOf, dataOf, isLink, isTextBlock, setChildren} from './nodes.js'

type Replace = (node: Text, where: {inLink: boolean; parent: Parents}) => Nodes[] | undefined

const verbatim = [...literalElements, 'kbd', 'samp']

/** Visit the text that is prose, and not code in inline HTML or the address in an autolink. */
export function replaceProse(tree: Parents, replace: Replace): void {
  visit(tree, new HtmlScanner(), false)

  function visit(parent: Parents, html: HtmlScanner, inLink: boolean): void {
    const children = childrenOf(parent).flatMap((node) => {
      if (node.type === 'html') html.write(node.value)
      else if (node.type === 'text' && !verbatim.some((name) => html.isOpen(name))) {
        return replace(node, {parent, inLink: inLink || html.isOpen('a')}) ?? node
      } else if ('children' in node && !isAutolink(node)) {
        const tag = dataOf(node).hName ?? ''
        const scanner = isTextBlock(node) && !tag ? new HtmlScanner() : html
        if (!verbatim.includes(tag)) visit(node, scanner, inLink || isLink(node) || tag === 'a')
      }

      return node
    })

    setChildren(parent, children)
  }
}

function isAutolink(node: Parents): boolean {
  const [only, more] = node.children
  if (node.type !== 'link' || only?.type !== 'text' || more) return false
  return ['', 'http://', 'mailto:'].some((scheme) => node.url === scheme + only.value)
}
