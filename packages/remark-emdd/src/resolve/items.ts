import {Fault} from '@emdd/util/messages'
import {isThenable} from '@emdd/util/tasks'
import {describe, isRecord, textOf} from '@emdd/util/values'
import type {Nodes} from 'mdast'
import {Fragment, type Interpolation, isFragment, itemsOf} from '../api/markup.js'

/** A piece of a result. */
export type Item = Fragment | Nodes

/** Where a call stands, which decides how a string from it is read. */
export type Placement = 'block' | 'inline' | 'html' | 'attribute'

const parentTypes =
  /^(?:blockquote|delete|emphasis|footnoteDefinition|heading|link|linkReference|list|listItem|paragraph|root|strong|table|tableCell|tableRow)$/
const literalTypes = /^(?:code|html|inlineCode|text|yaml)$/
const voidTypes =
  /^(?:break|definition|emddBlock|emddInline|footnoteReference|image|imageReference|thematicBreak)$/

export function itemsOfResult(result: unknown, placement: Placement, subject: string): Item[] {
  const items: Array<Item | string> = []

  for (const value of itemsOf(result)) {
    if (value === undefined || value === null) continue

    if (isPrimitive(value)) {
      const tail = items.at(-1)
      if (typeof tail === 'string') items[items.length - 1] = tail + value
      else items.push(String(value))
    } else if (isFragment(value) || isNode(value)) items.push(value)
    else throw new Fault('invalid-result', `${subject} gave ${explain(value)}`)
  }

  return items.map((item) => (typeof item === 'string' ? readString(item, placement) : item))
}

/** A component's children are read as a result in an attribute is: their strings are text. */
export function itemsOfChildren(children: unknown[], subject: string, name: string): Item[] {
  return itemsOfResult(children, 'attribute', `For the children of \`${name}\`, ${subject}`)
}

/** Unlike a result, a value is never taken for a node: it may be data that only looks like one. */
export function itemsOfInterpolation(interpolation: Interpolation, placement: Placement): Item[] {
  return itemsOf(interpolation.read()).map((value) => {
    if (isFragment(value)) return value
    if (!interpolation.raw) return new Fragment('text', [textOf(value)])
    if (placement === 'block') return new Fragment('markdown', [textOf(value)])
    return readString(textOf(value), placement)
  })
}

function isPrimitive(value: unknown): value is string | number | bigint | boolean {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value)
}

function readString(value: string, placement: Placement): Fragment {
  if (placement === 'inline') return new Fragment('markdown', [value], {inlineOnly: true})
  return new Fragment(placement === 'attribute' ? 'text' : 'html', [value])
}

function isNode(value: unknown): value is Nodes {
  if (!isRecord(value) || typeof value.type !== 'string' || value.type === 'element') return false
  if (wrongFieldOf(value)) return false
  if (Array.isArray(value.children))
    return value.children.every((child) => isFragment(child) || isNode(child))
  if (parentTypes.test(value.type)) return false
  if (typeof value.value === 'string' || voidTypes.test(value.type)) return true
  return !literalTypes.test(value.type) && isRecord(value.data) && 'hName' in value.data
}

/** The first field that has to be a string, and is none. */
function wrongFieldOf(node: Record<string, unknown>): string | undefined {
  const type = String(node.type)
  const required = [
    ...(/^(?:definition|image|link)$/.test(type) ? ['url'] : []),
    ...(/^(?:definition|footnoteDefinition)$|^(?:footnote|image|link)Reference$/.test(type)
      ? ['identifier']
      : [])
  ]
  const isStandard = [parentTypes, literalTypes, voidTypes].some((it) => it.test(type))
  const optional = isStandard ? ['alt', 'label', 'lang', 'meta', 'title'] : []

  return (
    required.find((name) => typeof node[name] !== 'string') ??
    optional.find((name) => typeof (node[name] ?? '') !== 'string')
  )
}

function explain(value: unknown): string {
  if (isThenable(value)) return 'an array with a promise in it. Wait for them with `Promise.all`.'

  if (isRecord(value) && typeof value.type === 'string') {
    const field = wrongFieldOf(value)
    if (field) return `a node of the type \`${value.type}\` whose \`${field}\` is no string.`
    return `an object of the type \`${value.type}\` that is no whole mdast node. It needs a \`value\`, or \`children\`: a list of nodes and of what \`doc.parse\` gives.`
  }

  return `${describe(value)}, which cannot go on a page. Return a string, a number, an \`html\`, \`md\` or \`text\` result, an mdast node, or an array of them.`
}
