import {factorySpace} from 'micromark-factory-space'
import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, Token, TokenizeContext} from 'micromark-util-types'
import {factoryNextLine, isLineEnd, setContainerStance} from './containers.js'
import {consumeAs} from './head-effects.js'

/** From the `{` after a head to the line with its `}`. `indent` is the head's. */
export function factoryBracedBody(
  self: TokenizeContext,
  effects: Effects,
  ok: State,
  nok: State,
  indent: number
): State {
  const containerGoesOn: Construct = {
    partial: true,
    tokenize: (effects, ok, nok) => factoryNextLine(self, effects, ok, nok)
  }
  const closingLine: Construct = {partial: true, tokenize: tokenizeClosingLine}
  let body: Token

  return start

  // > | @js(){
  //          ^
  function start(code: Code) {
    body = effects.enter('emddBracedBody')
    consumeAs(effects, 'emddBrace', code)
    return factorySpace(effects, openAfter, types.whitespace)
  }

  // > | @js(){
  //           ^
  function openAfter(code: Code) {
    if (!isLineEnd(code)) return nok(code)
    if (self.interrupt) return ok(code)
    setContainerStance(self, 'signed')
    return atLineEnd(code)
  }

  //   | @js(){
  // > |   a
  //        ^
  function atLineEnd(code: Code): State | undefined {
    return effects.check(containerGoesOn, nextLine, unclosed)(code)
  }

  function nextLine(code: Code) {
    consumeAs(effects, types.lineEnding, code)
    body._emddBodyStart ??= self.now()
    return effects.check(closingLine, close, lineStart)
  }

  //   | @js(){
  // > |   a
  //     ^
  function lineStart(code: Code) {
    if (isLineEnd(code)) return atLineEnd(code)
    effects.enter('emddBodyData')
    return data(code)
  }

  //   | @js(){
  // > |   a
  //      ^^
  function data(code: Code): State | undefined {
    if (isLineEnd(code)) {
      effects.exit('emddBodyData')
      return atLineEnd(code)
    }

    effects.consume(code)
    return data
  }

  //   |   a
  // > | }
  //     ^
  function close(code: Code): State | undefined {
    if (code !== codes.rightCurlyBrace) return factorySpace(effects, close, types.linePrefix)(code)
    consumeAs(effects, 'emddBrace', code)
    return end
  }

  function unclosed(code: Code) {
    body._emddUnclosed = true
    return end(code)
  }

  function end(code: Code) {
    effects.exit('emddBracedBody')
    return ok(code)
  }

  function tokenizeClosingLine(effects: Effects, ok: State, nok: State): State {
    return indent > 0 ? factorySpace(effects, brace, types.linePrefix, indent + 1) : brace

    function brace(code: Code) {
      if (code !== codes.rightCurlyBrace) return nok(code)
      consumeAs(effects, 'emddBrace', code)
      return factorySpace(effects, (next) => (isLineEnd(next) ? ok : nok)(next), types.whitespace)
    }
  }
}
