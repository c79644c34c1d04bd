import {mathFromMarkdown, mathToMarkdown} from 'mdast-util-math'
import {math} from 'micromark-extension-math'
import {codes} from 'micromark-util-symbol'
import type {Construct} from 'micromark-util-types'
import type {Syntax} from './syntax.js'

const {flow, text} = math()

export const mathSyntax: Syntax = {
  micromark: {
    flow,
    text: {[codes.dollarSign]: [text?.[codes.dollarSign] ?? []].flat().map(sparingPrices)}
  },
  fromMarkdown: mathFromMarkdown(),
  toMarkdown: mathToMarkdown()
}

// A space just inside, or the start of a code span, a link's destination or a call.
const notMath = /^\$\s|\s\$$|`|\]\(|@[\w-]+\(|@\[/

/** Between single dollars, `$5 and $10`, `$HOME/$USER` and a price before other markup are text. */
function sparingPrices(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      return construct.tokenize.call(
        this,
        effects,
        (code) => {
          const token = this.events.at(-1)?.[1]
          const source = token ? this.sliceSerialize(token) : ''
          const startsAnother = /[\dA-Z{]/.test(String.fromCharCode(Math.max(0, code ?? 0)))
          const isText = !source.startsWith('$$') && (startsAnother || notMath.test(source))
          return isText ? nok(code) : ok(code)
        },
        nok
      )
    }
  }
}
