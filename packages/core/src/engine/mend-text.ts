import {setChildren} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'
import type {MicromarkParts} from './micromark-parts.js'
import {moveTo, type Reparser} from './reparse.js'
import {endOf, startOf, textOf} from './source-text.js'

/**
 * Give a heading, a paragraph or a row the content that micromark reads in it alone. Tells whether that
 * could be done: further lines of a list or a quote are read by rules that need the whole of it.
 */
export function mendText(
  {node, parent, depth}: MicromarkParts['texts'][number],
  source: string,
  reparser: Reparser
): boolean {
  const {position} = node
  if (!position || (depth > 0 && position.start.line !== position.end.line)) return false
  // A task's first text has lost the space after its box, and its paragraph may start before that.
  if (parent.type === 'listItem' && parent.checked !== null && parent.children[0] === node)
    return false
  const preface = node.type === 'tableRow' ? '\n|a|\n|-|\n' : '\n'
  const [only, more] = reparser.parse(
    preface + textOf(node, source),
    moveTo(position.start, preface)
  ).children
  const again: Nodes | undefined =
    only?.type === 'table' && node.type === 'tableRow' ? only.children[1] : only
  if (more || !again || !('children' in again) || again.type !== node.type) return false
  if (startOf(again) !== startOf(node) || endOf(again) !== endOf(node)) return false
  setChildren(node, again.children)
  return true
}
