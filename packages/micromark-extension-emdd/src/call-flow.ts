import {factorySpace} from 'micromark-factory-space'
import {markdownLineEnding} from 'micromark-util-character'
import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, TokenizeContext} from 'micromark-util-types'
import {factoryNextLine, isLazy, isLineEnd, setContainerStance} from './containers.js'
import {factoryBracedBody} from './factory-braced-body.js'
import {factoryFencedBody} from './factory-fenced-body.js'
import {factoryHead} from './factory-head.js'
import {consumeAs} from './head-effects.js'
import type {NameTest} from './names.js'

export const blankRest: Construct = {
  partial: true,
  tokenize: (effects, ok, nok) =>
    factorySpace(effects, (code) => (isLineEnd(code) ? ok(code) : nok(code)), types.whitespace)
}

/** A call that is a block, in any of the three forms. */
export function callFlow(accepts: NameTest): Construct {
  return {name: 'emddFlow', tokenize}

  function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const self = this
    const tail = self.events.at(-1)
    const indent =
      tail?.[1].type === types.linePrefix ? tail[2].sliceSerialize(tail[1], true).length : 0

    return start

    // > | @js();
    //     ^
    function start(code: Code) {
      // A lazy line has joined its paragraph before the line after it can be seen.
      if (self.interrupt && isLazy(self)) return nok(code)
      effects.enter('emddFlow')
      return factoryHead(effects, headAfter, nok, {accepts, lineEnding})(code)
    }

    // > | @js();
    //          ^
    function headAfter(code: Code) {
      if (code !== codes.semicolon) return factorySpace(effects, bodyBefore, types.whitespace)(code)
      if (self.interrupt) return nok(code)
      consumeAs(effects, 'emddTerminator', code)
      return end
    }

    // > | @js(){
    //          ^
    function bodyBefore(code: Code) {
      // An interruption is only a look ahead: it stops at the body's first line, with tokens open.
      const after = self.interrupt ? ok : end

      if (code === codes.leftCurlyBrace) {
        return factoryBracedBody(self, effects, after, nok, indent)(code)
      }

      if (!markdownLineEnding(code)) return nok(code)
      return factoryFencedBody(self, effects, after, nok)(code)
    }

    // > | @js();
    //           ^
    function end(code: Code) {
      effects.exit('emddFlow')
      return effects.attempt(blankRest, ok, nok)(code)
    }

    // Only a head that begins a block may hold a value that runs past a paragraph's end.
    function lineEnding(next: State, inValue: boolean): State {
      setContainerStance(self, inValue && !self.interrupt ? 'sealed' : 'paragraph')
      const lineStart = self.interrupt ? effects.check(blankRest, nok, next) : next
      return factoryNextLine(self, effects, lineStart, nok)
    }
  }
}
