import {markdownLineEnding} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code, State} from 'micromark-util-types'
import {consumeAs, type HeadEffects, type HeadRules} from './head-effects.js'
import type {Reach} from './reach.js'

const quotes: Code[] = [codes.quotationMark, codes.apostrophe, codes.graveAccent]

/** An expression, with its braces. This only finds its end: what it means is for the resolver. */
export function factoryExpression(
  effects: HeadEffects,
  ok: State,
  nok: State,
  rules: HeadRules,
  reach: Reach
): State {
  /** What closes each brace and string that is open, the innermost last. */
  const closers: Code[] = [codes.rightCurlyBrace]

  return start

  // > | {a + 'b'}
  //     ^
  function start(code: Code) {
    effects.enter('emddExpression')
    consumeAs(effects, 'emddExpressionMarker', code)
    return atBreak
  }

  // > | {a + 'b'}
  //      ^      ^
  function atBreak(code: Code): State | undefined {
    if (code === codes.eof) return nok(code)
    if (markdownLineEnding(code)) return rules.lineEnding(atBreak, true)(code)

    if (isLastBrace(code)) {
      consumeAs(effects, 'emddExpressionMarker', code)
      effects.exit('emddExpression')
      return ok
    }

    effects.enter('emddExpressionData')
    return data(code)
  }

  // > | {a + 'b'}
  //      ^^^^^^^
  function data(code: Code): State | undefined {
    if (code === codes.eof || markdownLineEnding(code) || isLastBrace(code)) {
      effects.exit('emddExpressionData')
      return atBreak(code)
    }

    return closers.at(-1) === codes.rightCurlyBrace ? inCode(code) : inString(code)
  }

  // > | {a + 'b'}
  //      ^^^^^
  function inCode(code: Code) {
    if (code === codes.atSign) return nok(code)
    if (code === codes.rightCurlyBrace) closers.pop()
    else if (code === codes.leftCurlyBrace) closers.push(codes.rightCurlyBrace)
    else if (quotes.includes(code)) closers.push(code)
    effects.consume(code)
    return code === codes.backslash ? escapedPipe : data
  }

  // The rows that a call gives to a table are paragraphs here, so this cannot be kept to cells.
  // > | {a \|\| b}
  //         ^
  function escapedPipe(code: Code) {
    return code === codes.verticalBar ? data(code) : nok(code)
  }

  // > | {a + 'b'}
  //           ^^
  function inString(code: Code) {
    if (!reach.passes(code)) return nok(code)
    const quote = closers.at(-1)
    if (code === quote) closers.pop()
    effects.consume(code)
    if (code === codes.backslash) return escaped
    return code === codes.dollarSign && quote === codes.graveAccent ? dollarAfter : data
  }

  // > | {'a\'b'}
  //         ^
  function escaped(code: Code) {
    if (!quotes.includes(code) && code !== codes.backslash && code !== codes.dollarSign)
      return data(code)
    effects.consume(code)
    return data
  }

  // > | {`a${b}`}
  //         ^
  function dollarAfter(code: Code) {
    if (code !== codes.leftCurlyBrace) return data(code)
    reach.limit()
    closers.push(codes.rightCurlyBrace)
    effects.consume(code)
    return data
  }

  function isLastBrace(code: Code): boolean {
    return code === codes.rightCurlyBrace && closers.length === 1
  }
}
