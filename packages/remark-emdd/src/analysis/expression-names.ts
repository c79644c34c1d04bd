import {Fault} from '@emdd/util/messages'
import type {AnyNode} from 'acorn'
import {estreeOf} from '../services/expressions/parse.js'
import type {Word} from './heads.js'
import type {Use} from './name-types.js'

/** The tree of an expression as it stands in its file. Nothing, if it has a fault. */
export function treeOf({text}: Word): AnyNode | undefined {
  // A table's escapes and a quote's markers give way to as many spaces.
  const plain = text.replaceAll('\\|\\|', ' || ')
  const sources = plain.includes('\n') ? [plain, plain.replace(/(?<=\n[ \t>]*)>/g, ' ')] : [plain]

  for (const source of sources.reverse()) {
    try {
      return estreeOf(source, (point) => point)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
    }
  }

  return undefined
}

/** The variables that an expression reads. `offset` is where it starts in its file. */
export function usesIn(tree: AnyNode, offset: number): Use[] {
  const uses: Use[] = []
  const wordOf = ({start, end}: AnyNode, text: string) => ({
    from: offset + start,
    to: offset + end,
    text
  })

  /** Gives the use that the node is, if more members may follow. */
  function visit(node: AnyNode): Use | undefined {
    if (node.type === 'Identifier') {
      const use: Use = {...wordOf(node, node.name), kind: 'variable', members: []}
      if (node.name !== 'undefined') uses.push(use)
      return use
    }

    if (node.type === 'MemberExpression') {
      const use = visit(node.object)
      const key = keyOf(node.property, node.computed)
      if (key === undefined) return void visit(node.property)
      use?.members.push(wordOf(node.property, key))
      return use
    }

    if (node.type === 'ArrowFunctionExpression') {
      // Its parameter is no variable of the document.
      const isOwn = ({text}: Use) =>
        node.params.some((it) => it.type === 'Identifier' && it.name === text)
      uses.push(...usesIn(node.body, offset).filter((it) => !isOwn(it)))
    } else if (node.type === 'Property') {
      if (node.computed) visit(node.key)
      const use = visit(node.value)
      if (use && node.shorthand) use.shorthand = 'value'
    } else if (node.type === 'ChainExpression') return visit(node.expression)
    else
      for (const child of node.type === 'CallExpression' ? node.arguments : childrenOf(node))
        visit(child)

    return undefined
  }

  visit(tree)
  return uses.sort((a, b) => a.from - b.from)
}

/** The keys of an object that are written out, but for those of the form `{name}`. */
export function keysIn(tree: AnyNode, offset: number): Word[] {
  return (tree.type === 'ObjectExpression' ? tree.properties : []).flatMap((it) => {
    const text = it.type === 'Property' && !it.shorthand ? keyOf(it.key, it.computed) : undefined
    if (it.type !== 'Property' || text === undefined) return []
    const quote = it.key.type === 'Literal' && typeof it.key.value === 'string' ? 1 : 0
    return {from: offset + it.key.start + quote, to: offset + it.key.end - quote, text}
  })
}

/** Whether it is an object with no computed key. */
export function hasOnlyWrittenKeys(expression: Word): boolean {
  const tree = treeOf(expression)
  return (
    tree?.type === 'ObjectExpression' &&
    tree.properties.every((it) => it.type === 'Property' && !it.computed)
  )
}

function keyOf(node: AnyNode, isComputed: boolean): string | undefined {
  if (node.type === 'Literal') return String(node.value)
  return node.type === 'Identifier' && !isComputed ? node.name : undefined
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((it) => typeof it?.type === 'string')
}
