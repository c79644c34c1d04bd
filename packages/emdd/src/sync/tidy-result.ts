import {childrenOf, dataOf, isBlock, paragraphOf, setChildren, visitType} from '@emdd/util/mdast'
import type {Definition, FootnoteDefinition, List, ListItem, Nodes, Parents, Root} from 'mdast'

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

/** Nothing, if the items are more than a link of plain text and a list. */
function listOf(items: Content[]): List | undefined {
  const children = items.map(itemOf)
  if (!children.every((it) => it !== undefined)) return undefined
  return {type: 'list', ordered: false, spread: false, children}
}

function itemOf(item: Content): ListItem | undefined {
  const [link, nested, ...more] = item.type === 'element' ? item.children : []
  if (link?.type !== 'element' || link.tagName !== 'a' || more.length > 0) return undefined
  const texts = link.children.filter((it) => it.type === 'text')
  const list = nested?.type === 'element' && nested.tagName === 'ul' && listOf(nested.children)
  if (texts.length < link.children.length || (nested && !list)) return undefined
  const value = texts.map((it) => it.value).join('')
  const url = String(link.properties.href)
  const entry = paragraphOf([{type: 'link', url, children: [{type: 'text', value: value.trim()}]}])
  return {type: 'listItem', spread: false, children: list ? [entry, list] : [entry]}
}

/** A result as a run of text without line ends. Nothing, if it has blocks that cannot be that. */
export function asOneLine({children}: Root): Nodes[] | undefined {
  const [only, ...more] = children
  if (!only) return []
  if (more.length > 0) return undefined
  if (only.type === 'code')
    return only.value.includes('\n') ? undefined : [{type: 'inlineCode', value: only.value}]
  if (only.type !== 'paragraph') return undefined
  // The carrier of an element is a paragraph too.
  return only.children.some(isBlock) && only.data?.hName ? undefined : only.children.map(unbroken)
}

function unbroken(node: Nodes): Nodes {
  if (node.type === 'break') return {type: 'html', value: '<br>'}
  if ('children' in node) return {...node, children: node.children.map(unbroken)} as Nodes
  return 'value' in node && node.value ? {...node, value: node.value.replaceAll('\n', ' ')} : node
}
