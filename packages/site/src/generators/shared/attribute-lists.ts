// `{: #id .class key="value" }` after an inline element, or at the end of a heading, a cell or a paragraph.

import {childrenOf, setChildren} from '@emdd/util/mdast'
import type {Nodes, Parents, Text} from 'mdast'

const word = String.raw`(?:[#.][\p{L}\p{N}_:-]+|[a-zA-Z][\w:-]*=(?:"[^"]*"|'[^']*'|[^\s{}"']+)|data-[\w-]+|download|open)`
const list = String.raw`\{:? *(${word}(?: +${word})*) *\}`
const atStart = new RegExp(`^${list}`, 'u')
const atEnd = new RegExp(`(?:^|[ \\n])${list}$`, 'u')
const inline = [
  'link',
  'linkReference',
  'image',
  'imageReference',
  'emphasis',
  'strong',
  'inlineCode'
]

export function readAttributeLists(parent: Parents, source: string): void {
  const children = childrenOf(parent)
  const isEscaped = (node: Text, written: string) =>
    source
      .slice(node.position?.start.offset ?? 0, node.position?.end.offset ?? 0)
      .includes(`\\${written.trim().slice(0, 2)}`)

  for (const [index, node] of children.entries()) {
    if ('children' in node) readAttributeLists(node, source)
    if (node.type !== 'text' || !node.value.includes('{')) continue
    const before = children[index - 1]
    const [first, ofBefore = ''] =
      (before && inline.includes(before.type) && atStart.exec(node.value)) || []

    if (first && before && !isEscaped(node, first)) {
      apply(before, ofBefore)
      node.value = node.value.slice(first.length)
      const {start} = node.position ?? {}
      if (start && node.position)
        node.position.start = {
          ...start,
          column: start.column + first.length,
          offset: (start.offset ?? 0) + first.length
        }
    }

    const [last, ofParent = ''] = (index === children.length - 1 && atEnd.exec(node.value)) || []
    // A paragraph's list has a line to itself.
    const isOwn =
      parent.type === 'paragraph'
        ? last?.startsWith('\n') || (index === 0 && last?.startsWith('{#'))
        : /^(?:heading|tableCell)$/.test(parent.type)
    if (!last || !isOwn || isEscaped(node, last)) continue
    apply(parent, ofParent)
    node.value = node.value.slice(0, -last.length).trimEnd()
  }

  if (children.some(isEmpty))
    setChildren(
      parent,
      children.filter((it) => !isEmpty(it))
    )
}

function isEmpty(node: Nodes): boolean {
  return node.type === 'text' && !node.value
}

function apply(node: Nodes, words: string): void {
  const properties = new Map<string, string | true>()
  const className: string[] = []

  for (const [it] of words.matchAll(new RegExp(word, 'gu'))) {
    const [, key = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(it) ?? []
    if (it.startsWith('.')) className.push(it.slice(1))
    else if (it.startsWith('#')) properties.set('id', it.slice(1))
    // They would be markup in a site whose HTML is switched off.
    else if (!/^(?:on|href$|src$)/i.test(key))
      properties.set(key, value?.replace(/^(["'])(.*)\1$/s, '$2') ?? true)
  }

  const hProperties = {...Object.fromEntries(properties), ...(className.length > 0 && {className})}
  node.data = {
    ...node.data,
    hProperties: {...Reflect.get(node.data ?? {}, 'hProperties'), ...hProperties}
  } as never
}
