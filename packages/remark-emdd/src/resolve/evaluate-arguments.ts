import {hasSentinels, type Locator} from '@emdd/util/text'
import {isFragment} from '../api/markup.js'
import type {PluginDefinition} from '../api/plugin.js'
import {locatorOf} from '../services/call-texts.js'
import {resultOf} from '../services/evaluate-at-call.js'
import {type Expression, parseExpression} from '../services/expressions/parse.js'
import {fill, valueInCode} from '../services/fill-call.js'
import type {PendingCall} from '../state/resolution.js'
import {unknown} from '../state/scope.js'

export function parseArguments(
  pending: PendingCall,
  plugin: PluginDefinition
): Array<[name: string, expression: Expression, locate: Locator]> {
  const {functionNames} = pending.frame.resolution.settings

  return Object.entries(pending.node.expressions ?? {}).map(([name, unfilled]) => {
    if (plugin.parameters?.[name]?.type === 'code') throw valueInCode(pending)
    const source = fill(unfilled, 'code', pending)
    const locate: Locator = (point) => locatorOf(pending, source, name)(point)
    return [name, parseExpression(source, functionNames, locate), locate]
  })
}

/**
 * The values of a call's expressions. One that is text goes into the call's arguments as a sentinel instead,
 * so that it stays a value wherever the plugin puts it, as that of a placeholder does.
 */
export function evaluateArguments(
  pending: PendingCall,
  plugin: PluginDefinition
): Map<string, unknown> {
  const {sentinels, hasLateSentinels} = pending.frame.resolution
  const values = new Map<string, unknown>()

  for (const [name, unfilled] of hasLateSentinels ? Object.entries(pending.node.args) : []) {
    const isUnknown =
      hasSentinels(unfilled) &&
      sentinels
        .split(unfilled)
        .some((it) => typeof it !== 'string' && it.interpolation?.stateOfVariable?.() === 'unknown')
    if (isUnknown) values.set(name, unknown)
  }

  for (const [name, expression, locate] of pending.node.expressions
    ? parseArguments(pending, plugin)
    : []) {
    const result = resultOf(expression, locate, pending)
    const {value} = result
    const type = plugin.parameters?.[name]?.type
    const isText =
      typeof value === 'string'
        ? type !== 'number' && type !== 'boolean'
        : type === 'markup' && isFragment(value)

    if (isText) {
      const {frame, node, scope} = pending
      const sentinel = sentinels.add({
        frame,
        node,
        scope,
        phase: 'content',
        interpolation: {read: () => value}
      })
      pending.node = {...node, args: {...node.args, [name]: sentinel}}
    } else values.set(name, value)

    if (typeof value === 'number') {
      pending.spellings ??= new Map()
      pending.spellings.set(name, result)
    }
  }

  return values
}
