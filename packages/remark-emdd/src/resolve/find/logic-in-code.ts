// While its containers run, a fence that is marked `emdd` has children: a code node for each stretch of its lines.

import {embeddedAt} from '@emdd/util/text'
import type {Code, Nodes, Root, RootContent} from 'mdast'
import {Lines} from 'mdast-util-emdd/internal'
import type {ParsedText} from '../../state/resolution.js'
import {readContainers} from './containers-in-lines.js'

/** A word of the fence's meta, or a quoted value in which words do not count. */
const marker = /("[^"]*"|'[^']*')|(?:^|[ \t]+)emdd(?!\S)/g
const opener = /@(?<=^[ \t]*@)[\w-]+\(/gm

export function isMarked({meta}: Code): boolean {
  return Boolean(meta) && withoutMarker(meta) !== meta?.trim()
}

function withoutMarker(meta: Code['meta']): string | null {
  return meta?.replace(marker, '$1').trim() || null
}

/** The containers of a marked fence and the code around them, as a parsed text of its own. */
export function readLogic(node: Code, around: ParsedText): {tree: Root; parsedText: ParsedText} {
  const {onlyContainers} = around.frame.resolution.settings
  const lines = new Lines(`${node.value}\n`)
  const children: RootContent[] = []
  let done = 0

  function codeOf(text: string, start: number): Code {
    const position = {start: lines.pointAt(start), end: lines.pointAt(start + text.length)}
    // After an `@end;` it starts with that one's line end.
    const value = position.start.column === 1 ? text : text.replace(/^\r?\n/, '')
    return {type: 'code', value, position}
  }

  for (const {index} of lines.text.matchAll(opener)) {
    if (index < done) continue
    const chain = readContainers(lines, index, (name) => onlyContainers.has(name), codeOf)
    const end = chain.at(-1)?.position?.end
    if (!end || chain[0]?.name === 'else') continue
    const lineStart = lines.text.lastIndexOf('\n', index) + 1
    children.push(codeOf(lines.text.slice(done, lineStart), done), ...chain)
    done = lines.point(end.line + 1, 1).offset ?? lines.text.length
  }

  children.push(codeOf(lines.text.slice(done), done))
  const start = {line: (node.position?.start.line ?? 0) + 1, column: 1}
  const inAround = embeddedAt({path: undefined, lines: around.lines}, start, node.value)
  const locate: ParsedText['locate'] = (point) => around.locate(inAround(point))
  return {tree: {type: 'root', children}, parsedText: {...around, lines, locate}}
}

/** The first child keeps the fence's own strings, where placeholders are filled as in any code. */
export function holdPieces(node: Code, pieces: RootContent[]): void {
  const fence: Code = {type: 'code', lang: node.lang, meta: withoutMarker(node.meta), value: ''}
  Object.assign(node, {lang: null, meta: null, value: '', children: [fence, ...pieces]})
}

export function joinPieces(node: Code): void {
  const pieces: Nodes[] = Reflect.get(node, 'children')
  Reflect.deleteProperty(node, 'children')
  const {lang, meta} = pieces[0]?.type === 'code' ? pieces[0] : node
  Object.assign(node, {lang, meta, value: pieces.map(textOf).join('').replace(/\n$/, '')})
}

function textOf(node: Nodes): string {
  if ('children' in node) return node.children.map(textOf).join('')
  return 'value' in node ? (node.value ?? '') : ''
}
