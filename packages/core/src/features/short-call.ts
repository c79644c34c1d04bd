import {exitInline, outsideText} from 'mdast-util-emdd/internal'
import type {CompileContext, Token} from 'mdast-util-from-markdown'
import {
  blankRest,
  consumeAs,
  inLiteralElement,
  isLineEnd,
  nameContinue
} from 'micromark-extension-emdd/internal'
import {codes} from 'micromark-util-symbol'
import type {Code, Construct, State} from 'micromark-util-types'
import type {Options, PluginDefinition} from 'remark-emdd'
import {readOptions} from 'remark-emdd/internal'
import type {Syntax} from './syntax.js'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    emddShortFlow: 'emddShortFlow'
    emddShortText: 'emddShortText'
    emddShortName: 'emddShortName'
    emddShortValue: 'emddShortValue'
  }
}

type FindPlugin = (name: string) => PluginDefinition | undefined

/** `@[name](x)` and `@[name][x]`, which give `x` to the plugin's first parameter. */
export function shortCall(options: Options): Syntax {
  const {plugins} = readOptions(options)
  const byLowerCase = new Map([...plugins].map(([name, plugin]) => [name.toLowerCase(), plugin]))
  const find: FindPlugin = (name) => plugins.get(name) ?? byLowerCase.get(name.toLowerCase())

  function enter(this: CompileContext, token: Token): undefined {
    const [opening = '', name = ''] = /^@\[(.*?)\]./.exec(this.sliceSerialize(token)) ?? []
    const escapes = opening.endsWith('(') ? /\\([\\()|])/g : /\\([\\[\]|])/g
    const value = this.sliceSerialize(token).slice(opening.length, -1).replace(escapes, '$1')
    const plugin = find(name)
    const [parameter = 'value'] = Object.keys(plugin?.parameters ?? {})
    const {line, column, offset} = token.start
    const start = {line, column: column + opening.length, offset: offset + opening.length}
    const end = {line: token.end.line, column: token.end.column - 1, offset: token.end.offset - 1}
    // The argument's name is not written.
    const argumentPositions = value
      ? {[parameter]: {name: {start, end: start}, value: {start, end}}}
      : {}
    const call = {
      name: plugin?.name ?? name,
      args: value ? {[parameter]: value} : {},
      data: {form: 'short', valueStarts: {[parameter]: start}, argumentPositions} as const
    }

    this.enter(
      token.type === 'emddShortFlow'
        ? {type: 'emddBlock', ...call, value: null, lang: null}
        : {type: 'emddInline', ...call},
      token
    )
  }

  return {
    micromark: {
      flow: {[codes.atSign]: constructOf('emddShortFlow', find)},
      text: {[codes.atSign]: constructOf('emddShortText', find)}
    },
    fromMarkdown: {
      enter: {emddShortFlow: enter, emddShortText: enter},
      exit: {
        emddShortFlow(token) {
          this.exit(token)
        },
        emddShortText: exitInline
      }
    },
    toMarkdown: {
      unsafe: [{character: '@', after: '\\[', inConstruct: 'phrasing', notInConstruct: outsideText}]
    }
  }
}

/** As with a terminated call, it is a block only where it has a block's first line to itself. */
function constructOf(type: 'emddShortFlow' | 'emddShortText', find: FindPlugin): Construct {
  const isFlow = type === 'emddShortFlow'

  return {
    name: type,
    tokenize(effects, ok, nok) {
      const isBarred = isFlow ? this.interrupt : inLiteralElement(this)
      let name = ''
      let opener: Code
      let closer: Code
      let depth = 0

      return isBarred ? nok : start

      // > | @[a](b)
      //     ^
      function start(code: Code) {
        effects.enter(type)
        consumeAs(effects, 'emddMarker', code)
        return nameBefore
      }

      // > | @[a](b)
      //      ^
      function nameBefore(code: Code) {
        if (code !== codes.leftSquareBracket) return nok(code)
        effects.enter('emddShortName')
        effects.consume(code)
        return nameInside
      }

      // > | @[a](b)
      //       ^^
      function nameInside(code: Code): State | undefined {
        if (nameContinue(code)) {
          name += String.fromCharCode(code)
          effects.consume(code)
          return nameInside
        }

        if (code !== codes.rightSquareBracket || !find(name)) return nok(code)
        effects.consume(code)
        effects.exit('emddShortName')
        return valueBefore
      }

      // > | @[a](b)
      //         ^
      function valueBefore(code: Code) {
        if (code !== codes.leftParenthesis && code !== codes.leftSquareBracket) return nok(code)
        opener = code
        closer = code === codes.leftParenthesis ? codes.rightParenthesis : codes.rightSquareBracket
        effects.enter('emddShortValue')
        return value(code)
      }

      // > | @[a](b)
      //         ^^^
      function value(code: Code): State | undefined {
        if (isLineEnd(code)) return nok(code)
        effects.consume(code)
        if (code === opener) depth++
        if (code !== closer || --depth > 0) return code === codes.backslash ? escaped : value
        effects.exit('emddShortValue')
        effects.exit(type)
        return isFlow ? effects.attempt(blankRest, ok, nok) : ok
      }

      // > | @[a](\))
      //           ^
      function escaped(code: Code) {
        if (isLineEnd(code)) return nok(code)
        effects.consume(code)
        return value
      }
    }
  }
}
