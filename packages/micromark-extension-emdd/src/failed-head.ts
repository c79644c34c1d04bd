import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State} from 'micromark-util-types'
import {consumeAs} from './head-effects.js'
import {mergeDataBefore} from './merge-data.js'
import {type NameTest, nameContinue} from './names.js'

/** The `@` of a head that opened no call. It is data in any case, and is taken only to have data joined. */
export function failedHead(accepts: NameTest): Construct {
  const opening: Construct = {partial: true, tokenize: tokenizeOpening}

  return {
    add: 'after',
    resolveTo: mergeDataBefore,
    tokenize: (effects, ok, nok) =>
      effects.check(
        opening,
        (code) => {
          consumeAs(effects, types.data, code)
          return ok
        },
        nok
      )
  }

  function tokenizeOpening(effects: Effects, ok: State, nok: State): State {
    let name = ''

    // > | @js(
    //     ^
    return (code) => {
      effects.enter(types.data)
      effects.consume(code)
      return inside
    }

    // > | @js(
    //      ^^^
    function inside(code: Code): State | undefined {
      if (nameContinue(code)) {
        name += String.fromCharCode(code)
        effects.consume(code)
        return inside
      }

      effects.exit(types.data)
      return code === codes.leftParenthesis && accepts(name) ? ok(code) : nok(code)
    }
  }
}
