// A carrier is a standard mdast node that stands for HTML. `mdast-util-to-hast` reads its `data`,
// which needs no `allowDangerousHtml`, and `remark-stringify` writes the `html` node within it.

import {forMarkdown, isBlockElement} from '@emdd/util/html'
import type {Element, ElementContent} from 'hast'
import {toHtml} from 'hast-util-to-html'
import type {Nodes} from 'mdast'
import type {} from 'mdast-util-to-hast'

export interface Setting {
  inline: boolean
  /** In a tight list, an item's paragraphs lose their `<p>`. */
  inListItem: boolean
}

/** Carriers for parsed HTML. `source` is written out in place of the nodes, if there is one. */
export function carry(nodes: ElementContent[], setting: Setting, source?: string): Nodes[] {
  const groups = setting.inline ? nodes.map((node) => [node]) : groupBlocks(nodes)
  const [only] = groups
  if (only && groups.length === 1) return [carrier(only, setting, source)]
  return groups.map((group) => carrier(group, setting))
}

/** One carrier for all of `nodes`, which keeps `source` whole. */
export function carryWhole(nodes: ElementContent[], setting: Setting, source: string): Nodes[] {
  // An end tag alone parses to nothing, just as an `html` node does where raw HTML is dropped.
  return nodes.length > 0 ? [carrier(nodes, setting, source)] : [{type: 'html', value: source}]
}

/** A carrier for an element whose content is still mdast. */
export function carryAround(element: Element, content: Nodes[], {inline}: Setting): Nodes {
  const endTag = `</${element.tagName}>`
  const startTag = toHtml({...element, children: []}).slice(0, -endTag.length)

  return {
    type: inline ? 'paragraph' : 'root',
    data: {hName: element.tagName, hProperties: element.properties},
    children: [bare([], forMarkdown(startTag, !inline)), ...content, bare([], endTag)]
  } as Nodes
}

function carrier(nodes: ElementContent[], setting: Setting, source?: string): Nodes {
  const [first] = nodes
  const value = forMarkdown(source ?? toHtml(nodes), !setting.inline)
  if (!first || nodes.length > 1) return bare(nodes, value)

  // Markdown text loses the spaces around its line ends.
  if (first.type === 'text' && setting.inline && !/[ \t][\r\n]|[\r\n][ \t]/.test(first.value)) {
    return {type: 'text', value: first.value}
  }

  if (first.type !== 'element' || first.content || (first.tagName === 'p' && setting.inListItem)) {
    return bare(nodes, value)
  }

  return {
    type: 'paragraph',
    data: {hName: first.tagName, hProperties: first.properties, hChildren: first.children},
    children: [{type: 'html', value}]
  }
}

function bare(nodes: ElementContent[], value: string): Nodes {
  return {type: 'root', data: {hChildren: nodes}, children: [{type: 'html', value}]}
}

// Blocks get a line end between them, so each run of inline content has to stay together.
function groupBlocks(nodes: ElementContent[]): ElementContent[][] {
  const groups: ElementContent[][] = [[]]

  for (const node of nodes) {
    if (node.type === 'element' && isBlockElement(node.tagName)) groups.push([node], [])
    else groups.at(-1)?.push(node)
  }

  return groups
    .map((group) =>
      group.slice(Math.max(0, group.findIndex(isContent)), group.findLastIndex(isContent) + 1)
    )
    .filter((group) => group.length > 0)
}

function isContent(node: ElementContent): boolean {
  return node.type !== 'text' || /[^ \t\n\f\r]/.test(node.value)
}
