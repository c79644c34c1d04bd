import type {Code, Parents} from 'mdast'
import type {Point} from 'unist'
import type {Candidate} from './candidates.js'
import {isClosed, isFenced} from './source-text.js'

/** `undefined` unless the code is a closed fence, and it is plain how much prefix its first line has. */
export function bodyStartOf(
  head: Candidate,
  code: Code,
  parent: Parents,
  source: string
): Point | undefined {
  const {line = 0, column = 0, offset = 0} = code.position?.start ?? {}
  if (!isFenced(code, source) || !isClosed(code, source)) return undefined
  const lineStart = source.indexOf('\n', offset) + 1
  if (parent.type === 'root') return {line: line + 1, column: 1, offset: lineStart}

  const prefix = source.slice(offset - column + 1, offset)
  const [first] = parent.children
  const isAtMargin =
    parent.type === 'blockquote'
      ? prefix.endsWith('> ')
      : parent.type === 'listItem' &&
        parent.checked === null &&
        ['paragraph', 'thematicBreak'].includes(first?.type ?? '') &&
        first?.position?.start.line === parent.position?.start.line &&
        first?.position?.start.column === column
  // A blank line before the fence has made a list loose, which it would not within a call.
  const isPlain =
    line === head.line + 1 && !prefix.includes('\t') && source.startsWith(prefix, lineStart)
  return isAtMargin && isPlain
    ? {line: line + 1, column, offset: lineStart + prefix.length}
    : undefined
}
