import {childrenOf, dataOf, isBlock, paragraphOf, setChildren, visitType} from '@emdd/util/mdast'
import type {
  Definition,
  FootnoteDefinition,
  List,
  ListItem,
  Nodes,
  Parents,
  PhrasingContent,
  Root
} from 'mdast'

type Content = NonNullable<ReturnType<typeof dataOf>['hChildren']>[number]

/** Give these definitions' links their URL in place. */
export function inlineLinks(parent: Parents, definitions: Definition[]): void {
  const children = childrenOf(parent).map((node): Nodes => {
    if ('children' in node) inlineLinks(node, definitions)
    if (node.type !== 'linkReference' && node.type !== 'imageReference') return node
    const {url, title} = definitions.find((it) => it.identifier === node.identifier) ?? {}
    if (url === undefined) return node
    return node.type === 'linkReference'
      ? {type: 'link', url, title, children: node.children}
      : {type: 'image', url, title, alt: node.alt}
  })

  setChildren(parent, children)
}

/** Take those footnotes out of `notes` that a tree refers to. */
export function takeFootnotes(tree: Parents, notes: Set<FootnoteDefinition>): FootnoteDefinition[] {
  const taken: FootnoteDefinition[] = []

  visitType(tree, 'footnoteReference', ({identifier}) => {
    for (const note of notes)
      if (note.identifier === identifier && notes.delete(note))
        taken.push(note, ...takeFootnotes(note, notes))
  })

  return taken
}

/** `toc` gives one long line of HTML. People read this file's source and its diffs, so it gets a list. */
export function listTablesOfContents(tree: Root): void {
  const children = childrenOf(tree).map((node) => {
    const {hName, hProperties, hChildren = []} = dataOf(node)
    return (hName === 'ul' && String(hProperties?.className) === 'toc' && listOf(hChildren)) || node
  })

  setChildren(tree, children)
}

/** Nothing, if the items are more than a link of text and code, and a list. */
function listOf(items: Content[]): List | undefined {
  const children = items.map(itemOf)
  if (!children.every((it) => it !== undefined)) return undefined
  return {type: 'list', ordered: false, spread: false, children}
}

function itemOf(item: Content): ListItem | undefined {
  const [link, nested, ...more] = item.type === 'element' ? item.children : []
  if (link?.type !== 'element' || link.tagName !== 'a' || more.length > 0) return undefined
  const label = link.children.map(labelPartOf)
  const list = nested?.type === 'element' && nested.tagName === 'ul' && listOf(nested.children)
  if (!label.every((it) => it !== undefined) || (nested && !list)) return undefined
  const entry = paragraphOf([{type: 'link', url: String(link.properties.href), children: label}])
  return {type: 'listItem', spread: false, children: list ? [entry, list] : [entry]}
}

function labelPartOf(node: Content, index: number, all: Content[]): PhrasingContent | undefined {
  const [code, ...more] = node.type === 'element' && node.tagName === 'code' ? node.children : []
  if (code?.type === 'text' && more.length === 0) return {type: 'inlineCode', value: code.value}
  if (node.type !== 'text') return undefined
  const value = index === 0 ? node.value.trimStart() : node.value
  return {type: 'text', value: index === all.length - 1 ? value.trimEnd() : value}
}

/** A result as a run of text, whose line ends become spaces unless a cell is to write them. Nothing, if it has blocks that cannot be that. */
export function asOneLine({children}: Root, keepsLineEnds = false): Nodes[] | undefined {
  const [only, ...more] = children
  if (!only) return []
  if (more.length > 0) return undefined
  if (only.type === 'code')
    return only.value.includes('\n') ? undefined : [{type: 'inlineCode', value: only.value}]
  if (only.type !== 'paragraph') return undefined
  // The carrier of an element is a paragraph too.
  return only.children.some(isBlock) && only.data?.hName
    ? undefined
    : only.children.map((it) => unbroken(it, keepsLineEnds))
}

function unbroken(node: Nodes, keepsLineEnds: boolean): Nodes {
  if (keepsLineEnds && node.type === 'text') return node
  if (node.type === 'break') return {type: 'html', value: '<br>'}
  if ('children' in node)
    return {...node, children: node.children.map((it) => unbroken(it, keepsLineEnds))} as Nodes
  return 'value' in node && node.value ? {...node, value: node.value.replaceAll('\n', ' ')} : node
}
