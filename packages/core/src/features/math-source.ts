// GitHub reads math whether emdd does or not. When Markdown is written, a formula is therefore one
// node that holds its source, so that no escape is added to it or taken from it.

import {hasSentinels} from '@emdd/util/text'
import type {Literal} from 'mdast'
import type {Handle as FromMarkdown} from 'mdast-util-from-markdown'
import type {Handle as ToMarkdown} from 'mdast-util-to-markdown'
import {asciiPunctuation, markdownLineEnding} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code, Construct, Effects, ParseContext, State, Token} from 'micromark-util-types'
import type {Syntax} from './syntax.js'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    keptEscape: 'keptEscape'
    mathSourceFlow: 'mathSourceFlow'
    mathSourceText: 'mathSourceText'
    mathSourceData: 'mathSourceData'
  }
}

interface Kept extends Literal {
  /** What is written before the value, which has its own dollars. */
  data?: Literal['data'] & {sourcePrefix?: string}
}

const call = /@[\w-]+[(;.[]|@(?:\[|else:)/
const tag = /<[a-z/!?]/i
// A space just inside, or the start of a code span or of a link's destination.
const notMath = /^\$\s|\s\$$|`|\]\(/
const isWord = (code: Code) =>
  code !== null && code > 0 && /[\dA-Za-z]/.test(String.fromCharCode(code))

/** `typeset` is the syntax of the feature `math`, if that is on. It keeps what it reads well. */
export function mathAsWritten(allowsHtml: boolean, typeset: Syntax | undefined): Syntax {
  // A call has to run, and a value has to be escaped.
  const isInert = (source: string) =>
    !call.test(source) && !hasSentinels(source) && (allowsHtml || !tag.test(source))
  const isFormula = (source: string, next: Code) => {
    if (/^\$\$|^\$`[^`]+`\$$/.test(source)) return isInert(source)
    // The feature would end it at an escaped dollar.
    const isLeft = typeset && !source.includes('\\$')
    return !isLeft && !notMath.test(source) && !isWord(next) && isInert(source)
  }
  // The feature wants each `$$` on a line of its own.
  const isBlock = (source: string) => !typeset || !/^\$\$\s*\n[\s\S]*^\s*\$\$\s*$/m.test(source)

  const writer = (type: 'inlineMath' | 'math'): ToMarkdown =>
    Object.assign<ToMarkdown, object>(
      (node: Kept, parent, state, info) => {
        const prefix = node.data?.sourcePrefix
        const text =
          prefix === undefined
            ? (typeset?.toMarkdown.handlers?.[type]?.(node, parent, state, info) ??
              (type === 'math' ? `$$\n${node.value}\n$$` : `$${node.value}$`))
            : prefix + node.value
        const stack: string[] = state.stack
        // It may have come from another file.
        return stack.includes('tableCell')
          ? text.replace(/(?<!\\)\|/g, '\\|').replaceAll('\n', ' ')
          : text
      },
      {peek: () => '$'}
    )

  return {
    micromark: {
      flow: {[codes.dollarSign]: block(isInert, isBlock)},
      text: {
        [codes.dollarSign]: span(isFormula),
        ...(!typeset && {[codes.backslash]: keptEscape})
      }
    },
    fromMarkdown: {
      enter: {
        keptEscape: enter('inlineMath', '\\'),
        mathSourceFlow: enter('math', ''),
        mathSourceText: enter('inlineMath', '')
      },
      exit: {keptEscape: exit, mathSourceFlow: exit, mathSourceText: exit}
    },
    toMarkdown: {handlers: {inlineMath: writer('inlineMath'), math: writer('math')}}
  }
}

function enter(type: 'inlineMath' | 'math', sourcePrefix: string): FromMarkdown {
  return function (token) {
    const value = this.sliceSerialize(token).slice(sourcePrefix.length)
    const data: Kept['data'] = {sourcePrefix}
    this.enter({type, value, data}, token)
  }
}

const exit: FromMarkdown = function (token) {
  this.exit(token)
}

/** The last formula that has to be read as Markdown, as it holds a call or a placeholder. */
const mixedFormulas = new WeakMap<ParseContext, Token>()

/** That of a dollar, which might start a formula without it, and those in a mixed formula. */
const keptEscape: Construct = {
  tokenize(effects, ok, nok) {
    const {start, end} = mixedFormulas.get(this.parser) ?? {}
    const {offset} = this.now()
    const isInFormula = start && end && start.offset < offset && offset < end.offset

    return (backslash) => {
      effects.enter('keptEscape')
      effects.consume(backslash)

      return (code) => {
        const isKept = isInFormula && asciiPunctuation(code) && code !== codes.atSign
        if (!isKept && code !== codes.dollarSign) return nok(code)
        effects.consume(code)
        effects.exit('keptEscape')
        return ok
      }
    }
  }
}

/** micromark wants each line end in a token of its own. */
function consumeLineEnd(effects: Effects, code: Code): void {
  effects.enter('lineEnding')
  effects.consume(code)
  effects.exit('lineEnding')
}

/** From one or two dollars up to as many again. */
function span(isFormula: (source: string, next: Code) => boolean): Construct {
  const previous = (code: Code) => !isWord(code) && code !== codes.dollarSign

  return {
    previous,
    tokenize(effects, ok, nok) {
      let opening = 0
      let closing = 0

      const open: State = (code) => {
        if (code !== codes.dollarSign) return inside(code)
        if (++opening > 2) return nok(code)
        effects.consume(code)
        return open
      }

      const inside: State = (code) => {
        if (closing === opening) {
          effects.exit('mathSourceData')
          const token = effects.exit('mathSourceText')
          const source = this.sliceSerialize(token)
          if (isFormula(source, code)) return ok(code)
          if (call.test(source) || hasSentinels(source)) mixedFormulas.set(this.parser, token)
          return nok(code)
        }

        if (code === codes.eof) return nok(code)
        closing = code === codes.dollarSign ? closing + 1 : 0

        if (markdownLineEnding(code)) {
          effects.exit('mathSourceData')
          consumeLineEnd(effects, code)
          return lineStart
        }

        effects.consume(code)
        return code === codes.backslash ? escaped : inside
      }

      const lineStart: State = (code) => {
        if (code === codes.eof || markdownLineEnding(code)) return nok(code)
        effects.enter('mathSourceData')
        return inside(code)
      }

      const escaped: State = (code) => {
        if (code !== codes.dollarSign && code !== codes.backslash) return inside(code)
        effects.consume(code)
        return inside
      }

      return (code) => {
        if (!previous(this.previous)) return nok(code)
        effects.enter('mathSourceText')
        effects.enter('mathSourceData')
        return open(code)
      }
    }
  }
}

/** From a line that starts with `$$` to one that ends so. A line between may look like a list. */
function block(
  isInert: (line: string) => boolean,
  isBlock: (source: string) => boolean
): Construct {
  return {
    concrete: true,
    tokenize(effects, ok, nok) {
      let isFirst = true

      const lineStart: State = (code) => {
        const isLazy = !isFirst && this.parser.lazy[this.now().line]
        if (code === codes.eof || markdownLineEnding(code) || isLazy) return nok(code)
        effects.enter('mathSourceData')
        return inLine(code)
      }

      const inLine: State = (code) => {
        if (code !== codes.eof && !markdownLineEnding(code)) {
          effects.consume(code)
          return inLine
        }

        const line = this.sliceSerialize(effects.exit('mathSourceData'))
        if (!isInert(line) || !(isFirst ? /^\$\$[^$]*$/ : /^(?!\s*(?:$|```|~~~))/).test(line))
          return nok(code)

        if (!isFirst && line.includes('$$')) {
          const source = this.sliceSerialize(effects.exit('mathSourceFlow'))
          return /\$\$\s*$/.test(line) && isBlock(source) ? ok(code) : nok(code)
        }

        if (code === codes.eof) return nok(code)
        isFirst = false
        consumeLineEnd(effects, code)
        return lineStart
      }

      return (code) => {
        // Within a paragraph, this may be the end of a formula.
        if (this.interrupt) return nok(code)
        effects.enter('mathSourceFlow')
        return lineStart(code)
      }
    }
  }
}
