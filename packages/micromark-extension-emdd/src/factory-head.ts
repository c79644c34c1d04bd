import {codes} from 'micromark-util-symbol'
import type {Code, State} from 'micromark-util-types'
import {factoryArguments} from './factory-arguments.js'
import {consumeAs, type HeadEffects, type HeadRules} from './head-effects.js'
import {nameContinue, nameStart} from './names.js'

/** `@name(arguments)`: the start of every form. */
export function factoryHead(effects: HeadEffects, ok: State, nok: State, rules: HeadRules): State {
  let name = ''

  return start

  // > | @js(a="b");
  //     ^
  function start(code: Code) {
    effects.enter('emddHead')
    consumeAs(effects, 'emddMarker', code)
    return nameBefore
  }

  // > | @js(a="b");
  //      ^
  function nameBefore(code: Code) {
    if (!nameStart(code)) return nok(code)
    effects.enter('emddName')
    return nameInside(code)
  }

  // > | @js(a="b");
  //       ^^
  function nameInside(code: Code): State | undefined {
    if (nameContinue(code)) {
      name += String.fromCharCode(code)
      effects.consume(code)
      return nameInside
    }

    if (code !== codes.leftParenthesis || !rules.accepts(name)) return nok(code)
    effects.exit('emddName')
    consumeAs(effects, 'emddArgumentsMarker', code)
    return factoryArguments(effects, close, nok, rules)
  }

  // > | @js(a="b");
  //              ^
  function close(code: Code) {
    consumeAs(effects, 'emddArgumentsMarker', code)
    effects.exit('emddHead')
    return ok
  }
}
