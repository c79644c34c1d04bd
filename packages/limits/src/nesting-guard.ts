import {openContainers} from 'micromark-extension-emdd/internal'
import type {Construct, Event, Extension, TokenizeContext} from 'micromark-util-types'
import {tooDeep} from './nesting.js'

/** The limit of each extension that `nestingGuard` made, for a parser that has to keep to it too. */
export const nestingLimits = new WeakMap<object, number>()

const containerMarkers = [...'>*+-0123456789[:'].map((marker) => marker.charCodeAt(0))
const atSign = 64
const spanTokens =
  /^(?:emphasis|strong|strikethrough|link|image|insert|mark|subscript|superscript)$/

/** Ends a parse early, because micromark's time grows with the square of the depth. */
export function nestingGuard(most: number): Extension {
  const lines = new WeakMap<TokenizeContext, {line: number; offset: number; count: number}>()

  // It is tried before each container, and takes nothing.
  const counter: Construct = {
    tokenize(_, __, nok) {
      const now = this.now()
      const last = lines.get(this)
      const count = last?.line === now.line ? last.count + Number(now.offset > last.offset) : 0
      if (count > most) throw tooDeep('Lists and quotes are', most, now)
      lines.set(this, {line: now.line, offset: now.offset, count})
      return nok
    }
  }

  // Other extensions walk the tree by recursion before it can be checked.
  const containerCounter: Construct = {
    tokenize(_, __, nok) {
      const beyond = openContainers(this)[Math.floor(most)]
      if (beyond) throw tooDeep('Containers are', most, beyond.start)
      return nok
    }
  }

  function resolveAll(events: Event[]): Event[] {
    let depth = 0

    for (const [kind, token] of events.length > most * 2 ? events : []) {
      if (spanTokens.test(token.type)) depth += kind === 'enter' ? 1 : -1
      if (depth > most) throw tooDeep('Inline markup is', most, token.start)
    }

    return events
  }

  const extension = {
    document: Object.fromEntries(containerMarkers.map((code) => [code, counter])),
    flow: {[atSign]: containerCounter},
    insideSpan: {null: [{resolveAll}]}
  }
  nestingLimits.set(extension, most)
  return extension
}
