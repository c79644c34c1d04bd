import {markdownLineEnding, markdownSpace} from 'micromark-util-character'
import {codes, types} from 'micromark-util-symbol'
import type {Code, State} from 'micromark-util-types'
import {factoryExpression} from './factory-expression.js'
import {factoryValue} from './factory-value.js'
import {consumeAs, type HeadEffects, type HeadRules} from './head-effects.js'
import {nameContinue, nameStart} from './names.js'
import {Reach} from './reach.js'

/** Everything between a head's parentheses. Goes to `ok` at the closing one. */
export function factoryArguments(
  effects: HeadEffects,
  ok: State,
  nok: State,
  rules: HeadRules
): State {
  const reach = new Reach()
  let commaAllowed = false
  let lineIsBlank = false

  return between

  // > | @js(a="b", c);
  //         ^    ^^^ ^
  function between(code: Code): State | undefined {
    if (markdownSpace(code)) return spaces(between)(code)

    if (markdownLineEnding(code)) {
      if (lineIsBlank) return nok(code)
      lineIsBlank = true
      return rules.lineEnding(between, false)(code)
    }

    lineIsBlank = false
    if (code === codes.rightParenthesis) return ok(code)

    if (code === codes.comma && commaAllowed) {
      commaAllowed = false
      consumeAs(effects, 'emddArgumentComma', code)
      return between
    }

    if (!nameStart(code)) return nok(code)
    commaAllowed = true
    effects.enter('emddArgumentName')
    return name(code)
  }

  // > | @js(key="b");
  //         ^^^
  function name(code: Code): State | undefined {
    if (nameContinue(code)) {
      effects.consume(code)
      return name
    }

    effects.exit('emddArgumentName')
    return nameAfter(code)
  }

  // > | @js(key = "b");
  //            ^^
  function nameAfter(code: Code): State | undefined {
    if (markdownSpace(code)) return spaces(nameAfter)(code)
    if (code !== codes.equalsTo) return between(code)
    consumeAs(effects, 'emddArgumentEquals', code)
    return valueBefore
  }

  // > | @js(key = "b");
  //              ^^
  function valueBefore(code: Code): State | undefined {
    if (markdownSpace(code)) return spaces(valueBefore)(code)
    if (code === codes.leftCurlyBrace)
      return factoryExpression(effects, valueAfter, nok, rules, reach)(code)
    if (code !== codes.quotationMark && code !== codes.apostrophe) return nok(code)
    return factoryValue(effects, valueAfter, nok, rules, reach)(code)
  }

  // > | @js(key="b" c);
  //                ^
  function valueAfter(code: Code) {
    return nameStart(code) ? nok(code) : between(code)
  }

  function spaces(next: State): State {
    effects.enter(types.whitespace)

    return function inside(code: Code): State | undefined {
      if (markdownSpace(code)) {
        effects.consume(code)
        return inside
      }

      effects.exit(types.whitespace)
      return next(code)
    }
  }
}
