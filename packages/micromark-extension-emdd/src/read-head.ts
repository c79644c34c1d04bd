import {codes} from 'micromark-util-symbol'
import type {Code, State, TokenType} from 'micromark-util-types'
import {factoryHead} from './factory-head.js'
import type {HeadEffects} from './head-effects.js'

export interface HeadArgument {
  name: string
  /** The offset of its name. */
  start: number
  /** The value as written, with its quotes or braces, and the offset of the first. */
  value?: {source: string; start: number}
}

export interface HeadReading {
  complete: boolean
  /** The offset after the `)`, or that of the character that broke the head. */
  end: number
  arguments: HeadArgument[]
  /** The last token that began, whitespace aside. */
  lastToken: TokenType
  /** Whether a quoted value was left open. */
  inValue: boolean
  /** Whether it broke within an expression. */
  inExpression: boolean
  /** Whether a quoted value or an expression ran over a line end. */
  valueCrossedLine: boolean
}

/**
 * Run the grammar of a head over a string, from the `@` at `start`: for raw HTML, which micromark
 * does not look into, and to tell why a head failed. `margin` is how many characters of container
 * prefix each further line may have.
 */
export function readHead(text: string, start: number, margin = 0): HeadReading {
  const reading: HeadReading = {
    complete: false,
    end: start,
    arguments: [],
    lastToken: 'emddMarker',
    inValue: false,
    inExpression: false,
    valueCrossedLine: false
  }
  let tokenStart = start
  let offset = start

  const effects: HeadEffects = {
    enter(type) {
      if (type !== 'whitespace') reading.lastToken = type
      if (type === 'emddArgumentName' || type === 'emddValue' || type === 'emddExpression')
        tokenStart = offset
      if (type === 'emddValue') reading.inValue = true
      if (type === 'emddExpression') reading.inExpression = true
    },
    exit(type) {
      if (type === 'emddArgumentName') {
        reading.arguments.push({name: text.slice(tokenStart, offset), start: tokenStart})
      } else if (type === 'emddValue' || type === 'emddExpression') {
        const argument = reading.arguments.at(-1)
        if (argument) argument.value = {source: text.slice(tokenStart, offset), start: tokenStart}
        reading.inValue = false
        reading.inExpression = false
      }
    },
    consume(code) {
      offset += code === codes.carriageReturnLineFeed ? 2 : 1
    }
  }

  function lineEnding(next: State, inValue: boolean): State {
    return (code) => {
      reading.valueCrossedLine ||= inValue
      effects.consume(code)
      const limit = offset + margin
      while (offset < limit && /[ \t>]/.test(text.charAt(offset))) offset++
      return next
    }
  }

  function succeed(): undefined {
    reading.complete = true
  }

  let state: State | undefined = factoryHead(effects, succeed, () => undefined, {
    accepts: () => true,
    lineEnding
  })
  while (state) state = state(codeAt(text, offset))
  reading.end = offset
  return reading
}

function codeAt(text: string, offset: number): Code {
  switch (text[offset]) {
    case undefined:
      return codes.eof
    case '\t':
      return codes.horizontalTab
    case '\n':
      return codes.lineFeed
    case '\r':
      return text[offset + 1] === '\n' ? codes.carriageReturnLineFeed : codes.carriageReturn
    default:
      return text.charCodeAt(offset)
  }
}
