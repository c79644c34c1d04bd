import type {Html} from 'mdast'
import type {Point} from 'unist'
import {Lines} from './lines.js'

/**
 * Map offsets in an `html` node's value to the document. The value lacks the prefixes of the lists
 * and quotes around it. `source` tells their width; without it they are taken to be equally wide.
 */
export function pointsInHtml(node: Html, source?: Lines): (offset: number) => Point {
  const lines = new Lines(node.value)
  if (!node.position) return (offset) => lines.pointAt(offset)
  const {start, end} = node.position

  return (offset) => {
    const {line, column} = lines.pointAt(offset)
    const base = start.offset ?? 0
    const realLine = start.line + line - 1
    const realLength = realLine === end.line ? end.column - 1 : source?.line(realLine).length

    if (line === 1) {
      // What a container left of a tab has become spaces in the value.
      const added =
        node.value[0] === ' ' && realLength
          ? lines.line(1).length - (realLength - start.column + 1)
          : 0
      return {
        line: start.line,
        column: start.column + offset - added,
        offset: base + offset - added
      }
    }

    if (source && realLength) {
      return source.point(realLine, column + realLength - lines.line(line).length)
    }

    const missing = (end.offset ?? 0) - base - node.value.length
    const prefix = Math.max(0, Math.round(missing / Math.max(1, end.line - start.line)))
    return {line: realLine, column: column + prefix, offset: base + offset + prefix * (line - 1)}
  }
}
