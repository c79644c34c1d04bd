import {type EmddBlock, emddFromMarkdown} from 'mdast-util-emdd'
import {type Call, callFromHead, type HtmlHead, headsInHtml, Lines} from 'mdast-util-emdd/internal'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {emdd} from 'micromark-extension-emdd'
import type {Point} from 'unist'
import type {Frame, ParsedText, PendingCall} from '../../state/resolution.js'
import {checkAll} from '../run-call.js'
import {isProse, mayBeCall, opensBody, reportBrokenHead} from './broken-head.js'
import {detach} from './containers.js'
import {readContainers} from './containers-in-lines.js'
import {createPending} from './create-pending.js'
import {declareFrom} from './declare.js'
import {warnOfMissingSemicolons} from './missing-semicolons.js'
import {PlaceholderFinder} from './placeholder-finder.js'
import {hidePlaceholders} from './placeholders.js'

interface Options {
  /** From an offset in the HTML to a point in the parsed text. */
  pointAt(offset: number): Point
  inTable?: boolean
  /** Whether an offset in the parsed text lies in a comment or an element that began further up. */
  isLiteral?(offset: number | undefined): boolean
  /** Calls with a body and containers count too, as they do in a template. */
  takesBodies?: boolean
  /** Calls are only listed. */
  isReadOnly?: boolean
  /** The list to add the new pending calls to. */
  pendingCalls: PendingCall[]
}

/** Replace each call and each placeholder in some HTML by a sentinel, and report what only looks like a call. */
export function hideCallsInHtml(html: string, parsedText: ParsedText, options: Options): string {
  const {frame, locate} = parsedText
  const {pointAt, inTable = false, isLiteral, takesBodies, isReadOnly, pendingCalls} = options
  const {sentinels, settings} = frame.resolution
  const hasProse =
    !isReadOnly && parsedText.lines.text !== '' && !/<(?:code|pre|script|style)\b|<!--/i.test(html)
  let unfilled = ''
  let done = 0

  function takeUpTo(end: number): void {
    const start = done
    const text = html.slice(start, end)
    const atSign = (index: number) => ({offset: pointAt(start + Math.max(0, index)).offset ?? 0})
    // In a template of HTML, `@name` with no `;` is plain text.
    if (hasProse && !parsedText.frame.isTemplate && text.includes('@'))
      warnOfMissingSemicolons(text, atSign(0).offset, parsedText)
    unfilled += isReadOnly ? text : hidePlaceholders(text, {parsedText, pendingCalls, atSign})
    done = end
  }

  function replace(head: HtmlHead, call: Call, from: ParsedText): PendingCall {
    takeUpTo(head.start)
    const pending = createPending(
      isReadOnly ? call : new PlaceholderFinder(from, pendingCalls).call(call),
      from
    )
    if (!isReadOnly) declareFrom(pending, parsedText)
    pending.standsAlone = indentAt(html, head.start) !== undefined && endsLine(html, head.end)
    pendingCalls.push(pending)
    unfilled += sentinels.add(pending)
    done = head.end
    return pending
  }

  function replaceContainer(head: HtmlHead): boolean {
    const [node, ...chain] = readContainers(parsedText.lines, head.start, (it) =>
      settings.plugins.has(it)
    )
    if (!node || isProse(node, parsedText)) return false
    const inner = {start: head.reading.end, end: (chain.at(-1) ?? node).position?.end.offset}
    head.end = inner.end ?? html.length
    // Its lines leave nothing behind.
    takeUpTo(Math.max(done, head.start - (indentAt(html, head.start) ?? 0)))
    done = head.start
    const pending = replace(head, node, parsedText)
    done += /^\r?\n/.exec(html.slice(done, done + 2))?.[0].length ?? 0
    detach(pending, node, chain, {parsedText: {...parsedText, isHtml: true}, isSource: true})
    if (frame.resolution.hooks.isCheck) checkAll(listCalls(html, parsedText, inner))
    return true
  }

  for (const head of headsInHtml(html, (name) => mayBeCall(name, frame))) {
    const {name, kind, reading, start} = head
    if (isLiteral?.(pointAt(start).offset)) continue
    const mayOpen = takesBodies && kind === 'open' && html[reading.end] === ':'
    if (mayOpen && (name !== 'else' || start === 0) && replaceContainer(head)) continue
    const isRegistered = settings.plugins.has(name) && !settings.onlyContainers.has(name)
    const block = isRegistered && takesBodies ? readBlockCall(html, head, frame) : undefined

    if (kind === 'escaped') {
      if (!isRegistered) continue
      takeUpTo(start - 1)
      done = start
    } else if (isRegistered && kind === 'call') {
      const call = callFromHead(head, pointAt, inTable)
      if (isProse(call, parsedText)) head.end = start
      else replace(head, call, parsedText)
    } else if (block) {
      const first = pointAt(start)
      head.end = block.end
      replace(head, block.call, {
        ...parsedText,
        lines: block.lines,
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

  takeUpTo(html.length)
  return unfilled
}

/** In a check: the calls and the containers in a stretch of a template, whether they would be placed or not. */
function listCalls(
  html: string,
  parsedText: ParsedText,
  {start, end}: {start: number; end: number | undefined}
): PendingCall[] {
  const {plugins} = parsedText.frame.resolution.settings
  const pointAt = (offset: number) => parsedText.lines.pointAt(start + offset)
  const text = html.slice(start, end)

  return [...headsInHtml(text, (name) => plugins.has(name))].flatMap((head) => {
    const call = callFromHead(head, pointAt, false)
    if (head.kind === 'call')
      return isProse(call, parsedText) ? [] : createPending(call, parsedText)
    if (head.kind !== 'open' || !head.reading.complete || text[head.reading.end] !== ':') return []
    return createPending({...call, type: 'emddContainer', children: []}, parsedText)
  })
}

/** Let micromark read a call with a body, as if the head's indent were that of a container. */
function readBlockCall(
  html: string,
  head: HtmlHead,
  {resolution}: Frame
): {call: EmddBlock; lines: Lines; end: number} | undefined {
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
    const {length} = lines.slice(0, call.position?.end.line).join('\n')
    return {call, lines: new Lines(source), end: head.start + length}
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
