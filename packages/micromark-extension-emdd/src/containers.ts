import {markdownLineEnding} from 'micromark-util-character'
import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, TokenizeContext} from 'micromark-util-types'
import {consumeAs} from './head-effects.js'

const neverTokenize: Construct['tokenize'] = (_effects, _ok, nok) => nok

const stances = {
  /** None can start: the line belongs to a value or a body. */
  signed: {concrete: true, tokenize: neverTokenize},
  /** Those that may interrupt a paragraph can start. */
  paragraph: {tokenize: neverTokenize},
  /** Any can start, as after a blank line. */
  open: undefined
} satisfies Record<string, Construct | undefined>

/**
 * Say which lists and quotes the next line may start. micromark reads this off the current
 * construct before it knows whether the call succeeds, so one fixed `concrete` flag would let a
 * failed head damage the Markdown after it.
 */
export function setContainerStance(self: TokenizeContext, stance: keyof typeof stances): void {
  // When interrupting, `self` only inherits from the tokeniser. Events name the real one.
  const tokenizer = self.events.at(-1)?.[2] ?? self
  tokenizer.currentConstruct = stances[stance]
}

export function isLineEnd(code: Code): boolean {
  return code === codes.eof || markdownLineEnding(code)
}

export function isLazy(self: TokenizeContext): boolean {
  return Boolean(self.parser.lazy[self.now().line])
}

/** Take a line ending, and fail if the container ends with it. */
export function factoryNextLine(
  self: TokenizeContext,
  effects: Effects,
  ok: State,
  nok: State
): State {
  return (code: Code) => {
    if (code === codes.eof) return nok(code)
    consumeAs(effects, types.lineEnding, code)
    return (next: Code) => (next === codes.eof || isLazy(self) ? nok(next) : ok(next))
  }
}
