import {childrenOf, setChildren} from '@emdd/mdast'
import {mapStrings} from '@emdd/values'
import type {Nodes, Parents} from 'mdast'
import type {Passage} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {parseTextAgain} from './parse-again.js'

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
  const change = (text: string) =>
    text.replace(inEmphasis, (whole, before: string, name: string) =>
      findVariable(scope, name) ? before + standIn : whole
    )
  if (!parseTextAgain(block, passage, {change})) return
  setChildren(block, mapStrings(block.children, (it) => it.replaceAll(standIn, '@')) as Nodes[])
}

function holdsFalseAddress(node: Nodes): boolean {
  if (node.type === 'link') return node.url.startsWith('mailto:_')
  return 'children' in node && childrenOf(node).some(holdsFalseAddress)
}
