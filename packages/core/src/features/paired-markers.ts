import {classifyCharacter} from 'micromark-util-classify-character'
import {resolveAll} from 'micromark-util-resolve-all'
import {constants, types} from 'micromark-util-symbol'
import type {
  Code,
  Construct,
  Event,
  Extension,
  State,
  Token,
  TokenizeContext
} from 'micromark-util-types'

export type SpanType = 'insert' | 'mark' | 'subscript' | 'superscript'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    insert: 'insert'
    mark: 'mark'
    subscript: 'subscript'
    superscript: 'superscript'
    spanMarker: 'spanMarker'
    spanMarkerUnpaired: 'spanMarkerUnpaired'
  }

  interface Token {
    _spanType?: SpanType
  }
}

/**
 * Tokenise text between two of the same marker. Double markers open and close as `**` does. Single
 * ones may touch anything, as in `x^-1^`, and so must not have a space between them.
 */
export function pairedMarkers(type: SpanType, marker: string): Extension {
  const markerCode = marker.charCodeAt(0)
  const isSingle = marker.length === 1
  const construct: Construct = {name: type, tokenize, resolveAll: pairUp}

  return {
    text: {[markerCode]: construct},
    insideSpan: {null: [construct]},
    attentionMarkers: {null: [markerCode]}
  }

  function tokenize(
    this: TokenizeContext,
    ...[effects, ok, nok]: Parameters<Construct['tokenize']>
  ): State {
    const {previous, events} = this
    let size = 0

    return start

    // > | a ==b== c
    //       ^  ^
    function start(code: Code) {
      if (previous === markerCode && events.at(-1)?.[1].type !== types.characterEscape)
        return nok(code)
      effects.enter('spanMarkerUnpaired', {_spanType: type})
      return inside(code)
    }

    // > | a ==b== c
    //        ^^ ^^
    function inside(code: Code): State | undefined {
      if (code === markerCode) {
        if (size++ === marker.length) return nok(code)
        effects.consume(code)
        return inside
      }

      if (size < marker.length) return nok(code)
      const token = effects.exit('spanMarkerUnpaired')
      token._open = faces(code, previous)
      token._close = faces(previous, code)
      return ok(code)
    }
  }

  function faces(inner: Code, outer: Code): boolean {
    const kind = classifyCharacter(inner)
    if (kind === constants.characterGroupWhitespace) return false
    return isSingle || kind === undefined || classifyCharacter(outer) !== undefined
  }

  function pairUp(events: Event[], context: TokenizeContext): Event[] {
    const paired: Event[] = []
    const openers: Array<{token: Token; index: number}> = []

    for (const event of events) {
      const [kind, token] = event
      paired.push(event)
      if (kind === 'enter') continue

      if (token.type === 'spanMarkerUnpaired' && token._spanType === type) {
        const opener = token._close ? openers.pop() : undefined
        token.type = types.data
        if (opener)
          for (const it of wrap(paired.splice(opener.index), opener.token, token, context))
            paired.push(it)
        else if (token._open) openers.push({token, index: paired.length - 2})
      } else if (isSingle && openers.length > 0 && hasSpace(token, context)) openers.length = 0
    }

    // Some resolvers count on the list staying the same one.
    events.length = 0
    for (const event of paired) events.push(event)
    return events
  }

  function wrap(events: Event[], open: Token, close: Token, context: TokenizeContext): Event[] {
    const span: Token = {type, start: {...open.start}, end: {...close.end}}
    open.type = 'spanMarker'
    close.type = 'spanMarker'
    const content = resolveAll(
      context.parser.constructs.insideSpan.null ?? [],
      events.slice(2, -2),
      context
    )
    return [
      ['enter', span, context],
      ...events.slice(0, 2),
      ...content,
      ...events.slice(-2),
      ['exit', span, context]
    ]
  }
}

function hasSpace(token: Token, context: TokenizeContext): boolean {
  return (
    token.type === types.lineEnding ||
    (token.type === types.data && /\s/.test(context.sliceSerialize(token)))
  )
}
