import type {Nodes, Parents} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {continuesOnNextLine, type EmddBlock, type EmddContainer} from './nodes.js'
import {isOneParagraph, spansLines, writeHead} from './write-head.js'

/** How many blank lines go between two blocks, where a call has a say in that. */
export function join(left: Nodes, right: Nodes, parent: Parents): number | undefined {
  // Keep hard-wrapped prose whole.
  if (continuesOnNextLine(left, right) && (right.type === 'paragraph' || isTerminated(right))) {
    return 0
  }

  // Straight after a definition is the one place where a call alone on its line starts a paragraph.
  if (left.type === 'definition' && startsWithLoneCall(right)) return 0
  if (isBlockCall(right) && wouldSwallow(left, right)) return 1

  // The rows that a call gives join a table only if no line is between them.
  const keepsTouch =
    left.type === 'emddContainer' ||
    right.type === 'emddContainer' ||
    ((left.type === 'table' || startsWithPipe(left)) && right.type === 'emddBlock') ||
    (left.type === 'emddBlock' && (right.type === 'emddBlock' || startsWithPipe(right)))
  if (keepsTouch && touch(left, right)) return 0
  return right.type === 'emddContainer' && isTight(parent) ? 0 : undefined
}

export function isTight(parent: Parents | undefined): boolean {
  return parent !== undefined && 'spread' in parent && parent.spread === false
}

export function touch(above: Nodes, below: Nodes | undefined): boolean {
  return above.position !== undefined && above.position.end.line + 1 === below?.position?.start.line
}

export function startsWithPipe(node: Nodes): boolean {
  const first = node.type === 'paragraph' ? node.children[0] : undefined
  return first?.type === 'text' && first.value.startsWith('|')
}

export function isBlockCall(node: Nodes): node is EmddBlock | EmddContainer {
  return node.type === 'emddBlock' || node.type === 'emddContainer'
}

/** Whether raw HTML is of a kind that goes on until a blank line. */
export function takesNextLine(node: Nodes | undefined): boolean {
  return (
    node?.type === 'html' &&
    fromMarkdown(`${node.value}\n***`).children.at(-1)?.type !== 'thematicBreak'
  )
}

/** Whether a call on the very next line would become a part of the block above it. */
function wouldSwallow(above: Nodes, call: EmddBlock | EmddContainer): boolean {
  // An `else` follows the last child of the container before it.
  const left =
    above.type === 'emddContainer' && call.name === 'else' ? above.children.at(-1) : above
  if (!endsInText(left)) return takesNextLine(left)
  const isLazy = left?.type !== 'paragraph' && left?.type !== 'definition'
  if (call.type === 'emddBlock' && (isLazy || isTerminated(call))) return true
  return spansLines(call) && (isLazy || !isOneParagraph(writeHead(call, false)))
}

function isTerminated(node: Nodes): boolean {
  return node.type === 'emddBlock' && node.value === null
}

function startsWithLoneCall(node: Nodes): boolean {
  const [first, second] =
    node.type === 'paragraph' || (node.type === 'heading' && isUnderlined(node))
      ? node.children
      : []
  return (
    first?.type === 'emddInline' && (!second || ('value' in second && second.value[0] === '\n'))
  )
}

function isUnderlined({position}: Nodes): boolean {
  return position?.start.line !== position?.end.line
}

function endsInText(node: Nodes | undefined): boolean {
  switch (node?.type) {
    case 'blockquote':
    case 'footnoteDefinition':
    case 'list':
    case 'listItem':
      return endsInText(node.children.at(-1))
    default:
      return node?.type === 'paragraph' || node?.type === 'definition'
  }
}
