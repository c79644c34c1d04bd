// From the nodes of MDX to those of Markdown, and to calls where values are needed.

import {childrenOf, setChildren, visitType} from '@emdd/util/mdast'
import type {Program} from 'estree'
import type {Heading, Nodes, Parents, Root} from 'mdast'
import type {
  MdxFlowExpression,
  MdxJsxFlowElement,
  MdxJsxTextElement,
  MdxTextExpression
} from 'mdast-util-mdx'
import {text} from 'remark-emdd'
import {callFor} from './component-plugin.js'
import {nodesFor, type Written} from './elements.js'
import {blocksOf, isFlow, textOf} from './nodes.js'
import type {Reading} from './reading.js'
import {literalOf, readScript, type Scripts, unreadable} from './scripts.js'

/** Takes the place of the brace of a heading's `{#id}`, which MDX would refuse. */
export const maskedBrace = '\uFDEE'

export function readMdx(tree: Root, source: string, reading: Reading): void {
  const scripts: Scripts = {imports: new Map(), constants: Object.create(null)}

  visitType(tree, 'mdxjsEsm', ({data, position}) => {
    if (data?.estree && !readScript(data.estree as Program, scripts))
      reading.note('import', position)
  })

  convertChildren(tree)

  function convertChildren(parent: Parents): void {
    if (parent.type === 'heading') takeId(parent)
    const children = childrenOf(parent).flatMap(convert)
    const holdsBlocks =
      /^(?:root|blockquote|listItem|footnoteDefinition|containerDirective|emddContainer)$/.test(
        parent.type
      )
    setChildren(parent, holdsBlocks ? blocksOf(children) : children)
  }

  function convert(node: Nodes): Nodes[] {
    if (node.type === 'mdxjsEsm') return []
    if (node.type === 'yaml') return [node]
    if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
      return expressionFor(node)
    if (node.type === 'text') node.value = node.value.replaceAll(maskedBrace, '{')
    if (!('children' in node)) return [node]
    if (node.type === 'paragraph' && !node.data && holdsOnlyBlocks(node))
      return liftedFrom(node).flatMap(convert)
    const {children} = node
    const inner = source.slice(
      children[0]?.position?.start.offset ?? 0,
      children.at(-1)?.position?.end.offset ?? 0
    )
    const [only] = children
    const file =
      children.length === 1 &&
      only &&
      /^mdx\w+Expression$/.test(only.type) &&
      fileOf(Reflect.get(only, 'value'))
    if (file) node.children = []
    convertChildren(node)

    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      const written = writtenOf(node)
      return nodesFor(
        {...written, files: {...written.files, ...(file && {children: file})}, source: inner},
        reading
      )
    }

    // To MDX, elements on the lines of one paragraph are inline, whatever they are.
    if (node.type !== 'paragraph' || node.data) return [node]
    return childrenOf(node).some(isFlow)
      ? blocksOf(node.children)
      : node.children.length > 0
        ? [node]
        : []
  }

  function writtenOf(node: MdxJsxFlowElement | MdxJsxTextElement): Omit<Written, 'source'> {
    const {from, name = node.name ?? ''} = scripts.imports.get(node.name ?? '') ?? {}
    const isOwn = from !== undefined && !reading.generator.ownModules?.test(from)
    const isInline = node.type === 'mdxJsxTextElement'
    const props: Record<string, unknown> = {}
    const expressions: Record<string, string> = {}
    const files: Record<string, string> = {}

    for (const attribute of node.attributes) {
      if (attribute.type !== 'mdxJsxAttribute') {
        reading.note('expression', node.position)
        continue
      }

      const {name: key, value} = attribute
      const literal =
        typeof value === 'object' && value ? valueIn(value.data?.estree) : (value ?? true)
      const code = typeof value === 'object' ? (value?.value.trim() ?? '') : ''
      const raw = fileOf(code)
      if (literal !== unreadable) props[key] = literal
      else if (raw) files[key] = raw
      else if (!reading.generator.components?.[name]?.ignoresProps) expressions[key] = code
    }

    return {
      element: {
        name: isOwn ? (node.name ?? '') : name,
        props,
        children: node.children,
        isInline,
        position: node.position
      },
      expressions,
      files,
      constants: scripts.constants,
      isOwn,
      partial: from && /\.mdx?$/.test(from) ? reading.pathOf(from) : undefined
    }
  }

  /** The path, if this name stands for the text of a file. */
  function fileOf(name: string): string | undefined {
    const {from = ''} = scripts.imports.get(name.trim()) ?? {}
    return /^!+raw-loader!|\?raw$/.test(from)
      ? reading.pathOf(from.replace(/^.*!|\?raw$/g, ''))
      : undefined
  }

  function valueIn(program: unknown): unknown {
    const [statement] = (program as Program | undefined)?.body ?? []
    if (!statement) return ''
    return statement.type === 'ExpressionStatement'
      ? literalOf(statement.expression, scripts)
      : unreadable
  }

  function expressionFor({
    type,
    value,
    data,
    position
  }: MdxFlowExpression | MdxTextExpression): Nodes[] {
    const literal = valueIn(data?.estree)
    if (literal !== unreadable)
      return textOf(literal) ? [{type: 'text', value: textOf(literal)}] : []
    const element = {name: '', props: {}, isInline: type === 'mdxTextExpression', position}
    const unread = reading.keepsUnread ? `{${value}}` : ''

    return [
      callFor(
        {
          element,
          expressions: {value},
          files: {},
          constants: scripts.constants,
          reading,
          build: ({value = unread}) =>
            typeof value === 'object' && !Array.isArray(value)
              ? value
              : text([value].flat().map(textOf).join(''))
        },
        [],
        ''
      )
    ]
  }
}

/** As MDX does, elements that have their lines to themselves are taken for blocks. */
function holdsOnlyBlocks({children}: Parents): boolean {
  const isElement = (it: Nodes) => it.type === 'mdxJsxTextElement' && /^[A-Z]/.test(it.name ?? '')
  return (
    children.some(isElement) &&
    children.every((it) => isElement(it) || (it.type === 'text' && !it.value.trim()))
  )
}

function liftedFrom({children}: Parents): Nodes[] {
  return children.flatMap((it) =>
    it.type === 'mdxJsxTextElement' ? ({...it, type: 'mdxJsxFlowElement'} as Nodes) : []
  )
}

/** `{#id}`, or the same within a comment. */
function takeId(heading: Heading): void {
  const last = heading.children.at(-1)
  const pattern =
    last?.type === 'mdxTextExpression' ? /^\s*\/\*\s*#(\S+)\s*\*\/\s*$/ : /\uFDEE#([^\s{}]+)\}$/
  const [written, id] = last && 'value' in last ? (pattern.exec(last.value ?? '') ?? []) : []
  if (!written || !id) return
  heading.data = {...heading.data, hProperties: {id}}
  if (last?.type !== 'text') heading.children.pop()
  const text = heading.children.at(-1)
  if (text?.type === 'text') text.value = text.value.replace(written, '').trimEnd()
}
