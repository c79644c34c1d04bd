import {Fault, quoteAll} from '@emdd/util/messages'
import {hasSentinels, lookalikeOf, specialSpace} from '@emdd/util/text'
import type {EmddData} from 'mdast-util-emdd'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import type {Call} from '../api/doc.js'
import type {PluginDefinition} from '../api/plugin.js'
import {bodyOf, fillCall} from '../services/fill-call.js'
import {reportFault} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {unknown} from '../state/scope.js'
import {evaluateArguments, parseArguments} from './evaluate-arguments.js'
import {readArguments} from './read-arguments.js'
import {warnOfUnknownKeys} from './unknown-keys.js'

const spoiledCloser = new RegExp(`^[ \\t]*(?:\`{3,}|~{3,}|\\})[ \\t]*(${specialSpace})`, 'm')

const swallowers = {
  html: 'is part of the raw HTML above it. Put a blank line between them',
  list: 'is in another list item. Indent it as far as the call',
  quote: 'is not in the same quote. Give it as many `>` as the call',
  footnote: 'is not in the same footnote. Indent it as far as the call',
  code: 'is indented as code, or is part of the text above it. Give it the indent and the `>` that the call has'
}

/** All that can be checked without any value. */
export function checkWriting(pending: PendingCall): void {
  const plugin = checkForm(pending)
  const {args} = pending.node
  const values = new Map<string, unknown>()
  for (const [name] of parseArguments(pending, plugin)) values.set(name, unknown)

  for (const [name, value] of Object.entries(args))
    if (hasSentinels(value) || findPlaceholders(value).length > 0) values.set(name, unknown)

  readArguments(plugin, args, values)
}

/** The call as its plugin gets it, and the `values` that are no strings. Nothing, if one is unknown. */
export function prepareCall(
  pending: PendingCall
): {plugin: PluginDefinition; call: Call<never>; values: Iterable<unknown>} | undefined {
  const {file, includes} = pending.frame
  const plugin = checkForm(pending)
  const values = evaluateArguments(pending, plugin)
  const node = fillCall(pending, plugin)
  const args = readArguments(plugin, node.args, values)
  for (const value of values.values()) if (value === unknown) return undefined

  const call: Call<never> = {
    name: node.name,
    // `definePlugin` derived the type of `args` from the parameters that just checked them.
    args: args as never,
    body: node.type === 'emddBlock' ? node.value : null,
    lang: node.type === 'emddBlock' ? node.lang : null,
    inline: node.type === 'emddInline',
    node,
    path: file.path,
    included: includes.length > 0
  }

  if (node.type === 'emddContainer') {
    call.children = node.children
    call.otherwise = pending.container?.otherwise
  }

  return {plugin, call, values: values.values()}
}

function checkForm(pending: PendingCall): PluginDefinition {
  const {name, data, type} = pending.node
  const {plugins} = pending.frame.resolution.settings
  const plugin = pending.plugin ?? plugins.get(name)

  // Only a tree from elsewhere can hold such a call.
  if (!plugin) {
    throw new Fault(
      'plugin-error',
      `No plugin is named \`${name}\`. There are ${quoteAll(plugins.keys())}.`
    )
  }

  warnOfUnknownKeys(pending, plugin)

  if (type === 'emddContainer' && !plugin.children) {
    const ending = plugin.body === 'none' ? '' : ', or put its body in a fence on the next line'
    const reason = `\`@${name}\` takes no children. In place of the \`:\`, end the call with \`;\`${ending}.`
    throw new Fault('invalid-argument', reason)
  }

  const last = pending.container?.otherwise?.at(-1)
  const open = [data, last?.type === 'emddContainer' ? last.data : undefined].find(
    (it) => it?.unclosed
  )
  // An answer that was cut off would otherwise lose all that follows the opener.
  if (open && isTolerated(pending))
    reportFault(pending.frame, unclosed(pending, open), pending.node.position)
  else if (open) throw unclosed(pending, open)

  if (data?.repeated) {
    throw new Fault(
      'invalid-argument',
      `\`@${name}\` is given ${quoteAll(data.repeated)} more than once. Keep one.`
    )
  }

  if (plugin.body === 'none' && bodyOf(pending) !== null) {
    const ending = plugin.children ? '`:`, and its content with `@end;`' : '`;`'
    throw new Fault('invalid-argument', `\`@${name}\` takes no body. End the call with ${ending}.`)
  }

  return plugin
}

function isTolerated({node, frame}: PendingCall): boolean {
  return node.type === 'emddContainer' && frame.resolution.settings.tolerant
}

function unclosed(pending: PendingCall, {form, swallowedEnd}: EmddData): Fault {
  const {node, container} = pending
  const start = `of \`@${node.name}\` is never closed${isTolerated(pending) ? '' : ', so it was not run'}.`

  if (node.type === 'emddContainer') {
    const {line = 0} = swallowedEnd ?? {}
    const place = container?.writtenIn.locate({line, column: 1}) ?? {line}
    const advice = swallowedEnd
      ? `The \`@end;\` in line ${place.line} ${swallowers[swallowedEnd.by]}.`
      : 'End it with a line that holds only `@end;`.'
    return new Fault('unclosed-body', `The content ${start} ${advice}`)
  }

  const closer =
    form === 'braced'
      ? 'a line with only `}`, indented no deeper than the call'
      : 'a fence like the opening one'
  const space = spoiledCloser.exec(bodyOf(pending) ?? '')?.[1]
  const hint = space ? ` After the one that is there, ${lookalikeOf(space)?.advice}` : ''
  return new Fault('unclosed-body', `The body ${start} End it with ${closer}.${hint}`)
}
