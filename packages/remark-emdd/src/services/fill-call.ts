// A call within a template or an `md` result has marks where values go. What they become depends
// on what its plugin declares the argument or the body to be.

import {HtmlWriter} from '@emdd/html'
import {Fault} from '@emdd/messages'
import {embeddedAt, hasMarks, type Locator} from '@emdd/text'
import {textOf} from '@emdd/values'
import {type Call, Lines} from 'mdast-util-emdd/internal'
import {Fragment, type FragmentOptions, isFragment, itemsOf, type Part} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {provenanceOfValue} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'

/** The call as its plugin gets it. */
export function fillCall(pending: PendingCall, plugin: PluginDefinition): Call {
  const {node} = pending
  const body = bodyOf(pending)
  if (![body ?? '', ...Object.values(node.args)].some(hasMarks)) return node

  const args = Object.entries(node.args).map(([name, value]): [string, string] => [
    name,
    fill(value, plugin.parameters?.[name]?.type ?? 'string', pending)
  ])
  const filled = {...node, args: Object.fromEntries(args)}
  if (filled.type === 'emddBlock' && body !== null) filled.value = fill(body, plugin.body, pending)
  return filled
}

export function bodyOf({node}: PendingCall): string | null {
  return node.type === 'emddBlock' ? node.value : null
}

/** Without a `type`, placeholders stay as written, and `doc.parse` fills them. */
export function fill(
  text: string,
  type: string | readonly string[] | undefined,
  pending: PendingCall
): string {
  if (type === 'markup') return fillMarkup(text, pending)

  return pending.frame.resolution.marks.replace(text, ({hole}) => {
    if (hole?.written !== undefined && (type === undefined || type === 'code')) return hole.written
    if (type !== 'code') return textOf(hole?.read())

    throw new Fault(
      'invalid-argument',
      `A value cannot be interpolated into the code of \`@${pending.node.name}\`. Pass it through \`context\`.`
    )
  })
}

function fillMarkup(text: string, {frame}: PendingCall): string {
  const {marks} = frame.resolution
  const writer = new HtmlWriter()

  for (const piece of marks.split(text)) {
    if (typeof piece === 'string') writer.markup(piece)
    else {
      const value = piece.hole?.read()
      // Markup may hold calls, so it is filled when the result is written.
      if (itemsOf(value).some(isFragment)) writer.markup(marks.add(piece))
      else {
        // Its URLs are rebased then too.
        const from = {...provenanceOfValue(piece), folderUrl: undefined}
        writer[piece.hole?.raw ? 'markup' : 'value'](textOf(value), from)
      }
    }
  }

  return writer.takeHtml()
}

/** Locate within a call's body, or within the value of the argument `name`. */
export function locatorOf(pending: PendingCall, text: string, name?: string): Locator {
  const {frame, node} = pending
  const start = name === undefined ? node.data?.bodyStart : node.data?.valueStarts?.[name]
  if (start && !frame.isGenerated) return embeddedAt(frame.file, start, text)
  return () => node.position?.start ?? {line: 1, column: 1}
}

export function originOf(pending: PendingCall, text: string): FragmentOptions['origin'] {
  return pending.frame.isGenerated
    ? undefined
    : {file: pending.frame.file, locate: locatorOf(pending, text)}
}

/**
 * `doc.parse`. Markdown that is part of the call's body or of a value is traced back there, so that
 * messages point into the file and the values in it stay text.
 */
export function nestedMarkdown(pending: PendingCall, markdown: string): Fragment {
  const {frame, node} = pending
  const plugin = frame.resolution.settings.plugins.get(node.name)
  const sources = [
    {name: undefined, marked: bodyOf(pending) ?? '', type: plugin?.body},
    ...Object.entries(node.args).map(([name, marked]) => {
      return {name, marked, type: plugin?.parameters?.[name]?.type ?? 'string'}
    })
  ].map((source) => ({...source, text: fill(source.marked, source.type, pending)}))
  const source =
    sources.find(({text}) => text === markdown) ?? sources.find(({text}) => text.includes(markdown))
  if (!source) return new Fragment('markdown', [markdown], {runsCalls: true})

  const offset = source.text.indexOf(markdown)
  const first = new Lines(source.text).pointAt(offset)
  const inSource = locatorOf(pending, source.text, source.name)
  const locate: Locator = ({line, column}) =>
    inSource({line: first.line + line - 1, column: line === 1 ? first.column + column - 1 : column})
  const parts: Part[] = []
  let start = -offset

  for (const piece of frame.resolution.marks.split(source.marked)) {
    const text =
      typeof piece === 'string'
        ? piece
        : fill(frame.resolution.marks.add(piece), source.type, pending)
    const taken = text.slice(Math.max(0, -start), Math.max(0, markdown.length - start))
    start += text.length
    if (typeof piece === 'string') parts.push(taken)
    else if (taken) parts.push(taken === text && piece.hole ? piece.hole : {read: () => taken})
  }

  const origin = frame.isGenerated ? undefined : {file: frame.file, locate}
  return new Fragment('markdown', parts, {runsCalls: true, origin})
}
