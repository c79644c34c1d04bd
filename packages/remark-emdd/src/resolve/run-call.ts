import {withoutOverflow} from '@emdd/limits'
import {Fault, quoteAll, summarise} from '@emdd/messages'
import {type Task, wait} from '@emdd/tasks'
import {lookalikeOf, specialSpace} from '@emdd/text'
import {writeHead} from 'mdast-util-emdd/internal'
import type {Call} from '../api/doc.js'
import {text} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {CallTexts} from '../services/call-texts.js'
import {createDoc} from '../services/doc.js'
import {bodyOf, fillCall} from '../services/fill-call.js'
import {reportAtCall, reportFault} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {type Item, itemsOfHole, itemsOfResult, type Placement} from './items.js'
import {readArguments} from './read-arguments.js'
import {warnOfUnknownKeys} from './unknown-keys.js'

const spoiledCloser = new RegExp(`^[ \\t]*(?:\`{3,}|~{3,}|\\})[ \\t]*(${specialSpace})`, 'm')

/** Run a pending call's plugin, or read its hole. */
export function* itemsFrom(pending: PendingCall, placement: Placement): Task<Item[]> {
  if (pending.hole) return itemsOfHole(pending.hole, placement)
  const {result} = pending.ranAhead ?? {result: yield* runPlugin(pending)}
  const items = itemsOfResult(result, placement, subjectOf(pending))
  pending.frame.resolution.budget.countValue(items)
  return items
}

/** Run a pending call's plugin now, and keep its result for when it is placed. */
export function* runAhead(pending: PendingCall): Task<void> {
  pending.ranAhead = {result: yield* guarded(pending, undefined, runPlugin(pending))}
}

function* runPlugin(pending: PendingCall): Task<unknown> {
  const {settings, hooks, budget, isStopped} = pending.frame.resolution
  if (isStopped || hooks.runs?.(pending) === false) return undefined
  budget.countCall()
  if (!pending.plugin && !settings.plugins.has(pending.node.name)) return asText(pending)
  const {plugin, call} = checkCall(pending)
  const doc = createDoc(new CallTexts(pending, plugin, call.node))
  if (!hooks.isCheck) return yield* wait(plugin.transform(call, doc))
  return typeof plugin.check === 'function' ? yield* wait(plugin.check(call, doc)) : undefined
}

/** A tree from an inspection tool has a node for every well-formed call, with a plugin or without. */
function asText(pending: PendingCall): unknown {
  const {node} = pending
  reportAtCall(
    pending,
    'unknown-plugin',
    `No plugin is named \`${node.name}\`, so this call is shown as text.`
  )
  const head = writeHead(node, false)
  if (node.type !== 'emddBlock' || node.value === null) return text(`${head};`)
  return [text(head), {type: 'code', lang: node.lang, meta: null, value: node.value}]
}

/** All that can be checked without running the call. */
export function checkCall(pending: PendingCall): {plugin: PluginDefinition; call: Call<never>} {
  const {name, data} = pending.node
  const {resolution, file, includes} = pending.frame
  const {plugins} = resolution.settings
  const plugin = pending.plugin ?? plugins.get(name)

  // Only a tree from elsewhere can hold such a call.
  if (!plugin) {
    throw new Fault(
      'plugin-error',
      `No plugin is named \`${name}\`. There are ${quoteAll(plugins.keys())}.`
    )
  }

  warnOfUnknownKeys(pending, plugin)

  if (data?.unclosed) {
    const closer =
      data.form === 'braced'
        ? 'a line with only `}`, indented no deeper than the call'
        : 'a fence like the opening one'
    const space = spoiledCloser.exec(bodyOf(pending) ?? '')?.[1]
    const hint = space ? ` After the one that is there, ${lookalikeOf(space)?.advice}` : ''
    throw new Fault(
      'unclosed-body',
      `The body of \`@${name}\` is never closed, so it was not run. End it with ${closer}.${hint}`
    )
  }

  if (data?.repeated) {
    throw new Fault(
      'invalid-argument',
      `\`@${name}\` is given ${quoteAll(data.repeated)} more than once. Keep one.`
    )
  }

  const node = fillCall(pending, plugin)
  const {value: body, lang} = node.type === 'emddBlock' ? node : {value: null, lang: null}

  if (plugin.body === 'none' && body !== null) {
    throw new Fault('invalid-argument', `\`@${name}\` takes no body. End the call with \`;\`.`)
  }

  const args = readArguments(plugin, node.args)
  // `definePlugin` derived the type of `args` from the parameters that just checked them.
  return {
    plugin,
    call: {
      name,
      args: args as never,
      body,
      lang,
      inline: node.type === 'emddInline',
      node,
      path: file.path,
      included: includes.length > 0
    }
  }
}

/** Run a pending call's work. If it fails, report that and go on with `fallback`. */
export function* guarded<Value>(
  pending: PendingCall,
  fallback: Value,
  work: Task<Value>
): Task<Value> {
  try {
    return yield* work
  } catch (cause) {
    const error = withoutOverflow(cause)
    const ruleId = error instanceof Fault ? error.ruleId : undefined
    // Give up all levels at once: a template that weaves itself twice would take 2^100 steps.
    if (ruleId === 'too-deep' && pending.frame.depth > 0) throw error

    if (ruleId === 'limit-exceeded') {
      if (pending.frame.depth > 0) throw error
      if (pending.frame.resolution.isStopped) return fallback
      pending.frame.resolution.isStopped = true
    }

    reportFailure(pending, error)
    return fallback
  }
}

export function reportFailure(pending: PendingCall, error: unknown): void {
  const {messages} = pending.frame.resolution.file

  if (error instanceof Fault) reportFault(pending.frame, error, pending.node.position)
  // `file.fail` has reported its error already.
  else if (!messages.some((message) => message === error && message.fatal)) {
    reportAtCall(pending, 'plugin-error', `${subjectOf(pending)} failed: ${summarise(error)}`, {
      cause: error
    })
  }
}

export function subjectOf({rule, node}: PendingCall): string {
  return rule ? `The rule \`${rule.name}\`` : `\`@${node.name}\``
}
