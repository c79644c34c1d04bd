import {createProcessor} from '@emdd/core'
import {isUnsafeUrl} from '@emdd/util/html'
import type {Link, List, Nodes, RootContent} from 'mdast'
import type {VFile} from 'vfile'
import type {Listing} from '../../config/generator.js'
import type {Item} from '../../config/navigation.js'

export const summaryNames = ['SUMMARY.md', '_sidebar.md']

/** The table of contents of mdBook, GitBook or Docsify: lists of links, under the titles of parts. */
export function readSummary(file: VFile): Listing {
  const nodes = parse(file).filter(({type}) => !['html', 'yaml'].includes(type))
  const [first] = nodes
  const title = first?.type === 'heading' && first.depth === 1 ? textOf(first) : undefined
  const items: Item[] = []
  let part = items

  for (const node of nodes.slice(title === undefined ? 0 : 1)) {
    if (node.type === 'list') for (const item of itemsOf(node)) part.push(item)
    else if (node.type === 'paragraph')
      for (const link of lonelyLinksIn(node)) part.push(itemOf(link))
    else if (node.type === 'thematicBreak') part = items
    else if (node.type === 'heading') {
      part = []
      items.push({label: textOf(node), items: part})
    }
  }

  return {
    title: /^(?:summary|(?:table of )?contents)$/i.test(title ?? '') ? undefined : title,
    items
  }
}

function parse(file: VFile): RootContent[] {
  try {
    return createProcessor().parse(file).children
  } catch {
    // It is past a limit, which its page reports.
    return []
  }
}

function itemsOf({children}: List): Item[] {
  return children.flatMap(({children: [head, ...rest]}) => {
    if (head?.type === 'list') return itemsOf(head)
    const items = rest.flatMap((it) => (it.type === 'list' ? itemsOf(it) : []))
    const link = head && linkIn(head)
    return head ? {...(link ? itemOf(link) : {label: textOf(head)}), items} : []
  })
}

function itemOf(link: Link): Item {
  const {url} = link
  return {label: textOf(link), link: url && !isUnsafeUrl(url) ? url : undefined, items: []}
}

function linkIn(node: Nodes): Link | undefined {
  if (node.type === 'link') return node
  return 'children' in node ? node.children.map(linkIn).find(Boolean) : undefined
}

function lonelyLinksIn({children}: {children: Nodes[]}): Link[] {
  const isProse = children.some((it) => it.type !== 'link' && textOf(it).trim())
  return isProse ? [] : children.filter((it) => it.type === 'link')
}

function textOf(node: Nodes): string {
  if ('children' in node) return node.children.map(textOf).join('')
  if (node.type === 'html') return /^<[A-Z]/.test(node.value) ? node.value : ''
  return 'value' in node ? (node.value ?? '') : ''
}
