import {attention, characterEscape} from 'micromark-core-commonmark'
import {markdownLineEndingOrSpace} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, TokenizeContext} from 'micromark-util-types'
import {findPlaceholders, isLikeAddress} from './find-placeholders.js'

/** A placeholder among text. */
export const placeholderText: Construct = {name: 'emddPlaceholder', tokenize}

function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const self = this
  const before = String.fromCharCode(Math.max(0, self.previous ?? 0))

  return start

  // > | a @b.c; d
  //       ^
  function start(code: Code) {
    if (code !== codes.atSign) return nok(code)
    effects.enter('emddPlaceholder')
    effects.consume(code)
    return inside
  }

  // > | a @b.c; d
  //        ^^^^
  function inside(code: Code): State | undefined {
    if (code === codes.eof || code === codes.atSign || markdownLineEndingOrSpace(code))
      return nok(code)
    effects.consume(code)
    return code === codes.semicolon ? after : inside
  }

  function after(code: Code) {
    const [found] = findPlaceholders(self.sliceSerialize(effects.exit('emddPlaceholder')))
    return found && found.written !== '@end;' && !isLikeAddress(found, before)
      ? ok(code)
      : nok(code)
  }
}

/** `\@`, which is told apart so that a tree can say that its text holds no placeholders. */
export const escapedAtSign: Construct = {
  tokenize(effects, ok, nok) {
    effects.enter('emddEscapedAtSign')

    const after = (code: Code) => {
      effects.exit('emddEscapedAtSign')
      return (this.previous === codes.atSign ? ok : nok)(code)
    }

    return characterEscape.tokenize.call(this, effects, after, nok)
  }
}

/** In `_@row.name;_`, GFM would take `_@row.name` for an address, and the emphasis would lose its opener. */
export const emphasisBeforePlaceholder: Construct = {
  ...attention,
  tokenize(effects, ok, nok) {
    return effects.check(underscores, attention.tokenize.call(this, effects, ok, nok), nok)
  }
}

const underscores: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    effects.enter('data')

    return function inside(code: Code): State | undefined {
      if (code === codes.underscore) {
        effects.consume(code)
        return inside
      }

      effects.exit('data')
      return effects.attempt(placeholderText, ok, nok)(code)
    }
  }
}
