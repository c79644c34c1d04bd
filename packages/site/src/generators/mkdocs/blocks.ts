import {type IndentedBlock, indentedBlocks, indentedBlocksFromMarkdown} from '@emdd/core/internal'
import {childrenOf, setChildren} from '@emdd/util/mdast'
import type {Nodes, Parents} from 'mdast'
import type {Processor} from 'unified'
import {
  callout,
  details,
  division,
  noteFlow,
  phrasingOf,
  tab,
  tabs
} from '../../components/nodes.js'

/** Material's types by the kind of callout that looks like them. Any other is a note. */
const kinds = {
  info: ['info', 'todo', 'abstract', 'summary', 'tldr'],
  tip: ['tip', 'hint'],
  important: ['important', 'example'],
  success: ['success', 'check', 'done', 'question', 'help', 'faq'],
  warning: ['warning', 'attention'],
  caution: ['caution'],
  danger: ['danger', 'error', 'failure', 'fail', 'missing', 'bug']
}

export function kindOf(type: string): string {
  return Object.entries(kinds).find(([, types]) => types.includes(type))?.[0] ?? 'note'
}

export function remarkIndentedBlocks(this: Processor): undefined {
  const data = this.data()
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), indentedBlocks]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), indentedBlocksFromMarkdown]
}

/** Make callouts of admonitions, and a group of each row of tabs. */
export function readBlocks(parent: Parents): void {
  const nodes: Nodes[] = []
  let group: Nodes | undefined

  for (const node of childrenOf(parent)) {
    if ('children' in node && node.type !== 'paragraph') readBlocks(node)
    const block = blockOf(node)

    if (!block?.marker.startsWith('=')) {
      group = undefined
      nodes.push(block ? {...admonitionOf(block), position: node.position} : node)
      continue
    }

    if (!group || block.marker.includes('!')) {
      group = tabs([])
      nodes.push(group)
    }

    const {title, content} = partsOf(block)
    childrenOf(group as Parents).push(tab(title, content, block.marker.includes('+')))
    if (node.position)
      group.position = {start: (group.position ?? node.position).start, end: node.position.end}
  }

  setChildren(parent, nodes)
}

/** `/// tab | Title` has become a container by now. */
function blockOf(node: Nodes): IndentedBlock | undefined {
  if (String(node.type) === 'indentedBlock') return node as unknown as IndentedBlock
  if (
    node.type !== 'containerDirective' ||
    node.name !== 'tab' ||
    node.data?.hProperties?.className?.[0] !== 'tab'
  )
    return undefined
  return {
    type: 'indentedBlock',
    marker: '===',
    classes: [],
    hasTitle: true,
    children: node.children
  }
}

function partsOf({hasTitle, children}: IndentedBlock) {
  for (const child of children) noteFlow(child)
  return {
    title: hasTitle ? phrasingOf(children.slice(0, 1)) : [],
    content: children.slice(Number(hasTitle))
  }
}

function admonitionOf(block: IndentedBlock): Nodes {
  const {marker, classes, hasTitle} = block
  const type = classes[0]?.toLowerCase() ?? 'note'
  const kind = kindOf(type)
  const {title, content} = partsOf(block)
  const name = title.length > 0 ? title : [type.charAt(0).toUpperCase() + type.slice(1)]
  if (marker !== '!!!') return details(name, content, marker.endsWith('+'), [`emdd-${kind}`])
  if (hasTitle && title.length === 0) return division(`callout ${kind}`, content)
  return callout(kind, title.length > 0 || type !== kind ? name : [], content)
}
