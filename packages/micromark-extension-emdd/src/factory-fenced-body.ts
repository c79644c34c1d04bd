import {codeFenced} from 'micromark-core-commonmark'
import {factorySpace} from 'micromark-factory-space'
import {markdownLineEnding} from 'micromark-util-character'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Effects, State, Token, TokenizeContext} from 'micromark-util-types'
import {factoryNextLine, setContainerStance} from './containers.js'

/** From the line ending after a head: any blank lines, then CommonMark's own code fence. */
export function factoryFencedBody(
  self: TokenizeContext,
  effects: Effects,
  ok: State,
  nok: State
): State {
  const nextLine = factoryNextLine(self, effects, lineStart, nok)
  let body: Token
  let firstEvent: number

  return start

  // > | @js()
  //          ^
  //   | ```
  function start(code: Code) {
    setContainerStance(self, 'paragraph')
    return nextLine(code)
  }

  //   | @js()
  // > |   ```
  //     ^
  function lineStart(code: Code) {
    return factorySpace(effects, prefixAfter, types.linePrefix)(code)
  }

  //   | @js()
  // > |   ```
  //       ^
  function prefixAfter(code: Code): State | undefined {
    if (markdownLineEnding(code)) {
      setContainerStance(self, 'open')
      return nextLine(code)
    }

    if ((code !== codes.graveAccent && code !== codes.tilde) || isIndentedCode()) return nok(code)
    firstEvent = self.events.length
    // The fence measures its indent by the last event, so the body's token is put in afterwards.
    body = {type: 'emddFencedBody', start: self.now(), end: self.now()}
    setContainerStance(self, 'signed')
    return codeFenced.tokenize.call(self, effects, after, nok)(code)
  }

  //   | a
  // > | ```
  //        ^
  function after(code: Code) {
    if (self.interrupt) return ok(code)
    const tokens = self.events.slice(firstEvent).flatMap(([kind, token]) => {
      return kind === 'enter' ? [token] : []
    })
    body.end = self.now()
    body._emddBodyStart = tokens.find((token) => token.type === types.lineEnding)?.end
    body._emddUnclosed = tokens.filter((token) => token.type === types.codeFencedFence).length < 2
    self.events.splice(firstEvent, 0, ['enter', body, self])
    self.events.push(['exit', body, self])
    return ok(code)
  }

  function isIndentedCode(): boolean {
    const tail = self.events.at(-1)

    return (
      tail?.[1].type === types.linePrefix &&
      tail[2].sliceSerialize(tail[1], true).length >= constants.tabSize &&
      !self.parser.constructs.disable.null?.includes('codeIndented')
    )
  }
}
