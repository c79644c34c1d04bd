import {isBlock, isTextBlock} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import {HtmlScanner, isCall, isEscaped} from 'mdast-util-emdd/internal'
import {literalElements, openingsIn, readHead} from 'micromark-extension-emdd/internal'
import {report} from '../../state/report.js'
import type {ParsedText} from '../../state/resolution.js'
import {isJsx, isLiteralJsx} from '../jsx.js'
import {type BrokenHead, mayBeCall, reportBrokenHead} from './broken-head.js'
import {type NearCall, nearCallsIn} from './near-calls.js'

const linkTypes = new Set(['link', 'linkReference', 'image', 'imageReference', 'definition'])

/**
 * Report what looks like a call in the source and is none in the tree. The tree cannot tell by
 * itself: it has lost escapes, and must not differ from that of plain Markdown.
 */
export function reportMissedCalls(
  tree: Root,
  parsedText: ParsedText,
  isLiteral: (offset: number) => boolean
): void {
  const {frame, lines, locate} = parsedText
  const {text} = lines
  // A no-break space before the parenthesis is not to be seen in every editor.
  const spaced = text.includes('\u00a0(')
    ? Array.from(text.matchAll(/@([\w-]+)\u00a0\(/g), (it) => ({
        name: it[1] ?? '',
        start: it.index
      }))
    : []
  const all: Array<Omit<NearCall, 'advice'> & Partial<NearCall>> = [
    ...openingsIn(text),
    ...spaced,
    ...nearCallsIn(text, parsedText)
  ]
  const likelyCalls = all
    .sort((a, b) => a.start - b.start)
    .filter(({name, start}) => mayBeCall(name, frame) && !isEscaped(text, start))
  const ancestors: Nodes[] = []
  let inlineHtml = new HtmlScanner()
  let next = 0

  if (likelyCalls.length > 0) visit(tree)

  function visit(node: Nodes): void {
    const likelyCall = likelyCalls[next]
    if (!node.position || !likelyCall) return
    // A block that ends before the next head has nothing to tell.
    if (
      node.type !== 'html' &&
      isBlock(node) &&
      (node.position.end.offset ?? 0) <= likelyCall.start
    )
      return
    reportBefore(node.position.start.offset)
    ancestors.push(node)
    if (isTextBlock(node)) inlineHtml = new HtmlScanner()
    if (node.type === 'html') inlineHtml.write(node.value)
    if ('children' in node) for (const child of node.children) visit(child)
    reportBefore(node.position.end.offset)
    ancestors.pop()
  }

  // Heads that come before `offset` and are still here lie in the innermost open node.
  function reportBefore(offset = 0): void {
    for (
      let match = likelyCalls[next];
      match && match.start < offset;
      match = likelyCalls[++next]
    ) {
      const {name, start: index} = match
      const setting = settingAt(index)
      if (!setting || isLiteral(index)) continue

      if (match.advice) {
        const reason = `\`@${name}\` is no call here: ${match.advice} If it is meant as text, write \`\\@${name}\`.`
        if (setting !== 'link')
          report(frame, 'malformed-call', reason, {place: locate(lines.pointAt(index))})
        continue
      }

      const margin = (ancestors.findLast(isTextBlock)?.position?.start.column ?? 1) - 1
      const reading = readHead(text, index, margin)
      reportBrokenHead(
        {name, reading, text, start: index, setting, place: locate(lines.pointAt(index))},
        frame
      )
    }
  }

  function settingAt(offset: number): BrokenHead['setting'] | undefined {
    const node = ancestors.at(-1)
    if (!node || isCall(node) || (node.type !== 'text' && 'value' in node)) return undefined
    if (node.type === 'definition') return 'link'
    if (ancestors.some(isLiteralJsx)) return undefined
    if (isJsx(node)) return 'jsx'
    const block = ancestors.findLast(isTextBlock)
    if (!block) return node.type === 'tableRow' ? 'cell' : undefined
    if ([...literalElements].some((name) => inlineHtml.isOpen(name))) return undefined
    if (linkTypes.has(node.type) || ancestors.some(isAutolink)) return 'link'
    if (block.type === 'tableCell') return 'cell'
    return block.position?.start.offset === offset ? 'blockStart' : 'prose'
  }

  function isAutolink(node: Nodes): boolean {
    return node.type === 'link' && text[node.position?.start.offset ?? 0] !== '['
  }
}
