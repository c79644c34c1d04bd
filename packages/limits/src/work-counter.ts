// micromark takes quadratic time in two ways: it reads ahead and starts over, and it looks back over
// the events that it has. This extension takes no text, and counts both.

import type {
  Code,
  Construct,
  Effects,
  Event,
  Extension,
  State,
  Token,
  TokenizeContext
} from 'micromark-util-types'
import {costs, type Meter, runningMeter} from './meter.js'

/** It is given a tokeniser and three more tokens, but only when its table has ended. */
const costOfCell = costs.task + 3 * costs.node
const itemPrefixes = new Set(['listItemPrefix', 'defListDescriptionPrefix'])
const signs = [...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'].map((sign) => sign.charCodeAt(0))

/** Each tokeniser has effects of its own. */
const followed = new WeakSet<Effects>()

const inBlocks: Construct = {
  tokenize(effects, _, nok) {
    return follow(this, effects, nok, false)
  }
}

const inText: Construct = {
  // It is tried where other constructs are, and ends no run of text for its own sake.
  previous: () => false,
  tokenize(effects, _, nok) {
    const labels = this.parser.defined.length
    // GFM looks back for an open bracket at each word, for more than one kind of address.
    runningMeter()?.countWork((2 * this.events.length + labels) * costs.comparison, this)
    return follow(this, effects, nok, true)
  }
}

/** The events of a span are gone through again for each span around it. */
function resolveAll(events: Event[], context: TokenizeContext): Event[] {
  runningMeter()?.countWork(events.length * costs.character, context)
  return events
}

/** It must be the last of a parser's extensions, as that one is tried first. */
export const workCounter: Extension = {
  document: {null: [inBlocks]},
  flowInitial: {null: [inBlocks]},
  text: {...Object.fromEntries(signs.map((code) => [code, inText])), null: [inText]},
  insideSpan: {null: [{resolveAll}]}
}

/** A state gives the next one, so a state that stays in their place sees each step of its tokeniser. */
function follow(context: TokenizeContext, effects: Effects, first: State, isText: boolean): State {
  const meter = runningMeter()
  if (!meter || followed.has(effects)) return first
  followed.add(effects)
  return counting(context, meter, first, isText)
}

function counting(context: TokenizeContext, meter: Meter, first: State, isText: boolean): State {
  let state: State | undefined = first
  let counted = 0
  let openers = 0

  return function step(code: Code) {
    state = state?.(code)
    const {events} = context
    const search = events.length * costs.comparison
    // A token has two events. Those of a failed attempt are dropped, and given back here.
    let steps = costs.character + ((events.length - counted) / 2) * costs.node
    if (isText && isLineEnding(code)) steps += search

    for (let index = counted; index < events.length; index++) {
      const [kind, token] = events[index] as Event

      if (kind === 'enter') {
        // A chunk is read again: by a new tokeniser, or by that of the line before.
        if (token.contentType) steps += token.previous ? costs.node : costs.task
        else if (startsCell(events, index)) steps += costOfCell
        steps += search * passesAt(token, context)
      } else {
        // A marker that may close a span reads each one again that may open it.
        if (token._close) steps += openers * costs.character
        if (token._open) openers++
      }
    }

    counted = events.length
    meter.countWork(steps, context)
    return state && step
  }
}

function isLineEnding(code: Code): boolean {
  return code !== null && code < -2
}

function startsCell(events: Event[], index: number): boolean {
  const typeAt = (back: number) => events[index - back]?.[1].type as string | undefined
  if (typeAt(0) !== 'data') return false
  const back = typeAt(1) === 'whitespace' ? 3 : 1
  // Any line of a paragraph is tried as a table's head.
  return typeAt(back) === 'tableRow'
    ? typeAt(back + 1) !== 'tableHead'
    : typeAt(back) === 'tableCellDivider'
}

/** How often micromark goes through all earlier events of a document for this token. */
function passesAt({type, start}: Token, {parser}: TokenizeContext): number {
  // An item is read twice before it is taken.
  if (itemPrefixes.has(type)) return 1 / 2
  // A lazy line lacks the markers of its list or quote. Copying the events takes several passes.
  const isLazy = type === 'chunkFlow' && parser.lazy[start.line]
  return isLazy || type === 'setextHeadingLine' ? 4 : 0
}
