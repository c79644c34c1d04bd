// The nodes that components are made of. Strings in them are text.

import {isUnsafeUrl} from '@emdd/util/html'
import {isBlock} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'
import type {} from 'mdast-util-directive'
import type {Element} from '../config/generator.js'

type Content = Nodes | string | undefined | false

function nodesOf(contents: Content[]): Nodes[] {
  return contents.flatMap((it): Nodes | Nodes[] =>
    !it ? [] : typeof it === 'string' ? {type: 'text', value: it} : it
  )
}

/** Placeholders are looked for by positions, so a node gets that of what it holds. */
export function around<Node extends {children: Nodes[]}>(node: Node): Nodes {
  const start = node.children.find((it) => it.position)?.position?.start
  const end = node.children.findLast((it) => it.position)?.position?.end
  return {...node, ...(start && end && {position: {start, end}})} as unknown as Nodes
}

/** A prop that can be shown. */
export function textOf(value: unknown): string {
  return ['string', 'number'].includes(typeof value) ? String(value) : ''
}

export function paragraph(className: string | undefined, ...contents: Content[]): Nodes {
  const data = className ? {hProperties: {className: className.split(' ')}} : {}
  return around({type: 'paragraph', data, children: nodesOf(contents)})
}

export function link(url: unknown, className: string | undefined, ...contents: Content[]): Nodes {
  const data = className ? {hProperties: {className: className.split(' ')}} : {}
  const address = isUnsafeUrl(textOf(url)) ? '' : textOf(url)
  return around({type: 'link', url: address, data, children: nodesOf(contents)})
}

/** Its text is no part of the id of a heading that it stands in. */
export function label(className: string, text: string): Nodes {
  const hProperties = {className: className.split(' ')}
  return {
    type: 'emphasis',
    data: {hName: 'span', hProperties, hChildren: [{type: 'text', value: text}]},
    children: []
  }
}

/** Each run of inline nodes becomes a paragraph. */
export function blocksOf(nodes: Nodes[]): Nodes[] {
  const blocks: Nodes[] = []
  let run: Nodes[] = []

  function endRun(): void {
    if (run.some((it) => it.type !== 'text' || it.value.trim()))
      blocks.push(paragraph(undefined, ...run))
    run = []
  }

  for (const node of nodes) {
    if (isFlow(node)) {
      endRun()
      blocks.push(node)
    } else run.push(node)
  }

  endRun()
  return blocks
}

/** The content of a lone paragraph, for what can hold no blocks. */
export function phrasingOf(nodes: Nodes[]): Nodes[] {
  return nodes.flatMap((it) => (it.type === 'paragraph' ? it.children : it))
}

/** Raw HTML does not say by its type whether it is a block. */
const flowHtml = new WeakSet<Nodes>()

export function html(
  value: string,
  {isInline, position}: Pick<Element, 'isInline' | 'position'>
): Nodes {
  const node: Nodes = {type: 'html', value, position}
  if (!isInline) flowHtml.add(node)
  return node
}

export function noteFlow(node: Nodes): void {
  if (node.type === 'html') flowHtml.add(node)
}

export function isFlow(node: Nodes): boolean {
  return node.type === 'html'
    ? flowHtml.has(node)
    : isBlock(node) ||
        /^(?:emdd(?:Block|Container)|containerDirective|definition|footnoteDefinition|yaml)$/.test(
          node.type
        )
}

/** As `::: name` gives it. */
export function container(
  name: string,
  className: string[],
  children: Nodes[],
  more: object = {}
): Nodes {
  const data = {hName: 'div', hProperties: {className, ...more}}
  return around({
    type: 'containerDirective',
    name,
    attributes: {},
    data,
    children: blocksOf(children)
  })
}

export function division(className: string, children: Nodes[]): Nodes {
  return container('division', className.split(' '), children)
}

/** `kind` is one that the feature `callout` knows. With no title it gets that of its kind. */
export function callout(
  kind: string,
  title: Content[],
  children: Nodes[],
  classes: string[] = []
): Nodes {
  const named = nodesOf(title)
  const head = around({type: 'paragraph', data: {directiveLabel: true}, children: named})
  return container(kind, [kind, ...classes], named.length > 0 ? [head, ...children] : children)
}

export function details(
  title: Content[],
  children: Nodes[],
  isOpen: boolean,
  classes: string[] = []
): Nodes {
  return Object.assign(callout('details', title, children, classes), {
    attributes: isOpen ? {open: ''} : {}
  })
}

export function tab(title: Content[], children: Nodes[], isChosen = false): Nodes {
  return container(
    'tab',
    ['emdd-tab'],
    [paragraph(undefined, ...title), ...children],
    isChosen ? {dataChosen: true} : {}
  )
}

export function tabs(children: Nodes[]): Nodes {
  return container('tabs', ['emdd-tabs'], children)
}

export function code(value: unknown, lang: unknown, title: unknown, more = ''): Nodes {
  const name = textOf(title).replaceAll('"', "'")
  return {
    type: 'code',
    lang: textOf(lang) || null,
    meta: `${name && `title="${name}"`} ${more}`.trim() || null,
    value: textOf(value).replace(/^\n|\n\s*$/g, '')
  }
}

export function plainTextOf(node: Nodes): string {
  if ('children' in node) return node.children.map(plainTextOf).join('')
  return 'value' in node && node.type !== 'html' ? (node.value ?? '') : ''
}
