import {codes} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, TokenizeContext} from 'micromark-util-types'
import {blankRest} from './call-flow.js'
import {consumeAs} from './head-effects.js'
import {type NameTest, nameContinue} from './names.js'
import {openContainers, takesElse} from './open-containers.js'

/** The lines of a container that have no head: `@end;` and `@else:`. */
export function containerLine(accepts: NameTest): Construct {
  return {name: 'emddContainerLine', tokenize}

  function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const self = this
    const open = openContainers(self)
    const innermost = open.at(-1)
    let name = ''

    if (!innermost) return nok
    const token = effects.enter('emddContainerEnd')
    return start

    // > | @end;
    //     ^
    function start(code: Code) {
      consumeAs(effects, 'emddMarker', code)
      return nameBefore
    }

    // > | @end;
    //      ^
    function nameBefore(code: Code) {
      if (!nameContinue(code)) return nok(code)
      effects.enter('emddKeyword')
      return nameInside(code)
    }

    // > | @end;
    //      ^^^^
    function nameInside(code: Code): State | undefined {
      if (nameContinue(code)) {
        name += String.fromCharCode(code)
        effects.consume(code)
        return nameInside
      }

      const isElse =
        name === 'else' && code === codes.colon && accepts(name) && takesElse(innermost?.name)
      if (!isElse && (name !== 'end' || code !== codes.semicolon)) return nok(code)
      if (isElse) token.type = 'emddContainerElse'
      effects.exit('emddKeyword')
      consumeAs(effects, isElse ? 'emddContainerMarker' : 'emddTerminator', code)
      effects.exit(token.type)
      return effects.attempt(blankRest, after, nok)
    }

    // An `else` takes the place of a container that is like it, so that changes nothing.
    function after(code: Code) {
      if (!self.interrupt && name === 'end') open.pop()
      return ok(code)
    }
  }
}
