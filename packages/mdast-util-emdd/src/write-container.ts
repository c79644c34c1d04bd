import type {Nodes, Paragraph, Parents} from 'mdast'
import type {Handle, Info, State} from 'mdast-util-to-markdown'
import {takesElse} from 'micromark-extension-emdd/internal'
import {hasDelimiterRow} from './delimiter-row.js'
import {isBlockCall, isTight, startsWithPipe, takesNextLine, touch} from './join.js'
import type {EmddContainer} from './nodes.js'
import {writeHead} from './write-head.js'

declare module 'mdast-util-to-markdown' {
  interface ConstructNameMap {
    emddContainer: 'emddContainer'
  }
}

export function writeContainer(
  node: EmddContainer,
  parent: Parents | undefined,
  state: State,
  info: Info
): string {
  const before = siblingAt(-1, parent, state)
  const after = siblingAt(1, parent, state)

  if (isElse(node) && parent && !(before?.type === 'emddContainer' && takesElse(before.name)))
    throw new Error('Cannot write `@else`: it has to follow an `if`, an `each` or an `else`')

  expectRows(state)
  const written = writeHead(node, false)
  const head = written === '@else()' ? '@else:' : `${written}:`
  const [first] = node.children
  const last = node.children.at(-1)
  const isClosedByElse = after !== undefined && isElse(after)
  if (!first || !last) return isClosedByElse ? head : `${head}\n@end;`

  // A blank line in a container makes the list item around it loose, so it takes the item's spread.
  const spread = parent && 'spread' in parent ? parent.spread : undefined
  const exit = state.enter('emddContainer')
  state.bulletLastUsed = undefined
  const content = state.containerFlow(Object.assign({spread}, node), info)
  exit()

  const gap = (from: number | undefined, to: number | undefined) =>
    isTight(parent) || (from !== undefined && to !== undefined && to - from <= 1) ? '\n' : '\n\n'
  const headEnd = node.position && node.position.start.line + head.split('\n').length - 1
  const opened = head + gap(headEnd, first.position?.start.line) + content
  if (isClosedByElse) return opened
  return `${opened}${takesNextLine(last) ? '\n\n' : gap(last.position?.end.line, node.position?.end.line)}@end;`
}

const rowWriters = new WeakSet<Handle>()

/**
 * The rows that a call gives to a table are a paragraph, whose pipes must stay unescaped. GFM has a
 * handler for paragraphs too, so this wraps the one in use instead of taking its place.
 */
export function expectRows(state: State): void {
  const write = state.handlers.paragraph
  if (rowWriters.has(write)) return

  state.handlers.paragraph = (node: Paragraph, parent, _, info) => {
    const before = siblingAt(-1, parent, state)
    const mayBeRows =
      parent?.type === 'emddContainer' || (before && isBlockCall(before) && touch(before, node))

    if (mayBeRows && startsWithPipe(node)) {
      const {unsafe} = state
      state.unsafe = unsafe.filter(({character}) => character !== '|')
      const rows = write(node, parent, state, info)
      state.unsafe = unsafe
      if (!hasDelimiterRow(rows)) return rows
    }

    return write(node, parent, state, info)
  }

  rowWriters.add(state.handlers.paragraph)
}

function siblingAt(distance: number, parent: Parents | undefined, state: State): Nodes | undefined {
  return parent?.children[(state.indexStack.at(-1) ?? 0) + distance]
}

function isElse(node: Nodes): boolean {
  return node.type === 'emddContainer' && node.name === 'else'
}
