import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, TokenizeContext} from 'micromark-util-types'
import {factoryHead} from './factory-head.js'
import {consumeAs} from './head-effects.js'
import {inLiteralElement} from './literal-elements.js'
import {mergeDataBefore} from './merge-data.js'
import type {NameTest} from './names.js'

/** A terminated call among text. */
export function callText(accepts: NameTest): Construct {
  return {name: 'emddText', tokenize, resolveTo: mergeDataBefore}

  function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const self = this

    return start

    // > | a @js(b="c"); d
    //       ^
    function start(code: Code) {
      if (inLiteralElement(self)) return nok(code)
      effects.enter('emddText')
      return factoryHead(effects, headAfter, nok, {accepts, lineEnding})(code)
    }

    // > | a @js(b="c"); d
    //                 ^
    function headAfter(code: Code) {
      if (code !== codes.semicolon) return nok(code)
      consumeAs(effects, 'emddTerminator', code)
      effects.exit('emddText')
      return ok
    }

    function lineEnding(next: State): State {
      return (code) => {
        consumeAs(effects, types.lineEnding, code)
        return next
      }
    }
  }
}
