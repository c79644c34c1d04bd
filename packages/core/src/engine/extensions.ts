// What a parser's extensions declare. Their names and their source tell nothing after a minifier or an update.

import type {Extension as FromMarkdown} from 'mdast-util-from-markdown'
import {types} from 'micromark-util-symbol'
import type {Construct, Extension} from 'micromark-util-types'
import {NeedsMicromark} from './dialect.js'

const blockHooks = ['document', 'flow', 'flowInitial'] as const

/** As `Known` lists them, and `disable` with a name for each that is switched off. */
export function constructsOf(extension: Extension): string[] {
  const characterOf = (code: unknown) => String.fromCharCode(Math.max(32, Number(code)))

  return Object.entries(extension).flatMap(
    ([hook, byCode]: [string, Record<string, unknown> | undefined]) =>
      Object.entries(byCode ?? {}).flatMap(([code, given]) =>
        [given ?? []].flat().map((item) => {
          if (hook === 'disable') return `disable ${item}`
          if (hook === 'attentionMarkers') return `${hook} ${characterOf(item)}`
          return code === 'null' ? hook : `${hook} ${characterOf(code)}`
        })
      )
  )
}

export function tokensOf({enter, exit}: FromMarkdown): string[] {
  return Object.keys({...enter, ...exit})
}

export function isOwnTokenOfMicromark(token: string): boolean {
  return Object.hasOwn(types, token)
}

/** A piece may end before what would close a construct, which then fails there and holds in the whole. */
export function watchingFailures(extension: Extension): Extension {
  function watch(construct: Construct): Construct {
    return {
      ...construct,
      tokenize(effects, ok, nok) {
        const {line} = this.now()

        return construct.tokenize.call(this, effects, ok, (code) => {
          if (this.now().line === line) return nok(code)
          throw new NeedsMicromark(
            `An unknown extension reads on from line to line, and then takes nothing`
          )
        })
      }
    }
  }

  const watched = blockHooks.map((hook) => {
    const entries = Object.entries(extension[hook] ?? {}).map(([code, given]) => [
      code,
      [given ?? []].flat().map(watch)
    ])
    return [hook, Object.fromEntries(entries)]
  })
  return {...extension, ...Object.fromEntries(watched)}
}
