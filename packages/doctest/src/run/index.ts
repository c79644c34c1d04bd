import {plainOptions} from '@emdd/util/values'
import {checkOptions, optionNames} from '../api/options.js'
import type {Runner, TestOptions} from '../api/runner.js'
import type {Example} from '../examples/example.js'
import type {Result} from '../examples/result.js'
import {languageOf} from '../languages/languages.js'
import {stopIdleProcess} from '../runners/javascript/idle-process.js'
import {javascriptRunner} from '../runners/javascript/runner.js'
import {pythonRunner} from '../runners/python.js'
import {shellRunner} from '../runners/shell.js'
import {DocumentRun} from './document-run.js'

export const runners = {javascript: javascriptRunner, shell: shellRunner, python: pythonRunner}

export interface RunOptions extends TestOptions {
  /** Chooses the examples to report. What those depend on runs too. */
  filter?: ((example: Example) => boolean) | undefined
  /** @deprecated It has no effect: an example runs when its result is asked for. */
  eager?: boolean | undefined
}

export function allRunners({runners: own = []}: TestOptions): Runner[] {
  return [...own, ...Object.values(runners)]
}

/** A test for the examples that `lang` chooses. By default: JavaScript, TypeScript and added runners. */
export function chosenBy(options: TestOptions): (example: Example) => boolean {
  const all = allRunners(options)
  const names = options.lang?.map((name) => name.toLowerCase())
  const chosen = names?.flatMap((name) => {
    const runner = name === 'all' ? all : languageOf(name, all)
    if (runner) return runner
    throw new TypeError(
      `No runner has the language \`${name}\`. There are: ${all.map((it) => it.names[0]).join(', ')}, all.`
    )
  }) ?? [...(options.runners ?? []), javascriptRunner]

  return ({lang}) => chosen.includes(languageOf(lang, all) as Runner)
}

/** Run examples, a document at a time, and give each result as it comes. */
export async function* runExamples(
  examples: readonly Example[],
  given: RunOptions = {}
): AsyncGenerator<Result, void> {
  const {
    filter = () => true,
    eager: _,
    ...rest
  } = plainOptions(given, [...optionNames, 'filter', 'eager'])
  const options = checkOptions(rest)
  const byPath = new Map<string, Example[]>()

  for (const example of examples.filter(chosenBy(options))) {
    if (!byPath.has(example.path)) byPath.set(example.path, [])
    byPath.get(example.path)?.push(example)
  }

  try {
    for (const own of byPath.values()) {
      const wanted = new Set(own.filter(filter))
      if (wanted.size === 0) continue
      const run = new DocumentRun(own, allRunners(options), options)
      let last: Result[]

      try {
        for (const example of run.examples)
          if (wanted.has(example) || example.options.setup) yield await run.run(example)
      } finally {
        last = await run.close()
      }

      yield* last
    }
  } finally {
    stopIdleProcess()
  }
}
