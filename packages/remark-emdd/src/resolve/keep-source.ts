// A tree has lost what tells a placeholder from text: `\@v;` is `@v;` there, `v@pkg.version;` a link, and
// a serialiser escapes `v@v;`. So where calls are left unresolved, a block with such a one is written as
// it was, unless a plugin has changed it.

import {childrenOf, isTextBlock} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import {writeRoot} from 'mdast-util-emdd/internal'
import type {Options} from 'mdast-util-to-markdown'
import type {ParsedText} from '../state/resolution.js'
import {linesOf} from './find/parse-again.js'

/**
 * A placeholder that is escaped, touches a word or a URL, or has an underscore that may be read as
 * emphasis. Or an escaped pipe in a call's row.
 */
const fragile =
  /[\\\p{L}\p{N}_.+/=-]@[^\s@;()]+;|@(?=[^\s@;()]+;)(?:[^;]*?(?:[.-]_|_[.?;|-])|_)|^\|.*\\\|/mu

const kept = new WeakMap<Nodes, {json: string; source: string}>()

export function keepSource(node: Nodes, parsedText: ParsedText): void {
  if (!isTextBlock(node) && node.type !== 'definition') {
    for (const child of 'children' in node ? node.children : []) keepSource(child, parsedText)
    return
  }

  const whole = node.type === 'definition' || node.type === 'paragraph'
  const start = (whole ? node : node.children[0])?.position?.start
  const end = (whole ? node : node.children.at(-1))?.position?.end
  if (!start || !end || !fragile.test(parsedText.lines.text.slice(start.offset, end.offset))) return
  if (!whole && start.line !== end.line) return
  const lines = linesOf({start, end}, parsedText).map(({text}) => text)
  // A task's box is its item's to write.
  const source = lines.join('\n').replace(/^\[[ xX]\][ \t]+/, '')
  // Without its indent, a further line could start a block.
  if (!/\n(?:[-+*>#=]|\d+[.)]|```|~~~)[-=#]*(?:\s|$)/.test(source))
    kept.set(node, {json: JSON.stringify(node), source})
}

export const keptSourceToMarkdown: Options = {
  handlers: {
    root: (tree: Root, parent, state, info) =>
      writeRoot(withSource(tree) as Root, parent, state, info)
  }
}

function withSource(node: Nodes): Nodes {
  const {json, source = ''} = kept.get(node) ?? {}

  if (json === undefined || json !== JSON.stringify(node)) {
    if (!('children' in node) || isTextBlock(node)) return node
    return {...node, children: childrenOf(node).map(withSource)} as Nodes
  }

  const verbatim = {type: 'html', value: source, position: node.position} as const
  return 'children' in node ? ({...node, children: [verbatim]} as Nodes) : verbatim
}
