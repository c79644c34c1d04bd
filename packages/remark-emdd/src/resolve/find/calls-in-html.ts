import {type EmddBlock, emddFromMarkdown} from 'mdast-util-emdd'
import {type Call, callFromHead, type HtmlHead, headsInHtml} from 'mdast-util-emdd/internal'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {emdd} from 'micromark-extension-emdd'
import type {Point} from 'unist'
import type {Frame, PendingCall} from '../../state/resolution.js'
import {isSuspect, opensBody, reportBrokenHead} from './broken-head.js'
import {createPending, type Passage} from './passage.js'

interface Options {
  /** From an offset in the HTML to a point in the passage. */
  pointAt(offset: number): Point
  inTable?: boolean
  /** Whether an offset in the passage lies in a comment or an element that began further up. */
  isLiteral?(offset: number | undefined): boolean
  /** Calls with a body count too, as they do in a template. */
  takesBodies?: boolean
  /** The list to add the new pending calls to. */
  pendingCalls: PendingCall[]
}

/** Replace each call in some HTML by a mark, and report what only looks like a call. */
export function markCallsInHtml(html: string, passage: Passage, options: Options): string {
  const {frame, locate} = passage
  const {pointAt, inTable = false, isLiteral, takesBodies, pendingCalls} = options
  const {marks, settings} = frame.resolution
  let marked = ''
  let done = 0

  function replace(head: HtmlHead, call: Call, from: Passage): void {
    const pending = createPending(call, from)
    pending.standsAlone = indentAt(html, head.start) !== undefined && endsLine(html, head.end)
    pendingCalls.push(pending)
    marked += html.slice(done, head.start) + marks.add(pending)
    done = head.end
  }

  for (const head of headsInHtml(html, (name) => isSuspect(name, frame))) {
    const {name, kind, reading, start} = head
    if (isLiteral?.(pointAt(start).offset)) continue
    const isRegistered = settings.plugins.has(name)
    const block = isRegistered && takesBodies ? readBlockCall(html, head, frame) : undefined

    if (kind === 'escaped') {
      if (!isRegistered) continue
      marked += html.slice(done, start - 1)
      done = start
    } else if (isRegistered && kind === 'call') {
      replace(head, callFromHead(head, pointAt, inTable), passage)
    } else if (block) {
      const first = pointAt(start)
      head.end = block.end
      replace(head, block.call, {
        ...passage,
        locate: ({line, column}) =>
          locate({line: first.line + line - 1, column: first.column + column - 1})
      })
    } else {
      const setting = kind === 'inTag' ? 'tag' : 'html'
      reportBrokenHead(
        {name, reading, text: html, start, setting, place: locate(pointAt(start))},
        frame
      )
      // It stays in the HTML, so its quotes and brackets are the HTML's.
      head.end = start
    }
  }

  return marked + html.slice(done)
}

/** Let micromark read a call with a body, as if the head's indent were that of a container. */
function readBlockCall(
  html: string,
  head: HtmlHead,
  {resolution}: Frame
): {call: EmddBlock; end: number} | undefined {
  const indent = indentAt(html, head.start)
  if (head.kind !== 'open' || indent === undefined || !opensBody(html, head.reading))
    return undefined

  const margin = new RegExp(`^[ \\t]{0,${indent}}`)
  const options = {extensions: [emdd({names: [head.name]})], mdastExtensions: [emddFromMarkdown()]}
  const bodyStart = html.slice(head.reading.end).search(/[{`~]/) + head.reading.end

  // Ever more lines until the body ends. To read all the rest for each call would take quadratic time.
  for (let size = 64; ; size *= 4) {
    const end = html.indexOf('\n', bodyStart + size)
    const lines = html.slice(head.start, end === -1 ? undefined : end).split('\n')
    const source = lines.map((line) => line.replace(margin, '')).join('\n')
    const parse = () => fromMarkdown(source, options)
    const [call] = resolution.parsedTemplates.get('call', source, parse).children
    if (call?.type !== 'emddBlock') return undefined
    if (call.data?.unclosed && end !== -1) continue
    return {call, end: head.start + lines.slice(0, call.position?.end.line).join('\n').length}
  }
}

/** How far `offset` is indented, if nothing else is before it on its line. */
function indentAt(text: string, offset: number): number | undefined {
  let start = offset
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--
  return start === 0 || /[\r\n]/.test(text.charAt(start - 1)) ? offset - start : undefined
}

function endsLine(text: string, offset: number): boolean {
  const rest = /[ \t]*(?:[\r\n]|$)/y
  rest.lastIndex = offset
  return rest.test(text)
}
