import {factorySpace} from 'micromark-factory-space'
import {markdownLineEnding} from 'micromark-util-character'
import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, Token, TokenizeContext} from 'micromark-util-types'
import {factoryNextLine, isLazy, isLineEnd, setContainerStance} from './containers.js'
import {factoryBracedBody} from './factory-braced-body.js'
import {factoryFencedBody} from './factory-fenced-body.js'
import {factoryHead} from './factory-head.js'
import {consumeAs} from './head-effects.js'
import type {NameTests} from './names.js'
import {openContainers, takesElse} from './open-containers.js'

export const blankRest: Construct = {
  partial: true,
  tokenize: (effects, ok, nok) =>
    factorySpace(effects, (code) => (isLineEnd(code) ? ok(code) : nok(code)), types.whitespace)
}

/** A call that is a block, in any of the three forms, or the head that opens a container. */
export function callFlow(names: NameTests): Construct {
  return {name: 'emddFlow', tokenize}

  function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const self = this
    const tail = self.events.at(-1)
    const indent =
      tail?.[1].type === types.linePrefix ? tail[2].sliceSerialize(tail[1], true).length : 0
    const open = openContainers(self)
    // A lazy line has joined its paragraph before the line after it can be seen.
    const hasOneLine = self.interrupt && isLazy(self)
    let token: Token
    let name = ''

    return start

    // > | @js();
    //     ^
    function start(code: Code) {
      token = effects.enter('emddFlow')
      return factoryHead(effects, headAfter, nok, {accepts, lineEnding})(code)
    }

    function accepts(written: string): boolean {
      name = written
      return names.call(name) || opensContainer()
    }

    function opensContainer(): boolean {
      return names.container(name) && (name !== 'else' || takesElse(open.at(-1)?.name))
    }

    /** `@each(item in items):` is another language's. */
    function isProse(): boolean {
      if (names.call(name) || name === 'else') return false
      const start = self.events.findLastIndex(([, it]) => it === token)
      const types = self.events.slice(start).map(([, it]) => it.type)
      return types.includes('emddArgumentName') && !types.includes('emddArgumentEquals')
    }

    // > | @js();
    //          ^
    function headAfter(code: Code) {
      if (code === codes.colon && opensContainer() && !isProse()) return colon(code)
      if (hasOneLine || !names.call(name)) return nok(code)
      if (code !== codes.semicolon) return factorySpace(effects, bodyBefore, types.whitespace)(code)
      if (self.interrupt) return nok(code)
      consumeAs(effects, 'emddTerminator', code)
      return end
    }

    // > | @if():
    //          ^
    function colon(code: Code) {
      consumeAs(effects, 'emddContainerMarker', code)
      token.type = name === 'else' ? 'emddContainerElse' : 'emddContainerOpen'
      effects.exit(token.type)
      return effects.attempt(blankRest, openerAfter, nok)
    }

    // > | @if():
    //           ^
    function openerAfter(code: Code) {
      if (!self.interrupt && name !== 'else') open.push({name, start: token.start})
      return ok(code)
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
      if (hasOneLine) return nok
      setContainerStance(self, inValue && !self.interrupt ? 'signed' : 'paragraph')
      const lineStart = self.interrupt ? effects.check(blankRest, nok, next) : next
      return factoryNextLine(self, effects, lineStart, nok)
    }
  }
}
