// An HTML template and a code block are not parsed as Markdown, so their containers are found by their lines.

import type {BlockContent} from 'mdast'
import type {EmddContainer} from 'mdast-util-emdd'
import {callFromHead, type Lines} from 'mdast-util-emdd/internal'
import {readHead} from 'micromark-extension-emdd/internal'

const startsLine = /(?<=^[ \t]*)@(?:else:|[\w-]+\()/my
const restOfLine = /:[ \t]*(?:\r\n?|\n|$)/y

/** The container whose head is at `start`, and the `else` containers after it. By default their text is in `html` nodes. */
export function readContainers(
  lines: Lines,
  start: number,
  isKnown: (name: string) => boolean,
  nodeOf: (text: string, offset: number) => BlockContent | undefined = htmlIn(lines)
): EmddContainer[] {
  const {text} = lines
  startsLine.lastIndex = start
  if (!startsLine.test(text)) return []
  const marker = /@(?<=^[ \t]*@)(?:end;[ \t]*$|(else)(?=:)|([\w-]+)\()/gm
  const top: EmddContainer[] = []
  const open: EmddContainer[] = []
  let done = start

  function takeText(end: number): void {
    const value = text.slice(done, end).replace(/(?<=^|[\r\n])[ \t]+$/, '')
    const node = nodeOf(value, done)
    if (node) open.at(-1)?.children.push(node)
  }

  function close(end: number): void {
    const position = open.pop()?.position
    if (position) position.end = lines.pointAt(end)
  }

  marker.lastIndex = start

  for (let match = marker.exec(text); match; match = marker.exec(text)) {
    const name = match[1] ?? match[2]
    const opened = name && isKnown(name) ? readOpener(lines, match.index, name) : undefined
    if (top.length === 0 && !opened) return []
    const isChained = name === 'else' && top.length > 0
    if (name && (!opened || (isChained && !/^(?:if|each|else)$/.test(open.at(-1)?.name ?? ''))))
      continue
    takeText(match.index)

    if (opened) {
      if (isChained) close(match.index)
      const siblings: BlockContent[] | EmddContainer['children'] = open.at(-1)?.children ?? top
      siblings.push(opened.node)
      open.push(opened.node)
      marker.lastIndex = opened.end
    } else close(marker.lastIndex)

    done = marker.lastIndex
    if (open.length === 0) return top
  }

  for (const node of open) node.data = {...node.data, unclosed: true}
  while (open.length > 0) close(text.length)
  return top
}

function htmlIn(lines: Lines) {
  return (value: string, start: number): BlockContent | undefined => {
    const position = {start: lines.pointAt(start), end: lines.pointAt(start + value.length)}
    return /\S/.test(value) ? {type: 'html', value, position} : undefined
  }
}

function readOpener(
  lines: Lines,
  start: number,
  name: string
): {node: EmddContainer; end: number} | undefined {
  const afterName = start + name.length + 1
  const isBare = lines.text[afterName] === ':'
  const reading = readHead(lines.text, start)
  restOfLine.lastIndex = isBare ? afterName : reading.end
  if (!(isBare || reading.complete) || !restOfLine.test(lines.text)) return undefined
  const end = restOfLine.lastIndex
  const call = callFromHead({name, start, end, reading}, (at) => lines.pointAt(at), false)
  const data = {...call.data, form: 'container'} as const
  return {node: {...call, type: 'emddContainer', children: [], data}, end}
}
