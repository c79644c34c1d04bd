import type {Code, State, TokenType} from 'micromark-util-types'
import type {NameTest} from './names.js'

/** A head never backtracks, so these effects are enough, and `readHead` can supply them too. */
export interface HeadEffects {
  enter(type: TokenType): unknown
  exit(type: TokenType): unknown
  consume(code: Code): unknown
}

/** What differs between the places where a head can stand. */
export interface HeadRules {
  accepts: NameTest
  /** The state that takes a line ending, and then goes to `next` or fails. */
  lineEnding(next: State, inValue: boolean): State
}

export function consumeAs(effects: HeadEffects, type: TokenType, code: Code): void {
  effects.enter(type)
  effects.consume(code)
  effects.exit(type)
}
