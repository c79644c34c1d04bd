import {childrenOf, setChildren} from '@emdd/mdast'
import {mapStrings} from '@emdd/values'
import type {Nodes, Parents} from 'mdast'
import type {Passage} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {linesOf, parseLines} from './parse-again.js'

const inEmphasis = /(?<![\w.+-])(_[\w.+-]*)@(?=([\w-]+)\.[\w.-]+\??(?:\\?\|raw)?;)/g
/** No document has this noncharacter, and it is as long as the `@` that it stands for. */
const standIn = '\uFDD0'

/**
 * In `_@row.name;_`, GFM takes `_@row.name` for an address, and the emphasis loses its opener. Prettier
 * writes all emphasis that way. So a run of text with such a placeholder is parsed again without its `@`.
 */
export function restoreEmphasis(block: Parents, passage: Passage): void {
  if (!block.children.some(holdsFalseAddress)) return
  const {frame, scope = frame.scope} = passage
  const start = block.children[0]?.position?.start
  const end = block.children.at(-1)?.position?.end
  if (!start || !end) return
  const written = linesOf({start, end}, passage)
  const lines = written.map((line) => ({
    ...line,
    text: line.text.replace(inEmphasis, (whole, before: string, name: string) =>
      findVariable(scope, name) ? before + standIn : whole
    )
  }))
  if (lines.every(({text}, index) => text === written[index]?.text)) return
  const [only, more] = parseLines(lines, block, passage, false)
  if (only?.type !== 'paragraph' || more) return
  setChildren(block, mapStrings(only.children, (it) => it.replaceAll(standIn, '@')) as Nodes[])
}

function holdsFalseAddress(node: Nodes): boolean {
  if (node.type === 'link') return node.url.startsWith('mailto:_')
  return 'children' in node && childrenOf(node).some(holdsFalseAddress)
}
