import {escapeHtml, isBlockElement} from '@emdd/util/html'
import {isRecord} from '@emdd/util/values'
import {htmlVoidElements} from 'html-void-elements'
import type {Nodes} from 'mdast'
import type {Element} from '../config/generator.js'
import {around, blocksOf, html, isFlow, textOf} from './nodes.js'

const attributeNames = new Map([
  ['className', 'class'],
  ['htmlFor', 'for']
])

/** An element of HTML that was written as JSX, in the nodes that Markdown would have for it. */
export function htmlElement({name, props, children, isInline, position}: Element): Nodes[] {
  const attributes = Object.entries(props).flatMap(([key, value]) => {
    const written = key === 'style' && isRecord(value) ? styleOf(value) : textOf(value)
    const own =
      attributeNames.get(key) ??
      (/^(?:stroke|fill|clip|stop|font)[A-Z]/.test(key) ? withHyphens(key) : key)
    return value === true || written || value === ''
      ? [[own, value === true || written] as const]
      : []
  })
  const isBlock = !isInline || isBlockElement(name)
  const hasBlocks = children.some(isFlow)
  const [only] = children

  // These hold text, which MDX wraps in a paragraph wherever it has a line to itself.
  if (isBlock && /^(?:p|summary|figcaption|h[1-6]|li|dt|dd|td|th|caption|div)$/.test(name)) {
    const text = !hasBlocks
      ? children
      : children.length === 1 && only?.type === 'paragraph' && name !== 'div'
        ? only.children
        : undefined
    const hProperties = Object.fromEntries(attributes)
    const shape = /^h\d$/.test(name)
      ? {type: 'heading', depth: Number(name[1])}
      : {type: 'paragraph'}
    if (text)
      return [{...shape, data: {hName: name, hProperties}, children: text, position} as Nodes]
  }

  const written = attributes.map(([key, value]) =>
    value === true ? ` ${key}` : ` ${key}="${escapeHtml(value)}"`
  )
  const place = {isInline: !isBlock, position}
  const start = html(`<${name}${written.join('')}>`, place)
  if (htmlVoidElements.includes(name)) return [start]
  const end = html(`</${name}>`, {...place, position: undefined})
  if (/^(?:script|style)$/.test(name))
    return [
      html(`<${name}${written.join('')}>${children.map(rawTextOf).join('')}</${name}>`, place)
    ]
  return [
    start,
    ...(isBlock && hasBlocks
      ? blocksOf(children)
      : isBlock && children.length > 0
        ? [bare(children)]
        : children),
    end
  ]
}

/** Inline content of a block that takes no paragraph. */
function bare(children: Nodes[]): Nodes {
  return around({type: 'paragraph', data: {hName: 'span'}, children})
}

function rawTextOf(node: Nodes): string {
  if ('children' in node) return node.children.map(rawTextOf).join('')
  return node.type === 'text' ? node.value.replaceAll('</', '<\\/') : ''
}

function styleOf(style: Record<string, unknown>): string {
  const hasNoUnit = /^(?:opacity|zIndex|fontWeight|lineHeight|flex|flexGrow|flexShrink|order)$/
  return Object.entries(style)
    .map(
      ([key, it]) =>
        `${withHyphens(key)}:${textOf(it)}${typeof it === 'number' && it && !hasNoUnit.test(key) ? 'px' : ''}`
    )
    .join(';')
}

function withHyphens(name: string): string {
  return name.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)
}
