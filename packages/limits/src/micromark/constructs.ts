// The constructs that look back over events, which no effect shows. Each is spared that or pays for it.

import type {Construct, Resolver, Token, TokenizeContext} from 'micromark-util-types'
import {costs} from '../work.js'
import {pairAttention, pairStrikethrough} from './sequences.js'
import {costOfSplices, countIn} from './watch.js'

const labelTokens = new Set([
  'labelImage',
  'gfmFootnoteCall',
  'labelLink',
  'label',
  'image',
  'link'
])

/** Whether a construct is sure to fail here. */
const hopeless: Record<string, (context: TokenizeContext) => boolean> = {
  emailAutolink: isInLabel,
  protocolAutolink: isInLabel,
  wwwAutolink: isInLabel,
  gfmPotentialFootnoteCall(context) {
    if (!context._emddWatch?.hasImage) return true
    payForSearch(context, ({type}) => labelTokens.has(type), 4)
    return false
  },
  defList(context) {
    payForSearch(context, ({type}) => type === 'listItemPrefix', 3)
    return false
  }
}

const changes: Record<string, (construct: Construct) => Partial<Construct>> = {
  emailAutolink: onlyNearAddresses,
  protocolAutolink: onlyNearAddresses,
  wwwAutolink: onlyNearAddresses,
  attention: () => ({resolveAll: pairAttention}),
  strikethrough: () => ({resolveAll: pairStrikethrough}),
  setextUnderline: ({resolveTo}) => ({resolveTo: resolveTo && fromLastContent(resolveTo)}),
  codeText: ({resolve}) => ({resolve: resolve && splicingLines(resolve)}),
  mathText: ({resolve}) => ({resolve: resolve && splicingLines(resolve)})
}

const known = new WeakMap<Construct, Construct>()

/** A construct that gives the same events, and counts its work. */
export function watched(construct: Construct): Construct {
  const copy = known.get(construct) ?? createWatched(construct)
  known.set(construct, copy)
  return copy
}

function createWatched(construct: Construct): Construct {
  const {name = '', tokenize} = construct
  const isHopeless = Object.hasOwn(hopeless, name) ? hopeless[name] : undefined
  const own = Object.hasOwn(changes, name) ? changes[name]?.(construct) : undefined

  return {
    ...construct,
    ...own,
    tokenize(effects, ok, nok) {
      this._emddWatch?.attach(effects)
      countIn(this, costs.attempt)
      return isHopeless?.(this) ? nok : tokenize.call(this, effects, ok, nok)
    }
  }
}

/** It would be tried at every word. */
function onlyNearAddresses({previous}: Construct): Partial<Construct> {
  return {
    previous(code) {
      return this._emddWatch?.hasAddress !== false && (previous?.call(this, code) ?? true)
    }
  }
}

/** An address is no link after an open bracket, which it would search for from every word. */
function isInLabel(context: TokenizeContext): boolean {
  const starts: Token[] = Reflect.get(context, '_labelStarts') ?? []
  while (starts.at(-1)?._balanced) starts.pop()
  return starts.length > 0
}

function payForSearch(context: TokenizeContext, ends: (token: Token) => boolean, cost: number) {
  const {events} = context
  countIn(context, cost * (events.length - events.findLastIndex((event) => ends(event[1]))))
}

/** It needs only the heading's own events, but copies all that it is given. */
function fromLastContent(resolve: Resolver): Resolver {
  return (events, context) => {
    const start = events.findLastIndex(([kind, {type}]) => kind === 'enter' && type === 'content')
    for (const event of resolve(events.splice(Math.max(0, start)), context)) events.push(event)
    return events
  }
}

function splicingLines(resolve: Resolver): Resolver {
  return (events, context) => {
    countIn(context, costOfSplices(events, 'lineEnding'))
    return resolve(events, context)
  }
}
