import {isLineEnd} from 'micromark-extension-emdd/internal'
import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, State} from 'micromark-util-types'

/**
 * For `effects.check`: it gives `decide` the rest of this line, and then each line below, until that answers.
 * It fails at the end of the document, or of the list item or the quote.
 */
export function readAhead(decide: (line: string) => boolean | undefined): Construct {
  return {
    partial: true,
    tokenize(effects, ok, nok) {
      const self = this
      let line = ''

      function inside(code: Code): State | undefined {
        if (!isLineEnd(code)) {
          if (!line) effects.enter(types.data)
          // A tab comes with its spaces, as codes below zero.
          line += String.fromCharCode(Math.max(Number(code), 0) || codes.space)
          effects.consume(code)
          return inside
        }

        if (line) effects.exit(types.data)
        const answer = decide(line)
        line = ''
        if (answer !== undefined || code === codes.eof) return answer ? ok(code) : nok(code)
        effects.enter(types.lineEnding)
        effects.consume(code)
        effects.exit(types.lineEnding)
        return (next) => (self.parser.lazy[self.now().line] ? nok(next) : inside(next))
      }

      return inside
    }
  }
}
