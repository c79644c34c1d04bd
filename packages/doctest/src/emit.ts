import {resolve} from 'node:path'
import type {TestOptions} from './api/runner.js'
import {type Example, inRunningOrder} from './examples/example.js'
import {languageOf} from './languages/languages.js'
import {allRunners} from './run/index.js'

/** A script's first line has this, by which it may be replaced later. */
export const scriptNotice = 'Written by `emdd test --emit`.'

/** One document's examples, as a script for each language. */
export function scriptsOf(
  examples: Example[],
  options: TestOptions
): Array<{extension: string; text: string}> {
  const runners = allRunners(options)
  const runnable = inRunningOrder(examples).filter(
    (it) => !it.options.skip && !it.options.flags.SKIP
  )

  return runners.flatMap((runner) => {
    const own = runnable.filter(({lang}) => languageOf(lang, runners) === runner)
    const [first] = own
    const script =
      first &&
      runner.emit?.(own, {path: resolve(first.path), isModule: first.inModule ?? false, options})
    if (!script) return []
    const comment = {mjs: '//', py: '#', sh: '#'}[script.extension]
    return {...script, text: comment ? `${comment} ${scriptNotice}\n${script.text}` : script.text}
  })
}
