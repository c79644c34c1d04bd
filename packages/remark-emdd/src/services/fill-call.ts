// A call within a template or an `md` result has sentinels where values go. What they become depends
// on what its plugin declares the argument or the body to be.

import {HtmlWriter} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {hasSentinels} from '@emdd/util/text'
import {textOf} from '@emdd/util/values'
import type {Call} from 'mdast-util-emdd/internal'
import {isFragment, itemsOf} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {provenanceOfValue} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'

/** The call as its plugin gets it. */
export function fillCall(pending: PendingCall, plugin: PluginDefinition): Call {
  const {node} = pending
  const body = bodyOf(pending)
  if (![body ?? '', ...Object.values(node.args)].some(hasSentinels)) return node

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

  return pending.frame.resolution.sentinels.replace(text, ({interpolation}) => {
    if (interpolation?.written !== undefined && (type === undefined || type === 'code'))
      return interpolation.written
    if (type === 'code') throw valueInCode(pending)
    return pending.frame.resolution.givenValues.add(textOf(interpolation?.read()))
  })
}

export function valueInCode({node}: PendingCall): Fault {
  return new Fault(
    'invalid-argument',
    `A value cannot be interpolated into the code of \`@${node.name}\`. Pass it through \`context\`.`
  )
}

function fillMarkup(text: string, {frame}: PendingCall): string {
  const {sentinels} = frame.resolution
  const writer = new HtmlWriter()

  for (const piece of sentinels.split(text)) {
    if (typeof piece === 'string') writer.markup(piece)
    else {
      const value = piece.interpolation?.read()
      // Markup may hold calls, so it is filled when the result is written.
      if (itemsOf(value).some(isFragment)) writer.markup(sentinels.add(piece))
      else {
        // Its URLs are rebased then too.
        const from = {...provenanceOfValue(piece), folderUrl: undefined}
        writer[piece.interpolation?.raw ? 'markup' : 'value'](
          frame.resolution.givenValues.add(textOf(value)),
          from
        )
      }
    }
  }

  return writer.takeHtml()
}
