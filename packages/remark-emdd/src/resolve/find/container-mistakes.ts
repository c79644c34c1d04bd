import {holdsPhrasing} from '@emdd/util/mdast'
import type {Html, Nodes, Paragraph, Parents} from 'mdast'
import type {EmddContainer} from 'mdast-util-emdd'
import {report} from '../../state/report.js'
import type {ParsedText} from '../../state/resolution.js'

const spoiledElse = /^@(?:else(?:\s*[;\uFF1A]|\s+:|\s*$|\s+if\b|\(\s*\);?\s*$|:\s*\S)|else?-?if\b)/i
const wholeElse = /^@else(?:\(.*\))?:$/
const isBranch = (container = '') => /^(?:if|each|else)$/.test(container)
const bareOpener = /^@([\w-]+):\s*$/

/** Report what is written nearly as a container's part is, and would show on the page without a word. */
export function warnOfMistakes(parent: Parents, parsedText: ParsedText, around?: string): void {
  const siblings: Nodes[] = parent.children

  for (const [index, node] of siblings.entries()) {
    if (node.type === 'paragraph') warnOfLines(node, parsedText, around)
    else if (node.type === 'html' && isBranch(around)) warnOfElseInHtml(node, parsedText)
    else if (node.type === 'emddContainer') {
      warnOfIndent(node, parsedText)
      if (siblings[index - 1]?.type === 'table') warnOfGap(node, parsedText)
      warnOfMistakes(node, parsedText, node.name)
    } else if ('children' in node && !holdsPhrasing(node)) warnOfMistakes(node, parsedText, around)
  }
}

/** It renders as it is written, so only a check speaks of it. */
function warnOfGap(
  {name, children: [first], position}: EmddContainer,
  parsedText: ParsedText
): void {
  const {frame, lines, locate} = parsedText
  const isRow =
    first?.type === 'paragraph' && lines.text[first.position?.start.offset ?? -1] === '|'
  if (!isRow || !position || !frame.resolution.hooks.isCheck) return
  const reason = `A blank line ends the table above this \`@${name}\`, so its rows stay text. Remove that line.`
  report(frame, 'malformed-call', reason, {place: locate(position.start)})
}

function warnOfElseInHtml({value, position}: Html, {frame, lines, locate}: ParsedText): void {
  const at = /@(?:if|each)\(/.test(value)
    ? -1
    : value.split('\n').findIndex((it) => wholeElse.test(it.trim()))
  if (at === -1 || !position) return
  const reason =
    'This is part of the HTML above it, so it starts no other branch. Put a blank line before it.'
  report(frame, 'malformed-call', reason, {place: locate(lines.point(position.start.line + at, 1))})
}

function warnOfIndent({name, children}: EmddContainer, {frame, lines, locate}: ParsedText): void {
  const [first] = children
  const start = first?.type === 'code' ? first.position?.start : undefined
  if (!start || !/[ \t]/.test(lines.text.charAt(start.offset ?? -1))) return
  const reason = `The content of \`@${name}\` is indented, which makes it code. Start it in the same column as the call. If it is meant as code, put it in a fence.`
  report(frame, 'indented-content', reason, {place: locate(start)})
}

function warnOfLines(
  {position}: Paragraph,
  {frame, lines, locate}: ParsedText,
  around: string | undefined
): void {
  const start = position?.start.offset ?? 0
  const source = lines.text.slice(start, position?.end.offset ?? 0)
  if (!source.includes('@')) return

  for (const {0: line, index} of source.matchAll(/@(?<=^[ \t>]*@).*/gm)) {
    const [, name = ''] = bareOpener.exec(line) ?? []
    const isOpener = name !== 'else' && frame.resolution.settings.plugins.get(name)?.children
    const reason = isOpener
      ? `\`@${name}:\` opens no container. Write \`@${name}():\`, with any arguments in the parentheses.`
      : around && faultOfElse(line, around)
    if (reason)
      report(frame, 'malformed-call', reason, {place: locate(lines.pointAt(start + index))})
  }
}

function faultOfElse(line: string, around: string): string | undefined {
  if (isBranch(around) && spoiledElse.test(line))
    return 'This starts no other branch, so it stays text. Write `@else:` or `@else(test={…}):`, alone on its line.'
  if (!wholeElse.test(line.trim())) return undefined
  return isBranch(around)
    ? 'This is part of the block above it, so it starts no other branch. Start it in the same column as its `@if` or `@each`.'
    : `Only \`@if\` and \`@each\` have other branches, so this is text within \`@${around}\`. If it belongs to a call around that, close \`@${around}\` first with \`@end;\`.`
}
