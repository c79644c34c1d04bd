// Components in Markdown, which to its parser are tags of HTML.

import {decodeReferences} from '@emdd/util/html'
import {childrenOf, holdsPhrasing, setChildren} from '@emdd/util/mdast'
import type {Html, Nodes, Parents} from 'mdast'
import {componentNamed, nodesFor} from './elements.js'
import {blocksOf, html, isFlow, noteFlow} from './nodes.js'
import type {Reading} from './reading.js'

interface Tag {
  name: string
  kind: 'start' | 'end' | 'whole'
  attributes: string
  node: Html
}

const tagOrComment =
  /<!--[\s\S]*?(?:-->|$)|<(\/?)([A-Z][\w.]*|[a-z]\w*(?:-\w+)+)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)?)(\/?)>/g
const attribute = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g

/** Build those that the site or the generator has. The others stay HTML. */
export function readTags(parent: Parents, source: string, reading: Reading): void {
  const isInline = holdsPhrasing(parent)
  const open: Array<{tag: Tag; index: number}> = []
  const nodes: Nodes[] = []
  let hasBuilt = false

  function build({name, attributes, node}: Tag, children: Nodes[], end?: Html): void {
    const props: Record<string, unknown> = {}
    const expressions: Record<string, string> = {}

    for (const [, key = '', ...quoted] of attributes.matchAll(attribute)) {
      const written = quoted.find((it) => it !== undefined)
      const [, bound] = /^(?:v-bind)?:(.+)/.exec(key) ?? []
      const own = (bound ?? key).replace(/-(\w)/g, (_, it: string) => it.toUpperCase())
      if (bound) expressions[own] = decodeReferences(written ?? own)
      else if (/^\{.*\}$/.test(quoted[2] ?? '')) expressions[own] = quoted[2]?.slice(1, -1) ?? ''
      else props[own] = written === undefined ? true : decodeReferences(written)
    }

    const inner = end ? source.slice(node.position?.end.offset, end.position?.start.offset) : ''
    const element = {name, props, children, isInline, position: node.position}
    nodes.push(...nodesFor({element, expressions, source: inner}, reading))
    hasBuilt = true
  }

  for (const child of childrenOf(parent)) {
    if ('children' in child) readTags(child, source, reading)
    if (!isInline) noteFlow(child)

    for (const piece of child.type === 'html' ? piecesOf(child, isInline, reading) : [child]) {
      if (!('kind' in piece))
        nodes.push(
          ...(piece.type === 'paragraph' && piece.children.some(isFlow)
            ? blocksOf(piece.children)
            : [piece])
        )
      else if (piece.kind === 'whole') build(piece, [])
      else if (piece.kind === 'start') open.push({tag: piece, index: nodes.push(piece.node) - 1})
      else {
        const at = open.findLastIndex(({tag}) => tag.name === piece.name)
        const [start] = at === -1 ? [] : open.splice(at)
        if (start) build(start.tag, nodes.splice(start.index).slice(1), piece.node)
        else nodes.push(piece.node)
      }
    }
  }

  setChildren(parent, hasBuilt && !isInline ? blocksOf(nodes) : nodes)
}

function piecesOf(node: Html, isInline: boolean, reading: Reading): Array<Tag | Nodes> {
  const {value, position} = node
  const pieces: Array<Tag | Nodes> = []
  let done = 0
  if (/^\s*<(?:script|style|pre)\b/i.test(value)) return [node]

  function addHtml(end: number): void {
    const text = value.slice(done, end)
    if (text.trim()) pieces.push(html(text, {isInline, position: undefined}))
  }

  for (const {
    0: whole,
    1: slash,
    2: written = '',
    3: attributes = '',
    4: closes,
    index
  } of value.matchAll(tagOrComment)) {
    const name = written.replace(/(?:^|-)(\w)/g, (_, it: string) => it.toUpperCase())
    if (!name || !(reading.hasTemplate(name) || componentNamed(name, reading))) continue
    addHtml(index)
    const own = html(whole, {isInline, position}) as Html
    pieces.push({name, attributes, kind: slash ? 'end' : closes ? 'whole' : 'start', node: own})
    done = index + whole.length
  }

  if (done === 0) return [node]
  addHtml(value.length)
  return pieces
}
