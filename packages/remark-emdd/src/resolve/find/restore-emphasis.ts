import {childrenOf, setChildren} from '@emdd/util/mdast'
import {mapStrings} from '@emdd/util/values'
import type {Nodes, Parents} from 'mdast'
import type {ParsedText} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {parseTextAgain} from './parse-again.js'

const inEmphasis = /(?<![\w.+-])(_[\w.+-]*)@(?=([\w-]+)\.[\w.-]+\??(?:\\?\|raw)?;)/g
const placeholder = /[@\uFDD0]([\w-]+)(?:\.[\p{L}\p{M}\p{N}_.-]+)?\??(?:\\?\|raw)?;/gu
/** Within a word, an underscore is no marker. */
const looseUnderscore = /[@\uFDD0.-]_|_[.?;|\\-]/
// No document has these noncharacters, and each is as long as what it stands for.
const forAt = '\uFDD0'
const forUnderscore = '\uFDD1'

/**
 * In `_@row.name;_`, GFM takes `_@row.name` for an address, and the emphasis loses its opener. Prettier
 * writes all emphasis that way. And in `_see @row._id;_`, the key opens the emphasis. So a run of text
 * with such a placeholder is parsed again without those characters.
 */
export function restoreEmphasis(block: Parents, parsedText: ParsedText): void {
  if (!block.children.some((it) => mayBeMisread(it, parsedText.lines.text))) return
  const {frame, scope = frame.scope} = parsedText
  const change = (text: string) =>
    text
      .replace(inEmphasis, (whole, before: string, name: string) =>
        findVariable(scope, name) ? before + forAt : whole
      )
      .replace(placeholder, (whole, name: string) =>
        looseUnderscore.test(whole) && findVariable(scope, name)
          ? whole.replaceAll('_', forUnderscore)
          : whole
      )
  if (!parseTextAgain(block, parsedText, {change})) return
  const restore = (text: string) => text.replaceAll(forAt, '@').replaceAll(forUnderscore, '_')
  setChildren(block, mapStrings(block.children, restore) as Nodes[])
}

function mayBeMisread(node: Nodes, source: string): boolean {
  if (node.type === 'link' && node.url.startsWith('mailto:_')) return true

  if (node.type === 'emphasis' || node.type === 'strong') {
    const {start, end} = node.position ?? {}
    const before = source.slice(Math.max(0, (start?.offset ?? 0) - 200), start?.offset)
    if (source[start?.offset ?? -1] === '_' && /@[^\s@;()]*$/.test(before)) return true
    if (/^_[^\s@;()]*;/.test(source.slice((end?.offset ?? 0) - 1, (end?.offset ?? 0) + 200)))
      return true
  }

  return 'children' in node && childrenOf(node).some((it) => mayBeMisread(it, source))
}
