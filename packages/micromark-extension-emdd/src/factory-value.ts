import {markdownLineEnding} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code, State} from 'micromark-util-types'
import {consumeAs, type HeadEffects, type HeadRules} from './head-effects.js'
import type {Reach} from './reach.js'

/** A quoted value, with its quotes. */
export function factoryValue(
  effects: HeadEffects,
  ok: State,
  nok: State,
  rules: HeadRules,
  reach: Reach
): State {
  let quote: Code

  return start

  // > | "a\"b"
  //     ^
  function start(code: Code) {
    quote = code
    effects.enter('emddValue')
    consumeAs(effects, 'emddValueMarker', code)
    return atBreak
  }

  // > | "a\"b"
  //      ^   ^
  function atBreak(code: Code): State | undefined {
    if (code === codes.eof) return nok(code)
    if (markdownLineEnding(code)) return rules.lineEnding(atBreak, true)(code)

    if (code === quote) {
      consumeAs(effects, 'emddValueMarker', code)
      effects.exit('emddValue')
      return ok
    }

    effects.enter('emddValueData')
    return data(code)
  }

  // > | "a\"b"
  //      ^^ ^
  function data(code: Code): State | undefined {
    if (code === codes.eof || code === quote || markdownLineEnding(code)) {
      effects.exit('emddValueData')
      return atBreak(code)
    }

    if (!reach.passes(code)) return nok(code)
    effects.consume(code)
    return code === codes.backslash ? escaped : data
  }

  // > | "a\"b"
  //        ^
  function escaped(code: Code) {
    if (code !== quote && code !== codes.backslash) return data(code)
    effects.consume(code)
    return data
  }
}
