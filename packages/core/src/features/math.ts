import {mathFromMarkdown, mathToMarkdown} from 'mdast-util-math'
import {math} from 'micromark-extension-math'
import {asciiDigit} from 'micromark-util-character'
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

/** Pandoc's rule for single dollars, by which `$5 and $10` is text: no space inside, no digit after. */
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
          const isText =
            !source.startsWith('$$') && (asciiDigit(code) || /^\$\s|\s\$$/.test(source))
          return isText ? nok(code) : ok(code)
        },
        nok
      )
    }
  }
}
