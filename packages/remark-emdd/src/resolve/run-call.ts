import {withoutOverflow} from '@emdd/limits'
import {Fault, summarise} from '@emdd/util/messages'
import {isThenable, type Task, wait} from '@emdd/util/tasks'
import {writeHead} from 'mdast-util-emdd/internal'
import {Fragment, isFragment, text} from '../api/markup.js'
import {CallTexts} from '../services/call-texts.js'
import {contentOf} from '../services/content.js'
import {fenceAdvice, hasDistantFence} from '../services/distant-fence.js'
import {createDoc} from '../services/doc.js'
import {reportAtCall, reportFault} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {unknown} from '../state/scope.js'
import {checkWriting, prepareCall} from './check-call.js'
import {type Item, itemsOfInterpolation, itemsOfResult, type Placement} from './items.js'

/** Run a pending call's plugin, or read its interpolation. */
export function* itemsFrom(pending: PendingCall, placement: Placement): Task<Item[]> {
  if (pending.frame.resolution.isStopped && pending.interpolation) return []
  if (pending.interpolation) return itemsOfInterpolation(pending.interpolation, placement)
  const {result} = pending.ranAhead ?? {result: yield* runPlugin(pending)}
  const given = itemsOfResult(result, placement, subjectOf(pending))
  const items = pending.isUnderTable ? given.map(asRows) : given
  pending.frame.resolution.budget.countValue(items)
  pending.joins =
    (items.length > 0 || pending.container !== undefined) &&
    items.every((it) => isFragment(it) && it.options.joins)
  return items
}

/** A string, or a template, is HTML by default. Lines that start with `|` are not meant as that. */
function asRows(item: Item): Item {
  if (!isFragment(item) || item.format !== 'html') return item
  const [first] = item.parts
  const isRows = typeof first === 'string' && /^\s*\|/.test(first)
  return isRows ? new Fragment('markdown', item.parts, item.options) : item
}

/** Run a pending call's plugin now, and keep its result for when it is placed. */
export function* runAhead(pending: PendingCall): Task<void> {
  pending.ranAhead = {result: yield* guarded(pending, undefined, runPlugin(pending))}
}

function* runPlugin(pending: PendingCall): Task<unknown> {
  const {settings, hooks, budget, isStopped} = pending.frame.resolution
  const {declaration} = pending
  if (declaration) declaration.hasStarted = true
  if (isStopped || hooks.runs?.(pending) === false) return undefined
  budget.countCall(pending.frame.depth)
  if (!pending.plugin && !settings.plugins.has(pending.node.name)) return asText(pending)
  const prepared = prepareCall(pending)
  pending.hasFailed = !prepared
  if (!prepared) return undefined
  const {plugin, call, values} = prepared
  const texts = new CallTexts(pending, plugin, call.node)
  for (const value of values) texts.noteValue(value)
  const doc = createDoc(texts)

  if (hooks.isCheck) {
    const checked = typeof plugin.check === 'function' ? plugin.check(call, doc) : undefined
    if (hooks.neverWaits && isThenable(checked)) return void checked.then(undefined, () => {})
    return yield* wait(checked)
  }

  const result = yield* wait(plugin.transform(call, doc))
  for (const [name, value] of declaration?.values ?? [])
    if (value === unknown) declaration?.values.set(name, undefined)
  return result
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

  if (node.type === 'emddContainer') {
    const paragraph = (value: string) => ({type: 'paragraph', children: [{type: 'text', value}]})
    const nodes = [...node.children, ...(pending.container?.otherwise ?? [])]
    return [paragraph(`${head}:`), contentOf(pending, nodes, {}), paragraph('@end;')]
  }

  if (node.type !== 'emddBlock' || node.value === null) return text(`${head};`)
  return [text(head), {type: 'code', lang: node.lang, meta: null, value: node.value}]
}

/** Run a pending call's work. If it fails, report that and go on with `fallback`. */
export function* guarded<Value>(
  pending: PendingCall,
  fallback: Value,
  work: Task<Value>
): Task<Value> {
  try {
    return yield* work
  } catch (error) {
    return recover(pending, fallback, error)
  }
}

export function recover<Value>(pending: PendingCall, fallback: Value, cause: unknown): Value {
  const error = withoutOverflow(cause)
  const ruleId = error instanceof Fault ? error.ruleId : undefined
  // Give up all levels at once: a template that weaves itself twice would take 2^100 steps.
  if (ruleId === 'too-deep' && pending.frame.depth > 0) throw error

  if (ruleId === 'limit-exceeded') {
    if (pending.frame.depth > 0) throw error
    if (pending.frame.resolution.isStopped) return fallback
    pending.frame.resolution.isStopped = true
  }

  pending.hasFailed = true
  reportFailure(pending, error)
  return fallback
}

export function reportFailure(pending: PendingCall, error: unknown): void {
  const {messages} = pending.frame.resolution.file

  const mayBeStray = error instanceof Fault && /^invalid-(?:argument|data)$/.test(error.ruleId)
  if (mayBeStray && hasDistantFence(pending.node) && !error.message.includes('`;`'))
    error.message += fenceAdvice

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

/** Report what is wrong with how these calls are written. */
export function checkAll(pendingCalls: PendingCall[]): void {
  for (const pending of pendingCalls) {
    try {
      checkWriting(pending)
    } catch (error) {
      reportFailure(pending, error)
    }
  }
}
