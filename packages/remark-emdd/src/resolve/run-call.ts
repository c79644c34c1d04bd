import {withoutOverflow} from '@emdd/limits'
import {Fault, quoteAll, summarise} from '@emdd/messages'
import {type Task, wait} from '@emdd/tasks'
import {lookalikeOf, specialSpace} from '@emdd/text'
import {writeHead} from 'mdast-util-emdd/internal'
import {text} from '../api/markup.js'
import type {Call, Doc, PluginDefinition} from '../api/plugin.js'
import {bodyOf, fillCall, nestedMarkdown} from '../services/fill-call.js'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {type Item, itemsOfHole, itemsOfResult, type Placement} from './items.js'
import {readArguments} from './read-arguments.js'

const spoiledCloser = new RegExp(`^[ \\t]*(?:\`{3,}|~{3,}|\\})[ \\t]*(${specialSpace})`, 'm')

// A WeakMap with an entry for each call would slow every garbage collection.
const siteKey = Symbol('pending')

type DocWithSite = Doc & {[siteKey]?: PendingCall}

/** For the built-in plugins: the state behind the `doc` that a call was given. */
export function siteOf(doc: DocWithSite): PendingCall {
  const pending = doc[siteKey]
  if (!pending) throw new TypeError('Expected the `doc` that emdd gave to `transform`')
  return pending
}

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
  return yield* wait(plugin.transform(call, createDoc(pending)))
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
  if (node.type === 'emddInline' || node.value === null) return text(`${head};`)
  return [text(head), {type: 'code', lang: node.lang, meta: null, value: node.value}]
}

/** All that can be checked without running the call. */
export function checkCall(pending: PendingCall): {plugin: PluginDefinition; call: Call<never>} {
  const {name, data} = pending.node
  const {plugins} = pending.frame.resolution.settings
  const plugin = pending.plugin ?? plugins.get(name)

  // Only a tree from elsewhere can hold such a call.
  if (!plugin) {
    throw new Fault(
      'plugin-error',
      `No plugin is named \`${name}\`. There are ${quoteAll(plugins.keys())}.`
    )
  }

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
    call: {name, args: args as never, body, lang, inline: node.type === 'emddInline', node}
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

  if (error instanceof Fault) reportAtCall(pending, error.ruleId, error.message, error.details)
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

function createDoc(pending: PendingCall): DocWithSite {
  const {file, tree, context, docArgs, settings} = pending.frame.resolution

  const doc: DocWithSite = {
    file,
    tree,
    context,
    docArgs,
    warn: (reason) => reportAtCall(pending, 'plugin-warning', reason),
    parse: (markdown) => nestedMarkdown(pending, markdown ?? ''),
    [siteKey]: pending
  }

  // Copying takes time, so it waits until a plugin asks.
  for (const [name, value] of settings.trust === 'sandbox'
    ? Object.entries({context, docArgs})
    : [])
    Object.defineProperty(doc, name, {
      get: () => pending.frame.resolution.sandbox?.share() ?? value
    })

  return doc
}
